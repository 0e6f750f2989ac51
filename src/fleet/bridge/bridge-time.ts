import type { Clock } from "../../base/clock.js";

/** Two monotonic clocks differ in pace by less than this, even while both are being slewed. */
const MAX_DRIFT = 0.001;

/**
 * The least that the bridge's clock can read now: a reading that it sent, and the time that has passed here since that
 * arrived. A packet stamped with it looks older than it is, never younger. No wall clock takes part.
 */
export class BridgeTime {
  readonly #clock: Clock;
  #readingMs = -Infinity;
  #heardAtMs = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  now(): number {
    return this.#readingMs + Math.max(0, this.#clock.now() - this.#heardAtMs) * (1 - MAX_DRIFT);
  }

  /** The reading that came fastest says the most. */
  hear(readingMs: number): void {
    if (readingMs <= this.now()) return;
    this.#readingMs = readingMs;
    this.#heardAtMs = this.#clock.now();
  }
}
