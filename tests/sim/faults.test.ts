import { describe, expect, test } from "@jest/globals";
import { Emergency, moveBy, moveTo, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { moveToChanged, PositionChanged } from "voltige/messages/ardrone3/PilotingState";
import { AllStates } from "voltige/messages/common/Common";
import { BootId } from "voltige/messages/common/CommonState";
import { FAIR_CONDITIONS } from "../../src/sim/faults.js";
import { Radio } from "../../src/sim/radio.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { Rig } from "./rig.js";

describe("the radio", () => {
  async function arrivals(faults, seed = 1) {
    const clock = new VirtualClock();
    const radio = new Radio(clock, seed, () => ({ ...FAIR_CONDITIONS, ...faults }));
    const arrived = [];
    for (let number = 0; number < 1000; number++) {
      radio.carry("up", new Uint8Array(), () => arrived.push({ number, atMs: clock.now() }));
    }
    await clock.advance(1000);
    return arrived;
  }

  test("loses and repeats the given share", async () => {
    expect((await arrivals({ loss: 0.3 })).length / 1000).toBeCloseTo(0.7, 1);
    expect((await arrivals({ duplication: 0.2 })).length / 1000).toBeCloseTo(1.2, 1);
    expect(await arrivals({ outage: true })).toEqual([]);
  });

  test("a delay keeps the order, and reordering keeps every datagram", async () => {
    expect(await arrivals({ delayMs: 80 })).toEqual(
      Array.from({ length: 1000 }, (_, number) => ({ number, atMs: 80 })),
    );
    const reordered = await arrivals({ reordering: 0.1 });
    expect(reordered).toHaveLength(1000);
    expect(reordered.filter(({ atMs }) => atMs > 0).length / 1000).toBeCloseTo(0.1, 1);
  });
});

test("a seed decides the whole flight", async () => {
  async function fly(seed) {
    const faults = { loss: 0.3, duplication: 0.1, reordering: 0.1, wind: { speedMps: 6 } };
    const rig = await Rig.hovering({ seed, faults });
    rig.send(moveBy(5, 5, -1, 1));
    await rig.pass(8000);
    return [rig.heard, rig.state];
  }
  expect(await fly(7)).toEqual(await fly(7));
  expect(await fly(7)).not.toEqual(await fly(8));
});

test("it leans into the wind with GPS, and drifts away without", async () => {
  const rig = await Rig.hovering({ faults: { wind: { speedMps: 4, fromDeg: 0 } } });
  await rig.pass(10_000);
  expect(Math.abs(rig.state.northM)).toBeLessThan(0.1);
  expect(rig.state.tiltDeg).toBeGreaterThan(3);

  rig.sim.setFaults({ gpsLoss: true });
  await rig.pass(10_000);
  expect(rig.state.northM).toBeLessThan(-7);
  expect(rig.state).toMatchObject({ flyingState: "hovering", hasGpsFix: false });
  expect(rig.last(PositionChanged)).toEqual({ latitude: 500, longitude: 500, altitude: 500 });
});

test("a reboot drops the link and the drone, and keeps the settings", async () => {
  const rig = await Rig.hovering();
  await rig.ask(MaxTilt(12), AllStates());
  const before = rig.last(BootId);
  rig.sim.setFaults({ reboot: true });
  await rig.until(() => rig.downReasons.length > 0);
  expect(rig.deeds).toEqual(["applied-setting", "rebooted", "lost-link", "cut-motors"]);
  const downAtMs = rig.clock.now();
  await rig.connect();
  expect(rig.clock.now() - downAtMs).toBeGreaterThan(9000);
  expect(rig.state.flyingState).toBe("landed");
  expect(rig.last(MaxTiltChanged).current).toBe(12);
  expect(rig.last(BootId)).not.toEqual(before);
});

describe("nextCommand", () => {
  test.each([
    [moveBy(1, 0, 0, 0), moveByEnd, { error: "busy" }],
    [moveTo(48.8789, 2.3678, 2, "NONE", 0), moveToChanged, { status: "ERROR" }],
    [MaxTilt(10), MaxTiltChanged, { current: 20 }],
  ])("refuses or ignores %s, once", async (command, event, refusal) => {
    const rig = await Rig.hovering();
    for (const nextCommand of ["ignore", "refuse"]) {
      rig.sim.setFaults({ nextCommand });
      await rig.ask(command);
    }
    expect(rig.all(event)).toMatchObject([refusal]);
    expect(rig.deeds).toEqual([]);
    await rig.ask(command);
    expect(rig.deeds).toHaveLength(1);
  });

  test("passes by connecting and Emergency", async () => {
    const rig = await Rig.connected({ faults: { nextCommand: "ignore" } });
    await rig.ask(Emergency());
    await rig.pass(1000);
    await rig.ask(TakeOff());
    expect(rig.deeds).toEqual(["cut-motors"]);
    expect(rig.state.flyingState).toBe("landed");
  });
});

describe("timed faults", () => {
  async function fixAtSeconds(rig, ...seconds) {
    const fixes = [];
    for (const second of seconds) {
      await rig.until(() => rig.state.timeMs >= second * 1000);
      fixes.push(rig.state.hasGpsFix);
    }
    return fixes;
  }

  test("overlapping ones end with the last, and one without a duration stays", async () => {
    const timedFaults = [
      { atMs: 1500, durationMs: 2000, gpsLoss: true },
      { atMs: 2500, durationMs: 2000, gpsLoss: true },
      { atMs: 5500, gpsLoss: true },
    ];
    const fixes = await fixAtSeconds(new Rig({ timedFaults, speed: 2 }), 1, 2, 3, 4, 5, 6, 20);
    expect(fixes).toEqual([true, false, false, false, true, false, false]);
  });

  test("setFaults ends one early", async () => {
    const rig = new Rig({ timedFaults: [{ atMs: 0, durationMs: 9000, gpsLoss: true }] });
    expect(await fixAtSeconds(rig, 1)).toEqual([false]);
    rig.sim.setFaults({ gpsLoss: false });
    expect(await fixAtSeconds(rig, 2)).toEqual([true]);
  });

  test("a short outage only delays a command", async () => {
    const rig = await Rig.connected({ timedFaults: [{ atMs: 1000, durationMs: 2000, outage: true }] });
    rig.forget();
    await rig.pass(1000);
    rig.send(TakeOff());
    await rig.pass(3000);
    expect(rig.observed[0].atMs).toBeGreaterThanOrEqual(3000);
    expect(rig.downReasons).toEqual([]);
  });
});
