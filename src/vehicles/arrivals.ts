import type { Clock } from "../base/clock.js";
import { within } from "../base/waiting.js";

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
