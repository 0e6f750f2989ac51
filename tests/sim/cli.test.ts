import { expect, test } from "@jest/globals";
import { Drone } from "../../src/drone/drone.js";
import { FREE_PORTS, startSimProcess } from "./sim-process.js";

test("voltige sim --json names its ports, serves the model, and stops on SIGINT", async () => {
  const sim = await startSimProcess("--json", "--model", "bebop2", ...FREE_PORTS);
  try {
    const ready = JSON.parse(sim.line);
    expect(ready).toEqual({
      address: expect.stringMatching(/^127\.0\.0\.1:\d+$/),
      discoveryPort: expect.any(Number),
      httpPort: null,
      rtspPort: null,
    });
    await using drone = await Drone.connect(ready.address);
    expect(drone.info.protocolVersion).toBe(1);
  } finally {
    expect(await sim.stop("SIGINT")).toEqual({ code: 0, stderr: "" });
  }
});

test("--count gives drones with serial numbers and ports of their own", async () => {
  const sim = await startSimProcess("--json", "--count", "2", "--model", "skycontroller", ...FREE_PORTS);
  try {
    const lines = [sim.line, await sim.nextLine()].map((line) => JSON.parse(line));
    const seen = [];
    for (const { address, httpPort, rtspPort } of lines) {
      await using drone = await Drone.connect(address);
      expect(Drone.sessionOf(drone).channel.peer).toMatchObject({ httpPort, rtspPort });
      seen.push(drone.info.serial, drone.info.drone.serial, httpPort, rtspPort);
    }
    expect(new Set(seen).size).toBe(8);
  } finally {
    expect(await sim.stop()).toEqual({ code: 0, stderr: "" });
  }
});

test("it leaves a standard port that is taken, but not one that was asked for", async () => {
  // Linux has many loopback addresses, and on this one the standard ports are in no other test's way.
  const host = process.platform === "linux" ? "127.0.44.44" : "127.0.0.1";
  const start = (...flags) => startSimProcess("--host", host, ...flags);
  const first = await start();
  const [second, third] = await Promise.all([start(), start("--port", first.line.split(":")[1])]);
  const ends = await Promise.all([first.stop(), second.stop(), third.line === undefined ? third.ended : third.stop()]);
  expect(second.line.split(":")[0]).toBe(host);
  expect(second.line).not.toBe(first.line);
  expect(ends.map(({ code }) => code)).toEqual([0, 0, 2]);
  expect(ends[2].stderr).toContain("the port is in use");
});

test.each([
  [["--speed", "fast"], '--speed must be a number, not "fast".'],
  [["--model", "bebop"], 'Did you mean "bebop2"?'],
])("%j is a mistake, told without a stack", async (flags, message) => {
  const { code, stderr } = await (await startSimProcess(...flags, ...FREE_PORTS)).ended;
  expect(code).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("    at ");
});
