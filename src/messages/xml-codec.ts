// The arguments of an XML message on the wire: in order, little-endian and unpadded.
import { invalidArgument, VoltigeError } from "../base/errors.js";
import { isList, isObject } from "../base/unknowns.js";
import type { Args } from "../expect/vehicle.js";
import { ByteReader, type ByteWriter, encodeText } from "./bytes.js";
import { type IntegerType, splitXmlId, xmlId } from "./definition.js";
import type { Field, Struct } from "./struct.js";
import { isBytes } from "./values.js";

type NumberType = IntegerType | "float" | "double";

const SIZES = { i8: 1, u8: 1, i16: 2, u16: 2, i32: 4, u32: 4, i64: 8, u64: 8, float: 4, double: 8 } as const;

export const ID_BYTES = 4;

export function readNumber(reader: ByteReader, type: NumberType): number | bigint {
  switch (type) {
    case "float":
      return reader.view(4).getFloat32(0, true);
    case "double":
      return reader.view(8).getFloat64(0, true);
    case "u8":
      return reader.view(1).getUint8(0);
    case "i8":
      return reader.view(1).getInt8(0);
    case "u16":
      return reader.view(2).getUint16(0, true);
    case "i16":
      return reader.view(2).getInt16(0, true);
    case "u32":
      return reader.view(4).getUint32(0, true);
    case "i32":
      return reader.view(4).getInt32(0, true);
    case "u64":
      return reader.view(8).getBigUint64(0, true);
    case "i64":
      return reader.view(8).getBigInt64(0, true);
  }
}

export function writeNumber(writer: ByteWriter, type: NumberType, value: number | bigint): void {
  const size = SIZES[type];
  const offset = writer.reserve(size);
  const { view } = writer;
  // The unsigned setters write a negative integer in two's complement too.
  if (type === "float") view.setFloat32(offset, Number(value), true);
  else if (type === "double") view.setFloat64(offset, Number(value), true);
  else if (size === 1) view.setUint8(offset, Number(value));
  else if (size === 2) view.setUint16(offset, Number(value), true);
  else if (size === 4) view.setUint32(offset, Number(value), true);
  else view.setBigUint64(offset, BigInt(value), true);
}

/** @param bytes At least {@link ID_BYTES} long. */
export function readId(bytes: Uint8Array): number {
  return xmlId(bytes[0]!, bytes[1]!, bytes[2]! | (bytes[3]! << 8));
}

export function writeId(writer: ByteWriter, id: number): void {
  const [featureId, classId, messageId] = splitXmlId(id);
  writeNumber(writer, "u8", featureId);
  writeNumber(writer, "u8", classId);
  writeNumber(writer, "u16", messageId);
}

// Bitfields go byte by byte, which serves every width alike and keeps clear of the 32-bit operators.
function readBits(reader: ByteReader, field: Field): readonly (string | number)[] {
  const names: (string | number)[] = [];
  reader.bytes(field.definition.bits! / 8).forEach((byte, index) => {
    for (let bit = 0; bit < 8; bit++) if (byte & (1 << bit)) names.push(field.enum.nameOf(index * 8 + bit));
  });
  return Object.freeze(names);
}

function writeBits(writer: ByteWriter, field: Field, names: readonly unknown[]): void {
  const bytes = new Uint8Array(field.definition.bits! / 8);
  for (const name of names) {
    const bit = field.enum.numberOf(name);
    if (bit >= field.definition.bits!)
      throw new VoltigeError("limit", `${field.name} is too narrow for the bit ${String(name)}.`);
    bytes[bit >> 3]! |= 1 << (bit & 7);
  }
  writer.bytes(bytes);
}

/** Members that the definitions lack are passed over. */
function readMultisetting(reader: ByteReader, { fields }: Struct): Args {
  const members = new ByteReader(reader.bytes(Number(readNumber(reader, "u16"))));
  const settings: Record<string, unknown> = {};
  while (members.remaining > 0) {
    const message = new ByteReader(members.bytes(Number(readNumber(members, "u16"))));
    const id = readId(message.bytes(ID_BYTES));
    const member = fields.find(({ definition }) => definition.number === id);
    if (member) settings[member.name] = readArguments(message, member.struct);
  }
  return Object.freeze(settings);
}

function writeWithLength(writer: ByteWriter, writeBody: () => void): void {
  const offset = writer.reserve(2);
  writeBody();
  const length = writer.length - offset - 2;
  if (length > 0xffff) throw new VoltigeError("limit", `A multisetting holds at most 65535 bytes; this has ${length}.`);
  writer.view.setUint16(offset, length, true);
}

function writeMultisetting(writer: ByteWriter, { fields }: Struct, settings: Args): void {
  writeWithLength(writer, () => {
    for (const member of fields) {
      const setting = settings[member.name];
      if (!isObject(setting)) continue;
      writeWithLength(writer, () => {
        writeId(writer, member.definition.number!);
        writeArguments(writer, member.struct, setting);
      });
    }
  });
}

function readValue(reader: ByteReader, field: Field): unknown {
  switch (field.type) {
    case "enum":
      return field.enum.nameOf(Number(readNumber(reader, "i32")));
    case "string":
      return reader.text();
    case "bitfield":
      return readBits(reader, field);
    case "binary":
      return new Uint8Array(reader.bytes(Number(readNumber(reader, "u32"))));
    case "struct":
      return readMultisetting(reader, field.struct);
    case "bool":
      return readNumber(reader, "u8") !== 0;
    default:
      return readNumber(reader, field.type);
  }
}

function writeValue(writer: ByteWriter, field: Field, value: unknown): void {
  const { type } = field;
  if (type === "enum") return writeNumber(writer, "i32", field.enum.numberOf(value));
  if (type === "string") return writer.bytes(encodeText(`${String(value)}\0`));
  if (type !== "bitfield" && type !== "binary" && type !== "struct")
    return writeNumber(writer, type === "bool" ? "u8" : type, typeof value === "bigint" ? value : Number(value));
  if (type === "bitfield" && isList(value)) return writeBits(writer, field, value);
  if (type === "struct" && isObject(value)) return writeMultisetting(writer, field.struct, value);
  if (!isBytes(value)) throw invalidArgument(`${field.name} is no ${type}.`);
  writeNumber(writer, "u32", value.length);
  writer.bytes(value);
}

/** Bytes after the last argument are ignored, since newer firmware may have added one. */
export function readArguments(reader: ByteReader, { fields }: Struct): Args {
  const args: Record<string, unknown> = {};
  for (const field of fields) args[field.name] = readValue(reader, field);
  return Object.freeze(args);
}

export function writeArguments(writer: ByteWriter, { fields }: Struct, args: Args): void {
  for (const field of fields) writeValue(writer, field, args[field.name]);
}
