import { describe, expect, test } from "@jest/globals";
import { Landing, moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { Simulator } from "voltige/sim";
import { Timeline } from "../../src/sim/timeline.js";
import { startVirtual } from "../../src/sim/virtual.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";

const flight = TakeOff()
  .then(FlyingStateChanged({ state: "hovering" }))
  .then(moveBy(10, 0, 0, 0))
  .then(Landing())
  .then(FlyingStateChanged({ state: "landed" }));

describe("on sockets", () => {
  test("a Drone flies it, and a second simulator is left alone", async () => {
    await using sim = await Simulator.start({ speed: 40 });
    await using other = await Simulator.start();
    await using drone = await sim.connect();
    expect(sim.address).toMatch(/^127\.0\.0\.1:\d+$/);
    await drone(flight);
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(10, 1), isConnected: true });
    expect(other.state).toMatchObject({ northM: 0, isConnected: false });
  });

  test("its ports are its own until it stops", async () => {
    const sim = await Simulator.start();
    const ports = { port: Number(sim.address.split(":")[1]), discoveryPort: sim.discoveryPort };
    await expect(Simulator.start(ports)).rejects.toThrow("the port is in use");
    await Promise.all([sim.stop(), sim.stop()]);
    await expect(sim.connect()).rejects.toMatchObject({ code: "connect-failed" });
    await using again = await Simulator.start(ports);
    expect(again.address).toBe(sim.address);
  });
});

describe("in virtual time", () => {
  test.each([
    ["anafi", undefined, 3],
    ["anafi", 2, 2],
    ["anafi-ai", undefined, 3],
    ["bebop2", 3, 1],
  ])("%s with maxVersion %s flies on version %i, and leaves no timer", async (model, maxVersion, protocolVersion) => {
    const clock = new VirtualClock();
    const sim = startVirtual({ model, maxVersion, faults: { duplication: 0.2, delayMs: 30 } }, clock);
    const deeds = [];
    sim.observe(({ kind }) => kind !== "received" && deeds.push(kind));
    const drone = await clock.until(sim.connect());
    expect(drone.info).toMatchObject({ protocolVersion });
    await clock.until(drone(flight));
    expect(deeds).toEqual(["began-take-off", "took-off", "began-move", "finished-move", "began-landing", "landed"]);
    await clock.until(Promise.all([drone.disconnect(), sim.stop()]));
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
  });

  test("nobody connects to one that has stopped", async () => {
    const clock = new VirtualClock();
    const sim = startVirtual({}, clock);
    const drone = await clock.until(sim.connect({ logger: {} }));
    await sim.stop();
    await clock.advance(20_000);
    expect(drone.connected).toBe(false);
    await clock.until(drone.disconnect());
  });
});

test("after a stall every step is caught up, and only the latest telemetry is due", () => {
  let nowMs = 0;
  let wake;
  const time = new Timeline({ now: () => nowMs, after: (_, callback) => ((wake = callback), { cancel() {} }) });
  const counts = { steps: 0, telemetry: 0 };
  time.onStep(() => counts.steps++);
  time.onLatest(200, () => counts.telemetry++);
  time.start();
  nowMs = 10_000;
  wake();
  expect(counts).toEqual({ steps: 500, telemetry: 1 });
  nowMs += 86_400_000;
  wake();
  expect(time.now()).toBe(610_000);
});

test.each([
  [{ model: "anafi-ia" }, "not 'anafi-ia'. Did you mean \"anafi-ai\""],
  [{ speed: 0 }, "speed must be a number from 0.01 to 1000, not 0."],
  [{ speed: "10" }, "not '10'"],
  [{ seed: 1.5 }, "seed must be a whole number"],
  [{ port: 70_000 }, "port must be a whole number from 0 to 65535"],
  [{ host: "" }, "host must be an IPv4 address"],
  [{ sped: 2 }, 'There is no "sped" in the simulator\'s options. Did you mean "speed"? Allowed: model, speed'],
  [{ faults: { loss: 2 } }, "faults.loss must be a number from 0 to 1, not 2."],
  [{ faults: { loss: NaN } }, "not NaN"],
  [{ faults: { delay: 5 } }, 'Did you mean "delayMs"?'],
  [{ faults: { wind: 3 } }, "faults.wind must be an object with the keys speedMps, fromDeg, not 3."],
  [{ timedFaults: [{ outage: true }] }, "timedFaults[0].atMs must be a number"],
  [{ timedFaults: [{ atMs: 0, durationMs: 5, reboot: true }] }, "reboot happens once"],
  [null, "options must be an object"],
])("the options %j are refused", async (options, message) => {
  await expect(Simulator.start(options)).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringContaining(message),
  });
});

test("faults that are refused change nothing", () => {
  const sim = startVirtual({}, new VirtualClock());
  expect(() => sim.setFaults({ gpsLoss: true, batteryPercent: 101 })).toThrow("from 0 to 100");
  expect(sim.state).toMatchObject({ hasGpsFix: true, batteryPercent: 100 });
});
