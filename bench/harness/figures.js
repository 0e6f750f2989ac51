// A figure is one quantity, measured once a round for each contender, with the targets that apply to it.

export function percentile(values, share) {
  const sorted = Float64Array.from(values).sort();
  const rank = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below + (above - below) * (rank % 1);
}

export const median = (values) => percentile(values, 0.5);

function summarise(values) {
  return { median: median(values), min: Math.min(...values), max: Math.max(...values), values };
}

/** A ratio is the median of each round's own, since the machine's speed drifts between rounds. */
function judge({ of, over, atMost, atLeast }, samples) {
  const name = over ? `${of} / ${over}` : of;
  const target = { name, isRatio: over !== undefined, atMost, atLeast };
  if (!samples[of] || (over && !samples[over])) return { ...target, verdict: "not measured" };
  const summary = summarise(samples[of].map((value, round) => (over ? value / samples[over][round] : value)));
  if (atMost === undefined && atLeast === undefined) return { ...target, ...summary, verdict: "no target" };
  const isMet = summary.median <= (atMost ?? Infinity) && summary.median >= (atLeast ?? -Infinity);
  return { ...target, ...summary, verdict: isMet ? "met" : "missed" };
}

/**
 * @param results What `takeTurns` gave.
 * @param read Takes the quantity out of one result.
 * @param targets Each names the contender `of`, the one that it is divided by (`over`) if any, and its bound.
 */
export function figure({ label, unit, results, read = (result) => result, targets = [] }) {
  const samples = Object.fromEntries(Object.entries(results).map(([name, each]) => [name, each.map(read)]));
  for (const [name, values] of Object.entries(samples)) {
    if (!values.every(Number.isFinite)) throw new Error(`${label}: ${name} gave ${values.join(", ")}.`);
  }
  return {
    label,
    unit,
    samples: Object.entries(samples).map(([name, values]) => ({ name, ...summarise(values) })),
    targets: targets.map((target) => judge(target, samples)),
  };
}
