import { execFile } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { Flix } from "voltige/flix";
import { Simulator } from "voltige/sim";
import { folderWith, voltige } from "../support/cli.js";
import { describeWith, projectRoot } from "../support/shared.js";

const python = process.env.TEST_PYTHON;

async function runClient(command, script, args, env = {}) {
  const options = { env: { ...process.env, ...env }, timeout: 100_000 };
  const { stdout } = await promisify(execFile)(command, [join(projectRoot, "tests/interop", script), ...args], options);
  return JSON.parse(stdout);
}

async function freePort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  await new Promise((resolve) => socket.close(resolve));
  return port;
}

async function until(isTrue) {
  while (!isTrue()) await new Promise((resolve) => setTimeout(resolve, 20));
}

async function withFlix(body) {
  const port = await freePort();
  const sim = await Simulator.start({ model: "flix", clientPort: port });
  await body(sim, ["--host", sim.address, "--local-port", `${port}`], port).finally(() => sim.stop());
}

describeWith("TEST_PYTHON, a Python with pyflix", python !== undefined, "pyflix", () => {
  test.concurrent("reads telemetry, sets a parameter, runs a command, arms and steers our simulator", () =>
    withFlix(async (sim, _, port) => {
      const seen = await runClient(python, "pyflix_client.py", [], { FLIX_DEVICE: `udpin:127.0.0.1:${port}` });
      const near = (values) => values.map((value) => expect.closeTo(value, 1));
      expect(seen).toEqual({
        ...{ mode: "STAB", landed: true, voltage: 4.2, attitude: near([1, 0, 0, 0]), acc: near([0, 0, 9.8]) },
        ...{
          motors: [0, 0, 0, 0],
          param: 5.5,
          console: "CTL_ATT_R_P = 5.5",
          armed: true,
          euler: near([0.1, 0.2, 0.3]),
        },
      });
      // Nose down and right side down, facing a little left of north.
      expect([sim.state.isArmed, sim.state.northM > 0, sim.state.attitude.pitch > 0.15]).toEqual([true, true, true]);
    }),
  );
});

test.concurrent("node-ar-drone takes off, moves and lands our simulator", async () => {
  const sim = await Simulator.start({ model: "ardrone2", port: 0, speed: 2 });
  const seen = await runClient(process.execPath, "ar-drone-client.cjs", [sim.address.split(":")[1]]).finally(() =>
    sim.stop(),
  );
  expect(seen).toEqual({ state: "CTRL_FLYING", pitchDeg: expect.closeTo(-6, 0) });
  expect([sim.state.flyingState, sim.state.northM > 0.5, sim.state.eastM]).toEqual(["landed", true, 0]);
});

test.concurrent("a script that is killed with raw motors on leaves none turning, and the log tells of it", () =>
  withFlix(async (sim, flags) => {
    const cwd = folderWith({
      "motors.js": `export default async (flix) => {
        await flix.setMode("AUTO");
        setInterval(() => flix.setMotors([0.2, 0.2, 0.2, 0.2]), 50);
        await flix.wait("status");
      }`,
    });
    const run = voltige(["run", "motors.js", "--vehicle", "flix", ...flags], { cwd });
    await until(() => sim.state.motors[0] > 0.15);
    run.child.kill("SIGKILL");
    await until(() => !sim.state.isArmed);
    expect(sim.state.motors).toEqual([0, 0, 0, 0]);

    const { code, stderr } = await voltige(["flix", "log", ...flags, "--out", "log.csv"], { cwd });
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringMatching(/\d+ rows written to log.csv/) });
    expect(readFileSync(join(cwd, "log.csv"), "utf8")).toMatch(/^t,rates.x,.*,thrustTarget\n[\d.]+,0,0,0,.*,0.2\n/);
  }),
);

test.concurrent("the console and a script share a vehicle through the proxy", () =>
  withFlix(async (sim, flags, port) => {
    const [scriptPort, qgcPort] = [await freePort(), await freePort()];
    const proxy = voltige(["flix", "proxy", ...flags, "--script-port", `${scriptPort}`, "--qgc-port", `${qgcPort}`]);
    try {
      await proxy.printed(/The vehicle is heard/);
      const flix = await Flix.connect(`127.0.0.1:${port}`, { localPort: scriptPort });
      const changed = flix.wait("mode", "ACRO");
      const typed = voltige(["flix", "console", "--host", `127.0.0.1:${port}`, "--local-port", `${qgcPort}`]);
      typed.child.stdin.end("\ufeffpw\r\n\r\nacro\r\nfly\r\narm\r\n");
      expect(await typed).toMatchObject({ code: 1, stdout: "Voltage: 4.20 V\nInvalid command: fly\n" });
      await changed.finally(() => flix.disconnect());
      expect(sim.state.isArmed).toBe(false);
    } finally {
      proxy.child.kill("SIGINT");
    }
    expect((await proxy).code).toBe(0);
  }),
);

test.concurrent("the REPL flies an AR.Drone, saves a script and records a log", async () => {
  const cwd = folderWith({});
  const repl = voltige(["repl", "--sim", "ardrone2", "--speed", "2", "--record", "flight.mcap"], { cwd });
  repl.child.stdin.end('await drone(TakeOff())\nawait drone(Move({ gaz: 50 }, "1s"))\nhelp(Leds)\n.save up.ts\n');
  const { code, stdout, stderr } = await repl;
  expect([code, stdout, stderr]).toEqual([0, expect.stringMatching(/"fire"/), expect.stringMatching(/on the ground/)]);
  expect(readFileSync(join(cwd, "up.ts"), "utf8")).toMatch(
    /{ Move, TakeOff } from "voltige\/ardrone2".*drone: ArDrone2/s,
  );
  const summary = JSON.parse((await voltige(["log", "flight.mcap", "--json"], { cwd })).stdout);
  expect(summary).toMatchObject({ protocol: "ardrone2", lastFlyingState: "landed", actionCount: 3 });
  expect(summary.maxAltitudeM).toBeGreaterThan(0.8);
});
