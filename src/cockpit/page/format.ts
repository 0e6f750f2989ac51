import { compassDeg } from "../../base/angles.js";

export const UNKNOWN = "–";

/** Never `-0.0`. */
export function fixed(value: number | undefined, digits = 0): string {
  if (value === undefined) return UNKNOWN;
  return (Math.abs(value) < 0.5 / 10 ** digits ? 0 : value).toFixed(digits);
}

export function compass(degrees: number | undefined): string {
  return degrees === undefined ? UNKNOWN : String(compassDeg(Math.round(degrees))).padStart(3, "0");
}

/** Such as `1:05.2`. */
export function minutes(timeMs: number): string {
  const seconds = Math.floor(timeMs / 100) / 10;
  return `${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(1).padStart(4, "0")}`;
}
