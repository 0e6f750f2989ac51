import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { AltitudeChanged, FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { photo_progress } from "voltige/messages/camera";
import { flying, hovering } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const next = (state) => flying(state).policy("wait").timeout("1s");
const tilt = MaxTiltChanged({ current: 10 });

describe("events in one datagram", () => {
  test("a script that awaits in turn misses none, however many promises lie between", async () => {
    const fake = await ScriptedDrone.connect();
    fake.sendAfter(10, flying("takingoff"), hovering, flying("flying"));
    const step = async (state) => (await Promise.all([fake.drone(next(state)).wait()]))[0].success;
    const script = async () => [await step("takingoff"), await step("hovering"), await step("flying")];
    expect(await fake.clock.until(script())).toEqual([true, true, true]);
  });

  test("none of them answers a command that was sent after they had arrived", async () => {
    const fake = await ScriptedDrone.connect();
    fake.sendAfter(10, hovering, tilt);
    expect(await fake.codeOf(next("hovering").then(MaxTilt(10).timeout("1s")))).toBe("timeout");

    fake.sendAfter(10, hovering, tilt);
    await fake.clock.until(
      fake.drone(next("hovering")).then(() => expect(fake.drone(MaxTilt(10).timeout("1s"))).rejects.toThrow()),
    );
  });

  test("nor is one of them news for that command", async () => {
    const fake = await ScriptedDrone.connect();
    const saved = photo_progress({ result: "photo_saved" });
    fake.sendAfter(10, hovering, saved);
    expect(await fake.codeOf(next("hovering").then(MaxTilt(10).noExpect()).then(saved.policy("check")))).toBe("unmet");
  });

  test("an action that a listener starts does not take the event that called it", async () => {
    const fake = await ScriptedDrone.connect();
    let action;
    fake.drone.on(FlyingStateChanged, () => (action ??= fake.drone(next("hovering"))));
    await fake.emit(hovering);
    expect((await fake.clock.until(action.wait())).timedout).toBe(true);
  });
});

test("an event before a queued command has left is no answer to it", async () => {
  const fake = await ScriptedDrone.connect([], { lost: [TakeOff.name] });
  fake.drone(TakeOff().timeout(500)).catch(() => {});
  fake.sendAfter(100, tilt);
  expect(await fake.codeOf(MaxTilt(10).timeout("2s"))).toBe("timeout");
  expect(fake.sent).toEqual(["MaxTilt"]);
});

describe("while the acknowledgement is missing", () => {
  async function lateAck(...events) {
    const fake = await ScriptedDrone.connect();
    fake.dropsAcks = true;
    events.forEach((event, index) => fake.answer(TakeOff, 10 * (index + 1), event));
    fake.clock.after(400, () => (fake.dropsAcks = false));
    return fake;
  }

  test("events after the reply are offered to the next steps, and to listeners only once", async () => {
    const fake = await lateAck(flying("takingoff"), hovering, flying("flying"));
    const heard = [];
    fake.drone.on(FlyingStateChanged, ({ state }) => heard.push(state));
    expect(await fake.codeOf(TakeOff().then(next("hovering")).then(next("flying")))).toBe("succeeded");
    expect(heard).toEqual(["takingoff", "hovering", "flying"]);
  });

  test("they are after an await too, and one serves one step", async () => {
    const fake = await lateAck(flying("takingoff"), hovering);
    const script = async () => {
      await fake.drone(TakeOff());
      return [(await fake.drone(next("hovering")).wait()).success, (await fake.drone(next("hovering")).wait()).success];
    };
    expect(await fake.clock.until(script())).toEqual([true, false]);
  });

  test.each([
    ["the reply itself", TakeOff().then(next("takingoff"))],
    ["one that a sibling has taken", TakeOff().and(next("hovering")).then(next("hovering"))],
    ["one from before a delay", TakeOff().then(delay(10)).then(next("hovering"))],
    ["one that looks like the next command's reply", TakeOff().then(MaxTilt(10).timeout("1s"))],
  ])("but not %s", async (_, expression) => {
    const fake = await lateAck(flying("takingoff"), hovering, tilt);
    expect(await fake.codeOf(expression)).toBe("timeout");
  });

  test("other actions are not held up", async () => {
    const fake = await lateAck(flying("takingoff"), AltitudeChanged({ altitude: 1 }));
    const takingOff = fake.drone(TakeOff());
    expect(await fake.codeOf(AltitudeChanged())).toBe("succeeded");
    expect(takingOff.status).toBe("pending");
  });
});

test("a notice passes a check only until the next command", async () => {
  const fake = await ScriptedDrone.connect([hovering]);
  fake.answer(moveBy, 10, moveByEnd({ error: "ok" }));
  const ended = moveByEnd().policy("check");
  expect(await fake.codeOf(moveBy(1, 0, 0, 0).then(ended))).toBe("succeeded");
  fake.drone.piloting({ gaz: 1 });
  expect(await fake.codeOf(ended)).toBe("succeeded");
  expect(await fake.codeOf(MaxTilt(10).noExpect().then(ended))).toBe("unmet");
  expect(fake.drone.getState(moveByEnd)).toMatchObject({ error: "ok" });
});

test("a loop of actions that end at once lets events in", async () => {
  const fake = await ScriptedDrone.connect();
  fake.sendAfter(3, hovering);
  const poll = async () => {
    let polls = 1;
    while (!(await fake.drone(hovering.policy("check")).wait()).success && polls < 20_000) polls++;
    return polls;
  };
  expect(await fake.clock.until(poll())).toBeLessThan(20_000);
});
