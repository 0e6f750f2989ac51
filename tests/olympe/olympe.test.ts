import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { FREE_PORTS, startSimProcess } from "../sim/sim-process.js";
import { describeWith, projectRoot } from "../support/shared.js";

const python = process.env.TEST_PYTHON;

async function flyWithOlympe(model) {
  // Olympe asks for media over HTTP, which the simulator does not serve. Left alone, it would ask port 80.
  const http = createServer((_, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
  await once(http, "listening");
  const home = await mkdtemp(join(tmpdir(), "voltige-olympe-"));
  const sim = await startSimProcess("--json", "--model", model, "--speed", "5", ...FREE_PORTS);
  try {
    if (sim.line === undefined) throw new Error((await sim.ended).stderr);
    const ports = [JSON.parse(sim.line).discoveryPort, http.address().port].map(String);
    const { stdout } = await promisify(execFile)(python, [join(projectRoot, "tests/olympe/fly.py"), model, ...ports], {
      env: { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_RUNTIME_DIR: home },
      timeout: 55_000,
      killSignal: "SIGKILL",
    });
    return JSON.parse(stdout.trim().split("\n").at(-1));
  } finally {
    http.close().closeAllConnections();
    await Promise.all([sim.stop(), rm(home, { recursive: true })]);
  }
}

describeWith("TEST_PYTHON, a Python with parrot-olympe", python !== undefined, "Parrot's Olympe", () => {
  test.concurrent.each([
    ["anafi", {}],
    ["anafi-ai", { protobuf: { routingPolicy: "wlan", cellularMaxBitrate: 5000, ssid: "ANAFI-Ai-SIM" } }],
  ])("flies the simulated %s", async (model, more) => {
    expect(await flyWithOlympe(model)).toEqual({
      batteryPercent: 100,
      sensors: 6,
      securityTypes: ["open", "wpa2"],
      channels: [1, 6, 11, 36, 40],
      maxTilt: { current: 20, min: 5, max: 40 },
      tooLowTiltSucceeded: false,
      move: { dX: expect.closeTo(10, 1), dZ: expect.closeTo(-2, 1), error: "ok" },
      altitudeM: expect.closeTo(3, 0),
      yawRad: expect.closeTo(1.5, 1),
      degreesNorth: expect.closeTo(0.00009, 5),
      afterReconnecting: { maxTilt: 10, environment: "indoor", flyingState: "landed" },
      warnings: [],
      ...more,
    });
  });
});
