import { setImmediate } from "node:timers/promises";
import { type Clock, systemClock, type Timer } from "../base/clock.js";

/** After a longer hold-up, such as a breakpoint, the replay goes on at its pace and does not rush to catch up. */
const MAX_LAG_MS = 250;

/** Resolves once every promise callback and `nextTick` that is due has run. */
export function settle(): Promise<void> {
  return setImmediate();
}

/** The log's time. It moves only when advanced, so timers and records keep their order at any speed. */
export class LogClock implements Clock {
  /** The soonest is last. */
  readonly #timers: { readonly dueMs: number; readonly callback: () => void }[] = [];
  #nowMs = 0;
  #speed = Infinity;
  #anchor = { logMs: 0, realMs: 0 };
  /** While real time is awaited, the log's time moves with it, up to this. */
  #pacingToMs: number | undefined;
  #wake: (() => void) | undefined;
  #isStopped = false;
  #hasRunOut = false;

  now(): number {
    if (this.#pacingToMs !== undefined) {
      const { logMs, realMs } = this.#anchor;
      this.jumpTo(Math.min(this.#pacingToMs, logMs + (systemClock.now() - realMs) * this.#speed));
    }
    return this.#nowMs;
  }

  after(delayMs: number, callback: () => void): Timer {
    if (this.#hasRunOut) return systemClock.after(delayMs / this.#speed, callback);
    const timers = this.#timers;
    const timer = { dueMs: this.now() + Math.max(0, delayMs), callback };
    timers.splice(timers.findLastIndex(({ dueMs }) => dueMs > timer.dueMs) + 1, 0, timer);
    if (this.#pacingToMs !== undefined && timer.dueMs < this.#pacingToMs) this.wake();
    return {
      cancel() {
        const index = timers.lastIndexOf(timer);
        if (index >= 0) timers.splice(index, 1);
      },
    };
  }

  setSpeed(speed: number): void {
    this.#speed = speed;
    this.#anchor = { logMs: this.now(), realMs: systemClock.now() };
  }

  /** At once, and with no timer fired. */
  jumpTo(timeMs: number): void {
    this.#nowMs = Math.max(this.#nowMs, timeMs);
  }

  /** Fires the timers that are due by then, at the clock's pace. */
  async advanceTo(timeMs: number): Promise<void> {
    await this.fireUntil(timeMs);
    while (!this.#isStopped && !(await this.#pace(timeMs))) await this.fireUntil(timeMs);
  }

  /** The same, but time stays at the last timer, and it ends early once `isDone`. */
  async fireUntil(timeMs: number, isDone = () => false): Promise<void> {
    for (let timer; (timer = this.#timers.at(-1)) && timer.dueMs <= timeMs && !this.#isStopped && !isDone();) {
      if (!(await this.#pace(timer.dueMs)) || this.#timers.at(-1) !== timer) continue;
      this.#timers.pop();
      timer.callback();
      await settle();
    }
  }

  /** Lets real time pass while the log's stands still, until `wake` at the latest. Gives whether all of it passed. */
  hold(realMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = systemClock.after(realMs, () => resolve(true));
      this.#wake = () => (timer.cancel(), resolve(false));
      if (this.#isStopped) this.wake();
    });
  }

  wake(): void {
    this.#wake?.();
  }

  stop(): void {
    this.now();
    this.#pacingToMs = undefined;
    this.#isStopped = true;
    this.wake();
  }

  /** After the log's end, new timers run by themselves, so that nothing waits for one for ever. */
  runOut(): void {
    this.#hasRunOut = true;
  }

  /** Gives false if it was woken before that time had come. */
  async #pace(timeMs: number): Promise<boolean> {
    const { logMs, realMs } = this.#anchor;
    const waitMs = this.#speed === Infinity ? 0 : realMs + (timeMs - logMs) / this.#speed - systemClock.now();
    if (waitMs >= 1) {
      this.#pacingToMs = timeMs;
      const hasPassed = await this.hold(waitMs);
      this.now();
      this.#pacingToMs = undefined;
      if (!hasPassed || (this.#timers.at(-1)?.dueMs ?? Infinity) < timeMs) return false;
    }
    this.jumpTo(timeMs);
    if (waitMs < -MAX_LAG_MS) this.setSpeed(this.#speed);
    return true;
  }
}
