import type { LinkStats } from "./channel.js";

const QUALITY_WINDOW_MS = 5000;
const SAMPLE_INTERVAL_MS = 1000;

interface Sample {
  readonly atMs: number;
  readonly acknowledged: number;
  readonly retries: number;
  readonly useful: number;
  readonly useless: number;
  readonly lost: number;
}

const percent = (good: number, bad: number) => (good + bad === 0 ? undefined : Math.floor((100 * good) / (good + bad)));

/** The counters of one link. Quality is their growth since a sample, so it needs no timer. */
export class Meter {
  roundTripMs: number | undefined;
  framesSent = 0;
  framesReceived = 0;
  retries = 0;
  framesLost = 0;
  duplicates = 0;
  malformedFrames = 0;
  framesAcknowledged = 0;
  /** Data frames that were not duplicates. */
  newFrames = 0;
  /** Acknowledgements that told nothing new. */
  strayAcks = 0;

  #samples: Sample[] = [];
  #nextSampleMs = -Infinity;

  /** Call before counting anything that bears on quality. */
  advanceTo(nowMs: number): void {
    if (nowMs < this.#nextSampleMs) return;
    this.#nextSampleMs = nowMs + SAMPLE_INTERVAL_MS;
    this.#samples = [...this.#recentSamples(nowMs), this.#sample(nowMs)];
  }

  stats(nowMs: number): LinkStats {
    const to = this.#sample(nowMs);
    const from = this.#recentSamples(nowMs)[0] ?? to;
    const useful = to.useful - from.useful;
    const useless = to.useless - from.useless;
    return {
      roundTripMs: this.roundTripMs,
      framesSent: this.framesSent,
      framesReceived: this.framesReceived,
      retries: this.retries,
      framesLost: this.framesLost,
      duplicates: this.duplicates,
      malformedFrames: this.malformedFrames,
      quality: {
        txPercent: percent(to.acknowledged - from.acknowledged, to.retries - from.retries),
        rxPercent: percent(useful + useless, to.lost - from.lost),
        usefulPercent: percent(useful, useless),
      },
    };
  }

  #recentSamples(nowMs: number): Sample[] {
    return this.#samples.filter(({ atMs }) => nowMs - atMs <= QUALITY_WINDOW_MS);
  }

  #sample(atMs: number): Sample {
    return {
      atMs,
      acknowledged: this.framesAcknowledged,
      retries: this.retries,
      useful: this.newFrames + this.framesAcknowledged,
      useless: this.duplicates + this.strayAcks,
      lost: this.framesLost,
    };
  }
}
