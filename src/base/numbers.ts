export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** The value if it is a number that can be reckoned with. */
export function finite(value: unknown): number | undefined {
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}
