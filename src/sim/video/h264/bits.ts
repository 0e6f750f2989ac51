const { clz32 } = Math;
/** Writes one NAL unit at a time, with the bytes that keep a start code from appearing in it. */
export class BitWriter {
  readonly #bytes: Uint8Array;
  #length = 0;
  #zerosInARow = 0;
  #pending = 0;
  #pendingBits = 0;

  constructor(maxBytes: number) {
    this.#bytes = new Uint8Array(maxBytes);
  }

  /** At most 24 bits. */
  bits(count: number, value: number): this {
    this.#pending = (this.#pending << count) | value;
    for (this.#pendingBits += count; this.#pendingBits >= 8; this.#pendingBits -= 8) {
      const byte = (this.#pending >>> (this.#pendingBits - 8)) & 0xff;
      if (this.#zerosInARow >= 2 && byte <= 3) {
        this.#bytes[this.#length++] = 3;
        this.#zerosInARow = 0;
      }
      this.#bytes[this.#length++] = byte;
      this.#zerosInARow = byte === 0 ? this.#zerosInARow + 1 : 0;
    }
    return this;
  }

  flag(isSet: boolean): this {
    return this.bits(1, Number(isSet));
  }

  /** Exp-Golomb. */
  unsigned(value: number): this {
    const count = 32 - clz32(value + 1);
    return this.bits(count - 1, 0).bits(count, value + 1);
  }

  signed(value: number): this {
    return this.unsigned(value > 0 ? 2 * value - 1 : -2 * value);
  }

  /** Ends with a stop bit, gives what was written, and starts afresh. */
  finish(): Uint8Array {
    this.bits(1, 1).bits((8 - this.#pendingBits) % 8, 0);
    const unit = Buffer.from(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
    return unit;
  }
}
