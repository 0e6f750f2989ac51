import { type ErrorCode, invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { isPlainObject } from "../../base/options.js";

/** What a drone goes by in its fleet: its index in an array, or its name. */
export type Key = string | number;

/** Something for each drone, as an array, an object or a map. */
export function entriesOf(given: unknown, what: string): [Key, unknown][] {
  if (Array.isArray(given)) return [...given.entries()];
  if (isPlainObject(given)) return Object.entries(given);
  if (Object.prototype.toString.call(given) === "[object Map]") return [...(given as Map<Key, unknown>)];
  throw invalidArgument(`${what}, in an array, an object or a Map; got ${formatValue(given)}.`);
}

export function labelOf(key: Key): string {
  return `drone ${formatValue(key)}`;
}

/** Under the drone's label, indented. */
export function paragraphOf(key: Key, mark: string, text: string): string {
  return `  ${mark} ${labelOf(key)}: ${text.replaceAll("\n", "\n  ")}`;
}

/** One error for several, whose `cause` holds them all. */
export function combinedError(code: ErrorCode, message: string, errors: readonly unknown[]): VoltigeError {
  return new VoltigeError(code, message, { cause: new AggregateError(errors, "The failure of each drone") });
}
