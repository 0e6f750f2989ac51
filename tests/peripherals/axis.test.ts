import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import * as messages from "voltige/messages/gimbal";
import { Axis, Gimbal } from "voltige/peripherals";
import { PanTiltHead } from "voltige/sim";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { virtualFlight } from "../support/flights.js";
import { thrownBy } from "../support/messages.js";
import { attitude, errorOf, scriptedGimbal } from "./gimbal-support.js";

const TICK_S = 0.05;

/** An axis of the simulated head, and every point that its motor was given. */
function headAxis(name, clock = new VirtualClock()) {
  const motor = new PanTiltHead({ clock })[name];
  const points = [];
  const drive = motor.drive.bind(motor);
  motor.drive = (deg) => (points.push({ deg, atMs: clock.now() }), drive(deg));
  return { clock, motor, points, axis: Axis.of(motor, { clock }) };
}

const rates = (values) => values.slice(1).map((value, index) => (value - values[index]) / TICK_S);
const peak = (values) => Math.max(0, ...values.map(Math.abs));

/** The greatest speed and acceleration of points that begin and end at rest. */
function peaksOf(degs) {
  const speeds = rates([0, 0, ...degs, degs.at(-1)]);
  return { speed: peak(speeds), acceleration: peak(rates(speeds)) };
}

/** Many times quicker than a `VirtualClock`, since it lets no promise callback run between its timers. */
function instantClock() {
  const timers = new Set();
  let nowMs = 0;
  return {
    now: () => nowMs,
    after(delayMs, callback) {
      const timer = { atMs: nowMs + delayMs, callback, cancel: () => timers.delete(timer) };
      timers.add(timer);
      return timer;
    },
    run(durationMs) {
      const endMs = nowMs + durationMs;
      for (;;) {
        const [next] = [...timers].sort((one, other) => one.atMs - other.atMs);
        if (!next || next.atMs > endMs) return void (nowMs = endMs);
        timers.delete(next);
        nowMs = next.atMs;
        next.callback();
      }
    },
  };
}

test("over random moves an axis never exceeds its speed or acceleration, and ends on its target", () => {
  const number = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
  const move = fc.record({
    method: fc.constantFrom("moveTo", "moveBy"),
    deg: fc.oneof(number(-400, 400), number(-45, 90), number(-1, 1)),
    pauseMs: fc.oneof(fc.nat(120), fc.nat(4000)),
    cancels: fc.nat(5).map((chance) => chance === 0),
  });
  const moves = fc.array(move, { minLength: 1, maxLength: 8 });
  const property = fc.property(
    fc.constantFrom("pan", "tilt"),
    number(10, 200),
    number(2, 900),
    moves,
    (name, speed, acceleration, moves) => {
      const { clock, motor, points, axis } = headAxis(name, instantClock());
      Object.assign(axis, { speed, acceleration });
      let [expectedDeg, last] = [0, undefined];
      for (const { method, deg, pauseMs, cancels } of moves) {
        const action = axis[method](deg);
        void action.wait();
        if (action.status === "pending") [expectedDeg, last] = [method === "moveTo" ? deg : expectedDeg + deg, action];
        clock.run(pauseMs);
        if (!cancels || action.status !== "pending") continue;
        action.cancel();
        [expectedDeg, last] = [axis.target, undefined];
      }
      clock.run(1_000_000);

      const degs = points.map(({ deg }) => deg);
      const peaks = peaksOf([0, ...degs]);
      expect(peaks.speed).toBeLessThanOrEqual(axis.speed + 1e-6);
      expect(peaks.acceleration).toBeLessThanOrEqual(axis.acceleration + 1e-3);
      expect(points.every(({ atMs }, index) => index === 0 || atMs - points[index - 1].atMs >= 50)).toBe(true);
      expect(name === "pan" || degs.every((deg) => deg >= -45 - 1e-6 && deg <= 90 + 1e-6)).toBe(true);
      expect([last?.status ?? "succeeded", axis.atTarget]).toEqual(["succeeded", true]);
      expect(Math.sin(((axis.target - expectedDeg) * Math.PI) / 360)).toBeCloseTo(0, 9);
      expect(Math.abs(motor.positionDeg - axis.target)).toBeLessThanOrEqual(axis.smallestStep / 2 + 1e-9);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 300 });
});

describe("an axis of a pan-tilt head", () => {
  test("makes its speed and acceleration positive, and brings them within their limits", () => {
    const { axis } = headAxis("pan");
    const assigned = (name, values) => values.map((value) => Object.assign(axis, { [name]: value })[name]);
    expect(assigned("speed", [-20, 0, Infinity])).toEqual([20, 0.1, axis.speedLimitsDegPerS.max]);
    expect(assigned("acceleration", [-20, 0, 1e6])).toEqual([20, 1, axis.accelerationLimitsDegPerS2.max]);
    expect(thrownBy(() => (axis.speed = NaN)).code).toBe("invalid-argument");
    expect(thrownBy(() => Axis.of({})).message).toMatch(/takes an actuator/);
  });

  test("takes as long as its profile, and no longer", async () => {
    const { clock, axis } = headAxis("pan");
    Object.assign(axis, { speed: 30, acceleration: 30 });
    await clock.until(axis.moveBy(90));
    expect(Math.abs(clock.now() - 4000)).toBeLessThan(100);
    await clock.advance(100);
    expect(clock.pendingTimers).toBe(0);
  });

  test("moveTo goes the shortest way that the bounds allow, and moveBy has no modulo", async () => {
    const pan = headAxis("pan", instantClock());
    const after = ({ axis, clock }, method, deg) => (axis[method](deg), clock.run(60_000), axis.position);
    expect([after(pan, "moveTo", 350), after(pan, "moveBy", 720), after(pan, "moveTo", 10)]).toEqual([-10, 710, 730]);
    const tilt = headAxis("tilt", instantClock());
    expect(after(tilt, "moveTo", 330)).toBe(-30);
    for (const action of [tilt.axis.moveTo(180), tilt.axis.moveBy(360), tilt.axis.moveBy("5")]) {
      expect((await action.wait()).error.code).toBe("invalid-argument");
    }
    expect(tilt.axis.target).toBe(-30);
  });

  test("steps that are smaller than its smallest add up exactly", () => {
    const { clock, axis } = headAxis("pan", instantClock());
    for (let step = 0; step < 300; step++) {
      void axis.moveBy(1 / 300);
      clock.run(200);
    }
    expect([axis.target, axis.position]).toEqual([1, 1]);
  });

  test("a new target interrupts the old, and untilStationary waits through it", async () => {
    const { clock, axis } = headAxis("pan");
    const first = axis.moveTo(40).wait();
    const stationary = axis.untilStationary();
    await clock.advance(800);
    expect([axis.atTarget, (await axis.resetOrigin().wait()).error.code]).toEqual([false, "refused"]);
    void axis.moveBy(-50);
    expect([axis.target, (await first).error.message]).toEqual([-10, expect.stringMatching(/by pan.moveBy\(-50\)/)]);
    await clock.until(stationary);
    expect([axis.position, axis.atTarget]).toEqual([-10, true]);
  });

  test("a lower speed is reached smoothly, and a lower acceleration never runs it into a bound", () => {
    const { clock, axis, points } = headAxis("tilt", instantClock());
    Object.assign(axis, { speed: 60, acceleration: 100 });
    void axis.moveTo(90);
    clock.run(800);
    axis.speed = 30;
    clock.run(600);
    expect(rates(points.map(({ deg }) => deg)).at(-1)).toBeCloseTo(30);
    axis.acceleration = 1;
    clock.run(60_000);
    expect(peak(points.map(({ deg }) => deg))).toBeCloseTo(90, 5);
    expect(peaksOf(points.map(({ deg }) => deg)).acceleration).toBeLessThan(100.001);
  });

  test("resetOrigin moves the zero, and the bounds with it", async () => {
    const { clock, motor, axis } = headAxis("tilt");
    await clock.until(axis.moveTo(10.3));
    await axis.resetOrigin();
    expect([axis.position, axis.target, axis.boundsDeg]).toEqual([0, 0, { min: -55.3, max: 79.7 }]);
    await clock.until(axis.moveTo(5));
    expect(motor.positionDeg).toBe(15.3);
  });

  test("sags when it does not hold, and stalls with too little torque", async () => {
    const { clock, axis } = headAxis("tilt");
    await clock.until(axis.moveTo(5));
    await axis.setHolding(false);
    await clock.advance(1010);
    await axis.setHolding(true);
    expect([axis.isHolding, axis.position, axis.target, axis.atTarget]).toEqual([true, 0, 5, false]);

    const pan = headAxis("pan", clock).axis;
    await pan.setTorquePercent(5);
    const [move, stationary] = [pan.moveTo(3), pan.untilStationary().wait()];
    expect((await errorOf(clock, move)).message).toMatch(/pan axis was still 3° away/);
    expect([(await stationary).error.code, pan.torquePercent, pan.target]).toEqual(["timeout", 5, 0]);
    expect((await pan.setTorquePercent(101).wait()).error.code).toBe("invalid-argument");
  });
});

describe("an axis of a gimbal", () => {
  test("sends a smooth profile, and the simulated gimbal keeps to its speed", async () => {
    const { clock, sim, drone, commands } = await virtualFlight();
    const axis = Gimbal.of(drone).axis("pitch");
    Object.assign(axis, { speed: 20, acceleration: 40 });
    void axis.moveTo(-90).wait();
    clock.after(1020, () => void axis.moveTo(10.04));
    const truths = [];
    do {
      truths.push(sim.state.gimbalPitchDeg);
      await clock.advance(500);
    } while (!axis.atTarget);
    const peaks = peaksOf(commands().map(({ args }) => args.pitch));
    expect([peaks.speed, peaks.acceleration]).toEqual([expect.closeTo(20, 2), expect.closeTo(40, 1)]);
    expect(peak(rates(truths)) / 10).toBeLessThan(20.5);
    expect([sim.state.gimbalPitchDeg, axis.position, axis.target]).toEqual([10, 10, 10.04]);
    await axis.resetOrigin();
  });

  test("is no faster than the gimbal, and has neither holding nor torque", async () => {
    const { clock, gimbal } = await scriptedGimbal();
    const axis = Object.assign(gimbal.axis("pitch"), { speed: 100 });
    expect([axis.speed, axis.smallestStep, axis.isHolding]).toEqual([30, 0.1, undefined]);
    expect((await errorOf(clock, axis.setHolding(false))).code).toBe("unsupported");
    expect((await errorOf(clock, axis.setTorquePercent(50))).code).toBe("unsupported");
    expect(thrownBy(() => gimbal.axis("roll")).code).toBe("unsupported");
  });

  test("arrives only by an attitude that follows the end of its profile", async () => {
    const { fake, clock, gimbal } = await scriptedGimbal();
    const move = gimbal.axis("pitch").moveTo(-10);
    await fake.emit(attitude(-10));
    await clock.advance(2000);
    await fake.emit(attitude(-9.9));
    expect(move.status).toBe("pending");
    await fake.emit(attitude(-10));
    expect(move.status).toBe("succeeded");
  });

  test("goes the long way round where a bound is in the short one", async () => {
    const { gimbal } = await scriptedGimbal([attitude(0, { yaw_relative: 170 })]);
    void gimbal.axis("yaw").moveTo(190);
    expect(gimbal.axis("yaw").target).toBe(-170);
  });

  test.each([
    ["a lock", ({ fake }) => fake.emit(messages.axis_lock_state({ locked: ["pitch"] })), "interrupted"],
    ["another frame", ({ fake }) => fake.emit(attitude(0, { pitch_frame_of_reference: "relative" })), "interrupted"],
    ["control()", ({ gimbal }) => gimbal.control({ mode: "velocity", pitch: 0 }), "interrupted"],
    ["disconnect()", ({ fake }) => fake.drone.disconnect(), "cancelled"],
  ])("gives up its move at %s", async (_, cause, code) => {
    const rig = await scriptedGimbal();
    const axis = rig.gimbal.axis("pitch");
    const move = axis.moveTo(-80).wait();
    await rig.clock.advance(310);
    await rig.clock.until(cause(rig));
    expect([(await move).error.code, axis.target]).toEqual([code, axis.position]);
    await rig.clock.advance(2);
    const count = rig.targets().length;
    await rig.clock.advance(1000);
    expect(
      rig
        .targets()
        .slice(count)
        .filter(({ args }) => args.control_mode === "position"),
    ).toEqual([]);
  });

  test("knows that control() is moving it, and goes on from where that leaves it", async () => {
    const { clock, sim, drone } = await virtualFlight();
    const gimbal = Gimbal.of(drone);
    const axis = gimbal.axis("pitch");
    await clock.until(axis.moveTo(5));
    void gimbal.control({ mode: "position", pitch: -60 });
    expect((await axis.resetOrigin().wait()).error.code).toBe("refused");
    await clock.until(axis.untilStationary());
    await clock.until(axis.moveBy(1));
    expect(sim.state.gimbalPitchDeg).toBe(-59);
  });
});
