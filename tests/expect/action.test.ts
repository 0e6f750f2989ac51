import { getEventListeners } from "node:events";
import { describe, expect, test } from "@jest/globals";
import { delay, VoltigeError } from "voltige";
import { Landing, moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { flying, hovering } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

test("an action is a promise with a status", async () => {
  const fake = await ScriptedDrone.connect([flying("landed")]);
  const { drone } = fake;
  const actions = [
    drone.run(delay(10)),
    drone(hovering.timeout(10)),
    drone(hovering.policy("check")),
    drone(hovering),
    drone(hovering),
  ];
  actions[3].cancel();
  await fake.clock.advance(20);
  expect(actions[0]).toBeInstanceOf(Promise);
  actions[0].cancel();
  expect(actions.map(({ status }) => status)).toEqual(["succeeded", "timedout", "failed", "cancelled", "pending"]);
  await expect(actions[3]).rejects.toBeInstanceOf(VoltigeError);
});

test("wait with a duration gives up, and leaves the action running", async () => {
  const fake = await ScriptedDrone.connect();
  const action = fake.drone(hovering);
  expect(await fake.clock.until(action.wait("1s"))).toMatchObject({
    success: false,
    timedout: true,
    error: { code: "timeout" },
  });
  await fake.emit(hovering);
  expect(await action.wait("1s")).toMatchObject({ success: true, timedout: false, value: { state: "hovering" } });
});

test("a signal cancels, an aborted one sends nothing, and neither keeps a listener", async () => {
  const fake = await ScriptedDrone.connect();
  const controller = new AbortController();
  const { signal } = controller;
  await fake.clock.until(fake.drone(delay(1), { signal }));
  expect(getEventListeners(signal, "abort")).toEqual([]);
  const action = fake.drone(delay("1s").then(TakeOff()), { signal });
  controller.abort();
  await expect(action).rejects.toMatchObject({ code: "cancelled" });
  await expect(fake.drone(TakeOff(), { signal })).rejects.toMatchObject({ code: "cancelled" });
  await fake.clock.advance(2000);
  expect(fake.sent).toEqual([]);
});

test("only a failure that nothing awaits is a warning", async () => {
  const fake = await ScriptedDrone.connect();
  await fake.outcomeOf(hovering.timeout(10));
  await fake.drone(hovering.policy("check")).catch(() => {});
  fake.drone(hovering).cancel();
  await fake.clock.advance(100);
  expect(fake.warnings).toEqual([]);

  fake.drone(MaxTilt(10).timeout(10));
  void fake.drone(hovering.timeout(50)).wait(10);
  await fake.clock.advance(100);
  expect(fake.warnings).toEqual([
    expect.stringMatching(/nothing awaited it.*MaxTilt/s),
    expect.stringMatching(/hovering/),
  ]);
});

describe("explanations", () => {
  test("a move sent too early", async () => {
    const fake = await ScriptedDrone.connect([flying("landed")]);
    fake.answer(TakeOff, 400, flying("takingoff"));
    const { error } = await fake.outcomeOf(
      TakeOff()
        .then(moveBy(10, 0, 0, 0))
        .then(Landing()),
    );
    expect(error.stack.split("\n").slice(0, 4)).toEqual([
      'VoltigeError [unmet]: moveBy was not sent: the drone is "takingoff", and moves only when "hovering"',
      "  ✔ TakeOff()                               0.4 s",
      "  ✘ moveBy(dX: 10, dY: 0, dZ: 0, dPsi: 0)   not sent",
      "  · Landing()                               not started",
    ]);
  });

  test("a move that gets no answer", async () => {
    const fake = await ScriptedDrone.connect([flying("hovering")]);
    const { error } = await fake.outcomeOf(moveBy(10, 0, 0, 0));
    expect(error.stack.split("\n").slice(0, 2)).toEqual([
      "VoltigeError [timeout]: moveBy got no moveByEnd within 40 s",
      "  ✘ moveBy(dX: 10, dY: 0, dZ: 0, dPsi: 0)   acknowledged, then no answer",
    ]);
  });

  test("a clamped setting shows the drone's answer", async () => {
    const fake = await ScriptedDrone.connect();
    fake.answer(MaxTilt, 10, MaxTiltChanged({ current: 5, min: 5, max: 40 }));
    expect((await fake.outcomeOf(MaxTilt(1))).explain().split("\n")).toEqual([
      "MaxTilt got no MaxTiltChanged(current: 1) within 10 s",
      "  ✘ MaxTilt(current: 1)   acknowledged, then MaxTiltChanged(current: 5, min: 5, max: 40)",
      "      The drone allows 5 to 40.",
    ]);
  });

  test("a pending action says what each part waits for", async () => {
    const fake = await ScriptedDrone.connect([flying("landed")]);
    const action = fake.drone(hovering.policy("check").or(TakeOff().then(hovering)));
    await fake.clock.advance(100);
    expect(action.explain().split("\n")).toEqual([
      `Waiting for TakeOff's FlyingStateChanged(state: "takingoff")`,
      "  … any of",
      '    ✘ FlyingStateChanged(state: "hovering")     last seen: FlyingStateChanged(state: "landed")',
      "    … in turn",
      '      … TakeOff()                               acknowledged, waiting for FlyingStateChanged(state: "takingoff")',
      '      · FlyingStateChanged(state: "hovering")   not started',
    ]);
  });

  test.each([hovering.timeout(10), hovering.policy("check")])(
    "the stack starts at the user's line: %s",
    async (expression) => {
      const fake = await ScriptedDrone.connect();
      const usersFunction = () => [fake.drone(expression), fake.drone.run(expression)];
      for (const { error } of await fake.clock.until(Promise.all(usersFunction().map((action) => action.wait())))) {
        expect(error.stack.match(/^\s+at .*/m)[0]).toMatch(/usersFunction.*action\.test\.ts/);
      }
    },
  );
});
