// Packed little-endian structures, described once: a layout gives the size, the reader and the type.

type Reader = `read${"UInt8" | `${"UInt16" | "Int16" | "UInt32" | "Int32" | "Float" | "Double"}LE`}`;
/** A `Buffer`, spelt out so that users need no types for Node. */
type Bytes = Readonly<Record<Reader, (offset: number) => number>>;

export interface Layout<Value> {
  readonly sizeBytes: number;
  read(bytes: Bytes, offset: number): Value;
}

type ValueOf<Described> = Described extends Layout<infer Value> ? Value : never;

const scalar = (sizeBytes: number, read: Layout<number>["read"]): Layout<number> => ({ sizeBytes, read });

export const u8 = scalar(1, (bytes, offset) => bytes.readUInt8(offset));
export const u16 = scalar(2, (bytes, offset) => bytes.readUInt16LE(offset));
export const i16 = scalar(2, (bytes, offset) => bytes.readInt16LE(offset));
export const u32 = scalar(4, (bytes, offset) => bytes.readUInt32LE(offset));
export const i32 = scalar(4, (bytes, offset) => bytes.readInt32LE(offset));
export const f32 = scalar(4, (bytes, offset) => bytes.readFloatLE(offset));
export const f64 = scalar(8, (bytes, offset) => bytes.readDoubleLE(offset));

export function converted<From, To>(layout: Layout<From>, convert: (value: From) => To): Layout<To> {
  return { sizeBytes: layout.sizeBytes, read: (bytes, offset) => convert(layout.read(bytes, offset)) };
}

export function list<Item>(item: Layout<Item>, length: number): Layout<readonly Item[]> {
  return {
    sizeBytes: length * item.sizeBytes,
    read: (bytes, offset) => Array.from({ length }, (_, index) => item.read(bytes, offset + index * item.sizeBytes)),
  };
}

/** The members follow one another in the order written. */
export function struct<Members extends Record<string, Layout<unknown>>>(
  members: Members,
): Layout<{ readonly [Name in keyof Members]: ValueOf<Members[Name]> }> {
  const entries = Object.entries(members);
  return {
    sizeBytes: entries.reduce((sum, [, { sizeBytes }]) => sum + sizeBytes, 0),
    read(bytes, offset) {
      const value: Record<string, unknown> = {};
      for (const [name, member] of entries) {
        value[name] = member.read(bytes, offset);
        offset += member.sizeBytes;
      }
      return value as never;
    },
  };
}

/** Members of one type, to spread into a struct. */
export function each<Value, const Name extends string>(layout: Layout<Value>, ...names: Name[]) {
  return Object.fromEntries(names.map((name) => [name, layout])) as Record<Name, Layout<Value>>;
}
