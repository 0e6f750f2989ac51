import type { Clock } from "../base/clock.js";
import { VoltigeError } from "../base/errors.js";
import { within } from "../base/waiting.js";
import type { Expression } from "../expect/expression.js";
import { task } from "../expect/task.js";

/** An exchange with the vehicle that gives a value. `signal` aborts when the action ends. */
export function job<Value>(
  label: string,
  deadlineMs: number,
  work: (signal: AbortSignal) => Promise<Value>,
): Expression<Value> {
  return task(label, ({ signal }) => work(signal), { deadlineMs });
}

/** Values as they come, for procedures that wait for one. */
export class Arrivals<Value> {
  readonly #clock: Clock;
  readonly #listeners = new Set<(value: Value) => void>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  emit(value: Value): void {
    for (const listener of [...this.#listeners]) listener(value);
  }

  /** The first value that passes `test`, or `undefined` after `limitMs`. Throws once `signal` aborts. */
  next(test: (value: Value) => boolean, limitMs: number, signal: AbortSignal): Promise<Value | undefined> {
    let offer: (value: Value) => void;
    const arrival = new Promise<Value>((resolve) => {
      offer = (value) => void (test(value) && this.#listeners.delete(offer) && resolve(value));
      this.#listeners.add(offer);
    });
    return within(arrival, { limitMs, clock: this.#clock, late: () => undefined, signal }).finally(() => {
      this.#listeners.delete(offer);
      signal.throwIfAborted();
    });
  }
}

const MAX_WAITING = 1000;

/** Lets exchanges that cannot be told apart run one at a time. */
export class Turns {
  #latest: Promise<unknown> = Promise.resolve();
  #count = 0;

  take<Value>(signal: AbortSignal, exchange: () => Promise<Value>): Promise<Value> {
    if (this.#count >= MAX_WAITING) throw new VoltigeError("limit", `${MAX_WAITING} exchanges are waiting already`);
    const run = async () => (signal.throwIfAborted(), exchange());
    const result = this.#count++ === 0 ? run() : this.#latest.then(run);
    this.#latest = result.catch(() => {}).then(() => this.#count--);
    return result;
  }
}
