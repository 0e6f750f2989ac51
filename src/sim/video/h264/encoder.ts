import { MACROBLOCK, Picture, type PictureSize } from "../picture.js";
import { BitWriter } from "./bits.js";
import * as headers from "./headers.js";
import { MacroblockWriter } from "./macroblock.js";

/** Far more than noise takes at this quantiser. */
const MAX_MACROBLOCK_BYTES = 1024;
/** A drone's encoder has been running for a while when a viewer comes. */
const FIRST_REFRESHED_FRAME_NUMBER = 200;

export interface EncoderOptions extends PictureSize {
  /** `"rows"` renews a few rows in each frame and never makes an IDR frame. `"idr"` begins each period with one. */
  readonly refresh: "rows" | "idr";
  readonly periodFrames: number;
}

export interface EncodedFrame {
  /** It begins a period, so a decoder can start here, given the parameter sets. */
  readonly isEntry: boolean;
  /** NAL units without start codes: any SEI, then a slice for each row of macroblocks. */
  readonly units: readonly Uint8Array[];
}

/** A small H.264 encoder. It skips each macroblock that has not changed, and codes the others afresh. */
export class Encoder {
  readonly sps: Uint8Array;
  readonly pps = headers.pictureParameters();
  readonly #options: EncoderOptions;
  readonly #columns: number;
  readonly #rows: number;
  readonly #previous: Picture;
  readonly #out: BitWriter;
  readonly #macroblocks = new MacroblockWriter();
  /** Within the period. */
  #phase = 0;
  #frameNumber = FIRST_REFRESHED_FRAME_NUMBER;
  #idrCount = 0;

  constructor(options: EncoderOptions) {
    this.sps = headers.sequenceParameters(options);
    this.#options = options;
    this.#previous = new Picture(options);
    this.#columns = this.#previous.codedWidth / MACROBLOCK;
    this.#rows = this.#previous.codedHeight / MACROBLOCK;
    this.#out = new BitWriter(this.#columns * MAX_MACROBLOCK_BYTES);
  }

  /** Makes the next frame begin a period. */
  restart(): void {
    this.#phase = 0;
  }

  /** The picture must have the encoder's size. */
  encode(picture: Picture): EncodedFrame {
    const { refresh, periodFrames } = this.#options;
    const phase = this.#phase;
    const isEntry = phase === 0;
    const idrId = isEntry && refresh === "idr" ? this.#idrCount++ % 0x100 : undefined;
    this.#phase = (phase + 1) % periodFrames;
    this.#frameNumber = idrId === undefined ? (this.#frameNumber + 1) % 2 ** headers.FRAME_NUMBER_BITS : 0;

    const units: Uint8Array[] = [];
    if (isEntry && refresh === "rows") {
      units.push(headers.recoveryPoint(periodFrames - 1), headers.sliceLayout(this.#rows, this.#columns));
    }
    const [now, before] = [new Int32Array(picture.bytes.buffer), new Int32Array(this.#previous.bytes.buffer)];
    for (let row = 0; row < this.#rows; row++) {
      const isDue = refresh === "idr" ? isEntry : Math.floor((row * periodFrames) / this.#rows) === phase;
      headers.writeSliceHeader(this.#out, row * this.#columns, this.#frameNumber, idrId);
      this.#writeRow(picture, row, idrId === undefined, (column) => isDue || this.#differs(now, before, column, row));
      units.push(this.#out.finish());
    }
    before.set(now);
    return { isEntry, units };
  }

  #writeRow(picture: Picture, row: number, isPSlice: boolean, isWanted: (column: number) => boolean): void {
    let skipped = 0;
    for (let column = 0; column < this.#columns; column++) {
      if (!isWanted(column)) {
        skipped++;
        continue;
      }
      if (column === 0 || skipped > 0) this.#macroblocks.isolate(column);
      if (isPSlice) this.#out.unsigned(skipped);
      skipped = 0;
      this.#macroblocks.write(this.#out, picture, column, row, isPSlice);
    }
    if (skipped > 0) this.#out.unsigned(skipped);
  }

  /** Compares four pixels at a time. */
  #differs(now: Int32Array, before: Int32Array, column: number, row: number): boolean {
    const stride = this.#columns * 4;
    const area = stride * this.#rows * MACROBLOCK;
    const chromaAt = area + row * stride * 4 + column * 2;
    return (
      differs(now, before, row * stride * MACROBLOCK + column * 4, stride, 4) ||
      differs(now, before, chromaAt, stride >> 1, 2) ||
      differs(now, before, chromaAt + (area >> 2), stride >> 1, 2)
    );
  }
}

function differs(now: Int32Array, before: Int32Array, start: number, stride: number, words: number): boolean {
  for (let line = 0, at = start; line < 4 * words; line++, at += stride) {
    for (let word = at; word < at + words; word++) if (now[word] !== before[word]) return true;
  }
  return false;
}

/** NAL units with start codes, as a `.h264` file has them. */
export function annexB(units: readonly Uint8Array[]): Buffer {
  return Buffer.concat(units.flatMap((unit) => [Uint8Array.of(0, 0, 0, 1), unit]));
}
