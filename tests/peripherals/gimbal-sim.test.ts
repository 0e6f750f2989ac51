import { expect, test } from "@jest/globals";
import { pointGimbal, takeOff } from "voltige/maneuvers";
import * as messages from "voltige/messages/gimbal";
import { Gimbal } from "voltige/peripherals";
import { virtualFlight } from "../support/flights.js";
import { thrownBy } from "../support/messages.js";
import { errorOf } from "./gimbal-support.js";

async function simulatedGimbal(options = {}) {
  const flight = await virtualFlight(options);
  return { ...flight, gimbal: Gimbal.of(flight.drone), truth: () => flight.sim.state.gimbalPitchDeg };
}

const rawTarget = (mode, pitch, id = 0) => messages.set_target(id, mode, "none", 0, "absolute", pitch, "none", 0);

test.each(["anafi", "anafi-ai"])("the %s's gimbal takes time, and is there when it says so", async (model) => {
  const { clock, gimbal, run, truth } = await simulatedGimbal({ model });
  await clock.until(gimbal.maxSpeedDegPerS.set({ pitch: 20 }));
  const startMs = clock.now();
  await run(pointGimbal({ pitch: -60 }));
  expect(clock.now() - startMs).toBeGreaterThan(3000);
  expect([truth(), gimbal.attitude.absolute]).toEqual([-60, { pitch: -60 }]);
  await clock.until(gimbal.reset());
  expect(truth()).toBe(0);
});

test("a Bebop has none", async () => {
  const { drone } = await virtualFlight({ model: "bebop2" });
  expect(thrownBy(() => Gimbal.of(drone)).message).toMatch(/Bebop 2 has no gimbal/);
});

test("a raw target is rounded to a step and held within the bounds, and a raw velocity goes on", async () => {
  const { clock, run, truth } = await simulatedGimbal();
  const targets = [rawTarget("position", -12.34), rawTarget("position", 5, 1), rawTarget("position", -200)];
  const reached = [];
  for (const target of [...targets, rawTarget("velocity", 7)]) {
    await run(target.noExpect());
    await clock.advance(2000);
    reached.push(truth());
  }
  expect(reached).toEqual([-12.3, -12.3, -90, 30]);
});

test("a velocity turns it for its duration, and no further", async () => {
  const { clock, gimbal, truth } = await simulatedGimbal();
  await clock.until(gimbal.control({ mode: "velocity", pitch: -0.5 }, "1s"));
  await clock.advance(2000);
  expect(truth()).toBeCloseTo(-30, 0);
});

test("it leans with the drone only when it is not stabilised", async () => {
  const { clock, drone, gimbal, run, truth } = await simulatedGimbal();
  const lean = () => (drone.piloting({ pitch: 50 }, "1s"), clock.advance(900));
  await run(takeOff());
  await lean();
  expect([truth(), gimbal.attitude.relative.pitch]).toEqual([0, 10]);
  await clock.until(gimbal.stabilisation.set({ pitch: false }));
  await clock.until(gimbal.control({ mode: "position", pitch: 0 }));
  await lean();
  expect([truth(), gimbal.attitude.relative.pitch]).toEqual([-10, 0]);
});

test("offsets change only during their correction", async () => {
  const { clock, gimbal, truth } = await simulatedGimbal();
  expect((await errorOf(clock, gimbal.offsetsDeg.set({ pitch: 2 }))).message).toMatch(/startOffsetsCorrection/);
  await clock.until(gimbal.startOffsetsCorrection());
  expect([gimbal.isCorrectingOffsets, Object.keys(gimbal.offsetsDeg.allowed)]).toEqual([true, ["pitch", "roll"]]);
  expect((await errorOf(clock, gimbal.offsetsDeg.set({ yaw: 2 }))).code).toBe("unsupported");
  await clock.until(gimbal.offsetsDeg.set({ pitch: 2 }));
  await clock.until(gimbal.stopOffsetsCorrection());
  expect([gimbal.isCorrectingOffsets, gimbal.offsetsDeg.value, truth()]).toEqual([false, { pitch: 2, roll: 0 }, 2]);
});

test("a calibration is cancelled in either way, fails at take-off, and otherwise succeeds", async () => {
  const { clock, drone, gimbal } = await simulatedGimbal();
  const begin = async () => {
    const action = gimbal.calibrate();
    await clock.advance(500);
    expect(gimbal.calibrationState).toBe("in_progress");
    return { action };
  };
  (await begin()).action.cancel();
  await clock.advance(500);
  expect(gimbal.calibrationState).toBe("required");

  const cancelled = (await begin()).action.wait();
  await clock.until(gimbal.cancelCalibration());
  expect((await cancelled).error.code).toBe("interrupted");

  await clock.until((await begin()).action);
  expect(gimbal.calibrationState).toBe("ok");

  const { action } = await begin();
  void drone(takeOff());
  expect((await errorOf(clock, action)).code).toBe("refused");
});

test.each([1, 2, 3])("on a bad link, success means that it is there (seed %d)", async (seed) => {
  const { clock, sim, gimbal, truth } = await simulatedGimbal({ seed });
  sim.setFaults({ loss: 0.3, duplication: 0.2, reordering: 0.3 });
  for (const pitch of [-30, 0, -0.1, 45]) {
    await clock.until(gimbal.control({ mode: "position", pitch }));
    expect(truth()).toBe(pitch);
    await clock.until(gimbal.axis("pitch").moveBy(-5));
    expect(truth()).toBeCloseTo(pitch - 5, 6);
  }
});
