import { invalidArgument } from "../base/errors.js";

const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const utf8Encoder = new TextEncoder();

/** Invalid UTF-8 becomes U+FFFD: a damaged name is better than a lost message. */
export function decodeText(bytes: Uint8Array): string {
  return utf8Decoder.decode(bytes);
}

export function encodeText(text: string): Uint8Array {
  return utf8Encoder.encode(text);
}

// A DataView for each message would cost as much as decoding it.
const numberBytes = new Uint8Array(8);
const numberView = new DataView(numberBytes.buffer);

/** Reads little-endian values in turn, and never past the end. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  #offset: number;

  constructor(bytes: Uint8Array, offset = 0) {
    this.#bytes = bytes;
    this.#offset = offset;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  /** Passes over `size` bytes, and returns their offset. */
  take(size: number): number {
    if (size > this.remaining) throw invalidArgument(`it needs ${size} more bytes and has ${this.remaining}`);
    return (this.#offset += size) - size;
  }

  /** The next number's bytes, at the start of a view that the next call uses again. */
  view(size: 1 | 2 | 4 | 8): DataView {
    const start = this.take(size);
    for (let index = 0; index < size; index++) numberBytes[index] = this.#bytes[start + index]!;
    return numberView;
  }

  bytes(size: number): Uint8Array {
    const start = this.take(size);
    return this.#bytes.subarray(start, start + size);
  }

  text(): string {
    const end = this.#bytes.indexOf(0, this.#offset);
    if (end < 0) throw invalidArgument("a string lacks its closing zero");
    const text = decodeText(this.bytes(end - this.#offset));
    this.take(1);
    return text;
  }
}

/** Writes values in turn into a buffer that grows. */
export class ByteWriter {
  #bytes = new Uint8Array(256);
  view = new DataView(this.#bytes.buffer);
  length = 0;

  /** Makes room for `size` bytes, and returns their offset. Read `view` only afterwards, as it may be a new one. */
  reserve(size: number): number {
    if (this.length + size > this.#bytes.length) {
      const grown = new Uint8Array(2 * (this.length + size));
      grown.set(this.#bytes);
      this.#bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    return (this.length += size) - size;
  }

  bytes(bytes: Uint8Array): void {
    const offset = this.reserve(bytes.length);
    this.#bytes.set(bytes, offset);
  }

  /** A copy of what was written. */
  finish(): Uint8Array {
    return this.#bytes.slice(0, this.length);
  }
}
