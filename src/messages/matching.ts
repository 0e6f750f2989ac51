import { invalidArgument } from "../base/errors.js";
import { formatCall } from "../base/format.js";
import { isFunction, isList, isObject, memberOf } from "../base/unknowns.js";
import type { Args, Occurrence, Pattern } from "../expect/vehicle.js";
import type { MessageSchema } from "./schema.js";
import type { Field, Struct } from "./struct.js";
import { EMPTY, FIRST, flagsOf, LAST, REMOVE } from "./state-cells.js";
import { isBytes } from "./values.js";

const RELATIVE_TOLERANCE = 1e-7;
const ABSOLUTE_TOLERANCE = 1e-9;

function ask(predicate: (value: unknown) => unknown, value: unknown): boolean {
  const answer = predicate(value);
  // Any promise is truthy, so an async predicate would match everything.
  if (typeof answer === "object" && answer !== null && "then" in answer) {
    Promise.resolve(answer).catch(() => {});
    throw invalidArgument("A predicate must answer at once with true or false; this one returned a promise.");
  }
  return Boolean(answer);
}

function isClose(wanted: number, actual: number, tolerance: number): boolean {
  if (!Number.isFinite(wanted) || !Number.isFinite(actual)) return Object.is(wanted, actual);
  const relative = RELATIVE_TOLERANCE * Math.max(Math.abs(wanted), Math.abs(actual));
  return Math.abs(wanted - actual) <= Math.max(tolerance, relative);
}

function itemMatches(field: Field, wanted: unknown, actual: unknown, tolerance: number): boolean {
  if (actual === undefined) return false;
  if (isFunction(wanted)) return ask(wanted, actual);
  switch (field.type) {
    case "float":
      return isClose(Math.fround(Number(wanted)), Number(actual), tolerance);
    case "double":
      return isClose(Number(wanted), Number(actual), tolerance);
    case "enum":
      return isList(wanted) ? wanted.includes(actual) : wanted === actual;
    case "bitfield":
      return isList(wanted) && isList(actual) && wanted.every((bit) => actual.includes(bit));
    case "binary":
      return isBytes(wanted) && isBytes(actual) && Buffer.compare(wanted, actual) === 0;
    case "struct":
      return isObject(wanted) && isObject(actual) && structMatches(field.struct, wanted, actual, tolerance);
    default:
      return wanted === actual;
  }
}

export function fieldMatches(field: Field, wanted: unknown, actual: unknown, tolerance = ABSOLUTE_TOLERANCE): boolean {
  const { repeated, mapKey } = field.definition;
  if ((!repeated && !mapKey) || !isObject(wanted) || !isObject(actual)) {
    return itemMatches(field, wanted, actual, tolerance);
  }
  if (repeated && wanted.length !== actual.length) return false;
  return Object.entries(wanted).every(([key, item]) => itemMatches(field, item, actual[key], tolerance));
}

function structMatches(struct: Struct, wanted: Args, actual: Args, tolerance: number): boolean {
  for (const field of struct.fields) {
    const value = wanted[field.name];
    if (value !== undefined && !fieldMatches(field, value, actual[field.name], tolerance)) return false;
  }
  return true;
}

/** Whether `actual` has another value for something wanted. What it does not mention is no contradiction. */
export function contradicts(field: Field, wanted: unknown, actual: unknown): boolean {
  if (wanted === undefined || actual === undefined) return false;
  const { repeated, mapKey } = field.definition;
  if (field.type !== "struct" || repeated || mapKey) return !fieldMatches(field, wanted, actual);
  return field.struct.fields.some((inner) =>
    contradicts(inner, memberOf(wanted, inner.name), memberOf(actual, inner.name)),
  );
}

/**
 * - `user`: written in a script. The removal of a list's item does not count as that item.
 * - `reply`: expected by a command. Without fields, on a list, it means the list's end.
 * - `failure`: judged on the event alone, never on state merged from earlier ones.
 */
export type PatternRole = "user" | "reply" | "failure";

export class MessagePattern implements Pattern {
  readonly kind: MessageSchema;
  readonly #wanted: Args;
  readonly #wantedNames: readonly string[];
  readonly #role: PatternRole;
  readonly #tolerance: number;

  /** @param wanted As `checkArguments` returns it. */
  constructor(kind: MessageSchema, wanted: Args, role: PatternRole, tolerance?: number) {
    this.kind = kind;
    this.#wanted = wanted;
    this.#wantedNames = Object.keys(wanted);
    this.#role = role;
    this.#tolerance = tolerance ?? kind.definition.tolerance ?? ABSOLUTE_TOLERANCE;
  }

  matchesState(item: Args): boolean {
    return this.#wantedNames.length === 0 || structMatches(this.kind.args, this.#wanted, item, this.#tolerance);
  }

  matches({ args, merged }: Occurrence): boolean {
    const { state } = this.kind.definition;
    if (state?.merge && this.#role !== "failure") {
      // The event must be about these fields, but may leave out the parts of them that have not changed.
      return this.#wantedNames.every((name) => args[name] !== undefined) && this.matchesState(merged);
    }
    if (state?.flags !== undefined && !this.#wantedNames.includes(state.flags)) {
      const flags = flagsOf(this.kind, args);
      if (this.#wantedNames.length === 0) return this.#role !== "reply" || (flags & (LAST | EMPTY)) !== 0;
      if (this.#role === "user" && flags & (EMPTY | REMOVE)) return false;
    }
    return this.matchesState(args);
  }

  isContradictedBy({ args, merged }: Occurrence): boolean {
    const { key, merge } = this.kind.definition.state ?? {};
    const wantedKey = key === undefined ? undefined : this.#wanted[key];
    if (wantedKey !== undefined && !fieldMatches(this.kind.args.field(key!)!, wantedKey, args[key!])) {
      return (flagsOf(this.kind, args) & (FIRST | EMPTY)) !== 0;
    }
    return !merge || !this.matchesState(merged);
  }

  withTolerance(absolute: number): Pattern {
    return new MessagePattern(this.kind, this.#wanted, this.#role, absolute);
  }

  toString(): string {
    return formatCall(this.kind.shortName, this.#wanted);
  }
}
