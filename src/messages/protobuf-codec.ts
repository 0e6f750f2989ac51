// The payload of a protobuf message. protobufjs does the wire; this adds Parrot's conventions and our forms of value.
import type * as Protobuf from "protobufjs/minimal.js";
import { invalidArgument } from "../base/errors.js";
import { isList, isObject } from "../base/unknowns.js";
import type { Args } from "../expect/vehicle.js";
import { decodeText, encodeText } from "./bytes.js";
import type { FieldDefinition } from "./definition.js";
import { defaultOf, hasPresence, zeroOf } from "./protobuf-defaults.js";
import type { Field, Struct } from "./struct.js";
import { isBytes, MAX_NESTING } from "./values.js";

const VARINT = 0;
const FIXED_64 = 1;
const DELIMITED = 2;
const FIXED_32 = 5;
const EMPTY = new Uint8Array(0);

let library: typeof Protobuf | undefined;

/** Loaded at first use, since most flights send no protobuf message, and with `require`, since encoding cannot wait. */
function protobuf(): typeof Protobuf {
  const { createRequire } = process.getBuiltinModule("node:module");
  return (library ??= createRequire(import.meta.url)("protobufjs/minimal.js") as typeof Protobuf);
}

type Scalar = Pick<FieldDefinition, "type" | "encoding">;

const INTEGER_METHODS = {
  i32: { varint: "int32", zigzag: "sint32", fixed: "sfixed32" },
  u32: { varint: "uint32", zigzag: "uint32", fixed: "fixed32" },
  i64: { varint: "int64", zigzag: "sint64", fixed: "sfixed64" },
  u64: { varint: "uint64", zigzag: "uint64", fixed: "fixed64" },
} as const;

function wireTypeOf({ type, encoding }: Scalar): number {
  if (type === "string" || type === "binary" || type === "struct") return DELIMITED;
  if (type === "double" || (encoding === "fixed" && (type === "i64" || type === "u64"))) return FIXED_64;
  return type === "float" || encoding === "fixed" ? FIXED_32 : VARINT;
}

function writeScalar(writer: Protobuf.Writer, { type, encoding }: Scalar, value: unknown): void {
  if (type === "string") writer.bytes(encodeText(String(value)));
  else if (isBytes(value)) writer.bytes(value);
  else if (type === "bool") writer.bool(Boolean(value));
  else if (type === "float" || type === "double") writer[type](Number(value));
  else if (type === "i64" || type === "u64") writer[INTEGER_METHODS[type][encoding ?? "varint"]](String(value));
  else writer[INTEGER_METHODS[type === "u32" ? "u32" : "i32"][encoding ?? "varint"]](Number(value));
}

function readScalar(
  reader: Protobuf.Reader,
  { type, encoding }: Scalar,
): string | number | bigint | boolean | Uint8Array {
  if (type === "string") return decodeText(reader.bytes());
  if (type === "binary") return new Uint8Array(reader.bytes());
  if (type === "bool" || type === "float" || type === "double") return reader[type]();
  if (type !== "i64" && type !== "u64")
    return reader[INTEGER_METHODS[type === "u32" ? "u32" : "i32"][encoding ?? "varint"]]();
  const { low, high } = reader[INTEGER_METHODS[type][encoding ?? "varint"]]();
  const bits = (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
  return type === "i64" ? BigInt.asIntN(64, bits) : bits;
}

function writeTag(writer: Protobuf.Writer, number: number, wireType: number): Protobuf.Writer {
  return writer.uint32(((number << 3) | wireType) >>> 0);
}

function isZero(field: Field, value: unknown): boolean {
  return isBytes(value) ? value.length === 0 : Object.is(value, zeroOf(field));
}

function writeBare(writer: Protobuf.Writer, field: Field, value: unknown): void {
  writeScalar(writer, field.definition, field.type === "enum" ? field.enum.numberOf(value) : value);
}

function writeItem(writer: Protobuf.Writer, number: number, field: Field, value: unknown): void {
  if (field.type !== "struct" && !field.definition.wrapper) {
    return writeBare(writeTag(writer, number, wireTypeOf(field.definition)), field, value);
  }
  writeTag(writer, number, DELIMITED).fork();
  if (field.type === "struct" && isObject(value)) writeStruct(writer, field.struct, value);
  else if (!isZero(field, value)) writeBare(writeTag(writer, 1, wireTypeOf(field.definition)), field, value);
  writer.ldelim();
}

function writeMap(
  writer: Protobuf.Writer,
  number: number,
  keyType: Scalar,
  keys: string[],
  writeValue: (key: string) => void,
): void {
  const isInteger = keyType.type !== "string" && keyType.type !== "bool";
  for (const key of isInteger ? keys.sort((a, b) => Number(BigInt(a) - BigInt(b))) : keys.sort()) {
    writeTag(writer, number, DELIMITED).fork();
    const isNarrow = keyType.type === "i32" || keyType.type === "u32";
    const value = keyType.type === "bool" ? key === "true" : isNarrow ? Number(key) : key;
    writeScalar(writeTag(writer, 1, wireTypeOf(keyType)), keyType, value);
    writeValue(key);
    writer.ldelim();
  }
}

function isPackable({ definition }: Field): boolean {
  return definition.repeated === true && !definition.wrapper && wireTypeOf(definition) !== DELIMITED;
}

function writeField(writer: Protobuf.Writer, field: Field, value: unknown): void {
  const { mapKey } = field.definition;
  const number = field.definition.number!;
  if (mapKey && isObject(value)) {
    writeMap(writer, number, mapKey, Object.keys(value), (key) => writeItem(writer, 2, field, value[key]));
  } else if (isList(value) && isPackable(field) && value.length > 0) {
    writeTag(writer, number, DELIMITED).fork();
    for (const item of value) writeBare(writer, field, item);
    writer.ldelim();
  } else if (isList(value)) {
    for (const item of value) writeItem(writer, number, field, item);
  } else if (hasPresence(field) || !isZero(field, value)) {
    writeItem(writer, number, field, value);
  }
}

/** In ascending field number and with sorted maps, so that equal arguments give equal bytes. */
function writeStruct(writer: Protobuf.Writer, { fields, selectedFields }: Struct, args: Args): void {
  const given = new Map(
    fields.filter(({ name }) => args[name] !== undefined).map((field) => [field.definition.number!, field]),
  );
  const numbers = [...given.keys()];
  for (const number of [...numbers, ...(selectedFields === undefined ? [] : [selectedFields])].sort((a, b) => a - b)) {
    const field = given.get(number);
    if (field) writeField(writer, field, args[field.name]);
    else
      writeMap(writer, number, { type: "u32" }, numbers.map(String), () => writeTag(writer, 2, DELIMITED).bytes(EMPTY));
  }
}

/** Calls `read` for each field in `bytes`. What it does not take, by returning false, is passed over. */
function readFields(
  bytes: Uint8Array,
  read: (reader: Protobuf.Reader, number: number, wireType: number) => boolean,
): void {
  const reader = protobuf().Reader.create(bytes);
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    const wireType = tag & 7;
    if (tag >>> 3 === 0 || ![VARINT, FIXED_64, DELIMITED, FIXED_32].includes(wireType)) {
      throw invalidArgument(`its payload has the invalid tag ${tag}`);
    }
    if (!read(reader, tag >>> 3, wireType)) reader.skipType(wireType);
  }
}

/** The last value of one field in `bytes`, as a wrapper and a map entry hold it. */
function readOne<Value>(
  bytes: Uint8Array,
  wanted: number,
  wantedWireType: number,
  read: (reader: Protobuf.Reader) => Value,
): Value | undefined {
  let value: Value | undefined;
  readFields(bytes, (reader, number, wireType) => {
    if (number !== wanted || wireType !== wantedWireType) return false;
    value = read(reader);
    return true;
  });
  return value;
}

function readBare(reader: Protobuf.Reader, field: Field): unknown {
  const value = readScalar(reader, field.definition);
  return field.type === "enum" ? field.enum.nameOf(Number(value)) : value;
}

function itemWireTypeOf({ definition }: Field): number {
  return definition.wrapper ? DELIMITED : wireTypeOf(definition);
}

function readItem(reader: Protobuf.Reader, field: Field, depth: number): unknown {
  if (field.type === "struct") return readStruct(reader.bytes(), field.struct, depth + 1);
  if (!field.definition.wrapper) return readBare(reader, field);
  return readOne(reader.bytes(), 1, wireTypeOf(field.definition), (inner) => readBare(inner, field)) ?? zeroOf(field);
}

function readKey(entry: Uint8Array, keyType: Scalar): string {
  const key = readOne(entry, 1, wireTypeOf(keyType), (reader) => readScalar(reader, keyType));
  return String(key ?? (keyType.type === "string" ? "" : keyType.type === "bool" ? false : 0));
}

/** Returns whether the field was taken. One whose wire type is not the defined one is left, as an unknown one is. */
function readField(
  reader: Protobuf.Reader,
  wireType: number,
  field: Field,
  found: Map<Field, unknown>,
  depth: number,
): boolean {
  const { mapKey, repeated, oneof } = field.definition;
  if (!found.has(field) && (mapKey || repeated)) found.set(field, []);
  const items = found.get(field) as unknown[];
  if (mapKey) {
    if (wireType !== DELIMITED) return false;
    const entry = reader.bytes();
    const value = readOne(entry, 2, itemWireTypeOf(field), (inner) => readItem(inner, field, depth));
    items.push([
      readKey(entry, mapKey),
      value ?? (field.type === "struct" ? readStruct(EMPTY, field.struct, depth + 1) : zeroOf(field)),
    ]);
  } else if (wireType === DELIMITED && isPackable(field)) {
    const packed = protobuf().Reader.create(reader.bytes());
    while (packed.pos < packed.len) items.push(readBare(packed, field));
  } else if (wireType !== itemWireTypeOf(field)) {
    return false;
  } else if (repeated) {
    items.push(readItem(reader, field, depth));
  } else {
    if (oneof) for (const other of found.keys()) if (other.definition.oneof === oneof) found.delete(other);
    found.set(field, readItem(reader, field, depth));
  }
  return true;
}

function readStruct(bytes: Uint8Array, { fields, selectedFields }: Struct, depth: number): Args {
  if (depth > MAX_NESTING) throw invalidArgument(`its payload is nested more than ${MAX_NESTING} deep`);
  const found = new Map<Field, unknown>();
  const selected = new Set<number>();
  readFields(bytes, (reader, number, wireType) => {
    if (number === selectedFields && wireType === DELIMITED) {
      selected.add(Number(readKey(reader.bytes(), { type: "u32" })));
      return true;
    }
    const field = fields.find(({ definition }) => definition.number === number);
    return field !== undefined && readField(reader, wireType, field, found, depth);
  });

  const args: Record<string, unknown> = {};
  for (const field of fields) {
    const number = field.definition.number!;
    // What comes before the selection says which camera or rule this is, and counts whenever it is on the wire.
    if (selectedFields !== undefined && !selected.has(number) && !(number < selectedFields && found.has(field)))
      continue;
    let value = found.get(field);
    if (value !== undefined && field.definition.mapKey) value = Object.fromEntries(value as [string, unknown][]);
    value ??= hasPresence(field) ? undefined : defaultOf(field);
    if (value !== undefined) args[field.name] = ArrayBuffer.isView(value) ? value : Object.freeze(value);
  }
  return Object.freeze(args);
}

/** The whole service message, with this one as its member. */
export function encodePayload(member: Field, args: Args): Uint8Array {
  const writer = protobuf().Writer.create();
  writeItem(
    writer,
    member.definition.number!,
    member,
    member.type === "struct" ? args : (args.value ?? zeroOf(member)),
  );
  return writer.finish();
}

export function decodePayload(member: Field, payload: Uint8Array): Args {
  const value = readOne(payload, member.definition.number!, itemWireTypeOf(member), (reader) =>
    readItem(reader, member, 0),
  );
  if (value === undefined) throw invalidArgument("its payload does not hold the message that its carrier names");
  return member.type === "struct" && isObject(value) ? value : Object.freeze({ value });
}
