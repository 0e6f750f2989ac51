// Deadlines on plain promises. An action's deadlines are the engine's.
import pTimeout from "p-timeout";
import type { Clock, Timer } from "./clock.js";

export interface Deadline<Late> {
  /** With `Infinity` there is none. */
  readonly limitMs: number;
  readonly clock: Clock;
  /** Called when the time is up. What it gives or throws is the result. */
  readonly late: () => Late | Promise<Late>;
  /** Ends the wait, with its reason thrown. */
  readonly signal?: AbortSignal;
}

/** The value of `promise`, if it comes in time. It leaves no timer behind, and does not stop the work itself. */
export function within<Value, Late>(promise: Promise<Value>, deadline: Deadline<Late>): Promise<Value | Late> {
  const { limitMs, clock, late, signal } = deadline;
  let timer: Timer | undefined;
  // The library's types ask for Node's own two functions, and it refuses a limit of 0.
  const customTimers = {
    setTimeout: (expire: () => void) => void (timer = clock.after(limitMs, expire)),
    clearTimeout: () => timer?.cancel(),
  } as never;
  return pTimeout(promise, { milliseconds: Math.max(1, limitMs), fallback: late, signal, customTimers });
}

/** For work that stops when it is told to, and then says best why it failed: `stop` is called when the time is up. */
export function stoppedAfter<Value>(
  work: Promise<Value>,
  limitMs: number,
  clock: Clock,
  stop: () => unknown,
): Promise<Value> {
  return within(work, { limitMs, clock, late: () => (stop(), work) });
}

function ignore(): void {}

/** Resolves when `promise` settles, the time is up or `signal` aborts, whichever is first. */
export function waitAtMost(
  promise: Promise<unknown>,
  limitMs: number,
  clock: Clock,
  signal?: AbortSignal,
): Promise<void> {
  return within(promise, { limitMs, clock, late: ignore, signal }).then(ignore, ignore);
}

export function sleep(durationMs: number, clock: Clock, signal?: AbortSignal): Promise<void> {
  return waitAtMost(new Promise(ignore), durationMs, clock, signal);
}
