// The interfaces against the simulator, judged by what the simulated drone really does.
import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { move, returnHome } from "voltige/maneuvers";
import { StartPilotedPOIV2 } from "voltige/messages/ardrone3/Piloting";
import { attitude, axis_lock_state } from "voltige/messages/gimbal";
import { Flight } from "../../src/runner/flight.js";
import { piloted, placeAt } from "./piloting-support.js";

const near = (value, within = 0.5) => expect.closeTo(value, -Math.log10(2 * within));

describe.each(["anafi", "anafi-ai", "bebop2"])("on %s", (model) => {
  test("each interface takes over from the one before, and only one is ever active", async () => {
    const rig = await piloted({ model });
    const { manual, guided, pointOfInterest, lookAt, followMe, returnHome, sim, clock, done } = rig;
    expect((await rig.errorOf(guided.moveBy({ upM: 3 }))).message).toMatch(
      /guided is unavailable \(drone_not_flying\)/,
    );
    expect([manual.canTakeOff, manual.canLand, lookAt.state]).toEqual([true, false, "unavailable"]);
    await done(manual.takeOff());
    await done(guided.moveBy({ upM: 3 }));
    await rig.walk({ northM: 0, eastM: -10 });

    const long = guided.moveBy({ forwardM: 50 }).wait();
    await clock.advance(1000);
    await done(pointOfInterest.activate(placeAt(-100, 0)));
    expect((await long).error.code).toBe("interrupted");
    expect([sim.state.aim.mode, pointOfInterest.point]).toEqual(["point_of_interest", placeAt(-100, 0)]);
    await done(lookAt.activate());
    expect(sim.state.aim).toMatchObject({ mode: "look_at", eastM: near(-10) });
    await done(followMe.activate());
    expect([sim.state.aim.mode, followMe.behavior]).toEqual(["follow", "following"]);
    await done(returnHome.activate());
    expect([sim.state.aim, sim.state.isReturningHome, returnHome.reason]).toEqual([undefined, true, "user_request"]);
    await done(manual.activate());
    expect(sim.state.isReturningHome).toBe(false);

    const others = "guided guided pointOfInterest lookAt followMe returnHome".split(" ");
    expect(rig.history).toEqual(["manual", ...others.flatMap((name) => [name, "manual"])]);
    expect(rig.warnings).toEqual([]);
  });

  test("look-at turns with the target, and ends for good when the target falls silent", async () => {
    const { lookAt, tracker, sim, clock, done, walker, ...rig } = await piloted({ model });
    await rig.climb();
    expect(lookAt.availabilityIssues).toEqual(["target_gps_inaccurate", "target_not_detected"]);
    await rig.walk({ northM: 10, eastMps: 2 });
    await done(lookAt.activate());
    await clock.advance(5000);
    expect(sim.state).toMatchObject({ headingDeg: near(45, 4), northM: near(0), flyingState: "hovering" });
    expect(tracker.trajectory).toMatchObject({ eastMps: 2, altitudeAboveSeaM: 60 });
    expect(lookAt.qualityIssues).toEqual(["target_not_detected"]);

    const states = [];
    lookAt.onChange((state) => states.push(state));
    walker.isSending = false;
    await clock.advance(3000);
    expect([states, tracker.trajectory, rig.active()]).toEqual([["unavailable"], undefined, "manual"]);
    walker.isSending = true;
    await clock.advance(2000);
    expect([lookAt.state, sim.state.aim]).toEqual(["idle", undefined]);
  });
});

test("guided counts moves that it did not start, flies at given speeds, and stays active across a replacement", async () => {
  const { guided, drone, sim, clock, done, history, ...rig } = await piloted();
  await rig.climb();
  const maneuver = drone(move({ forwardM: 50 })).wait();
  expect(guided.state).toBe("active");
  await clock.advance(1000);
  history.length = 0;
  const speeds = { horizontalMps: 0.5, verticalMps: 1, turnDegPerS: 60 };
  const slow = guided.moveTo(placeAt(0, 3, 4), { speeds, orientation: "heading_during", headingDeg: -90 });
  await clock.advance(4000);
  expect([sim.state.speedMps, history.filter((name) => name !== "guided")]).toEqual([near(0.5, 0.1), []]);
  await done(slow);
  expect(sim.state).toMatchObject({ northM: near(0), eastM: near(3), headingDeg: near(-90) });
  expect([(await maneuver).error.code, guided.state]).toEqual(["interrupted", "idle"]);
});

test.each([
  ["locked_gimbal", -45, ["pitch"], "active"],
  ["locked_once_gimbal", -45, [], "active"],
  ["free_gimbal", 0, [], "active"],
  ["locked_once_gimbal_and_exit", -45, [], "idle"],
])("a point of interest in mode %s leaves the gimbal at %d°", async (mode, pitchDeg, locked, state) => {
  const { pointOfInterest, drone, clock, done, ...rig } = await piloted();
  await rig.climb();
  await done(pointOfInterest.activate(placeAt(4, 0), { mode }));
  await clock.advance(2500);
  expect(drone.getState(attitude, 0).pitch_absolute).toEqual(near(pitchDeg, 1));
  expect([drone.getState(axis_lock_state, 0).locked, pointOfInterest.state]).toEqual([locked, state]);
});

test("a bad request stops nothing", async () => {
  const { guided, pointOfInterest, done, errorOf, orders, ...rig } = await piloted();
  await rig.climb();
  await done(pointOfInterest.activate(placeAt(10, 0)));
  for (const [action, message] of [
    [guided.moveBy({ fowardM: 1 }), /Did you mean "forwardM"/],
    [guided.moveBy({}, { speeds: { horizontalMps: 1 } }), /speeds.verticalMps must be a number/],
    [guided.moveTo(placeAt(1, 1), { headingDeg: 5 }), /needs the orientation/],
    [pointOfInterest.activate({ latitude: 500, longitude: 0, altitudeM: 0 }), /latitude/],
    [pointOfInterest.pilot({ yaw: 10 }), /has no "yaw"/],
    [pointOfInterest.pilot({ roll: 10 }, "6s"), /at most 5 s/],
  ]) {
    expect(await errorOf(action)).toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
  }
  expect([pointOfInterest.state, orders().at(-1)]).toEqual(["active", "StartPilotedPOIV2"]);
});

test("the sticks circle a point of interest, never start by themselves, and are centred when it ends", async () => {
  const { pointOfInterest, manual, sim, clock, done, errorOf, sent, commands, ...rig } = await piloted();
  await rig.climb();
  await done(pointOfInterest.activate(placeAt(20, 0)));
  expect((await errorOf(manual.pilot({ pitch: 50 }))).message).toMatch(/pointOfInterest is active/);
  expect(sent()).not.toContain("PCMD");
  await done(pointOfInterest.pilot({ roll: 40, verticalSpeed: 10 }, "5s"));
  await clock.advance(3000);
  const { northM, eastM, headingDeg, altitudeM } = sim.state;
  expect([eastM > 3, altitudeM > 4.3]).toEqual([true, true]);
  expect(headingDeg).toEqual(near((Math.atan2(-eastM, 20 - northM) * 180) / Math.PI, 3));
  sim.setFaults({ gpsLoss: true });
  await clock.advance(50);
  expect(pointOfInterest.availabilityIssues).toEqual(["drone_gps_inaccurate"]);
  expect(commands().at(-1).args).toMatchObject({ roll: 0, gaz: 0 });
});

test.each([
  ["geographic", -10, 0],
  ["relative", 0, -10],
  ["leash", -0.7, -10],
])("following in %s mode keeps its station as the target turns east", async (mode, northM, eastM) => {
  const { followMe, sim, clock, done, walker, ...rig } = await piloted();
  await rig.climb();
  await rig.walk({ northM: 10, northMps: 1 });
  await done(followMe.activate());
  await done(followMe.mode.set(mode));
  await clock.advance(1500);
  Object.assign(walker, { northMps: 0, eastMps: 3 });
  await clock.advance(12_000);
  const { state } = sim;
  expect([state.northM - state.aim.northM, state.eastM - state.aim.eastM]).toEqual([near(northM, 1), near(eastM, 1)]);
  walker.eastMps = 14;
  await clock.advance(1500);
  expect([followMe.behavior, followMe.mode.value]).toEqual(["stationary", mode]);
  expect(followMe.qualityIssues).toContain("target_horizontal_speed_too_high");
});

test("a detection alone is enough to look, and framing holds the target off centre", async () => {
  const { lookAt, followMe, tracker, sim, clock, done, ...rig } = await piloted();
  await rig.climb();
  expect(await done(tracker.framing.set({ horizontal: 0.252 }))).toEqual({ horizontal: 0.25, vertical: 0.5 });
  await done(tracker.framing.set({ vertical: 0.25 }));
  await done(tracker.sendDetection({ azimuthDeg: 20, elevationDeg: -15, confidence: 0.9, timestampMs: 1 }));
  await done(lookAt.untilAvailable());
  await done(lookAt.activate());
  await clock.advance(1500);
  expect(sim.state.headingDeg).toEqual(near(20 + 69 / 4, 1));
  expect(rig.drone.getState(attitude, 0).pitch_absolute).toEqual(near(-15 + 42 / 4, 1));
  expect((await rig.errorOf(followMe.untilAvailable(100))).message).toMatch(/target_gps_inaccurate/);
});

test("a return follows its settings, to the pilot", async () => {
  const { returnHome: home, sim, done, run, errorOf, ...rig } = await piloted();
  expect(home.customLocation.value).toBe(null);
  await done(home.customLocation.set(placeAt(5, 5)));
  await done(home.delayS.set(30));
  await done(home.minAltitudeM.set(21));
  await done(home.endingHoveringAltitudeM.set(3));
  await done(home.preferredHomeType.set("pilot"));
  expect((await errorOf(home.delayS.set(1.5))).code).toBe("invalid-argument");
  expect([home.homeType, home.customLocation.value]).toEqual(["takeoff", placeAt(5, 5)]);
  await rig.climb();
  await rig.walk({ eastM: 5 });
  rig.walker.isSending = false;
  expect([home.homeType, home.home.longitude]).toEqual(["pilot", near(placeAt(0, 5).longitude, 1e-7)]);
  await done(home.activate());
  await run(returnHome());
  expect([home.state, home.reason]).toEqual(["idle", "finished"]);
  expect(sim.state).toMatchObject({ eastM: near(5), altitudeM: near(3) });
});

test("a countdown can be called off, and the drone's own return gives way to nothing but deactivate()", async () => {
  const { returnHome, manual, guided, sim, clock, done, errorOf, ...rig } = await piloted();
  await rig.climb();
  expect((await errorOf(returnHome.cancelAutoTrigger())).message).toMatch(/not counting down/);
  sim.setFaults({ batteryPercent: 17 });
  await clock.advance(500);
  expect(returnHome.autoTriggerDelayS).toEqual(near(30, 2));
  await done(returnHome.cancelAutoTrigger());
  expect(returnHome.autoTriggerDelayS).toBe(undefined);

  await done(manual.land());
  await rig.climb();
  sim.setFaults({ batteryPercent: 14 });
  await clock.advance(300);
  expect([rig.active(), returnHome.reason]).toEqual(["returnHome", "low_battery"]);
  for (const action of [manual.activate(), guided.moveBy({ upM: 1 })]) {
    expect((await errorOf(action)).message).toMatch(/returning home by itself/);
  }
  await done(returnHome.deactivate());
  expect(sim.state.isReturningHome).toBe(false);
});

describe("the runner leaves no standing mode behind", () => {
  async function fly(script, onAbort) {
    const rig = await piloted();
    await rig.climb();
    await rig.walk({ northM: 10, northMps: 1 });
    await rig.done(new Flight(rig.drone, () => {}).fly(() => script(rig), onAbort));
    await rig.clock.advance(300);
    return rig;
  }

  test.each([
    ["follow-me", ({ followMe }) => followMe.activate()],
    ["an activation under way", ({ lookAt }) => void lookAt.activate()],
    ["a raw command", ({ drone }) => drone(StartPilotedPOIV2(48.88, 2.37, 0, "free_gimbal").noExpect())],
  ])("at a normal end with %s", async (_, script) => {
    const { sim, orders } = await fly(script, "auto");
    expect([sim.state.aim, orders().at(-1)]).toEqual([undefined, expect.stringMatching(/^stop/i)]);
  });

  test("nor at an abort that finds the link down", async () => {
    const { sim } = await fly(async ({ pointOfInterest, drone, sim, clock }) => {
      await pointOfInterest.activate(placeAt(10, 0));
      sim.setFaults({ outage: true });
      clock.after(12_000, () => sim.setFaults({ outage: false }));
      await drone(delay("1min"));
    }, "hover");
    expect(sim.state).toMatchObject({ aim: undefined, flyingState: "hovering", isConnected: true });
  });
});
