import { uint16At, varintEnd, varintValue } from "./frame.js";
import { MAX_PAYLOAD_BYTES } from "./limits.js";
import type { Wire } from "./wire.js";

/** Takes the messages out of one buffer's payloads, and puts split ones together again. */
export class Unpacker {
  readonly #wire: Wire;
  readonly #maxSplitBytes: number;
  /** How much of a split message is still to come. */
  #missingBytes = 0;
  /** Where it goes. A message that is too large has no place, and is skipped. */
  #split: Uint8Array | undefined;

  constructor(wire: Wire, maxSplitBytes: number) {
    this.#wire = wire;
    this.#maxSplitBytes = maxSplitBytes;
  }

  unpack(datagram: Uint8Array, start: number, end: number, isAcknowledged: boolean): void {
    const { version, meter } = this.#wire;
    if (version === 1) return this.#deliver(datagram, start, end);

    let at = this.#missingBytes > 0 && isAcknowledged ? this.#continueSplit(datagram, start, end) : start;
    while (at < end) {
      const body = version === 2 ? at + 2 : varintEnd(datagram, at, end);
      if (body < 0 || body > end) return void meter.malformedFrames++;
      const length = version === 2 ? uint16At(datagram, at) : varintValue(datagram, at, body);
      at = body + length;
      if (at <= end) this.#deliver(datagram, body, at);
      else if (version === 3 && isAcknowledged) this.#beginSplit(length, datagram.subarray(body, end));
      // Parrot's sender ends a full pack with the bare prefix of the message that opens its next one.
      else if (version === 2 || body < end) meter.malformedFrames++;
    }
  }

  /** A frame is missing, so a split message cannot be completed. */
  abandonSplit(): void {
    if (this.#split) this.#wire.meter.malformedFrames++;
    this.#split = undefined;
    this.#missingBytes = 0;
  }

  #deliver(datagram: Uint8Array, start: number, end: number): void {
    if (start === end) this.#wire.meter.malformedFrames++;
    else this.#wire.deliver(new Uint8Array(datagram.buffer, datagram.byteOffset + start, end - start));
  }

  #beginSplit(length: number, firstPart: Uint8Array): void {
    this.#missingBytes = length - firstPart.length;
    if (length > this.#maxSplitBytes) return void this.#wire.meter.malformedFrames++;
    this.#split = new Uint8Array(length);
    this.#split.set(firstPart);
  }

  /** Returns the offset of what follows the split message in this payload. */
  #continueSplit(datagram: Uint8Array, start: number, end: number): number {
    const message = this.#split;
    const partBytes = Math.min(this.#missingBytes, end - start);
    // Every part but the last fills its frame. So the huge length was a lie, and skipping on would lose good messages.
    if (!message && partBytes < this.#missingBytes && partBytes < MAX_PAYLOAD_BYTES[3]) {
      this.abandonSplit();
      return start;
    }
    message?.set(datagram.subarray(start, start + partBytes), message.length - this.#missingBytes);
    this.#missingBytes -= partBytes;
    if (message && this.#missingBytes === 0) {
      this.#split = undefined;
      this.#wire.deliver(message);
    }
    return start + partBytes;
  }
}
