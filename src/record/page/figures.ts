export const MARKS = { passed: "✔", succeeded: "✔", failed: "✘", timedout: "✘", cancelled: "–", pending: "…" };

/** As minutes and seconds. */
export function clock(timeS: number, decimals = 1): string {
  const totalS = Number(Math.max(0, timeS).toFixed(decimals));
  const seconds = (totalS % 60).toFixed(decimals);
  return `${Math.floor(totalS / 60)}:${Number(seconds) < 10 ? "0" : ""}${seconds}`;
}

export const inMs = (durationMs: number) => `${durationMs.toFixed(durationMs < 10 ? 1 : 0)} ms`;

/** The least and the greatest, of these and 0. */
export function extent(values: readonly (number | null | undefined)[]): [low: number, high: number] {
  let [low, high] = [0, 0];
  for (const value of values) [low, high] = [Math.min(low, value ?? 0), Math.max(high, value ?? 0)];
  return [low, high];
}
