import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { folderWith } from "../support/cli.js";
import { describeWithNamespaces, Namespace } from "../support/namespaces.js";
import { describeWith } from "../support/shared.js";

const MOSQUITTO = ["mosquitto", "/usr/sbin/mosquitto"].find((program) => !spawnSync(program, ["-h"]).error);
/** A busy machine must not pass for a frozen script. */
const PATIENCE = ["--max-delay", "4s", "--lease", "4s"];

async function startBroker(namespace: Namespace, lines: string[], cwd = folderWith({})) {
  const settings = ["user root", "set_tcp_nodelay true", ...lines];
  const file = join(folderWith({ "broker.conf": settings.join("\n") }), "broker.conf");
  const broker = namespace.spawn(MOSQUITTO, ["-c", file], { cwd });
  await broker.printed(/running/);
  return { broker };
}

describeWith("mosquitto", MOSQUITTO !== undefined, "with Mosquitto", () => {
  describeWithNamespaces("two drones with one address, behind two bridges", () => {
    const BROKER = "mqtt://127.0.0.1";
    const OPEN = ["listener 1883", "allow_anonymous true"];
    let hub, broker, sites;
    let flights = 1;

    async function startSite(name, index) {
      const [air, ground] = [new Namespace(), new Namespace()];
      const [radio] = hub.join("192.168.42.2/24", air, "192.168.42.1/24");
      const setUp = await hub.spawn("sh", ["scripts/radio-namespace.sh", ground.name, String(index), radio]);
      // `ip` says this of any namespace that is being made at the same moment, as the other site's is.
      expect([setUp.code, setUp.stderr.replaceAll("Error: Peer netns reference is invalid.\n", "")]).toEqual([0, ""]);
      const drone = air.spawn(process.execPath, ["tests/interop/fixtures/bridged-drone.js"]);
      await drone.printed(/ready/);
      const flags = ["--host", "192.168.42.1", "--broker", `mqtt://10.99.${index}.1`, "--name", name];
      const bridge = ground.voltige(["bridge", ...flags, "--on-abort", "land", ...PATIENCE]);
      await bridge.printed(/Bridging/);
      return { drone, bridge };
    }

    const each = (wait) => Promise.all(sites.map(wait));
    const bothLanded = () => each(({ drone }) => drone.printed(new RegExp(`landed #${flights} `)));

    async function midFlight() {
      const script = hub.spawn(process.execPath, ["tests/interop/fixtures/bridged-flight.js", BROKER]);
      flights++;
      const began = each(({ drone }) => drone.printed(new RegExp(`began-move #${flights} `)));
      await Promise.race([began, script.printed(/^alpha|^bravo/).then(([line]) => Promise.reject(new Error(line)))]);
      return { script };
    }

    beforeAll(async () => {
      hub = new Namespace();
      ({ broker } = await startBroker(hub, OPEN));
      sites = await Promise.all(["alpha", "bravo"].map(startSite));
    });

    test("fly from one script", async () => {
      const script = await hub.spawn(process.execPath, ["scripts/two-bridges.js", BROKER]);
      expect(script).toEqual({ code: 0, stdout: "Both have landed.\n", stderr: "" });
      const places = await each(({ drone }) => drone.printed(/landed #1 at (\S+) m/));
      expect(places.map(([, northM]) => northM)).toEqual(["3", "-3"]);
    });

    test("land when the script is killed", async () => {
      const { script } = await midFlight();
      script.child.kill("SIGKILL");
      await bothLanded();
      for (const { bridge } of sites) expect(bridge.output.stderr).toMatch("the script has lost its connection");
    });

    test("land when the script freezes, which learns of it on waking", async () => {
      const { script } = await midFlight();
      script.child.kill("SIGSTOP");
      await bothLanded();
      script.child.kill("SIGCONT");
      expect((await script).stdout.match(/: disconnected: /g)).toHaveLength(2);
    });

    test("land when the broker is killed, and are there again once it is back", async () => {
      const { script } = await midFlight();
      broker.child.kill("SIGKILL");
      expect((await script).stdout.match(/: disconnected: .*the broker has gone/g)).toHaveLength(2);
      ({ broker } = await startBroker(hub, OPEN));
      await Promise.all([bothLanded(), each(({ bridge }) => bridge.printed(/The broker is back/))]);
    });

    test("when a bridge is killed, its drone turns home by itself and the other flies on", async () => {
      const [alpha, bravo] = sites;
      const { script } = await midFlight();
      alpha.bridge.child.kill("SIGKILL");
      await script.printed(/alpha: disconnected: .*the bridge has gone/);
      script.child.kill("SIGUSR2");
      expect(await script).toMatchObject({ code: 0, stdout: expect.stringContaining("bravo: cancelled") });
      bravo.bridge.child.kill("SIGINT");
      expect(await bravo.bridge).toMatchObject({ code: 0, stderr: expect.stringMatching(/on the ground\.\n$/) });
      await alpha.drone.printed(/lost-link[^]*began-return/);
      for (const { drone } of sites) expect(drone.output.stdout).not.toMatch(/crashed|finished-move #2/);
    });
  });

  describeWithNamespaces("a broker with TLS, a password and access rules", () => {
    const PASSWORD = "tr0ub4dor &3";
    const URL = "mqtts://127.0.0.1/alpha";
    let home, cwd;

    beforeAll(async () => {
      home = new Namespace();
      cwd = folderWith({
        secret: `${PASSWORD}\r\n`,
        users: `ann:${PASSWORD}\n`,
        rules: "user ann\ntopic readwrite voltige/alpha/#\n",
      });
      const certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test";
      const files = "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out ca.pem";
      execFileSync("openssl", `${certificate} ${files}`.split(" "), { cwd, stdio: "pipe" });
      chmodSync(join(cwd, "users"), 0o600);
      execFileSync("mosquitto_passwd", ["-U", "users"], { cwd, stdio: "pipe" });
      const tls = ["cafile ca.pem", "certfile ca.pem", "keyfile key.pem"];
      const mutual = ["listener 8884", ...tls, "require_certificate true"];
      await startBroker(home, ["password_file users", "acl_file rules", "listener 8883", ...tls, ...mutual], cwd);
    });

    test("lets in those who have the right, says why not to the others, and no password is printed", async () => {
      const own = ["--cert-file", "ca.pem", "--key-file", "key.pem", "--ca-file", "ca.pem"];
      const login = ["--username", "ann", "--password-file", "secret"];
      const flags = ["--sim", "--broker", "mqtts://127.0.0.1:8884/alpha", ...own, ...login, ...PATIENCE];
      const bridge = home.voltige(["bridge", ...flags], { cwd });
      await bridge.printed(/Bridging/);

      const [caFile, username, password] = [join(cwd, "ca.pem"), "ann", PASSWORD];
      const tries = [
        [URL.replace("//", `//ann:${encodeURIComponent(PASSWORD)}@`), { caFile }],
        [URL, { caFile, username, password: `${PASSWORD}!` }],
        [URL, { username, password }],
        ["mqtt://127.0.0.1:8883/alpha", { username, password }],
        ["mqtts://127.0.0.1:8884/alpha", { caFile, username, password }],
      ];
      const program = `
        import { connectBridge } from "voltige/fleet";
        for (const [url, options] of ${JSON.stringify(tries)}) {
          const drone = await connectBridge(url, options).catch((error) => console.log(error.code, error.message));
          if (drone) (console.log(drone), await drone.disconnect());
        }`;
      const script = await home.spawn(process.execPath, ["--input-type=module", "-e", program]);
      expect(script.stdout.trim().split("\n")).toEqual([
        `[ANAFI 4K at ${URL}, connected]`,
        expect.stringMatching(/^connect-failed .*refused the user name and password/),
        expect.stringMatching(/^connect-failed .*certificate is not trusted/),
        expect.stringMatching(/^connect-failed .*wants TLS/),
        expect.stringMatching(/^connect-failed .*wants a certificate of ours/),
      ]);
      const env = { VOLTIGE_BROKER_USERNAME: "ann", VOLTIGE_BROKER_PASSWORD: PASSWORD, VOLTIGE_BROKER_CA_FILE: caFile };
      const runner = await home.voltige(["run", "scripts/read-setting.ts", "--host", URL], { env });
      expect(runner).toMatchObject({ code: 0, stdout: expect.stringContaining("from 5° to 40°") });
      bridge.child.kill("SIGTERM");
      expect(JSON.stringify([script, runner, await bridge])).not.toMatch("tr0ub4dor");
    });
  });
});
