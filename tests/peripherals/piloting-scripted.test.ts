// The interfaces against scripted events. The reason bits are written as numbers, so no shared table can hide a slip.
import { describe, expect, test } from "@jest/globals";
import { CancelMoveTo, moveBy, UserTakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import {
  moveToChanged,
  NavigateHomeStateChanged,
  PilotedPOI,
  PilotedPOIV2,
} from "voltige/messages/ardrone3/PilotingState";
import * as autoLookAt from "voltige/messages/auto_look_at";
import * as followMe from "voltige/messages/follow_me";
import * as rth from "voltige/messages/rth";
import { pilotingSource } from "voltige/messages/skyctrl/CoPilotingState";
import { FollowMe, Guided, LookAt, Manual, PointOfInterest, ReturnHome, TargetTracker } from "voltige/peripherals";
import { flying, hovering } from "../support/flights.js";
import { eventBytes, thrownBy } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const u16 = (bits) => [bits & 255, bits >> 8];
const u32 = (bits) => [...u16(bits), 0, 0];
const idOf = (name) => [...eventBytes({ name, args: {} }).subarray(0, 4)];
const ALL_FINE = 0x1ff;
const [LOOK_AT, GEOGRAPHIC, LEASH] = [1, 2, 4];
const [TARGET, PILOT] = [1, 2];
const modeInfo = (mode, met = ALL_FINE, perfect = ALL_FINE) =>
  Uint8Array.from([...idOf("follow_me.mode_info"), ...u32(mode), ...u16(met), ...u16(perfect)]);
const lookInfo = (mode, missing = 0, improvable = 0, flags = 0) =>
  Uint8Array.from([...idOf("auto_look_at.info"), ...u32(mode), ...u32(missing), ...u32(improvable), flags]);
const moveInfo = (missing) => Uint8Array.from([...idOf("move.info"), ...u32(missing)]);
const tracking = (mode, behavior) => followMe.state({ mode, behavior });
const notTracking = tracking("none", "idle");
const PLACE = { latitude: 48, longitude: 2, altitude: 0 };
const POINT = { latitude: 48, longitude: 2, altitudeM: 0 };

async function scripted(...state) {
  const fake = await ScriptedDrone.connect([hovering, ...state]);
  const errorOf = async (action) => (await fake.clock.until(action.wait())).error;
  return { fake, drone: fake.drone, clock: fake.clock, errorOf };
}

describe("reason bits", () => {
  test("in follow_me a clear bit is a problem", async () => {
    const { fake, drone } = await scripted(modeInfo(LOOK_AT));
    const seen = [];
    for (let bit = 0; bit < 9; bit++) {
      await fake.emit(modeInfo(LOOK_AT, ALL_FINE ^ (1 << bit)));
      seen.push(LookAt.of(drone).availabilityIssues.join());
    }
    expect(seen.join(" ")).toBe(
      "drone_not_calibrated drone_gps_inaccurate target_gps_inaccurate target_barometer_inaccurate " +
        "drone_too_close_to_target drone_too_close_to_ground target_not_detected " +
        "target_horizontal_speed_too_high,target_vertical_speed_too_high drone_too_far_from_target",
    );
  });

  test("elsewhere a set bit is, even one that has no name, and guided heeds only the first six", async () => {
    const { fake, drone } = await scripted(lookInfo(TARGET));
    const [seen, guided] = [[], []];
    for (let bit = 0; bit < 16; bit++) {
      await fake.emit(lookInfo(TARGET, 1 << bit), moveInfo(1 << bit));
      seen.push(...LookAt.of(drone).availabilityIssues);
      guided.push(...Guided.of(drone).availabilityIssues);
    }
    expect(seen.join(" ")).toBe(
      "drone_gps_inaccurate drone_not_calibrated drone_outside_geofence drone_too_close_to_ground " +
        "drone_above_max_altitude drone_not_flying target_gps_inaccurate target_not_detected " +
        "drone_too_close_to_target drone_too_far_from_target target_horizontal_speed_too_high " +
        "target_vertical_speed_too_high target_altitude_inaccurate drone_battery_too_low drone_state_invalid unknown",
    );
    expect(guided).toEqual(seen.slice(0, 6));
  });

  test("follow-me pools its modes' issues, but a running mode answers only for its own", async () => {
    const { fake, drone, errorOf } = await scripted(modeInfo(GEOGRAPHIC, ALL_FINE, 0x1bf), modeInfo(LEASH, 0x1f7));
    const follow = FollowMe.of(drone);
    expect([follow.state, follow.qualityIssues, follow.mode.allowed]).toEqual([
      "unavailable",
      [],
      ["geographic", "leash"],
    ]);
    expect((await errorOf(follow.activate())).message).toMatch(/unavailable \(target_barometer_inaccurate\)/);
    await fake.emit(tracking("geographic", "look_at"));
    expect(follow).toMatchObject({ state: "active", behavior: "stationary", availabilityIssues: [] });
    expect(follow.qualityIssues).toEqual(["target_not_detected"]);
    expect((await errorOf(follow.mode.set("leash"))).message).toMatch(/target_barometer_inaccurate/);
    await fake.emit(modeInfo(GEOGRAPHIC, 0x1fd));
    // Somebody else began it, so it is not for us to stop.
    expect([follow.state, fake.sent]).toEqual(["unavailable", []]);
  });

  test("with auto_look_at only the chosen mode counts, and a list sent afresh changes nothing", async () => {
    const { fake, drone, clock } = await scripted(lookInfo(TARGET, 0x80, 0, 1), lookInfo(PILOT, 0, 0x1000, 2));
    const lookAt = LookAt.of(drone);
    expect(lookAt.state).toBe("unavailable");
    await clock.until(lookAt.mode.set("pilot"));
    expect([lookAt.state, lookAt.qualityIssues, fake.sent]).toEqual(["idle", ["target_altitude_inaccurate"], []]);
    const states = [];
    lookAt.onChange((state) => states.push(state));
    await fake.emit(lookInfo(TARGET, 0x80, 0, 1), lookInfo(PILOT, 0, 0x1000, 2));
    fake.answer(autoLookAt.start, 5, autoLookAt.state({ mode: "pilot", behavior: "look_at" }));
    await clock.until(lookAt.activate());
    expect([states, fake.received[0].args]).toEqual([["active"], { mode: "pilot" }]);
  });
});

describe("no wrong success", () => {
  test.each([
    ["stays silent", [], "timeout"],
    ["takes the mode but stays idle", [tracking("look_at", "idle")], "timeout"],
    ["reports an issue", [modeInfo(LOOK_AT, 0x1fb)], "refused"],
    ["begins a return", [rth.state({ state: "in_progress", reason: "low_battery" })], "interrupted"],
  ])("an activation fails when the drone %s", async (_, events, code) => {
    const { fake, drone, clock, errorOf } = await scripted(modeInfo(LOOK_AT));
    if (events.length > 0) fake.answer(followMe.start, 5, ...events);
    expect((await errorOf(LookAt.of(drone).activate())).code).toBe(code);
    await clock.advance(10);
    expect(fake.sent).toEqual(code === "interrupted" ? ["start"] : ["start", "stop"]);
  });

  test("the new interface is not started while the old one has not stopped, but a return home is", async () => {
    const available = rth.state({ state: "available", reason: "enabled" });
    const { fake, drone, errorOf } = await scripted(modeInfo(LOOK_AT), tracking("look_at", "look_at"), available);
    expect((await errorOf(Guided.of(drone).moveBy({ forwardM: 1 }))).message).toMatch(/waiting for lookAt to stop/);
    expect((await errorOf(LookAt.of(drone).deactivate())).code).toBe("timeout");
    fake.answer(rth.return_to_home, 5, rth.state({ state: "pending", reason: "user_request" }));
    expect(await errorOf(ReturnHome.of(drone).activate())).toBe(undefined);
    expect(fake.sent).toEqual([...Array(7).fill("stop"), "return_to_home"]);
    expect(fake.warnings).toEqual(Array(2).fill(expect.stringMatching(/has not stopped following.*told to 3 times/)));
    expect([ReturnHome.of(drone).state, LookAt.of(drone).state]).toEqual(["active", "idle"]);
  });

  test("activating just after deactivating does not trust the old state", async () => {
    const { fake, drone, errorOf } = await scripted(modeInfo(LOOK_AT), tracking("look_at", "look_at"));
    const lookAt = LookAt.of(drone);
    expect([await errorOf(lookAt.activate()), fake.sent]).toEqual([undefined, []]);
    fake.answer(followMe.stop, 5, notTracking);
    void lookAt.deactivate().wait();
    expect((await errorOf(lookAt.activate())).code).toBe("timeout");
  });

  test.each(["deactivate", "land"])("a start that waits for its turn is never sent after %s()", async (method) => {
    const { fake, drone, clock } = await scripted(modeInfo(LOOK_AT), PilotedPOI({ ...PLACE, status: "RUNNING" }));
    const activation = LookAt.of(drone).activate().wait();
    await clock.advance(50);
    void (method === "land" ? Manual.of(drone).land() : LookAt.of(drone).deactivate()).wait();
    await fake.emit(PilotedPOI({ status: "AVAILABLE" }));
    expect([(await activation).error.code, fake.sent.includes("start")]).toEqual(["interrupted", false]);
  });

  test("a pending point of interest is not active, nor is one at 500", async () => {
    const { fake, drone, clock, errorOf } = await scripted(PilotedPOIV2({ status: "AVAILABLE" }));
    const interest = PointOfInterest.of(drone);
    const activation = interest.activate(POINT, { mode: "free_gimbal" });
    await clock.advance(5);
    await fake.emit(PilotedPOIV2({ ...PLACE, mode: "free_gimbal", status: "PENDING" }));
    expect([activation.status, interest.state]).toEqual(["pending", "idle"]);
    fake.send(PilotedPOIV2({ status: "AVAILABLE" }));
    expect((await errorOf(activation)).message).toMatch(/gave up before it hovered/);
    await fake.emit(PilotedPOIV2({ ...PLACE, longitude: 500, status: "RUNNING" }));
    expect([interest.state, interest.point]).toEqual(["idle", undefined]);
  });

  test("sticks that a controller would drop are refused", async () => {
    const { fake, drone, errorOf } = await scripted(pilotingSource({ source: "SkyController" }));
    expect((await errorOf(Manual.of(drone).pilot({ gaz: 10 }))).message).toMatch(/setPilotingSource/);
    expect(fake.sent).toEqual([]);
  });
});

test("guided is active from a raw request to its end, and for a moveTo from before the connection", async () => {
  const { fake, drone, clock } = await scripted(moveToChanged({ ...PLACE, status: "RUNNING" }));
  fake.answer(CancelMoveTo, 5, moveToChanged({ ...PLACE, status: "CANCELED" }));
  const guided = Guided.of(drone);
  expect(guided.state).toBe("active");
  await clock.until(guided.deactivate());
  expect([guided.state, fake.sent]).toEqual(["idle", ["CancelMoveTo"]]);
  await clock.until(drone(moveBy(5, 0, 0, 0).noExpect()));
  expect([guided.state, Manual.of(drone).state]).toEqual(["active", "idle"]);
  await fake.emit(moveByEnd({ error: "ok" }));
  expect(guided.state).toBe("idle");
  // A move that the drone has ignored never ends.
  await clock.until(drone(moveBy(5, 0, 0, 0).noExpect()));
  await clock.until(guided.deactivate());
  expect([guided.state, fake.sent.at(-1)]).toEqual(["idle", "moveBy(0)"]);
});

test("what the drone lacks is unsupported", async () => {
  const bare = await scripted();
  for (const kind of [LookAt, FollowMe, PointOfInterest, ReturnHome, TargetTracker]) {
    expect(thrownBy(() => kind.of(bare.drone)).code).toBe("unsupported");
  }
  const old = NavigateHomeStateChanged({ state: "inProgress", reason: "connectionLost" });
  const { drone, errorOf } = await scripted(PilotedPOI({ status: "AVAILABLE" }), old);
  expect((await errorOf(PointOfInterest.of(drone).activate(POINT, { mode: "free_gimbal" }))).code).toBe("unsupported");
  expect((await errorOf(ReturnHome.of(drone).endingBehavior.set("landing"))).code).toBe("unsupported");
  expect(ReturnHome.of(drone).reason).toBe("connection_lost");
});

test("a countdown that the drone announces once runs down here", async () => {
  const { fake, drone, clock } = await scripted(rth.state({ state: "available" }));
  const home = ReturnHome.of(drone);
  await fake.emit(rth.rth_auto_trigger({ reason: "battery_critical_soon", delay: 30 }));
  await clock.advance(3000);
  expect(home.autoTriggerDelayS).toBe(27);
});

test("manual knows when it can take off and land, and is unavailable only without a link", async () => {
  const { fake, drone, clock, errorOf } = await scripted();
  const manual = Manual.of(drone);
  const abilities = {};
  for (const state of ["landing", "motor_ramping", "usertakeoff", "emergency_landing", "emergency"]) {
    await fake.emit(flying(state));
    abilities[state] = `${manual.canTakeOff} ${manual.canLand}`;
  }
  expect(Object.values(abilities)).toEqual(["true false", "false true", "false true", "false false", "false false"]);
  expect((await errorOf(manual.takeOff())).message).toMatch(/the drone is "emergency"/);
  expect((await errorOf(manual.deactivate())).code).toBe("refused");
  await fake.emit(flying("landed"));
  fake.answer(UserTakeOff, 5, flying("motor_ramping"), flying("usertakeoff"));
  await clock.until(manual.prepareThrow());
  expect([fake.sent, manual.canLand]).toEqual([["UserTakeOff"], true]);

  const states = [];
  manual.onChange((state) => states.push(state));
  await clock.until(drone.disconnect());
  expect([states, manual.availabilityIssues]).toEqual([["unavailable"], ["disconnected"]]);
  expect((await errorOf(manual.pilot({ gaz: 1 }))).code).toBe("disconnected");
});

test("the tracker converts to the protocol's units, and refuses hectopascals", async () => {
  const { fake, drone, clock, errorOf } = await scripted(modeInfo(LOOK_AT));
  const tracker = TargetTracker.of(drone);
  tracker.sendDetection({ azimuthDeg: 90, elevationDeg: -45, confidence: 1, isNewTarget: true, timestampMs: 7 });
  const fix = { latitude: 1, longitude: 2, altitudeAboveSeaM: 3, horizontalAccuracyM: 4, verticalAccuracyM: 5 };
  tracker.sendPosition({ ...fix, northMps: 6, eastMps: 7, downMps: 8, timestampMs: 9 });
  expect((await errorOf(tracker.sendBarometer({ pressurePa: 1013 }))).code).toBe("invalid-argument");
  await clock.advance(50);
  expect(fake.received.map(({ args }) => Object.values(args))).toEqual([
    [Math.fround(Math.PI / 2), Math.fround(-Math.PI / 4), 0, 255, 1, 7n],
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
  ]);
});
