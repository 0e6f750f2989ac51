import type { Clock } from "../../base/clock.js";
import { TICKS_PER_MS } from "./reporter.js";

/** A timestamp that is further than this from what our clock suggests belongs to a new count. */
const MAX_SURPRISE_MS = 10_000;

/** Turns RTP timestamps, which wrap and can start again, into a stream's time. It outlives a reconnection. */
export class MediaTime {
  readonly #clock: Clock;
  #last: { timestamp: number | undefined; ticks: number; atMs: number; isExact: boolean } | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** The server has said which time a timestamp, or else the next frame, has. */
  set(timeMs: number, timestamp: number | undefined): void {
    this.#last = { timestamp, ticks: Math.round(timeMs * TICKS_PER_MS), atMs: this.#clock.now(), isExact: true };
  }

  /** The next timestamp has nothing to do with the last. */
  restart(): void {
    if (this.#last && !this.#last.isExact) this.#last.timestamp = undefined;
  }

  timeMsOf(timestamp: number): number {
    const atMs = this.#clock.now();
    const last = this.#last ?? { timestamp, ticks: 0, atMs, isExact: true };
    const elapsedTicks = last.isExact ? 0 : Math.max(1, Math.round((atMs - last.atMs) * TICKS_PER_MS));
    const step = last.timestamp === undefined ? elapsedTicks : (timestamp - last.timestamp) | 0;
    const margin = MAX_SURPRISE_MS * TICKS_PER_MS;
    const isLikely = last.isExact || (step > -margin && step < elapsedTicks + margin);
    this.#last = { timestamp, ticks: last.ticks + (isLikely ? step : elapsedTicks), atMs, isExact: false };
    return this.#last.ticks / TICKS_PER_MS;
  }
}
