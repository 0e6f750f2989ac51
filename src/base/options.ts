import { invalidArgument } from "./errors.js";
import { formatValue } from "./format.js";
import { adviceOnOption } from "./olympe-forms.js";
import { didYouMean } from "./spelling.js";
import { isOneOf } from "./unknowns.js";

/** An object literal, from this realm or another, and no array, class instance or promise. */
export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** A misspelt option would otherwise be ignored in silence, and the drone would do something else than was meant. */
export function checkKeys(what: string, given: unknown, allowed: readonly string[]): Readonly<Record<string, unknown>> {
  if (!isPlainObject(given)) {
    throw invalidArgument(`${what} takes an object with ${allowed.join(", ")}; got ${formatValue(given)}.`);
  }
  for (const key in given) {
    if (allowed.includes(key)) continue;
    const advice = adviceOnOption(key, given[key]);
    if (advice) throw invalidArgument(`${what}: ${advice}`);
    const known = allowed.length === 0 ? "It has none." : `It has ${allowed.join(", ")}.`;
    throw invalidArgument(`${what} has no ${formatValue(key)}. ${known}${didYouMean(key, allowed)}`);
  }
  return given;
}

export function checkRange(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw invalidArgument(`${what} must be a number from ${min} to ${max}; got ${formatValue(value)}.`);
}

export function checkInteger(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalidArgument(`${what} must be a whole number from ${min} to ${max}; got ${formatValue(value)}.`);
}

export function checkChoice<Choice extends string>(what: string, value: unknown, choices: readonly Choice[]): Choice {
  if (isOneOf(value, choices)) return value;
  const allowed = choices.map((choice) => `"${choice}"`).join(", ");
  throw invalidArgument(`${what} must be one of ${allowed}; got ${formatValue(value)}.${didYouMean(value, choices)}`);
}

export function checkSignal(what: string, signal: unknown): void {
  const isSignal = typeof signal === "object" && signal !== null && "addEventListener" in signal;
  if (signal === undefined || isSignal) return;
  throw invalidArgument(`${what} must be an AbortSignal; got ${formatValue(signal)}.`);
}

export function checkFunction<Given>(what: string, given: Given): Given {
  if (typeof given === "function") return given;
  throw invalidArgument(`${what} must be a function; got ${formatValue(given)}.`);
}

const MAX_NAME_LENGTH = 200;

/** A name that a user gives a step. It goes into terminals and logs, as one line. */
export function checkLabel(what: string, name: unknown): string {
  if (typeof name === "string" && name.trim() !== "" && name.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(name))
    return name;
  throw invalidArgument(`${what} must be one line of at most ${MAX_NAME_LENGTH} characters; got ${formatValue(name)}.`);
}
