// Intra macroblocks, each predicted as one flat colour from its left neighbour. A flat prediction changes only the DC
// coefficients, so the encoder need not keep a decoded picture.
import { MACROBLOCK, type Picture } from "../picture.js";
import type { BitWriter } from "./bits.js";
import { CHROMA_DC, writeBlock, writeToken } from "./cavlc.js";
import { hadamard, quantiseDc, rightEdgeOf, transform, ZIGZAG } from "./transform.js";

const GREY = 128;
const LUMA_BLOCK_ORDER = Uint8Array.of(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15);
const CHROMA_BLOCK_ORDER = Uint8Array.of(0, 1, 2, 3);
const INTRA_16X16_DC = 3;
const INTRA_TYPES_IN_P_SLICE = 5;

/** One plane's share of a macroblock: a square of blocks of 4 × 4 pixels. */
class Component {
  hasDc = false;
  hasAc = false;
  readonly #side: number;
  readonly #levels: Int32Array;
  readonly #counts: Int32Array;
  readonly #dc: Int32Array;
  readonly #dcLevels: Int32Array;
  /** For each row of blocks, from the macroblock to the left. */
  readonly #predictions: Int32Array;
  readonly #leftCounts: Int32Array;
  #hasLeft = false;

  constructor(side: 2 | 4) {
    this.#side = side;
    this.#levels = new Int32Array(side * side * 16);
    this.#counts = new Int32Array(side * side);
    this.#dc = new Int32Array(side * side);
    this.#dcLevels = new Int32Array(side * side);
    this.#predictions = new Int32Array(side);
    this.#leftCounts = new Int32Array(side);
  }

  /** The next macroblock has no intra neighbour: it is the first of its slice, or follows a skipped one. */
  isolate(hasLeft: boolean): void {
    this.#hasLeft = hasLeft;
    for (let row = 0; row < this.#side; row++) {
      this.#predictions[row] = GREY;
      this.#leftCounts[row] = 0;
    }
  }

  analyse(plane: Uint8Array, at: number, stride: number): void {
    const side = this.#side;
    const dc = this.#dc;
    let acCount = 0;
    for (let row = 0, block = 0; row < side; row++) {
      for (let column = 0; column < side; column++, block++) {
        const count = transform(plane, at + 4 * (row * stride + column), stride, this.#levels, 16 * block);
        acCount += this.#counts[block] = count;
        dc[block] = this.#levels[16 * block]! - 16 * this.#predictions[row]!;
      }
    }
    hadamard(dc);
    let dcBits = 0;
    for (let index = 0; index < dc.length; index++) {
      const block = side === 4 ? ZIGZAG[index]! : index;
      dcBits |= this.#dcLevels[index] = dc[block] = quantiseDc(side === 4 ? dc[block]! >> 1 : dc[block]!);
    }
    this.hasDc = dcBits !== 0;
    this.hasAc = acCount > 0;
  }

  writeDc(out: BitWriter): void {
    writeBlock(out, this.#dcLevels, 0, this.#dcLevels.length, this.#side === 4 ? this.#contextOf(0) : CHROMA_DC);
  }

  writeAc(out: BitWriter): void {
    const order = this.#side === 4 ? LUMA_BLOCK_ORDER : CHROMA_BLOCK_ORDER;
    for (let index = 0; index < order.length; index++) {
      const block = order[index]!;
      if (this.#counts[block] === 0) writeToken(out, this.#contextOf(block), 0, 0);
      else writeBlock(out, this.#levels, 16 * block + 1, 15, this.#contextOf(block));
    }
  }

  /** Makes this macroblock the left neighbour of the next. */
  advance(): void {
    const side = this.#side;
    const predictions = this.#predictions;
    hadamard(this.#dc);
    let wholeEdge = 0;
    for (let row = 0, block = side - 1; row < side; row++, block += side) {
      const count = (this.#leftCounts[row] = this.#counts[block]!);
      const dc = this.#dc[block]! * (side === 4 ? 40 : 80);
      const edge = rightEdgeOf(predictions[row]!, dc, this.#levels, 16 * block, count);
      predictions[row] = (edge + 2) >> 2;
      wholeEdge += edge;
    }
    if (side === 4) for (let row = 0; row < side; row++) predictions[row] = (wholeEdge + 8) >> 4;
    this.#hasLeft = true;
  }

  /** A slice is one row of macroblocks, so there is never one above. */
  #contextOf(block: number): number {
    const side = this.#side;
    const isAtLeftEdge = (block & (side - 1)) === 0;
    const left = isAtLeftEdge ? this.#leftCounts[block >> (side >> 1)]! : this.#counts[block - 1]!;
    if (block < side) return left;
    const above = this.#counts[block - side]!;
    return isAtLeftEdge && !this.#hasLeft ? above : (left + above + 1) >> 1;
  }
}

/** Writes the macroblocks of one row, from left to right. */
export class MacroblockWriter {
  readonly #luma = new Component(4);
  readonly #cb = new Component(2);
  readonly #cr = new Component(2);

  /** Call it before the first of a row, and after skipping. */
  isolate(column: number): void {
    this.#luma.isolate(column > 0);
    this.#cb.isolate(column > 0);
    this.#cr.isolate(column > 0);
  }

  write(out: BitWriter, picture: Picture, column: number, row: number, isInPSlice: boolean): void {
    const luma = this.#luma;
    const cb = this.#cb;
    const cr = this.#cr;
    const stride = picture.codedWidth;
    const chromaAt = (row * (stride >> 1) + column) * (MACROBLOCK >> 1);
    luma.analyse(picture.y, (row * stride + column) * MACROBLOCK, stride);
    cb.analyse(picture.cb, chromaAt, stride >> 1);
    cr.analyse(picture.cr, chromaAt, stride >> 1);

    const chromaPattern = cb.hasAc || cr.hasAc ? 2 : cb.hasDc || cr.hasDc ? 1 : 0;
    const type = INTRA_16X16_DC + 4 * chromaPattern + (luma.hasAc ? 12 : 0);
    // Then chroma's prediction is DC too, and the quantiser does not change.
    out.unsigned(isInPSlice ? INTRA_TYPES_IN_P_SLICE + type : type).bits(2, 0b11);
    luma.writeDc(out);
    if (luma.hasAc) luma.writeAc(out);
    if (chromaPattern > 0) {
      cb.writeDc(out);
      cr.writeDc(out);
    }
    if (chromaPattern > 1) {
      cb.writeAc(out);
      cr.writeAc(out);
    }
    luma.advance();
    cb.advance();
    cr.advance();
  }
}
