import { describe, expect, test } from "@jest/globals";
import { all, any, delay, sequence } from "voltige";
import { GPSFixStateChanged } from "voltige/messages/ardrone3/GPSSettingsState";
import { Landing, moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { AlertStateChanged, AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { alert } from "voltige/messages/battery";
import { camera_mode } from "voltige/messages/camera";
import { flying, hovering } from "../support/flights.js";
import { thrownBy } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const fix = GPSFixStateChanged({ fixed: 1 });
const lowBattery = AlertStateChanged({ state: "low_battery" });
const altitude = (metres) => AltitudeChanged({ altitude: metres });

describe("values", () => {
  const [hover, fixed] = [{ state: "hovering" }, { fixed: 1 }];
  test.each([
    [hovering.then(fix), fixed],
    [hovering.and(fix).and(delay(1)), [hover, fixed, undefined]],
    [all(hovering, fix).and(fix), [hover, fixed, fixed]],
    [hovering.and(fix.and(fix)), [hover, [fixed, fixed]]],
    [all(hovering.and(fix), fix), [[hover, fixed], fixed]],
    [hovering.and(fix).timeout("1s").and(fix), [[hover, fixed], fixed]],
    [lowBattery.or(fix), fixed],
    [MaxTilt(10), { current: 10, min: 0, max: 0 }],
    [MaxTilt(10).noExpect(), undefined],
    [sequence(), undefined],
    [all(), []],
  ])("%s", async (expression, value) => {
    const fake = await ScriptedDrone.connect([hovering, fix]);
    fake.answer(MaxTilt, 10, MaxTiltChanged({ current: 10 }));
    expect(await fake.outcomeOf(expression)).toMatchObject({ success: true, timedout: false });
    expect((await fake.outcomeOf(expression)).value).toEqual(value);
  });
});

describe("orElse and retry", () => {
  test("the fallback starts only after a failure", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    fake.answer(Landing, 10, flying("landing"));
    expect(await fake.codeOf(hovering.orElse(Landing()))).toBe("succeeded");
    expect(fake.sent).toEqual([]);
    expect((await fake.outcomeOf(fix.timeout("1s").orElse(Landing()))).value).toEqual({ state: "landing" });
    expect(fake.received[0].atMs).toBeGreaterThan(1000);
  });

  test("retry makes n further tries, each with its own deadline", async () => {
    const fake = await ScriptedDrone.connect();
    expect(await fake.codeOf(MaxTilt(10).timeout("1s").retry(2))).toBe("timeout");
    expect(fake.sent).toHaveLength(3);
    fake.sendAfter(1500, MaxTiltChanged({ current: 10 }));
    expect(await fake.codeOf(MaxTilt(10).timeout("1s").retry(5))).toBe("succeeded");
    expect(fake.sent).toHaveLength(5);
  });

  test("an interruption ends the whole", async () => {
    const fake = await ScriptedDrone.connect([lowBattery]);
    expect(await fake.codeOf(fix.unless(lowBattery).retry(3).orElse(Landing()))).toBe("interrupted");
    expect(fake.sent).toEqual([]);
  });

  test.each([
    ["timed out", [], moveBy(1, 0, 0, 0).timeout("1s"), 1],
    ["failed for an unknown reason", [moveByEnd({ error: "unknown" })], moveBy(1, 0, 0, 0), 1],
    ["succeeded before a later step failed", [moveByEnd({ error: "ok" })], moveBy(1, 0, 0, 0).then(fix.timeout(10)), 1],
    ["was refused as busy, so did not begin", [moveByEnd({ error: "busy" })], moveBy(1, 0, 0, 0), 3],
  ])("a relative move that %s", async (_, answer, expression, tries) => {
    const fake = await ScriptedDrone.connect([hovering]);
    if (answer.length > 0) fake.answer(moveBy, 10, ...answer);
    const { explain } = await fake.outcomeOf(expression.retry(2));
    expect(fake.sent.filter((name) => name === "moveBy")).toHaveLength(tries);
    expect(explain().includes("Not tried again")).toBe(tries === 1);
  });
});

describe("unless", () => {
  test("a guard that already holds keeps the command from being sent", async () => {
    const fake = await ScriptedDrone.connect([lowBattery]);
    expect(await fake.codeOf(TakeOff().unless(lowBattery))).toBe("interrupted");
    expect(fake.sent).toEqual([]);
  });

  test("it stops a move, and wins when one event satisfies both", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    fake.sendAfter(500, lowBattery);
    expect(await fake.codeOf(moveBy(9, 0, 0, 0).unless(lowBattery))).toBe("interrupted");
    fake.sendAfter(500, fix);
    expect(await fake.codeOf(fix.unless(fix))).toBe("interrupted");
    expect(fake.sent).toEqual(["moveBy", "moveBy(0)"]);
  });

  test("a guard that does not match drops out", async () => {
    const fake = await ScriptedDrone.connect();
    expect(await fake.codeOf(delay(100).unless(lowBattery.policy("check")).unless(fix.timeout(5)))).toBe("succeeded");
  });
});

describe("holdFor", () => {
  test("an event that does not match starts the time again", async () => {
    const fake = await ScriptedDrone.connect([altitude(11)]);
    const startMs = fake.clock.now();
    fake.sendAfter(1500, altitude(9));
    fake.sendAfter(2000, altitude(12));
    fake.sendAfter(3000, altitude(13));
    expect((await fake.outcomeOf(altitude((m) => m > 10).holdFor("2s"))).value).toEqual({ altitude: 13 });
    expect(fake.clock.now() - startMs).toBe(4001);
  });

  test("another camera's event does not, and the removal of the item does", async () => {
    const hot = { alert: "too_hot", level: "warning" };
    const fake = await ScriptedDrone.connect([camera_mode({ cam_id: 0, mode: "photo" }), alert(hot)]);
    fake.sendAfter(500, camera_mode({ cam_id: 1, mode: "recording" }));
    expect(await fake.codeOf(camera_mode({ cam_id: 0, mode: "photo" }).holdFor("1s").timeout("2s"))).toBe("succeeded");
    fake.sendAfter(500, alert({ ...hot, list_flags: ["Remove"] }));
    expect(await fake.codeOf(alert(hot).holdFor("1s").timeout("2s"))).toBe("timeout");
  });
});

describe("predicates", () => {
  test.each([
    [() => JSON.parse("{"), /A predicate threw/],
    [async () => false, /returned a promise/],
    [async () => JSON.parse("{"), /returned a promise/],
  ])("%s ends the whole action, even as a guard", async (predicate, message) => {
    const fake = await ScriptedDrone.connect();
    fake.sendAfter(10, altitude(1));
    const { error } = await fake.outcomeOf(delay("1s").unless(altitude(predicate)).or(delay("2s")));
    expect(error).toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
  });

  test("an array of enum values means any of them", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    expect(await fake.codeOf(flying(["flying", "hovering"]).policy("check"))).toBe("succeeded");
    expect(await fake.codeOf(flying(["flying", "landed"]).policy("check"))).toBe("unmet");
  });
});

describe("size", () => {
  const STEPS = 100_000;

  test("a hundred thousand steps cost no stack, however they were joined", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    const steps = Array(STEPS).fill(hovering);
    expect(await fake.codeOf(steps.reduce((left, right) => left.then(right)))).toBe("succeeded");
    const failing = steps.reduceRight((right, left) => left.then(right), fix.policy("check"));
    const { error } = await fake.outcomeOf(failing);
    expect(error.message).toMatch(/\(99988 earlier parts\)/);
    expect(error.message.split("\n").length).toBeLessThan(30);
  });

  test("nesting has a stated limit", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    const nested = Array(5000)
      .fill(0)
      .reduce((inner) => inner.retry(1), hovering);
    expect((await fake.outcomeOf(nested)).error).toMatchObject({ code: "limit" });
  });
});

describe("misuse", () => {
  test("awaiting or returning a bare expression shows the right form", async () => {
    await expect((async () => await TakeOff())()).rejects.toThrow("Write: await drone(TakeOff())");
    await expect((async () => TakeOff().then(hovering))()).rejects.toMatchObject({ code: "invalid-argument" });
  });

  test("an expression given to an action's then shows the right form", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    expect(() => fake.drone(hovering).then(Landing())).toThrow(/drone\(FlyingStateChanged.*\.then\(Landing\(\)\)\)/);
    expect(() => fake.drone(TakeOff)).toThrow("Call TakeOff: TakeOff(…)");
    expect(() => fake.drone(TakeOff(), hovering)).toThrow("takes one expression");
    expect(() => TakeOff().then(fake.drone(hovering))).toThrow("already running");
    await fake.clock.advance(100);
    expect(fake.sent).toEqual([]);
  });

  test.each([
    () => TakeOff().then(Landing),
    () => TakeOff().timeout("10"),
    () => TakeOff().timeout(-1),
    () => TakeOff().timeout(Infinity),
    () => hovering.policy("chek"),
    () => hovering.tolerance(-1),
    () => hovering.retry(Infinity),
    () => delay("soon"),
    () => any(),
    () => sequence([hovering]),
  ])("%s", (call) => expect(thrownBy(call).code).toBe("invalid-argument"));
});
