// Checks what users give, and puts it in the one form that the codec and the matching read.
import { invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { checkKeys, isPlainObject } from "../base/options.js";
import { didYouMean } from "../base/spelling.js";
import { isWhole, memberOf } from "../base/unknowns.js";
import type { Args } from "../expect/vehicle.js";
import type { IntegerType } from "./definition.js";
import type { MessageSchema } from "./schema.js";
import type { Field, Struct } from "./struct.js";

/**
 * A `command` is held to the definitions. An `event` may carry whatever a drone can send, such as NaN or an undeclared
 * enum number. A `pattern` may also leave fields out, and hold predicates and alternatives.
 */
export type Purpose = "command" | "event" | "pattern";

const RANGES: Readonly<Record<IntegerType, { min: number | bigint; max: number | bigint }>> = {
  i8: { min: -0x80, max: 0x7f },
  u8: { min: 0, max: 0xff },
  i16: { min: -0x8000, max: 0x7fff },
  u16: { min: 0, max: 0xffff },
  i32: { min: -(2 ** 31), max: 2 ** 31 - 1 },
  u32: { min: 0, max: 2 ** 32 - 1 },
  i64: { min: -(2n ** 63n), max: 2n ** 63n - 1n },
  u64: { min: 0n, max: 2n ** 64n - 1n },
};

export const MAX_NESTING = 32;

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && memberOf(value, Symbol.toStringTag) === "Uint8Array";
}

/** A place in a message's arguments. Its text is only built for an error. */
class Place {
  constructor(
    readonly schema: MessageSchema,
    readonly purpose: Purpose,
    readonly outer?: Place,
    readonly step = "",
    readonly depth = 0,
  ) {}

  at(step: string): Place {
    if (this.depth > MAX_NESTING) throw invalidArgument(`${this.schema.shortName} is nested too deeply.`);
    return new Place(this.schema, this.purpose, this, step, this.depth + 1);
  }

  toString(): string {
    return this.outer ? `${this.outer.toString()}${this.depth === 1 ? ": " : "."}${this.step}` : this.schema.shortName;
  }

  reject(wanted: string, value: unknown, advice = ""): never {
    throw invalidArgument(`${this.toString()} must be ${wanted}; got ${formatValue(value)}.${advice}`);
  }
}

function checkInteger(type: IntegerType, value: unknown, place: Place): number | bigint {
  const { min, max } = RANGES[type];
  if (!(isWhole(value) || typeof value === "bigint") || value < min || value > max)
    place.reject(`a whole number from ${min} to ${max}`, value);
  return typeof min === "bigint" ? BigInt(value) : Number(value);
}

function checkFloat(field: Field, value: unknown, place: Place): number {
  if (typeof value !== "number") place.reject("a number", value);
  const isMarker = Number.isNaN(value) && field.definition.allowsNaN;
  if (!Number.isFinite(value))
    return place.purpose !== "command" || isMarker ? value : place.reject("a finite number", value);
  if (field.type === "float" && !Number.isFinite(Math.fround(value))) place.reject("within ±3.4e38", value);
  return value;
}

function checkString(value: unknown, place: Place): string {
  if (typeof value !== "string") place.reject("a string", value);
  if (/\p{Surrogate}/u.test(value)) place.reject("valid Unicode, without half of a surrogate pair", value);
  if (!place.schema.member && value.includes("\0")) place.reject("a string without U+0000, which would end it", value);
  return value;
}

function checkName(field: Field, value: unknown, place: Place): string | number {
  const { numbers, names, shortNames } = field.enum;
  if (typeof value === "string") {
    const name = numbers.has(value) ? value : shortNames.get(value);
    if (name !== undefined) return name;
  } else if (typeof value === "number" && Number.isInteger(value)) {
    const fits = field.type === "enum" ? (value | 0) === value : value >= 0 && value < (field.definition.bits ?? 0);
    if (names.has(value) || (fits && place.purpose !== "command")) return field.enum.nameOf(value);
  }
  const allowed = [...numbers.keys()];
  return place.reject(`one of ${allowed.map((name) => `"${name}"`).join(", ")}`, value, didYouMean(value, allowed));
}

function checkBits(field: Field, value: unknown, place: Place): readonly (string | number)[] {
  const bits =
    typeof value === "string"
      ? value
          .split("|")
          .map((name) => name.trim())
          .filter(Boolean)
      : value;
  if (!Array.isArray(bits)) {
    place.reject(`an array of names out of ${[...field.enum.numbers.keys()].join(", ")}`, value);
  }
  return Object.freeze([...new Set(Array.from(bits, (bit) => checkName(field, bit, place)))]);
}

function checkSingle(field: Field, value: unknown, place: Place): unknown {
  switch (field.type) {
    case "float":
    case "double":
      return checkFloat(field, value, place);
    case "bool":
      return typeof value === "boolean" ? value : place.reject("true or false", value);
    case "string":
      return checkString(value, place);
    case "binary":
      return isBytes(value) ? new Uint8Array(value) : place.reject("a Uint8Array", value);
    case "enum":
      if (place.purpose !== "pattern" || !Array.isArray(value)) return checkName(field, value, place);
      if (value.length === 0) place.reject("a value, or an array of at least one", value);
      return Object.freeze(Array.from(value, (name) => checkName(field, name, place)));
    case "bitfield":
      return checkBits(field, value, place);
    case "struct":
      return checkStruct(field.struct, value, place);
    default:
      return checkInteger(field.type, value, place);
  }
}

function checkMapKey(type: IntegerType | "bool" | "string", key: string, place: Place): string {
  if (type === "string") return checkString(key, place);
  if (type === "bool") return key === "true" || key === "false" ? key : place.reject("keyed by true or false", key);
  if (!/^-?\d+$/.test(key)) place.reject("keyed by whole numbers", key);
  return String(checkInteger(type, BigInt(key), place));
}

function checkField(field: Field, value: unknown, place: Place): unknown {
  const checkItem = (item: unknown, itemPlace: Place) =>
    typeof item === "function" && place.purpose === "pattern" ? item : checkSingle(field, item, itemPlace);
  const { repeated, mapKey } = field.definition;
  if ((!repeated && !mapKey) || typeof value === "function") return checkItem(value, place);
  if (mapKey) {
    if (!isPlainObject(value)) place.reject("a plain object", value);
    const entries = Object.entries(value).map(([key, item]) => [
      checkMapKey(mapKey.type, key, place),
      checkItem(item, place.at(key)),
    ]);
    return Object.freeze(Object.fromEntries(entries));
  }
  if (!Array.isArray(value)) place.reject("an array", value);
  return Object.freeze(Array.from(value, (item, index) => checkItem(item, place.at(String(index)))));
}

function checkStruct(struct: Struct, given: unknown, place: Place): Args {
  const args = checkKeys(place.toString(), given, struct.fieldNames);
  const checked: Record<string, unknown> = {};
  let chosen: Map<string, string> | undefined;
  for (const field of struct.fields) {
    const { name } = field;
    const { oneof, number } = field.definition;
    // In a pattern, `undefined` is more likely a misspelt constant than a wish to match everything.
    const isGiven = place.purpose === "pattern" ? Object.hasOwn(args, name) : args[name] !== undefined;
    if (isGiven) {
      checked[name] = checkField(field, args[name], place.at(name));
      if (oneof === undefined) continue;
      chosen ??= new Map();
      if (chosen.has(oneof))
        throw invalidArgument(`${place.toString()} takes ${chosen.get(oneof)} or ${name}, not both.`);
      chosen.set(oneof, name);
    } else if (place.purpose !== "pattern" && number === undefined) {
      throw invalidArgument(`${place.at(name).toString()} is missing. It takes ${struct.fieldNames.join(", ")}.`);
    }
  }
  return Object.freeze(checked);
}

/** A frozen copy of the arguments, or an `invalid-argument` error that names the one at fault. */
export function checkArguments(schema: MessageSchema, args: unknown, purpose: Purpose): Args {
  return checkStruct(schema.args, args, new Place(schema, purpose));
}

/** A key for `getState`, in the form that the state holds it. */
export function checkStateKey(schema: MessageSchema, key: unknown): unknown {
  const keyName = schema.definition.state?.key;
  if (keyName === undefined)
    throw invalidArgument(`${schema.shortName} has one state and no key; got ${formatValue(key)}.`);
  return checkSingle(schema.args.field(keyName)!, key, new Place(schema, "event").at(keyName));
}
