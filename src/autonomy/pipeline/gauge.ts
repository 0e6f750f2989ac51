import type { Clock } from "../../base/clock.js";

const WINDOW = 32;
const WINDOW_MS = 2000;

export interface GaugeReading {
  readonly count: number;
  readonly rateHz: number;
  /** Repeats that a channel dropped, or actions that were not applied. */
  readonly dropped: number;
  /** How long the latest call took. */
  readonly tookMs: number | undefined;
}

/** How often a part has done its work, and how often lately. */
export class Gauge {
  dropped = 0;
  readonly #clock: Clock;
  readonly #timesMs: number[] = [];
  #count = 0;
  #tookMs: number | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  tick(startedMs?: number): void {
    const nowMs = this.#clock.now();
    this.#timesMs[this.#count++ % WINDOW] = nowMs;
    this.#tookMs = startedMs === undefined ? undefined : nowMs - startedMs;
  }

  read(): GaugeReading {
    const nowMs = this.#clock.now();
    const recent = this.#timesMs.filter((timeMs) => nowMs - timeMs < WINDOW_MS);
    const isYoungOrFast = recent.length === this.#timesMs.length && recent.length > 1;
    const rateHz = isYoungOrFast
      ? ((recent.length - 1) * 1000) / Math.max(1, nowMs - Math.min(...recent))
      : (recent.length * 1000) / WINDOW_MS;
    return { count: this.#count, rateHz, dropped: this.dropped, tookMs: this.#tookMs };
  }
}
