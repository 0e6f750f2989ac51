import { setImmediate } from "node:timers";
import { type Clock as FakeTimers, createClock } from "@sinonjs/fake-timers";
import type { Clock, Timer } from "../base/clock.js";

// Taken now, because a rehearsal replaces the timers of `node:timers` too.
const realSetImmediate = setImmediate;

/** Resolves once every promise callback and `nextTick` that is due has run. */
function settle(): Promise<void> {
  return new Promise((resolve) => realSetImmediate(resolve));
}

/** Time that passes only when asked to. Promise callbacks run between any two timers, as they do in real time. */
export class VirtualClock implements Clock {
  readonly #timers: FakeTimers;
  readonly #originMs: number;
  /** Taken at the start, because a rehearsal wraps the one that its script calls. */
  readonly #setTimeout: FakeTimers["setTimeout"];

  /** @param timers Installed ones, to share one queue with code that uses the global timers. */
  constructor(timers = createClock(0)) {
    this.#timers = timers;
    this.#originMs = timers.now;
    this.#setTimeout = timers.setTimeout;
  }

  now(): number {
    return this.#timers.now - this.#originMs;
  }

  after(delayMs: number, callback: () => void): Timer {
    const id = this.#setTimeout(callback, Math.max(0, Math.ceil(delayMs)));
    return { cancel: () => this.#timers.clearTimeout(id) };
  }

  get pendingTimers(): number {
    return this.#timers.countTimers();
  }

  async advance(durationMs: number): Promise<void> {
    await this.until(new Promise<void>((resolve) => this.after(durationMs, resolve)), Infinity);
  }

  /** Lets time pass until `promise` settles. Throws if it has not within `limitMs`, or never can. */
  async until<Value>(promise: PromiseLike<Value>, limitMs = 3_600_000): Promise<Value> {
    const endMs = this.now() + limitMs;
    let settled = false;
    const markSettled = () => (settled = true);
    promise.then(markSettled, markSettled);
    await settle();
    while (!settled) {
      if (this.pendingTimers === 0) throw new Error("The promise is pending and no timer is left to settle it.");
      if (this.now() > endMs) throw new Error(`The promise is still pending after ${limitMs} ms of virtual time.`);
      this.#timers.next();
      await settle();
    }
    return promise;
  }
}
