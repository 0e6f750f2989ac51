import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { FlightPlan } from "voltige/peripherals";
import { Simulator } from "voltige/sim";
import { UID, winchPath } from "../peripherals/mission-support.js";
import { folderWith, voltige } from "../support/cli.js";
import { describeWith, projectRoot } from "../support/shared.js";

const run = promisify(execFile);
const python = process.env.TEST_PYTHON;

describeWith("TEST_PYTHON, a Python with pyftpdlib", python !== undefined, "a Bebop 2's flight plan", () => {
  test("arrives whole on pyftpdlib, and is started by its path", async () => {
    const folder = folderWith({});
    const peer = join(projectRoot, "tests/interop/ftp_peer.py");
    const server = spawn(python, [peer, "serve", folder], { stdio: ["ignore", "pipe", "ignore"] });
    const sim = await Simulator.start({ model: "bebop2" });
    try {
      Simulator.vehicleOf(sim).handshakeReply.plan_ftp_port = Number(await once(server.stdout, "data"));
      const starts = [];
      sim.observe(({ command }) => command?.name === "common.Mavlink.Start" && starts.push(command.args));
      const drone = await sim.connect();
      const file = readFileSync(join(projectRoot, "scripts/out-and-back.mavlink"), "utf8");
      const { error } = await FlightPlan.of(drone).fly(FlightPlan.parse(file)).wait();
      await drone.disconnect();

      const names = readdirSync(folder);
      expect(names).toEqual([expect.stringMatching(/^voltige-\w+\.mavlink$/)]);
      expect(readFileSync(join(folder, names[0]), "utf8")).toBe(file);
      expect(starts).toEqual([{ filepath: `/data/ftp/internal_000/flightplans/${names[0]}`, type: "flightPlan" }]);
      // The file is with pyftpdlib, and not with the simulator.
      expect(error.message).toMatch(/no such file/);
    } finally {
      server.kill();
      await sim.stop();
    }
  });
});

test("a mission that OpenSSL has just signed goes through the command, and gives typed messages; its example runs", async () => {
  const cwd = folderWith({
    "talk.ts": `
      import { Missions } from "voltige/peripherals";
      import { MissionStandIn } from "voltige/sim";
      import { Command, Event } from "./winch/winch.js";
      export default async (drone) => {
        const standIn = MissionStandIn.of(drone);
        await standIn.preinstall(await Missions.open("winch.tar.gz"));
        standIn.on(Command.Stow, () => standIn.send(Event.Stopped({ length_m: 0 })));
        await Missions.of(drone).load("${UID}");
        console.log(JSON.stringify(await drone(Command.Stow().then(Event.Stopped().timeout("30s")))));
      };`,
  });
  await run("sh", [winchPath("pack.sh"), cwd]);
  const sim = await Simulator.start({ model: "anafi-ai", speed: 20 });
  const mission = (...args) => voltige(["mission", ...args, "--host", sim.address], { cwd });
  async function manage() {
    const foreign = await mission("install", "winch.tar.gz", "--key", winchPath("public.pem"));
    expect(foreign).toMatchObject({ code: 2, stderr: expect.stringMatching(/^error: .*no trusted key.*\n$/) });
    const installed = await mission("install", "winch.tar.gz", "--key", "public.pem", "--reboot", "--default");
    expect(installed).toMatchObject({
      stderr: expect.not.stringContaining("error"),
      code: 0,
      stdout: `Installed ${UID} 1.0.0, which is active after the reboot.\n`,
    });
  }
  async function talk() {
    expect(await voltige(["generate", "winch.tar.gz", "--out", "winch"], { cwd })).toMatchObject({
      code: 0,
      stderr: "",
    });
    const flown = await voltige(["run", "talk.ts", "--sim", "anafi-ai"], { cwd });
    expect(flown).toMatchObject({ code: 0, stdout: '{"length_m":0}\n' });
  }
  async function runExample() {
    const { stdout } = await run(process.execPath, ["scripts/install-mission.js"], { cwd: projectRoot });
    expect(stdout).toBe(`${UID} 1.0.0 is active\n`);
  }
  await Promise.all([manage(), talk(), runExample()]).finally(() => sim.stop());
});
