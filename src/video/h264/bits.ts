import { invalidArgument } from "../../base/errors.js";

/** Reads the fields of an unescaped NAL unit, and never past its end. */
export class BitReader {
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  flag(): boolean {
    const byte = this.#bytes[this.position >> 3];
    if (byte === undefined) throw invalidArgument("an H.264 header is cut short");
    return ((byte << (this.position++ & 7)) & 0x80) !== 0;
  }

  bits(count: number): number {
    let value = 0;
    while (count-- > 0) value = value * 2 + Number(this.flag());
    return value;
  }

  /** An Exp-Golomb number. */
  unsigned(max = 2 ** 32): number {
    let zeros = 0;
    while (zeros <= 32 && !this.flag()) zeros++;
    const value = 2 ** zeros - 1 + this.bits(zeros);
    if (value > max) throw invalidArgument(`an H.264 header has ${value} where ${max} is the most`);
    return value;
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 === 1 ? (code + 1) / 2 : -code / 2;
  }
}

export class BitWriter {
  readonly #bytes: number[] = [];
  #position = 0;

  bits(count: number, value: number): this {
    while (count-- > 0) {
      if ((this.#position & 7) === 0) this.#bytes.push(0);
      this.#bytes[this.#position >> 3]! |= ((value >> count) & 1) << (7 - (this.#position++ & 7));
    }
    return this;
  }

  /** An Exp-Golomb number. Zero is written alike where the field is signed. */
  unsigned(value: number): this {
    const length = 32 - Math.clz32(value + 1);
    return this.bits(length - 1, 0).bits(length, value + 1);
  }

  /** Adds the stop bit. */
  finish(): Uint8Array {
    return Uint8Array.from(this.bits(1, 1).#bytes);
  }
}

export function overwriteBits(bytes: Uint8Array, position: number, count: number, value: number): void {
  for (; count-- > 0; position++) {
    const mask = 0x80 >> (position & 7);
    bytes[position >> 3] = (bytes[position >> 3]! & ~mask) | ((value >> count) & 1 ? mask : 0);
  }
}
