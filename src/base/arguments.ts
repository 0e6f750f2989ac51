// An argument that a function does not take is a wish that would be dropped in silence. Every public function begins
// with one of these checks, which `tools/argument-checks.ts` writes and a test insists on.
import { invalidArgument } from "./errors.js";
import { formatValue, plural } from "./format.js";
import { createLogger } from "./logger.js";
import { isPlainObject } from "./options.js";

/** Whether a function was called by `map`, `forEach` or their like, with an item, its key and the collection. */
export function isItemOfCollection(given: ArrayLike<unknown>): boolean {
  const [item, key, collection] = Array.from(given);
  if (given.length !== 3 || typeof collection !== "object" || collection === null) return false;
  if (Array.isArray(collection)) return typeof key === "number" && Object.is(collection[key], item);
  return "forEach" in collection && "has" in collection && (collection as ReadonlySet<unknown>).has(key);
}

/** Written with braces, in this realm or another, and so no instance of a class. */
function isLiteral(value: unknown): value is object {
  const prototype: unknown = isPlainObject(value) ? Object.getPrototypeOf(value) : undefined;
  return prototype === null || (prototype !== undefined && Object.getPrototypeOf(prototype) === null);
}

/** What is passed to a callback, and nobody writes into a call: an event, an error, or a fleet's drone. */
function isHandedOver(value: unknown): boolean {
  if (typeof value === "function") return "disconnect" in value;
  // A drone's events are frozen.
  return value instanceof Event || value instanceof Error || (isLiteral(value) && Object.isFrozen(value));
}

/**
 * Throws `invalid-argument` for arguments beyond `count`, unless they are `undefined` or the function is a callback.
 * @param name As the user spells it, without brackets.
 */
export function checkArity(name: string, given: ArrayLike<unknown>, count: number): void {
  if (given.length <= count) return;
  const extras: unknown[] = Array.from(given).slice(count);
  const extra = extras.find((value) => value !== undefined);
  if (extra === undefined || isItemOfCollection(given) || (count === 0 && isHandedOver(given[0]))) return;
  const takes = count === 0 ? "no arguments" : `no more than ${plural(count, "argument")}`;
  // Text could be a password in the wrong place.
  const shown =
    typeof extra === "string"
      ? "a string"
      : isPlainObject(extra) && "plan" in extra
        ? "an expression"
        : formatValue(extra);
  throw invalidArgument(`${name}() takes ${takes}, and would not have used ${shown}.`);
}

/** For a call that stops something and takes no arguments. It must work as any listener, so it only warns of options. */
export function warnOfOptions(name: string, given: ArrayLike<unknown>): void {
  const first: unknown = given[0];
  if (!isLiteral(first) || isHandedOver(first) || isItemOfCollection(given)) return;
  createLogger().warn?.(`${name}() takes no arguments, and goes ahead without ${formatValue(first)}.`);
}

/** Gives the check to a function that is handed to the user as a closure, and so has no `arguments` of its own. */
export function withArity<Given extends unknown[], Result>(
  name: string,
  count: Required<Given>["length"],
  call: (...given: Given) => Result,
): (...given: Given) => Result {
  return (...given) => {
    checkArity(name, given, count);
    return call(...given);
  };
}
