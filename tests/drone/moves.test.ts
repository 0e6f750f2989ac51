import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { goTo, move } from "voltige/maneuvers";
import { Landing, moveBy, NavigateHome, SmartTakeOffLand, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { moveToChanged, NavigateHomeStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { MaxVerticalSpeedChanged } from "voltige/messages/ardrone3/SpeedSettingsState";
import { return_to_home, state as returnState } from "voltige/messages/rth";
import { flying, hovering } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const forward = (metres) => moveBy(metres, 0, 0, 0);
const ended = (error, dX = 0) => moveByEnd({ error, dX });

async function replacing(first, second) {
  const fake = await ScriptedDrone.connect([hovering]);
  const earlier = fake.drone(first).wait();
  await fake.clock.advance(100);
  const later = fake.drone(second);
  return { fake, earlier, later };
}

describe("a new move replaces the one under way", () => {
  test("it is sent after the old one's end, which does not settle it", async () => {
    const { fake, earlier, later } = await replacing(forward(30).or(delay("1h")), forward(4));
    expect((await earlier).error).toMatchObject({
      code: "interrupted",
      message: expect.stringMatching(/replaced by moveBy\(dX: 4/),
    });
    await fake.clock.advance(300);
    expect(fake.sent).toEqual(["moveBy", "moveBy(0)"]);
    await fake.emit(ended("interrupted"));
    expect([fake.sent.at(-1), later.status]).toEqual(["moveBy", "pending"]);
    await fake.emit(ended("ok", 4));
    expect(later.status).toBe("succeeded");
  });

  test("or after 1 s without it", async () => {
    const { fake, later } = await replacing(forward(3), forward(4));
    await fake.clock.advance(1100);
    expect(fake.received[2].atMs - fake.received[1].atMs).toBe(1000);
    await fake.emit(ended("ok", 4));
    expect(later.status).toBe("succeeded");
  });

  test.each([
    ["interrupted", 1100, ended("interrupted")],
    ["interrupted, much later", 9000, ended("interrupted")],
    ["complete after all", 1100, ended("ok", 3)],
  ])("an old end that comes later still does not settle it: %s", async (_, afterMs, lateEnd) => {
    const { fake, later } = await replacing(forward(3), forward(3));
    await fake.clock.advance(afterMs);
    await fake.emit(lateEnd);
    expect(later.status).toBe("pending");
    await fake.emit(ended("ok", 3));
    expect(later.status).toBe("succeeded");
  });

  test("a move that the drone ignored owes no end", async () => {
    const fake = await ScriptedDrone.connect([flying("takingoff")]);
    await fake.outcomeOf(forward(1).timeout(100));
    await fake.emit(hovering);
    fake.answer(moveBy, 200, ended("ok", 1));
    expect(await fake.codeOf(forward(1))).toBe("succeeded");
  });

  test("a move that nobody waited for is replaced too", async () => {
    const { fake, later } = await replacing(forward(30).noExpect(), forward(4));
    await fake.emit(ended("interrupted"));
    expect([fake.sent, later.status]).toEqual([["moveBy", "moveBy(0)", "moveBy"], "pending"]);
  });

  test("a move that is held back never follows a landing", async () => {
    const { fake, later } = await replacing(forward(3), forward(4));
    const outcome = later.wait();
    await fake.outcomeOf(Landing().noExpect());
    await fake.clock.advance(3000);
    expect([(await outcome).error.code, fake.sent]).toEqual(["interrupted", ["moveBy", "moveBy(0)", "Landing"]]);
  });

  test("the cancellation of a goTo does not fail its successor with the same target", async () => {
    const place = { latitude: 48, longitude: 2 };
    const report = (status) => moveToChanged({ ...place, altitude: 5, orientation_mode: "TO_TARGET", status });
    const { fake, later } = await replacing(goTo({ ...place, altitudeM: 5 }), goTo({ ...place, altitudeM: 5 }));
    await fake.clock.advance(1100);
    await fake.emit(report("CANCELED"), report("RUNNING"));
    expect([fake.sent, later.status]).toEqual([["moveTo", "CancelMoveTo", "moveTo"], "pending"]);
    await fake.emit(report("DONE"));
    expect(later.status).toBe("succeeded");
  });
});

describe("cancelling", () => {
  test.each([
    [forward(9), ["moveBy", "moveBy(0)"]],
    [return_to_home(), ["return_to_home", "abort"]],
    [NavigateHome(1), ["NavigateHome", "NavigateHome"]],
    [TakeOff(), ["TakeOff"]],
    [Landing(), ["Landing"]],
    [MaxTilt(9).and(forward(9)), ["MaxTilt"]],
    [forward(9).and(MaxTilt(9)), ["moveBy", "moveBy(0)"]],
  ])("%s sends %j", async (expression, sent) => {
    const fake = await ScriptedDrone.connect([hovering]);
    const action = fake.drone(expression);
    action.cancel();
    action.cancel();
    await fake.clock.advance(2000);
    expect(fake.sent).toEqual(sent);
  });

  test("disconnecting waits for the stop to get through, and leaves no timer", async () => {
    const fake = await ScriptedDrone.connect([hovering]);
    const outcome = fake.drone(forward(9)).wait();
    await fake.clock.advance(5);
    fake.lost = [moveBy.name];
    fake.clock.after(400, () => (fake.lost = []));
    await fake.clock.until(Promise.all([fake.drone.disconnect(), fake.drone.disconnect()]));
    await fake.clock.advance(5);
    expect([(await outcome).error.code, fake.sent, fake.clock.pendingTimers]).toEqual([
      "cancelled",
      ["moveBy", "moveBy(0)"],
      0,
    ]);
    await expect(fake.drone(TakeOff())).rejects.toMatchObject({ code: "disconnected" });
  });
});

test.each([
  [1, { state: "available", reason: "stopped" }],
  [0, { state: "pending", reason: "userRequest" }],
])("NavigateHome(%d) is not confirmed by its opposite", async (start, opposite) => {
  const fake = await ScriptedDrone.connect([hovering]);
  fake.answer(NavigateHome, 10, NavigateHomeStateChanged(opposite));
  expect(await fake.codeOf(NavigateHome(start))).toBe("timeout");
});

test("retry() does not toggle twice, which would take off again after landing", async () => {
  const fake = await ScriptedDrone.connect([hovering]);
  const neverConfirmed = SmartTakeOffLand().then(moveToChanged().timeout("1s"));
  expect(await fake.codeOf(neverConfirmed.retry(2))).toBe("timeout");
  expect(fake.sent).toEqual(["SmartTakeOffLand"]);
});

test("a move's deadline allows for the drone's speed limits", async () => {
  const fake = await ScriptedDrone.connect([hovering, MaxVerticalSpeedChanged({ current: 0.1 })]);
  fake.answer(moveBy, 100_000, ended("ok"));
  expect(await fake.codeOf(moveBy(0, 0, -10, 0))).toBe("succeeded");
});

test.each([12, 0])("move() does not believe an arrival after %d m of 30", async (travelledM) => {
  const fake = await ScriptedDrone.connect([hovering]);
  fake.answer(moveBy, 10, ended("ok", travelledM));
  expect((await fake.outcomeOf(move({ forwardM: 30 }))).error).toMatchObject({
    code: "refused",
    message: expect.stringMatching(/well short/),
  });
});

test("move() after one that the drone broke off waits to hear whether it has taken over", async () => {
  const fake = await ScriptedDrone.connect([hovering]);
  fake.sendAfter(100, ended("interrupted"));
  fake.sendAfter(400, returnState({ state: "in_progress", reason: "low_battery" }));
  expect([await fake.codeOf(move({ forwardM: 9 })), await fake.codeOf(move({ forwardM: 9 }))]).toEqual([
    "interrupted",
    "interrupted",
  ]);
  expect(fake.sent).toEqual(["moveBy"]);
});
