import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { all, any, delay, sequence } from "voltige";
import { GPSFixStateChanged } from "voltige/messages/ardrone3/GPSSettingsState";
import { Landing, moveBy, moveTo, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { moveToChanged } from "voltige/messages/ardrone3/PilotingState";
import { flying } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const target = { latitude: 1, longitude: 2, altitude: 3, orientation_mode: "NONE" };
const EVENTS = [
  ...["takingoff", "hovering", "landing"].map(flying),
  ...[0, 1].map((fixed) => GPSFixStateChanged({ fixed })),
  ...["ok", "busy", "interrupted"].map((error) => moveByEnd({ error })),
  ...["RUNNING", "CANCELED"].map((status) => moveToChanged({ ...target, status })),
  MaxTiltChanged({ current: 10 }),
];
const COMMANDS = [
  TakeOff(),
  Landing(),
  MaxTilt(10),
  MaxTilt(10).noExpect(),
  moveBy(1, 0, 0, 0),
  moveTo({ ...target, heading: 0 }),
];
const STOPS = { "moveBy(0)": "moveBy", CancelMoveTo: "moveTo" };

// An expression is a thenable, which fast-check would await, so each travels in an array.
const boxed = (expressions) => fc.constantFrom(...expressions.map((expression) => [expression]));
const ms = fc.integer({ min: 0, max: 1500 });
const pattern = fc
  .tuple(boxed(EVENTS), fc.constantFrom("check", "wait", "check_wait"))
  .map(([[event], policy]) => [event.policy(policy)]);

const { tree } = fc.letrec((tie) => {
  const part = tie("tree");
  const joined = (join) => fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => [join(...parts.flat())]);
  return {
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.oneof(
        boxed(COMMANDS),
        boxed(COMMANDS),
        pattern,
        ms.map((time) => [delay(time)]),
      ),
      fc.tuple(pattern, ms).map(([[event], time]) => [event.holdFor(time)]),
      joined(sequence),
      joined(all),
      joined(any),
      fc.tuple(part, part).map(([[a], [b]]) => [a.orElse(b)]),
      fc.tuple(part, fc.nat(2)).map(([[a], tries]) => [a.retry(tries)]),
      fc.tuple(part, pattern).map(([[a], [guard]]) => [a.unless(guard)]),
      fc.tuple(part, ms).map(([[a], time]) => [a.timeout(time)]),
    ),
  };
});

const happening = fc.oneof(
  {
    weight: 6,
    arbitrary: fc
      .array(boxed(EVENTS), { minLength: 1, maxLength: 3 })
      .map((events) => (fake) => fake.send(...events.flat())),
  },
  { weight: 1, arbitrary: fc.boolean().map((drops) => (fake) => (fake.dropsAcks = drops)) },
);
const timeline = fc.array(fc.tuple(fc.integer({ min: 0, max: 3000 }), happening), { maxLength: 25, size: "max" });

/** The engine's timers that are running. The link has a clock of its own. */
function trackTimers({ clock }) {
  const timers = new Set();
  const after = clock.after;
  clock.after = (delayMs, callback) => {
    const timer = after(delayMs, () => timers.delete(timer) && callback());
    timers.add(timer);
    return { cancel: () => timers.delete(timer) && timer.cancel() };
  };
  return timers;
}

test("random trees against random events settle once, send nothing afterwards, and leave nothing behind", async () => {
  const outcomes = new Set();
  const check = async ([expression], state, happenings, cancelMs) => {
    const fake = await ScriptedDrone.connect(state.flat());
    const { clock, engine } = fake;
    for (const [atMs, happen] of happenings) clock.after(atMs, () => happen(fake));

    const timers = trackTimers(engine);
    const endings = [];
    engine.observers.add({ actionEnded: (_, error) => endings.push({ atMs: clock.now(), code: error?.code }) });
    const action = fake.drone(expression);
    clock.after(cancelMs, () => action.cancel());
    const outcome = await clock.until(action.wait());
    const explanation = action.explain();
    outcomes.add(outcome.error?.code);
    expect([engine.mailbox.watchCount, timers.size]).toEqual([0, 0]);

    clock.after(3001, () => (fake.dropsAcks = false));
    await clock.advance(4000);
    expect(endings).toEqual([{ atMs: expect.any(Number), code: outcome.error?.code }]);
    expect(action.explain()).toBe(explanation);
    expect(explanation).not.toMatch(/…/);

    // A datagram takes 1 ms, so one that arrives later than that has left after the end.
    const late = fake.sent.filter((_, index) => fake.received[index].atMs > endings[0].atMs + 1);
    expect(late.filter((name) => !(name in STOPS))).toEqual([]);
    const moved = [];
    for (const name of fake.sent) {
      // A stop that the drone does not seem to obey is sent again.
      if (name in STOPS) expect(moved).toContain(STOPS[name]);
      else moved.push(name);
    }

    expect(engine.pendingActions()).toEqual([]);
    expect(engine.listeners.count).toBe(0);
    await clock.until(fake.drone.disconnect());
    await clock.advance(5);
    expect(clock.pendingTimers).toBe(0);
  };
  const property = fc.asyncProperty(
    tree,
    fc.array(boxed(EVENTS), { maxLength: 3 }),
    timeline,
    fc.integer({ min: 0, max: 4000 }),
    check,
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 600) });
  expect([...outcomes].sort()).toEqual([
    "cancelled",
    "interrupted",
    "refused",
    "timeout",
    "undelivered",
    "unmet",
    undefined,
  ]);
}, 3_600_000);
