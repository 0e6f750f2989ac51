// Looking at a value of which nothing is known: one from a JavaScript user, from a file, or from the network.

/** Anything with members, an array included, but no function. */
export function isObject(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  return typeof value === "object" && value !== null;
}

/** Unlike `Array.isArray`, it leaves the items to be checked. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isFunction(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === "function";
}

/** A whole number that is exact. */
export function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

export function isOneOf<Choice>(value: unknown, choices: readonly Choice[]): value is Choice {
  return choices.some((choice) => choice === value);
}

/** As `value?.[key]`. */
export function memberOf(value: unknown, key: PropertyKey): unknown {
  return value === undefined || value === null ? undefined : Reflect.get(Object(value), key);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof memberOf(value, "then") === "function";
}

/** The members of what a JSON text holds. There are none if it is not JSON, or not that of an object. */
export function jsonObjectIn(text: string): Readonly<Record<string, unknown>> {
  try {
    const parsed: unknown = JSON.parse(text);
    return isObject(parsed) ? parsed : {};
  } catch {
    return {};
  }
}
