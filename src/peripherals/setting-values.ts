import { invalidArgument, VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { checkKeys, isPlainObject } from "../base/options.js";
import { didYouMean } from "../base/spelling.js";
import type { Range } from "./setting.js";

/** Equality as the wire sees it: fractions travel as 32-bit floats, so 0.1 comes back as 0.10000000149. */
export function isSameValue(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (typeof one === "number" && typeof other === "number") {
    return Number.isInteger(one) && Number.isInteger(other) ? one === other : Math.fround(one) === Math.fround(other);
  }
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, index) => isSameValue(item, other[index]));
  }
  if (!isPlainObject(one) || !isPlainObject(other)) return false;
  return Object.keys({ ...one, ...other }).every((key) => isSameValue(one[key], other[key]));
}

function isRange(allowed: unknown): allowed is Range {
  return isPlainObject(allowed) && typeof allowed.min === "number" && typeof allowed.max === "number";
}

/** A bound that came as a 32-bit float also admits the number that it was rounded from. */
export function isWithin(value: unknown, { min, max }: Range): value is number {
  if (typeof value !== "number") return false;
  return (value >= min && value <= max) || isSameValue(value, min) || isSameValue(value, max);
}

/**
 * Throws unless `value` is allowed.
 * @param allowed A list, a range, or for a group an object of those. Of a group, only the members given are checked.
 */
export function checkAllowed(what: string, value: unknown, allowed: unknown): void {
  const got = `got ${formatValue(value)}.`;
  if (Array.isArray(allowed)) {
    if (allowed.some((choice) => isSameValue(choice, value))) return;
    if (allowed.length === 0) throw new VoltigeError("unsupported", `The drone allows no value for ${what} now.`);
    const names = allowed.filter((choice) => typeof choice === "string");
    const choices = allowed.map((choice) => formatValue(choice)).join(", ");
    throw invalidArgument(`${what} must be one of ${choices}; ${got}${didYouMean(value, names)}`);
  }
  if (isRange(allowed)) {
    if (isWithin(value, allowed)) return;
    throw invalidArgument(
      `${what} must be a number from ${formatValue(allowed.min)} to ${formatValue(allowed.max)}; ${got}`,
    );
  }
  if (!isPlainObject(allowed)) throw new VoltigeError("unsupported", `The drone has not said what ${what} may be.`);
  for (const [member, given] of Object.entries(checkKeys(what, value, Object.keys(allowed)))) {
    if (given !== undefined) checkAllowed(`${what}.${member}`, given, allowed[member]);
  }
}

/** The members of a group that `change` leaves out, or gives as `undefined`, keep their value. */
export function withChange<Value>(base: Value, change: unknown): Value {
  if (!isPlainObject(base) || !isPlainObject(change)) return change as Value;
  return { ...base, ...Object.fromEntries(Object.entries(change).filter(([, given]) => given !== undefined)) };
}

/** What Node gives to an object that says how it is printed. */
export type Inspection = [depth: number, options: object, inspect: (value: unknown, options: object) => string];

/** A setting prints as its value, at the prompt and in `console.log`. */
export function inspectValue(value: unknown, ...[, options, inspect]: Inspection): string {
  return inspect(value, options);
}
