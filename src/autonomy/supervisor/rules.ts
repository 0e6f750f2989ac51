// One way to say what a value may be, for configuration, settings and the fields of messages.
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys, isPlainObject } from "../../base/options.js";
import { isList, memberOf } from "../../base/unknowns.js";
import type { Range } from "../../peripherals/setting.js";
import { checkAllowed } from "../../peripherals/setting-values.js";

/** What a value may be: a type's name, a range of numbers, a list of choices, a test, or an object of such rules. */
export type ValueRule =
  | "number"
  | "string"
  | "boolean"
  | Range
  | readonly (string | number | boolean | null)[]
  | ((value: unknown) => boolean)
  | FieldRules;

/** A rule for each field. Every field is required, unless its rule is a test that accepts `undefined`. */
export interface FieldRules {
  readonly [field: string]: ValueRule;
}

/** The type of the values that a rule admits. */
export type AdmittedBy<Rule> = Rule extends "number" | Range
  ? number
  : Rule extends "string"
    ? string
    : Rule extends "boolean"
      ? boolean
      : Rule extends readonly (infer Choice)[]
        ? Choice
        : Rule extends (value: unknown) => value is infer Value
          ? Value
          : Rule extends (value: unknown) => boolean
            ? unknown
            : string extends keyof Rule
              ? Readonly<Record<string, unknown>>
              : { readonly [Field in keyof Rule]: AdmittedBy<Rule[Field]> };

/** The fields of a message, which may be left out if there are none. */
export type FieldArguments<Rules> =
  object extends AdmittedBy<Rules> ? [args?: AdmittedBy<Rules>] : [args: AdmittedBy<Rules>];

const TYPES = ["number", "string", "boolean"] as const;
const NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const MAX_NAME_LENGTH = 64;

const isRange = (rule: object): rule is Range =>
  typeof memberOf(rule, "min") === "number" || typeof memberOf(rule, "max") === "number";

/** The entries of what has to be an object. */
export function entriesOf<Value>(what: string, given: Readonly<Record<string, Value>>): [string, Value][] {
  if (isPlainObject(given)) return Object.entries(given);
  throw invalidArgument(`${what} must be an object; got ${formatValue(given)}.`);
}

/** Names are joined with dots, and go into logs and diagrams. */
export function checkName(what: string, name: unknown): string {
  if (typeof name === "string" && name.length <= MAX_NAME_LENGTH && NAME.test(name)) return name;
  throw invalidArgument(
    `${what} must start with a letter, and have at most ${MAX_NAME_LENGTH} letters, digits, "_" and "-"; got ${formatValue(name)}.`,
  );
}

export function checkRule(what: string, rule: unknown): asserts rule is ValueRule {
  if (typeof rule === "function" || (Array.isArray(rule) && rule.length > 0)) return;
  if (typeof rule === "string") return void checkChoice(`The type of ${what}`, rule, TYPES);
  if (isPlainObject(rule) && !isRange(rule)) return checkFieldRules(what, rule);
  if (isPlainObject(rule) && Object.keys(rule).length === 2 && Number(rule.min) <= Number(rule.max)) return;
  throw invalidArgument(
    `The rule for ${what} must be "number", "string", "boolean", { min, max }, a list of choices, a function ` +
      `or an object of rules; got ${formatValue(rule)}.`,
  );
}

export function checkFieldRules(what: string, rules: Readonly<Record<string, unknown>>): void {
  for (const [field, rule] of entriesOf(`The fields of ${what}`, rules)) checkRule(`${what}.${field}`, rule);
}

export function checkValue(what: string, value: unknown, rule: ValueRule): void {
  if (typeof rule === "string") {
    if (rule === "number" ? Number.isFinite(value) : typeof value === rule) return;
    throw invalidArgument(`${what} must be a ${rule}; got ${formatValue(value)}.`);
  }
  if (typeof rule === "function") {
    if (rule(value) === true) return;
    throw invalidArgument(`${what} must pass ${formatValue(rule)}; got ${formatValue(value)}.`);
  }
  if (isList(rule) || isRange(rule)) return checkAllowed(what, value, rule);
  checkFields(what, value, rule);
}

export function checkFields(what: string, given: unknown, rules: FieldRules): void {
  const fields = checkKeys(what, given, Object.keys(rules));
  for (const [field, rule] of Object.entries(rules)) {
    checkValue(`${what}.${field}`, fields[field], rule);
  }
}
