import { invalidArgument } from "../../../base/errors.js";
import { checkChoice, checkInteger, checkKeys } from "../../../base/options.js";
import { formatValue } from "../../../base/format.js";
import { isWhole } from "../../../base/unknowns.js";
import { type MavlinkName, TABLE } from "./table.js";

const INTEGERS = {
  u8: { bytes: 1, min: 0 },
  i8: { bytes: 1, min: -0x80 },
  u16: { bytes: 2, min: 0 },
  i16: { bytes: 2, min: -0x8000 },
  u32: { bytes: 4, min: 0 },
  i32: { bytes: 4, min: -0x80000000 },
};
const OTHER_BYTES = { char: 1, f32: 4, u64: 8 };

type Type = keyof typeof INTEGERS | keyof typeof OTHER_BYTES;

interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
  readonly itemBytes: number;
  /** Missing for a single value. */
  readonly count: number | undefined;
}

export interface Layout {
  readonly name: MavlinkName;
  readonly id: number;
  readonly crcExtra: number;
  readonly fields: readonly Field[];
  readonly sizeBytes: number;
}

const isInteger = (type: Type): type is keyof typeof INTEGERS => type in INTEGERS;

const LAYOUTS = Object.entries(TABLE).map(([name, [id, crcExtra, words]]): Layout => {
  let sizeBytes = 0;
  const fields = words.split(" ").map((word) => {
    const [name, type, length] = word.split(/[:[\]]/) as [string, Type, string | undefined];
    const itemBytes = isInteger(type) ? INTEGERS[type].bytes : OTHER_BYTES[type];
    const field = { name, type, offset: sizeBytes, itemBytes, count: length ? Number(length) : undefined };
    sizeBytes += itemBytes * (field.count ?? 1);
    return field;
  });
  return { name: name as MavlinkName, id, crcExtra, fields, sizeBytes };
});
const BY_ID = new Map(LAYOUTS.map((layout) => [layout.id, layout]));
const NAMES = LAYOUTS.map(({ name }) => name);

export const layoutWithId = (id: number): Layout | undefined => BY_ID.get(id);

export function layoutNamed(name: unknown): Layout {
  return BY_ID.get(TABLE[checkChoice("A MAVLink message's name", name, NAMES)][0])!;
}

function readItem(payload: Buffer, type: Type, offset: number): number | bigint {
  if (!isInteger(type)) return type === "u64" ? payload.readBigUInt64LE(offset) : payload.readFloatLE(offset);
  const { bytes, min } = INTEGERS[type];
  return min < 0 ? payload.readIntLE(offset, bytes) : payload.readUIntLE(offset, bytes);
}

/** A sender drops the zeros at the end, and one with newer definitions adds fields. */
export function readPayload({ fields, sizeBytes }: Layout, sent: Uint8Array): Record<string, unknown> {
  const payload = Buffer.alloc(sizeBytes);
  payload.set(sent.subarray(0, sizeBytes));
  const values: Record<string, unknown> = {};
  for (const { name, type, offset, itemBytes, count } of fields) {
    if (count === undefined) values[name] = readItem(payload, type, offset);
    // The firmware leaves junk after the NUL.
    else if (type === "char") values[name] = payload.toString("utf8", offset, offset + count).split("\0")[0];
    else
      values[name] = Array.from({ length: count }, (_, index) => readItem(payload, type, offset + index * itemBytes));
  }
  return values;
}

function writeItem(payload: Buffer, type: Type, offset: number, value: unknown, what: string): void {
  if (isInteger(type)) {
    const { bytes, min } = INTEGERS[type];
    const integer = checkInteger(what, value, min, min + 256 ** bytes - 1);
    payload[min < 0 ? "writeIntLE" : "writeUIntLE"](integer, offset, bytes);
  } else if (type === "u64") {
    const integer = isWhole(value) ? BigInt(value) : value;
    if (typeof integer === "bigint" && BigInt.asUintN(64, integer) === integer)
      payload.writeBigUInt64LE(integer, offset);
    else throw invalidArgument(`${what} must be a whole number from 0 to 2^64 - 1; got ${formatValue(value)}.`);
  } else if (typeof value === "number") payload.writeFloatLE(value, offset);
  else throw invalidArgument(`${what} must be a number; got ${formatValue(value)}.`);
}

/** What is left out is zero. */
export function writePayload(layout: Layout, values: Readonly<Record<string, unknown>>): Buffer {
  const payload = Buffer.alloc(layout.sizeBytes);
  const names = layout.fields.map(({ name }) => name);
  checkKeys(layout.name, values, names);
  for (const { name, type, offset, itemBytes, count } of layout.fields) {
    const [value, what] = [values[name], `${layout.name}: ${name}`];
    if (value === undefined) continue;
    if (count === undefined) writeItem(payload, type, offset, value, what);
    else if (type === "char" && typeof value === "string" && Buffer.byteLength(value) <= count)
      payload.write(value, offset);
    else if (type !== "char" && Array.isArray(value) && value.length <= count)
      value.forEach((item, index) => writeItem(payload, type, offset + index * itemBytes, item, `${what}[${index}]`));
    else {
      const wanted = type === "char" ? `text of at most ${count} bytes` : `an array of at most ${count} numbers`;
      throw invalidArgument(`${what} must be ${wanted}; got ${formatValue(value)}.`);
    }
  }
  return payload;
}
