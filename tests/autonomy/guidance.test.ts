import { describe, expect, test } from "@jest/globals";
import { Drone } from "voltige";
import { move, takeOff } from "voltige/maneuvers";
import { Emergency, Landing, moveTo } from "voltige/messages/ardrone3/Piloting";
import { MaxDistance, MaxTilt, NoFlyOverMaxDistance } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxRotationSpeed, MaxVerticalSpeed } from "voltige/messages/ardrone3/SpeedSettings";
import { setPilotingSource } from "voltige/messages/skyctrl/CoPiloting";
import { Guidance, Ned } from "../../src/autonomy/index.js";
import { Tracker } from "../../src/autonomy/guidance/control/tracker.js";
import { Camera, FlightPlan } from "../../src/peripherals/index.js";
import { takeControl } from "../../src/runner/abort.js";
import { virtualFlight } from "../support/flights.js";

const at = (northM, eastM, altitudeM = 1) => ({ northM, eastM, altitudeM });
const apartM = (a, b) => Math.hypot(a.northM - b.northM, a.eastM - b.eastM, a.altitudeM - b.altitudeM);
const rms = (errors) => Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length);
const WIND = { wind: { speedMps: 3 } };

/** A drone with guidance, in the air unless told otherwise. `track` is the simulator's truth. */
async function guided({ settings = [], isLanded = false, ...options } = {}) {
  const flight = await virtualFlight(options);
  const { clock, sim, drone, run } = flight;
  const guidance = Guidance.of(drone);
  for (const setting of settings) await run(setting);
  if (!isLanded) await run(takeOff());
  const track = [];
  const sample = () => (track.push(sim.state), clock.after(200, sample));
  sample();
  const news = [];
  for (const event of ["entered", "stuck", "exited"]) guidance.on(event, ({ outcome }) => news.push(outcome ?? event));
  const fly = (name, config?) => clock.until(guidance.setMode(name, config));
  const failure = (name, config?) =>
    fly(name, config).then(
      () => "success",
      ({ code, message }) => `${code}: ${message}`,
    );
  const custom = (mode) => (guidance.addMode("own", mode), guidance.setMode("own"));
  return { ...flight, guidance, track, news, fly, failure, custom };
}

describe("tracking", () => {
  const onCircle = (radiusM, timeS) => {
    const [sin, cos] = [Math.sin((2 * timeS) / radiusM), Math.cos((2 * timeS) / radiusM)];
    return { ...at(radiusM * sin, radiusM * (1 - cos)), northMps: 2 * cos, eastMps: 2 * sin };
  };

  test.each([
    [10, { seed: 1 }],
    [5, { seed: 2, model: "bebop2", settings: [MaxTilt(35)] }],
  ])("a circle of radius %d m, from rest and against the clock, at 2 m/s in wind", async (radiusM, options) => {
    const { clock, sim, track, custom } = await guided({ ...options, faults: WIND });
    const startMs = sim.state.timeMs;
    const generateDroneReference = ({ output, elapsedS, finish }) =>
      elapsedS < Math.PI * radiusM ? Object.assign(output, onCircle(radiusM, elapsedS)) : finish();
    await clock.until(custom({ generateDroneReference }));
    expect(rms(track.map((truth) => apartM(truth, onCircle(radiusM, (truth.timeMs - startMs) / 1000))))).toBeLessThan(
      0.5,
    );
  });

  test("an orbit over a late and lossy link, with little tilt, faces its centre", async () => {
    const { sim, track, fly } = await guided({ model: "anafi-ai", settings: [MaxTilt(12)], faults: WIND });
    sim.setFaults({ delayMs: 100, loss: 0.15 });
    await fly("orbit", { centre: at(5, 0, -4), radiusM: 5, laps: 0.75, isClockwise: false });
    expect(rms(track.map((truth) => apartM(truth, at(5, 0)) - 5))).toBeLessThan(0.5);
    expect(apartM(sim.state, at(5, -5))).toBeLessThan(0.3);
    expect([sim.state.headingDeg / 10, sim.state.gimbalPitchDeg / 10]).toEqual([
      expect.closeTo(9, 0),
      expect.closeTo(-4.5, 0),
    ]);
  });

  test.each([
    { lagS: 0.3, gain: 0.7, dragPerS: 0.1, hiddenDelayS: 0 },
    { lagS: 0.2, gain: 1.3, dragPerS: 0.5, hiddenDelayS: 0.25 },
  ])("an airframe unlike the simulator's, with noise and one position a second: %j", (plant) => {
    const limits = { tiltDeg: 20, tiltDegPerS: 200, verticalMps: 2, turnDegPerS: 70, accelerationMps2: 1.2 };
    const [point, velocity, thrust] = [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    const [orders, errors] = [[], []];
    let samples, tracker;
    for (let atMs = 0; atMs < 40_000; atMs += 50) {
      const noisy = (values) => ({
        atMs,
        values: values.map((value, axis) => value + 0.1 * Math.sin(atMs * (axis + 1))),
      });
      const place = atMs % 1000 === 0 ? noisy(point) : samples.place;
      const still = { atMs, values: [0, 0, 0] };
      if (atMs % 200 === 0) samples = { place, velocity: noisy(velocity), altitude: still, attitude: still };
      tracker ??= new Tracker({ roundTripS: 0, pointOf: (latest) => latest.place.values }, samples);
      const output = onCircle(5, atMs / 1000);
      errors.push(apartM(output, at(point[0], point[1])));
      const forecast = tracker.forecast(samples, atMs);
      const asked = [output.northMps, output.eastMps, 0];
      orders.push(tracker.sticks(tracker.wish(output, 0, forecast, limits), asked, forecast, limits, atMs));
      const { pitch = 0, roll = 0 } = orders.at(-1 - plant.hiddenDelayS / 0.05) ?? {};
      for (const [axis, percent] of [pitch, roll].entries()) {
        thrust[axis] += ((9.81 * Math.tan((percent * plant.gain * Math.PI) / 900) - thrust[axis]) * 0.05) / plant.lagS;
        velocity[axis] += (thrust[axis] - plant.dragPerS * (velocity[axis] - 3 * axis)) * 0.05;
        point[axis] += velocity[axis] * 0.05;
      }
    }
    expect(rms(errors.slice(200))).toBeLessThan(0.5);
  });

  test("a wind that the tilt cannot beat is no arrival", async () => {
    const { sim, failure } = await guided({ settings: [MaxTilt(5)], faults: { wind: { speedMps: 7, fromDeg: 0 } } });
    expect(await failure("relativeMove", { forwardM: 5 })).toMatch(/^unmet: .* is stuck: the drone makes no headway/);
    expect(sim.state.northM).toBeGreaterThan(-10);
  });

  test("a short way out and back is not flown without the drone", async () => {
    const { drone, failure } = await guided();
    Drone.sessionOf(drone).vehicle.sticks.steer = () => {};
    expect(await failure("trajectory", { points: [at(1.2, 0), at(0, 0)] })).toMatch(/makes no headway/);
  });

  test("a delay that no ping shows, as behind a SkyController, is learnt from the attitude", async () => {
    const { sim, guidance, track, run, fly } = await guided({ model: "skycontroller" });
    await run(setPilotingSource("Controller"));
    sim.setFaults({ delayMs: 450 });
    guidance.geofence = { radiusM: 7 };
    await fly("absoluteMove", { to: at(6, 0) });
    expect(Math.max(...track.map(({ northM }) => northM))).toBeLessThan(7);
    expect(apartM(sim.state, at(6, 0))).toBeLessThan(0.3);
  });
});

describe("modes", () => {
  const HOOKS = [
    "beginStep",
    "generateDroneReference",
    "correctDroneReference",
    "generateAttitudeReferences",
    "endStep",
  ];

  test("a step calls the methods in order, on an empty output that is corrected before the camera's turn", async () => {
    const { clock, guidance, news, fly } = await guided();
    const calls = [];
    const note = (hook) => (given) => {
      calls.push([hook, given.output ? { ...given.output } : given]);
      if (hook === "generateDroneReference") given.output.altitudeM = 50;
      if (hook === "endStep" && given.elapsedS > 0) given.finish();
    };
    guidance.geofence = { maxAltitudeM: 10.1 };
    guidance.addMode(
      "own",
      Object.fromEntries(["configure", "enter", ...HOOKS, "exit"].map((hook) => [hook, note(hook)])),
    );
    await fly("own", "config");
    const fenced = { altitudeM: 10, upMps: 0 };
    const step = [{}, {}, { altitudeM: 50 }, fenced, fenced].map((output, index) => [HOOKS[index], output]);
    expect(calls).toEqual([["configure", "config"], ["enter", {}], ...step, ...step, ["exit", fenced]]);
    await clock.advance(0);
    expect([news, guidance.activeMode]).toEqual([["entered", "finished"], undefined]);
  });

  test.each([
    [{ ticks: 6 }, ["tick 0 -", "tick 300 f", "tick 600 f"]],
    [{ timer: "330ms" }, ["timer 0 -", "timer 330 f", "timer 660 f"]],
    [{ input: "frame", timeout: 400 }, ["frame 120 f", "timeout 520 -"]],
    [{ input: "depthMap", timeout: 400 }, ["timeout 400 f"]],
  ])("the trigger %j", async (trigger, expected) => {
    const { clock, guidance, custom } = await guided();
    const steps = [];
    const beginStep = (context) =>
      steps.push(`${context.trigger} ${Math.round(context.elapsedS * 1000)} ${context.frame ?? "-"}`);
    void custom({ trigger, beginStep });
    await clock.advance(120);
    guidance.supplyFrame("f");
    await clock.advance(600);
    guidance.leave();
    await clock.advance(1000);
    expect(steps).toEqual(expected);
  });

  test("mistakes are named", async () => {
    const { clock, guidance, failure, run, sent } = await guided({ isLanded: true, model: "bebop2" });
    const add = (mode) => () => guidance.addMode("own", { beginStep() {}, ...mode });
    expect(() => guidance.addMode("orbit", { beginStep() {} })).toThrow(/"orbit" already/);
    expect(() => guidance.addMode("own", { generateDroneRef() {} })).toThrow(/Did you mean "generateDroneReference"/);
    expect(add({ trigger: { ticks: 1, timer: 100 } })).toThrow(/is one of/);
    expect(add({ trigger: { input: "frame" } })).toThrow(/is one of/);
    for (const input of ["stereoFrame", "sphericalMap"]) {
      expect(add({ trigger: { input, timeout: 100 } })).toThrow(expect.objectContaining({ code: "unsupported" }));
    }
    expect(() => guidance.grid.fill(at(0, 0, 0), at(500, 500, 500))).toThrow(/changed nothing/);
    expect(() => guidance.grid.fill({ northM: 1, eastM: 1 })).toThrow(/altitudeM must be a number/);
    expect(() => (guidance.geofence = { radius: 5 })).toThrow(/Did you mean "radiusM"/);
    expect(await failure("orbt")).toMatch(/^invalid-argument.*Did you mean "orbit"/);
    expect(await failure("trajectory", { points: [at(1, NaN)] })).toMatch(/points\[0\]: eastM must be a number/);
    expect(await failure("moveWithCamera", { cameraPitchDeg: -20 })).toMatch(/^unsupported.*no gimbal/);
    expect(await failure("manual")).toMatch(/^unmet.*"landed"/);
    expect(sent()).toEqual([]);

    await run(takeOff());
    expect(await failure("absoluteMove", { to: new Ned({ northM: 10 }) })).toMatch(/^refused.*height of 0 m/);
    const action = guidance.setMode("manual");
    expect(() => guidance.removeMode("manual")).toThrow(/is active/);
    action.cancel();
    guidance.removeMode("manual");
    expect(guidance.modes).not.toContain("manual");
    await clock.advance(0);
  });

  test.each([
    [({ setError }) => setError("target lost"), /refused.*"own" failed: target lost/],
    [() => JSON.parse("{"), /invalid-argument.*JSON/],
    [({ output }) => (output.upMps = NaN), /output.upMps must be a number/],
    [({ output }) => (output.altitude = 3), /Did you mean "altitudeM"/],
    [async () => {}, /must not be async/],
  ])("an error exits the mode, hovers and is told: %s", async (mistake, message) => {
    const { clock, sim, news, custom } = await guided();
    let exits = 0;
    const beginStep = (context) => (context.elapsedS < 1 ? (context.output.northMps = 2) : mistake(context));
    const { error } = await clock.until(custom({ beginStep, exit: () => exits++ }).wait());
    expect(error.stack).toMatch(message);
    expect(sim.state.speedMps).toBeGreaterThan(1);
    await clock.advance(1500);
    expect([sim.state.flyingState, news, exits]).toEqual(["hovering", ["entered", "failed"], 1]);
  });

  test("a finish waits for the gimbal and the zoom", async () => {
    const { clock, sim, drone, custom } = await guided();
    const endStep = ({ output, finish }) => (Object.assign(output, { cameraPitchDeg: -120, zoom: 2 }), finish());
    await clock.until(custom({ endStep }));
    expect([sim.state.gimbalPitchDeg, Camera.of(drone).zoom.value.level]).toEqual([-90, expect.closeTo(2)]);
  });
});

describe("giving way", () => {
  const inject = (faults) => (flight) => flight.sim.setFaults(faults);
  const send = (expression) => (flight) => void flight.drone(expression).wait();
  test.each([
    [
      "a low battery",
      inject({ batteryPercent: 15 }),
      /interrupted.*returning home by itself/,
      { isReturningHome: true },
    ],
    ["a lost fix", inject({ gpsLoss: true }), /interrupted.*no GPS fix/, { flyingState: "hovering" }],
    ["an outage", inject({ outage: true }), /timeout.*stale/, { flyingState: "hovering" }],
    ["a slow link", inject({ delayMs: 620 }), /timeout.*round trip takes 1.2/, { flyingState: "hovering" }],
    ["a raw Landing", send(Landing()), /interrupted.*Landing was sent/, { flyingState: "landing" }],
    ["a move", send(move({ rightM: 20 })), /interrupted.*moveBy was sent/, { flyingState: "flying" }],
    ["Emergency", send(Emergency()), /interrupted.*Emergency/, { flyingState: "landed" }],
    [
      "the sticks",
      ({ drone }) => drone.piloting({ yaw: 50 }),
      /interrupted.*sticks were moved/,
      { flyingState: "hovering" },
    ],
    ["the runner", ({ drone }) => takeControl(drone, "Ctrl-C"), /cancelled.*Ctrl-C/, { flyingState: "hovering" }],
    ["disconnect()", ({ drone }) => void drone.disconnect(), /cancelled/, { flyingState: "hovering" }],
  ])("to %s", async (_, strike, message, truth) => {
    const flight = await guided();
    const { clock, sim, guidance, commands } = flight;
    const outcome = guidance.setMode("relativeMove", { forwardM: 20, upM: 20 }).wait();
    await clock.advance(2000);
    strike(flight);
    expect((await clock.until(outcome)).error.stack).toMatch(message);
    await clock.advance(1);
    const seen = commands().length;
    await clock.advance(2000);
    expect(sim.state).toMatchObject(truth);
    expect(commands().filter(({ args }, index) => index >= seen && (args.pitch || args.gaz))).toEqual([]);
  });

  test("a mode stops the drone's own move, replaces another without a warning, and never ends a takeover", async () => {
    const { clock, sim, guidance, run, news, warnings, fly, failure } = await guided();
    await run(moveTo(sim.state.latitude + 0.001, sim.state.longitude, 1, "NONE", 0));
    void guidance.setMode("manual");
    await clock.advance(1000);
    await fly("relativeMove");
    expect([news, warnings]).toEqual([["entered", "left", "entered", "finished"], []]);
    expect(sim.state.northM).toBeLessThan(1);
    sim.setFaults({ batteryPercent: 15 });
    await clock.advance(500);
    expect(await failure("manual")).toMatch(/^interrupted.*returning home by itself/);
  });

  test("through a SkyController it needs the piloting source", async () => {
    const { clock, sim, guidance, run, failure } = await guided({ model: "skycontroller" });
    expect(await failure("manual")).toMatch(/^refused.*setPilotingSource/);
    await run(setPilotingSource("Controller"));
    const outcome = guidance.setMode("relativeMove", { forwardM: 20 }).wait();
    await clock.advance(2500);
    await run(setPilotingSource("SkyController"));
    expect((await clock.until(outcome)).error.code).toBe("interrupted");
    expect(sim.state.northM).toBeGreaterThan(1);
  });
});

describe("built-in modes", () => {
  test("moves arrive, within the drone's speed limits", async () => {
    const { sim, guidance, track, fly } = await guided({
      settings: [MaxVerticalSpeed(1), MaxRotationSpeed(150)],
      faults: WIND,
    });
    await fly("relativeMove", { upM: 2, turnDeg: -270 });
    expect(track.find(({ headingDeg }) => Math.abs(headingDeg) > 10).headingDeg).toBeLessThan(0);
    track.length = 0;
    await fly("moveWithCamera", { forwardM: 4, turnDeg: 60, cameraPitchDeg: -60 });
    const halfway = track.find(({ eastM }) => eastM > 2);
    expect(Math.abs(halfway.headingDeg - 120) + Math.abs(halfway.gimbalPitchDeg + 30)).toBeLessThan(25);
    expect([apartM(sim.state, at(0, 4, 3)) < 0.4, sim.state.gimbalPitchDeg]).toEqual([true, -60]);
    await fly("absoluteMove", {
      to: new Ned({ northM: 2, eastM: 4, downM: -2 }).toGeo(guidance.origin),
      headingDeg: 45,
    });
    expect([apartM(sim.state, at(2, 4, 2)) < 0.25, Math.abs(sim.state.headingDeg - 45) < 2]).toEqual([true, true]);
    await fly("descent", { lands: true });
    expect(sim.state.flyingState).toBe("landed");
  });

  test("a carpet covers its lanes", async () => {
    const { track, fly } = await guided();
    await fly("carpet", { lengthM: 5, widthM: 3, spacingM: 2, bearingDeg: 90 });
    for (const lane of [0, -1.5, -3]) {
      for (const along of [0, 2.5, 5])
        expect(Math.min(...track.map((truth) => apartM(truth, at(lane, along))))).toBeLessThan(0.5);
    }
  });

  test("the sticks fly manual, and circle a point of interest; lookAt follows a new target", async () => {
    const { clock, sim, drone, guidance } = await guided();
    void guidance.setMode("manual", { speedMps: 3 });
    drone.piloting({ pitch: 50 }, "4s");
    await clock.advance(3900);
    expect(sim.state.speedMps).toBeCloseTo(1.5, 0);
    await clock.advance(1500);
    expect(sim.state.flyingState).toBe("hovering");

    const target = at(sim.state.northM + 5, 0);
    void guidance.setMode("pointOfInterest", { target });
    drone.piloting({ roll: 100 }, "5s");
    await clock.advance(4500);
    expect([Math.abs(apartM(sim.state, target) - 5) < 0.8, sim.state.eastM > 4, sim.state.headingDeg < -70]).toEqual([
      true,
      true,
      true,
    ]);

    void guidance.setMode("lookAt", { target: () => undefined });
    await clock.advance(1500);
    guidance.configure({ target: at(sim.state.northM + 10, sim.state.eastM, 11) });
    await clock.advance(3500);
    expect(Math.abs(sim.state.headingDeg) + Math.abs(sim.state.gimbalPitchDeg - 45)).toBeLessThan(3);
  });

  test("a flight plan is flown from the ground to the ground, or refused before it starts", async () => {
    const { sim, guidance, track, sent, fly, failure } = await guided({ isLanded: true });
    const waypoint = (northM) => ({
      type: "waypoint",
      ...new Ned({ northM, downM: -2 }).toGeo(guidance.origin),
      headingDeg: 30,
    });
    const planOf = (...items) => ({
      plan: new FlightPlan([{ type: "delay", durationS: 2 }, { type: "takeOff" }, ...items]),
    });
    guidance.geofence = { radiusM: 20 };
    expect(await failure("flightPlan", planOf({ type: "panorama" }))).toMatch(/^unsupported.*item 2 .*panorama/);
    expect(await failure("flightPlan", planOf(waypoint(30)))).toMatch(/outside the geofence/);
    expect(await failure("flightPlan", planOf({ type: "land" }, waypoint(3)))).toMatch(/it follows a land/);
    expect(sent()).toEqual([]);

    const filmed = [
      { type: "startVideo" },
      { type: "speed", speedMps: 1 },
      waypoint(3),
      { type: "gimbal", tiltDeg: -30 },
    ];
    await fly("flightPlan", planOf(...filmed, { type: "land" }, { type: "stopVideo" }));
    expect(sim.state).toMatchObject({ flyingState: "landed", gimbalPitchDeg: -30, northM: expect.closeTo(3, 0) });
    expect([track[8].flyingState, Math.round(sim.state.headingDeg / 10)]).toEqual(["landed", 3]);
    expect(Math.max(...track.map(({ speedMps }) => speedMps))).toBeLessThan(1.3);
    expect(sent().filter((name) => /recording$|Landing/.test(name))).toEqual([
      "start_recording",
      "Landing",
      "stop_recording",
    ]);
  });
});

describe("the correcting step", () => {
  const WALL = [at(6, -2, 0), at(6.9, 1.9, 9)];
  const fromWallM = ({ northM, eastM }) =>
    Math.hypot(Math.max(0, 6 - northM, northM - 7), Math.max(0, Math.abs(eastM) - 2));

  test("a trajectory passes round an obstacle that appears on the way", async () => {
    const { clock, sim, guidance, track } = await guided({ faults: WIND });
    const action = guidance.setMode("trajectory", { points: [at(3, 0), at(6.5, 0), at(12, 0)] });
    await clock.advance(1500);
    guidance.grid.fill(...WALL);
    await clock.until(action);
    expect(Math.min(...track.map(fromWallM))).toBeGreaterThan(1.4);
    expect(apartM(sim.state, at(12, 0))).toBeLessThan(0.25);
  });

  test("it stops clear of one that holds its goal, unless the mode does not want that", async () => {
    const { sim, guidance, track, news, fly, failure } = await guided({ faults: WIND });
    guidance.grid.fill(...WALL);
    expect(await failure("absoluteMove", { to: at(6.5, 0) })).toMatch(/^unmet.*stuck: an obstacle is in the way/);
    expect([news, Math.min(...track.map(fromWallM)) > 1.4]).toEqual([["entered", "stuck", "stuck"], true]);
    await fly("absoluteMove", { to: at(6.5, 0), avoidsObstacles: false });
    expect(guidance.grid.isOccupied(at(sim.state.northM, sim.state.eastM))).toBe(true);
    guidance.grid.clear(...WALL);
    expect(guidance.grid.size).toBe(0);
  });

  test("a path that would have to be left out is not reported as flown", async () => {
    const { guidance, failure } = await guided();
    guidance.grid.fill(at(2, 0, 0), at(2, 0, 9));
    expect(await failure("orbit", { centre: at(2.25, 0.25), radiusM: 2.1 })).toMatch(/stuck: an obstacle/);
    expect(await failure("trajectory", { points: [at(-2, 0), at(2, 0), at(-2, 0)] })).toMatch(/stuck: an obstacle/);
  });

  test("a velocity is held clear too, and a piloted mode outlives being stuck", async () => {
    const { clock, drone, guidance, track, news } = await guided({ faults: WIND });
    guidance.grid.fill(...WALL);
    void guidance.setMode("manual", { speedMps: 10 });
    for (let renewals = 0; renewals < 2; renewals++) {
      drone.piloting({ pitch: 100 }, "5s");
      await clock.advance(4900);
    }
    expect([news, guidance.activeMode]).toEqual([["entered", "stuck"], "manual"]);
    expect(Math.min(...track.map(fromWallM))).toBeGreaterThan(1.4);
  });

  test.each([
    ["the user's", [], { radiusM: 10 }],
    ["the drone's", [MaxDistance(10), NoFlyOverMaxDistance(1)], {}],
  ])("it keeps inside %s geofence", async (_, settings, geofence) => {
    const { guidance, track, drone, failure } = await guided({ faults: WIND });
    const failing = failure("trajectory", { points: [at(0, 30)], speedMps: 8 });
    guidance.geofence = geofence;
    for (const setting of settings) void drone(setting);
    expect(await failing).toMatch(/stuck: the geofence is in the way/);
    expect(Math.floor(Math.max(...track.map(({ eastM }) => eastM)))).toBe(9);
  });

  test("a point beyond the fence is not passed off as flown, and a drone beyond it comes back in", async () => {
    const { sim, guidance, fly, failure } = await guided();
    guidance.geofence = { maxAltitudeM: 4 };
    const points = [at(0, 0, 3), at(2, 0, 5), at(4, 0, 3)];
    expect(await failure("trajectory", { points })).toMatch(/stuck: the geofence is in the way/);
    guidance.geofence = { maxAltitudeM: 1.6 };
    await fly("descent");
    expect(sim.state.altitudeM).toBeCloseTo(1, 0);
  });

  test("a take-off or a landing is not made through an obstacle", async () => {
    const { sim, guidance, sent, fly, failure } = await guided({ isLanded: true });
    const planOf = (...types) => ({ plan: new FlightPlan(types.map((type) => ({ type }))) });
    guidance.grid.fill(at(0, 0, 2));
    expect([await failure("flightPlan", planOf("takeOff")), sent()]).toEqual([expect.stringMatching(/too near/), []]);
    await fly("flightPlan", { ...planOf("takeOff"), avoidsObstacles: false });
    guidance.grid.clear();
    await fly("relativeMove", { upM: 1.6 });
    guidance.grid.fill(at(0, 0, 0));
    expect(await failure("descent", { altitudeM: 3, lands: true })).toMatch(/stuck: an obstacle is below/);
    expect(await failure("flightPlan", planOf("land"))).toMatch(/stuck: an obstacle is below/);
    expect(sim.state.flyingState).toBe("hovering");
  });

  test("a plan's return home keeps under the fence and goes round an obstacle", async () => {
    const { sim, guidance, track, run, fly } = await guided();
    await run(move({ forwardM: 10 }));
    track.length = 0;
    guidance.geofence = { maxAltitudeM: 3 };
    guidance.grid.fill(...WALL);
    await fly("flightPlan", { plan: new FlightPlan([{ type: "returnHome" }]) });
    expect(Math.min(...track.map(fromWallM))).toBeGreaterThan(1.4);
    expect(Math.max(...track.map(({ altitudeM }) => altitudeM))).toBeCloseTo(2.9, 1);
    expect(apartM(sim.state, at(0, 0, 2))).toBeLessThan(0.5);
  });
});
