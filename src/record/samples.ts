/** One moment of a flight. What was not known then is left out, and shows as a gap. */
export interface PageSample {
  readonly timeS: number;
  /** From the starting point. */
  readonly northM?: number;
  readonly eastM?: number;
  readonly altitudeM?: number;
  readonly speedMps?: number;
  readonly batteryPercent?: number;
}

export const SAMPLE_VALUES = ["northM", "eastM", "altitudeM", "speedMps", "batteryPercent"] as const;

/** A stretch of time keeps its first sample, and for each value its least, its greatest and a gap. */
const MAX_KEPT_PER_STRETCH = 1 + 3 * SAMPLE_VALUES.length;

function telling(stretch: readonly PageSample[]): PageSample[] {
  const kept = new Set(stretch.slice(0, 1));
  for (const name of SAMPLE_VALUES) {
    let least: PageSample | undefined, greatest: PageSample | undefined, gap: PageSample | undefined;
    for (const sample of stretch) {
      const value = sample[name];
      if (value === undefined) gap ??= sample;
      else {
        if (!least || value < least[name]!) least = sample;
        if (!greatest || value > greatest[name]!) greatest = sample;
      }
    }
    for (const sample of [least, greatest, gap]) if (sample) kept.add(sample);
  }
  return stretch.filter((sample) => kept.has(sample));
}

function thinToStretches(samples: readonly PageSample[], count: number): PageSample[] {
  const [first, last] = [samples[0]!, samples.at(-1)!];
  const stretchS = (last.timeS - first.timeS) / count || 1;
  const stretches = Array.from({ length: count }, (): PageSample[] => []);
  for (const sample of samples.slice(0, -1)) {
    (stretches[Math.floor((sample.timeS - first.timeS) / stretchS)] ?? stretches.at(-1)!).push(sample);
  }
  return [...stretches.flatMap(telling), last];
}

/** At most `max` of the samples. Every peak and every gap survives, as taking each nth would not ensure. */
export function thin(samples: readonly PageSample[], max: number): readonly PageSample[] {
  if (samples.length <= max) return samples;
  // Most stretches keep far fewer samples than they might, so finer ones are tried first.
  for (const keptPerStretch of [3, 5, 8]) {
    const kept = thinToStretches(samples, Math.ceil(max / keptPerStretch));
    if (kept.length <= max) return kept;
  }
  return thinToStretches(samples, Math.max(1, Math.floor((max - 1) / MAX_KEPT_PER_STRETCH)));
}
