import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { Missions } from "voltige/peripherals";
import { MissionStandIn, Simulator } from "voltige/sim";
import { membersOf, tarGz, UID, winchPath } from "../peripherals/mission-support.js";
import { folderWith } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";
import { describeOlympe } from "./launch.js";

describeOlympe(() => {
  test("judges signatures as we do, commands a simulated mission, and uploads and flies a plan", async () => {
    const [, payload, signature] = membersOf();
    const home = folderWith({
      "sound.tar.gz": tarGz(membersOf()),
      "changed.tar.gz": tarGz([membersOf({ version: "2" })[0], payload, signature]),
    });
    const paths = [winchPath("winch.tar.gz"), join(home, "sound.tar.gz"), join(home, "changed.tar.gz")];
    const openings = await Promise.allSettled(paths.map((path) => Missions.open(path)));
    expect(openings.map(({ status }) => status === "fulfilled")).toEqual([true, true, false]);

    const sim = await Simulator.start({ model: "anafi-ai", speed: 10 });
    try {
      const standIn = MissionStandIn.of(sim);
      await standIn.preinstall(openings[0].value);
      const messages = await openings[0].value.messages();
      const heard = [];
      standIn.on(messages.get("winch.Command.Lower"), (args) => heard.push(args));
      const plan = join(projectRoot, "scripts/out-and-back.mavlink");

      const { stdout } = await promisify(execFile)(
        process.env.TEST_PYTHON,
        [
          join(projectRoot, "tests/olympe/missions.py"),
          String(sim.discoveryPort),
          String(sim.httpPort),
          plan,
          UID,
          ...paths,
        ],
        {
          env: { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_RUNTIME_DIR: home },
          timeout: 110_000,
          killSignal: "SIGKILL",
        },
      );
      expect(JSON.parse(stdout.trim().split("\n").at(-1))).toEqual({
        listed: [[UID, "1.0.0", 0x091a]],
        verified: [true, true, false],
      });
      expect(heard).toEqual([{ length_m: 2.5 }]);
      expect(sim.state.flyingState).toBe("landed");
    } finally {
      await sim.stop();
    }
  });
});
