import { MAX_DELAY_MS } from "./clock.js";
import { invalidArgument } from "./errors.js";
import { formatValue } from "./format.js";

/** A number of milliseconds, or a number with its unit: `"500ms"`, `"5s"`, `"2min"`, `"1h"`. */
export type Duration = number | `${number}${"ms" | "s" | "min" | "h"}`;

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

function parse(text: string): number {
  const [, amount, unit = ""] = /^\s*(\d+(?:\.\d*)?|\.\d+)\s*(ms|s|min|h)\s*$/.exec(text) ?? [];
  return Number(amount) * (UNIT_MS[unit] ?? NaN);
}

/** @param what Names the argument in the error. */
export function toMilliseconds(duration: unknown, what: string): number {
  const durationMs = typeof duration === "string" ? parse(duration) : duration;
  if (typeof durationMs === "number" && durationMs >= 0 && durationMs <= MAX_DELAY_MS) return durationMs;
  throw invalidArgument(
    `${what} must be a number of milliseconds or a string such as "500ms", "5s" or "2min", ` +
      `from 0 to 24 days; got ${formatValue(duration)}.`,
  );
}

export function formatDuration(durationMs: number): string {
  return durationMs < 1000 ? `${Math.round(durationMs)} ms` : `${Math.round(durationMs / 100) / 10} s`;
}
