import { expect, test } from "@jest/globals";
import { Simulator } from "voltige/sim";
import { folderWith } from "../support/cli.js";
import { describeWithNamespaces, Namespace } from "../support/namespaces.js";
import { describeWith } from "../support/shared.js";

const python = process.env.TEST_PYTHON;

function publish(namespace: Namespace, ...device: string[]) {
  return namespace.spawn(python, ["tests/interop/publish_device.py", ...device]);
}

/** Default discovery, which is safe only in a namespace. */
const byDefault = () => ({ env: { VOLTIGE_HOSTS: "", VOLTIGE_DATA_FOLDER: folderWith({}) } });

describeWithNamespaces("discovery on a network", () => {
  describeWith("TEST_PYTHON", python !== undefined, "against zeroconf", () => {
    test.concurrent("voltige discover finds devices on each network, of models old and new", async () => {
      const [computer, one, two, three] = [new Namespace(), new Namespace(), new Namespace(), new Namespace()];
      computer.join("10.1.0.2/24", one, "10.1.0.1/24");
      computer.join("10.2.0.2/24", two, "10.2.0.1/24");
      computer.join("192.168.42.2/24", three, "192.168.42.1/24");
      await Promise.all([
        publish(one, "10.1.0.1", "44444", "0918", "Hélène", "RC1").printed(/published/),
        publish(two, "10.2.0.1", "5555", "0999", "Next", "NEW1").printed(/published/),
        // It is found by its standard address alone.
        three.voltige(["sim", "--host", "192.168.42.1", "--json"]).printed(/address/),
      ]);
      const { code, stdout } = await computer.voltige(["discover", "--json", "--timeout", "5s"], byDefault());
      const devices = JSON.parse(stdout).sort((a, b) => a.address.localeCompare(b.address));
      expect([code, ...devices]).toMatchObject([
        0,
        { address: "10.1.0.1:44444", name: "Hélène", serial: "RC1", model: "SkyController 3", isController: true },
        { address: "10.2.0.1:5555", name: "Next", serial: "NEW1", model: "0x0999", isController: false },
        { address: "192.168.42.1:44444", model: "ANAFI 4K" },
      ]);
    });

    test.concurrent(
      "a session sees a drone come on a network that it joins later, connects, and sees it go",
      async () => {
        await using twin = await Simulator.start();
        await using probe = await twin.connect();
        const [computer, drone] = [new Namespace(), new Namespace()];
        const listing = computer.spawn(process.execPath, ["scripts/list-devices.js"], byDefault());
        await listing.printed(/Drones: 0/);
        computer.join("10.3.0.2/24", drone, "10.3.0.1/24");
        await drone.voltige(["sim", "--host", "10.3.0.1", "--port", "4000", "--json"]).printed(/address/);
        const publisher = publish(drone, "10.3.0.1", "4000", "0914", "Mine", probe.info.serial);
        await listing.printed(/Drones: 1\n {2}ANAFI 4K "Mine" .*: disconnected, direct/);

        const connecting = await computer.spawn(process.execPath, ["scripts/connect-with-presets.js"], byDefault());
        expect(connecting).toEqual({ code: 0, stdout: "The ANAFI 4K tilts at most 12°.\n", stderr: "" });
        publisher.child.stdin.end();
        await listing.printed(/Drones: 1.*Drones: 0/s);
        listing.child.kill("SIGINT");
        expect(await listing).toMatchObject({ code: 0, stderr: "" });
      },
    );
  });
});
