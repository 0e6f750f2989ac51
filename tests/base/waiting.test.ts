import { expect, test } from "@jest/globals";
import { stoppedAfter, waitAtMost, within } from "../../src/base/waiting.js";

/** A clock whose timers fire only when the test says so. */
function handClock() {
  const timers = new Map<() => void, number>();
  const after = (delayMs, callback) => (timers.set(callback, delayMs), { cancel: () => void timers.delete(callback) });
  return { now: () => 0, after, delays: () => [...timers.values()], fire: () => [...timers.keys()][0]!() };
}

const never = new Promise(() => {});
const late = () => "late";

test("a value or a failure that comes in time is passed on, and leaves no timer", async () => {
  const clock = handClock();
  expect(await within(Promise.resolve(1), { limitMs: 5, clock, late })).toBe(1);
  await expect(within(Promise.reject(new Error("own")), { limitMs: 5, clock, late })).rejects.toThrow("own");
  expect(clock.delays()).toEqual([]);
});

test.each([0, 0.5, 3000])("a limit of %d ms is on the given clock", async (limitMs) => {
  const clock = handClock();
  const waiting = within(never, { limitMs, clock, late });
  expect(clock.delays()).toEqual([limitMs]);
  clock.fire();
  expect(await waiting).toBe("late");
});

test("a signal ends the wait, and with no limit there is no timer", async () => {
  const [clock, controller] = [handClock(), new AbortController()];
  const { signal } = controller;
  const waits = [within(never, { limitMs: Infinity, clock, late, signal }), waitAtMost(never, 7, clock, signal)];
  expect(clock.delays()).toEqual([7]);
  controller.abort("enough");
  expect(await Promise.allSettled(waits)).toMatchObject([{ reason: "enough" }, { status: "fulfilled" }]);
  expect(clock.delays()).toEqual([]);
});

test("work that is stopped for being late fails in its own words", async () => {
  const clock = handClock();
  let stop;
  const work = new Promise((_, reject) => (stop = () => reject(new Error("stopped in the handshake"))));
  const waiting = stoppedAfter(work, 10, clock, stop);
  clock.fire();
  await expect(waiting).rejects.toThrow("stopped in the handshake");
});
