// The client against scripted events. gimbal-sim.test.ts has it against the simulator.
import { describe, expect, test } from "@jest/globals";
import { pointGimbal } from "voltige/maneuvers";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { connection_state } from "voltige/messages/drone_manager";
import * as messages from "voltige/messages/gimbal";
import { Gimbal } from "voltige/peripherals";
import { thrownBy } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { takeControl } from "../../src/runner/abort.js";
import { attitude, bounds, errorOf, maxSpeed, scriptedGimbal } from "./gimbal-support.js";
import { Drone } from "../../src/drone/drone.js";

const position = (angles) => ({ mode: "position", ...angles });
const velocity = (shares) => ({ mode: "velocity", ...shares });

describe("its state", () => {
  test("a drone without the main gimbal has none", async () => {
    const { drone } = await ScriptedDrone.connect([messages.gimbal_capabilities({ gimbal_id: 1, axes: ["pitch"] })]);
    expect(thrownBy(() => Gimbal.of(drone)).code).toBe("unsupported");
    expect((await drone(pointGimbal({ pitch: 0 })).wait()).error.code).toBe("unsupported");
  });

  test("follows the events, and is empty without a link", async () => {
    const { fake, gimbal } = await scriptedGimbal([attitude(-12.3456, { yaw_absolute: 80 })]);
    let changes = 0;
    gimbal.onChange(() => changes++);
    expect(gimbal.attitude).toEqual({ absolute: { yaw: 80, pitch: -12.35 }, relative: { yaw: 0, pitch: -2.35 } });
    expect(gimbal.stabilisation.value).toEqual({ yaw: false, pitch: true });
    await fake.emit(
      messages.axis_lock_state({ locked: ["yaw"] }),
      messages.alert({ error: ["overload_error"] }),
      messages.absolute_attitude_bounds(bounds(-5)),
      attitude(50, { gimbal_id: 1 }),
    );
    expect([gimbal.lockedAxes, gimbal.errors, changes]).toEqual([["yaw"], ["overload_error"], 2]);
    expect(gimbal.boundsDeg).toEqual({ yaw: { min: -180, max: 180 }, pitch: { min: -90, max: 90 } });

    await fake.drone.disconnect();
    expect([gimbal.attitude, gimbal.boundsDeg]).toEqual([{ absolute: {}, relative: {} }, {}]);
    expect([gimbal.lockedAxes, gimbal.errors, changes]).toEqual([["yaw", "pitch"], [], 3]);
  });
});

describe("a position", () => {
  test("is sent ten times, 50 ms apart, each axis in its frame", async () => {
    const { clock, gimbal, targets } = await scriptedGimbal();
    void gimbal.control(position({ yaw: 20, pitch: -45 }));
    await clock.advance(2000);
    expect(targets().map(({ atMs }) => atMs - targets()[0].atMs)).toEqual([...Array(10).keys()].map((n) => n * 50));
    expect(Object.values(targets()[9].args)).toEqual([0, "position", "relative", 20, "absolute", -45, "none", 0]);
  });

  test("resolves only on its own gimbal's attitude, at the target, in the right frame", async () => {
    const { fake, gimbal } = await scriptedGimbal();
    const action = gimbal.control(position({ pitch: -45 }));
    await fake.emit(attitude(-44.9));
    await fake.emit(attitude(-55));
    await fake.emit(attitude(-45, { gimbal_id: 1 }));
    await fake.emit(attitude(-45, { pitch_frame_of_reference: "relative", pitch_relative: -45 }));
    await fake.emit(attitude(NaN));
    expect(action.status).toBe("pending");
    await fake.emit(attitude(-45.02));
    expect(action.status).toBe("succeeded");
  });

  test("an attitude from before the command does not count", async () => {
    const { fake, clock, gimbal } = await scriptedGimbal();
    let action;
    fake.drone.on(messages.alert, () => void (action = gimbal.control(position({ pitch: 0 }))));
    await fake.emit(messages.alert({ error: ["overload_error"] }), attitude(0));
    expect((await errorOf(clock, action)).message).toMatch(/not arrive within 5 s.*no attitude.*overload_error/s);
  });

  test("replaces the one before, and is not confirmed by a gimbal that has yet to leave", async () => {
    const { fake, gimbal } = await scriptedGimbal();
    const first = gimbal.control(position({ pitch: -90 })).wait();
    const back = gimbal.control(position({ pitch: 0 }));
    expect((await first).error.code).toBe("interrupted");
    await fake.clock.advance(10);
    for (const pitch of [0, -8, 0]) await fake.emit(attitude(pitch));
    expect(back.status).toBe("pending");
    await fake.emit(attitude(0));
    expect(back.status).toBe("succeeded");
  });

  test("leaves another axis to go on", async () => {
    const { fake, gimbal, targets } = await scriptedGimbal();
    const both = [gimbal.control(position({ yaw: 20 })), gimbal.control(position({ pitch: -45 }))];
    await fake.clock.advance(20);
    expect(targets().at(-1).args).toMatchObject({ yaw: 20, pitch: -45 });
    await fake.emit(attitude(-45, { yaw_relative: 20 }));
    expect(both.map(({ status }) => status)).toEqual(["succeeded", "succeeded"]);
  });

  test("once cancelled is not sent again, and the gimbal is stopped", async () => {
    const { clock, gimbal, targets } = await scriptedGimbal();
    gimbal.control(position({ pitch: -45 })).cancel();
    await clock.advance(1000);
    expect(targets().map(({ args }) => `${args.control_mode} ${args.pitch}`)).toEqual([
      "position -45",
      ...Array(10).fill("velocity 0"),
    ]);
  });

  test("is interrupted by a lock", async () => {
    const { fake, clock, gimbal } = await scriptedGimbal();
    fake.sendAfter(100, messages.axis_lock_state({ locked: ["pitch"] }));
    const error = await errorOf(clock, gimbal.control(position({ pitch: -45 })));
    expect([error.code, error.message]).toEqual(["interrupted", expect.stringMatching(/pitch locked/)]);
  });

  test("takes the deadline that pointGimbal is given", async () => {
    const { fake } = await scriptedGimbal();
    fake.sendAfter(7000, attitude(-1));
    expect(await fake.codeOf(pointGimbal({ pitch: -1 }).timeout("8s"))).toBe("succeeded");
    expect(thrownBy(() => pointGimbal({ pich: 1 })).message).toMatch(/Did you mean "pitch"/);
  });
});

test.each([
  [position({ roll: 5 }), [attitude(0)], "unsupported", /roll cannot be controlled, only its yaw and pitch/],
  [position({ pitch: -91 }), [attitude(0)], "invalid-argument", /from -90° to 90°; got -91/],
  [position({ pitch: 70 }), [attitude(0, { pitch_frame_of_reference: "relative" })], "invalid-argument", /to 60°/],
  [position({ pitch: NaN }), [attitude(0)], "invalid-argument", /pitch, in degrees/],
  [position({}), [attitude(0)], "invalid-argument", /at least one/],
  [{ mode: "speed", pitch: 1 }, [attitude(0)], "invalid-argument", /"position", "velocity"/],
  [undefined, [attitude(0)], "invalid-argument", /takes an object/],
  [velocity({ pitch: 30 }), [attitude(0)], "invalid-argument", /from -1 to 1/],
  [position({ pitch: 5 }), [], "refused", /not reported its attitude/],
  [velocity({ pitch: 1 }), [attitude(0), messages.axis_lock_state({ locked: ["pitch"] })], "refused", /locked/],
  [position({ pitch: 5 }), [attitude(0), messages.alert({ error: ["critical_error"] })], "refused", /restarted/],
  [position({ pitch: 5 }), [attitude(0), messages.calibration_state({ state: "in_progress" })], "refused", /calibrat/],
])("control(%j) is not sent, and says why", async (control, state, code, reason) => {
  const { fake, clock, gimbal } = await scriptedGimbal(state);
  const error = await errorOf(clock, gimbal.control(control));
  await clock.advance(100);
  expect([error.code, error.message, fake.sent]).toEqual([code, expect.stringMatching(reason), []]);
});

describe("a velocity", () => {
  test("is repeated until it expires, and then zero goes ten times", async () => {
    const { clock, gimbal, targets } = await scriptedGimbal();
    await clock.until(gimbal.control(velocity({ pitch: -0.5 }), "1s"));
    await clock.advance(2000);
    expect(targets().map(({ args }) => args.pitch)).toEqual([...Array(20).fill(-0.5), ...Array(10).fill(0)]);
    expect((await errorOf(clock, gimbal.control(velocity({ pitch: 1 }), "6s"))).message).toMatch(/at most 5 s/);
  });

  test("is renewed without a stop or a warning, and an axis that is dropped is told to stop", async () => {
    const { fake, clock, gimbal, targets } = await scriptedGimbal();
    for (const shares of [{ yaw: 1, pitch: 1 }, { yaw: 1, pitch: 1 }, { pitch: 1 }]) {
      void gimbal.control(velocity(shares));
      await clock.advance(320);
    }
    expect(targets().filter(({ args }) => args.pitch !== 1)).toEqual([]);
    expect(targets().at(-1).args).toMatchObject({ yaw_frame_of_reference: "relative", yaw: 0 });
    expect(fake.warnings).toEqual([]);
  });

  test("ends with a zero at disconnect(), which leaves no timer", async () => {
    const { fake, clock, gimbal, targets } = await scriptedGimbal();
    void gimbal.control(velocity({ pitch: 1 }), "5s");
    await clock.until(fake.drone.disconnect());
    await clock.advance(2);
    expect([targets().map(({ args }) => args.pitch), clock.pendingTimers]).toEqual([[1, 0], 0]);
  });

  test("is not sent after a lost link", async () => {
    const { fake, clock, gimbal, targets } = await scriptedGimbal();
    fake.isSilent = true;
    await clock.advance(5000);
    expect((await errorOf(clock, gimbal.control(velocity({ pitch: 1 }), "5s"))).code).toBe("disconnected");
    fake.isSilent = false;
    await clock.advance(3000);
    expect([fake.drone.connected, targets()]).toEqual([true, []]);
  });

  test("is not sent once the user is locked out", async () => {
    const { fake, clock, gimbal, targets } = await scriptedGimbal();
    void gimbal.control(velocity({ pitch: 1 }), "5s");
    Drone.sessionOf(fake.drone).authority.handTo("remote");
    await clock.advance(1000);
    expect(targets()).toHaveLength(1);
  });

  test("is ended with zeros when the runner takes control", async () => {
    const { fake, clock, gimbal, targets } = await scriptedGimbal();
    void gimbal.control(velocity({ pitch: 1 }), "5s");
    takeControl(fake.drone, "The script has ended");
    await clock.advance(1000);
    expect(targets().map(({ args }) => args.pitch)).toEqual([1, ...Array(10).fill(0)]);
  });
});

describe("its settings", () => {
  test("stabilisation sends the present angle in the new frame, and waits through the old frame", async () => {
    const { fake, gimbal, targets } = await scriptedGimbal([attitude(80)]);
    const change = gimbal.stabilisation.set({ pitch: false });
    await fake.emit(attitude(80));
    expect([change.status, gimbal.boundsDeg.pitch.max]).toEqual(["pending", 60]);
    expect(Object.values(targets()[0].args)).toEqual([0, "position", "none", 0, "relative", 60, "none", 0]);
    await fake.emit(attitude(50, { pitch_frame_of_reference: "relative" }));
    expect(await change).toEqual({ yaw: false, pitch: false });
  });

  test("a cancelled change of stabilisation is not repeated", async () => {
    const { clock, gimbal, targets } = await scriptedGimbal();
    gimbal.stabilisation.set({ pitch: false }).cancel();
    await clock.advance(2);
    const count = targets().length;
    await clock.advance(1000);
    expect([targets().length, gimbal.stabilisation.value.pitch]).toEqual([count, true]);
  });

  test("the maximum speed goes for all axes, and is judged by those asked for", async () => {
    const { fake, clock, gimbal } = await scriptedGimbal();
    fake.answer(messages.set_max_speed, 10, maxSpeed(50));
    expect(await clock.until(gimbal.maxSpeedDegPerS.set({ pitch: 50 }))).toEqual({ yaw: 50, pitch: 50 });
    expect(fake.received[0].args).toEqual({ gimbal_id: 0, yaw: 30, pitch: 50, roll: 30 });
    expect((await errorOf(clock, gimbal.maxSpeedDegPerS.set({ yaw: 10 }))).code).toBe("timeout");
    expect((await errorOf(clock, gimbal.maxSpeedDegPerS.set({ roll: 10 }))).code).toBe("unsupported");
  });
});

test("reset ends the repetition, and waits for the gimbal to be back", async () => {
  const { fake, clock, gimbal } = await scriptedGimbal([attitude(-40)]);
  void gimbal.control(position({ pitch: -45 })).wait();
  const reset = gimbal.reset();
  await clock.advance(1000);
  expect([fake.sent, reset.status]).toEqual([["set_target", "reset_orientation"], "pending"]);
  for (const pitch of [0, 0]) await fake.emit(attitude(pitch));
  expect(reset.status).toBe("succeeded");
});

test("a controller that loses its drone ends what was under way, and nothing more is sent", async () => {
  const state = [messages.gimbal_capabilities({ axes: ["yaw", "pitch"] }), maxSpeed(30), attitude(0)];
  const fake = await ScriptedDrone.connect([connection_state({ state: "connected" }), ...state], {
    peer: { modelId: 0x0918 },
    answers: ["skyctrl", "common"],
  });
  const gimbal = Gimbal.of(fake.drone);
  const actions = [gimbal.control(velocity({ pitch: 1 }), "5s"), gimbal.maxSpeedDegPerS.set({ pitch: 10 })];
  const outcomes = Promise.all(actions.map((action) => action.wait()));
  await fake.emit(connection_state({ state: "searching" }));
  const count = fake.sent.length;
  expect((await outcomes).map(({ error }) => error.code)).toEqual(["disconnected", "disconnected"]);
  expect((await errorOf(fake.clock, gimbal.reset())).code).toBe("disconnected");
  await fake.clock.advance(1000);
  expect([fake.sent.length, gimbal.attitude.absolute]).toEqual([count, {}]);
});

describe("calibration", () => {
  const begun = messages.calibration_state({ state: "in_progress" });
  const ended = (result) => messages.calibration_result({ result });

  test.each([
    [[begun, ended("success")], undefined],
    [[begun, ended("failure")], "refused"],
    [[ended("failure")], "refused"],
    [[begun, ended("canceled")], "interrupted"],
    [[ended("success")], "timeout"],
  ])("ends by its own result (%#)", async (events, code) => {
    const { fake, clock, gimbal } = await scriptedGimbal();
    fake.answer(messages.calibrate, 100, ...events);
    expect((await errorOf(clock, gimbal.calibrate()))?.code).toBe(code);
  });

  test("is not sent in flight", async () => {
    const { fake, clock, gimbal } = await scriptedGimbal([FlyingStateChanged({ state: "hovering" })]);
    expect((await errorOf(clock, gimbal.calibrate())).message).toMatch(/only on the ground/);
    expect((await errorOf(clock, gimbal.cancelCalibration())).message).toMatch(/not calibrating/);
    expect(fake.sent).toEqual([]);
  });
});
