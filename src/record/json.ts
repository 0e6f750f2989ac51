// Arguments as JSON, and their schemas. Foxglove reads only a part of JSON Schema: one type for each value, named
// properties for each object, no references, and no base64 as the item of a list.
import { isList, isObject } from "../base/unknowns.js";
import type { Args } from "../expect/vehicle.js";
import type { Field, Struct } from "../messages/struct.js";
import { isBytes } from "../messages/values.js";

export interface JsonSchema {
  readonly type: "string" | "number" | "integer" | "boolean" | "object" | "array";
  readonly contentEncoding?: "base64";
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly items?: JsonSchema;
}

export const TEXT: JsonSchema = { type: "string" };
export const BINARY: JsonSchema = { type: "string", contentEncoding: "base64" };
export const NUMBER: JsonSchema = { type: "number" };
export const INTEGER: JsonSchema = { type: "integer" };
export const BOOLEAN: JsonSchema = { type: "boolean" };

export const objectOf = (properties: Record<string, JsonSchema>): JsonSchema => ({ type: "object", properties });
export const listOf = (items: JsonSchema): JsonSchema => ({ type: "array", items });

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("base64");
}

export function fromBase64(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, "base64"));
}

const SCHEMAS_OF_TYPES: Partial<Record<Field["type"], JsonSchema>> = {
  string: TEXT,
  enum: TEXT,
  i64: TEXT,
  u64: TEXT,
  bitfield: listOf(TEXT),
  binary: BINARY,
  bool: BOOLEAN,
  float: NUMBER,
  double: NUMBER,
};

function fieldSchemaOf(field: Field, around: readonly Struct[]): JsonSchema {
  const item = field.type === "struct" ? jsonSchemaOf(field.struct, around) : (SCHEMAS_OF_TYPES[field.type] ?? INTEGER);
  if (field.definition.mapKey) return listOf(objectOf({ key: TEXT, value: item }));
  return field.definition.repeated ? listOf(item === BINARY ? TEXT : item) : item;
}

/** A type that contains itself is spelt out once. */
export function jsonSchemaOf(struct: Struct, around: readonly Struct[] = []): JsonSchema {
  const fields = around.includes(struct) ? [] : struct.fields;
  return objectOf(Object.fromEntries(fields.map((field) => [field.name, fieldSchemaOf(field, [...around, struct])])));
}

function itemToJson(field: Field, item: unknown): unknown {
  if (field.type === "struct" && isObject(item)) return toJson(field.struct, item);
  if (isBytes(item)) return toBase64(item);
  if (isList(item)) return item.map(String);
  if (SCHEMAS_OF_TYPES[field.type] === TEXT) return String(item);
  return typeof item === "number" && !Number.isFinite(item) ? undefined : item;
}

/** JSON has no NaN or infinity, so such a field is left out. The message's bytes still have it. */
export function toJson(struct: Struct, args: Args): Args {
  const json: Record<string, unknown> = {};
  for (const field of struct.fields) {
    const value = args[field.name];
    if (value === undefined) continue;
    const convert = (item: unknown) => itemToJson(field, item);
    if (field.definition.mapKey && isObject(value)) {
      json[field.name] = Object.entries(value).map(([key, item]) => ({ key, value: convert(item) }));
    } else json[field.name] = field.definition.repeated && isList(value) ? value.map(convert) : convert(value);
  }
  return json;
}

/** Whether a parsed value has the schema's shape. Properties that the schema lacks are let through. */
export function conforms(value: unknown, schema: JsonSchema): boolean {
  if (schema.type === "integer") return Number.isInteger(value);
  if (schema.type === "array") return Array.isArray(value) && value.every((item) => conforms(item, schema.items!));
  if (schema.type !== "object") return typeof value === schema.type;
  if (!isObject(value) || Array.isArray(value)) return false;
  for (const name in schema.properties) {
    const inner = value[name];
    if (inner === undefined ? schema.required?.includes(name) : !conforms(inner, schema.properties[name]!))
      return false;
  }
  return true;
}
