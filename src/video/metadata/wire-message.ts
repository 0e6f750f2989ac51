import type * as Protobuf from "protobufjs/minimal.js";
import { invalidArgument } from "../../base/errors.js";

const WIRE = { varint: 0, double: 1, delimited: 2, float: 5 };

let library: typeof Protobuf | undefined;

/** Only an ANAFI Ai needs it, and parsing cannot wait for an import. */
function readerOf(bytes: Uint8Array): Protobuf.Reader {
  library ??= process.getBuiltinModule("node:module").createRequire(import.meta.url)(
    "protobufjs/minimal.js",
  ) as typeof Protobuf;
  return new library.Reader(bytes);
}

/** A protobuf message, read by field number. A scalar that is absent is zero. */
export class WireMessage {
  readonly #bytes: Uint8Array;
  readonly #reader: Protobuf.Reader;
  /** Where the values of each tag begin. */
  readonly #places = new Map<number, number[]>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    const reader = (this.#reader = readerOf(bytes));
    while (reader.pos < reader.len) {
      const tag = reader.uint32();
      if (tag < 8 || !Object.values(WIRE).includes(tag & 7)) throw invalidArgument(`${tag} is no field's tag`);
      const places = this.#places.get(tag);
      if (places) places.push(reader.pos);
      else this.#places.set(tag, [reader.pos]);
      reader.skipType(tag & 7);
    }
  }

  float(field: number): number {
    return this.#at(field, WIRE.float)?.float() ?? 0;
  }

  double(field: number): number {
    return this.#at(field, WIRE.double)?.double() ?? 0;
  }

  uint32(field: number): number {
    return this.#at(field, WIRE.varint)?.uint32() ?? 0;
  }

  int32(field: number): number {
    return this.#at(field, WIRE.varint)?.int32() ?? 0;
  }

  sint32(field: number): number {
    return this.#at(field, WIRE.varint)?.sint32() ?? 0;
  }

  bool(field: number): boolean {
    return this.uint32(field) !== 0;
  }

  bytes(field: number): Uint8Array {
    return new Uint8Array(this.#at(field, WIRE.delimited)?.bytes() ?? []);
  }

  uint64(field: number): number {
    const { low = 0, high = 0 } = this.#at(field, WIRE.varint)?.uint64() ?? {};
    return (high >>> 0) * 2 ** 32 + (low >>> 0);
  }

  all<Value>(field: number, read: (message: WireMessage) => Value): Value[] {
    return (this.#places.get(field * 8 + WIRE.delimited) ?? []).map((place) => {
      this.#reader.pos = place;
      const size = this.#reader.uint32();
      return read(new WireMessage(this.#bytes.subarray(this.#reader.pos, this.#reader.pos + size)));
    });
  }

  one<Value>(field: number, read: (message: WireMessage) => Value): Value | undefined {
    return this.all(field, read).at(-1);
  }

  #at(field: number, wireType: number): Protobuf.Reader | undefined {
    const place = this.#places.get(field * 8 + wireType)?.at(-1);
    if (place === undefined) return undefined;
    this.#reader.pos = place;
    return this.#reader;
  }
}
