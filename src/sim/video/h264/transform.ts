// H.264's integer transforms, for the one quantiser that the encoder uses.

const { abs, floor, imul, max, min } = Math;

export const QUANTISER = 24;
export const ZIGZAG = Uint8Array.of(0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15);

/** By how many of a coefficient's two frequencies are odd. */
const byPosition = (...factors: number[]) => Int32Array.from(ZIGZAG, (at) => factors[(at & 1) + ((at >> 2) & 1)]!);
const MULTIPLIERS = byPosition(13107, 8066, 5243);
const SCALES = byPosition(160, 208, 256);
const SHIFT = 19;
const ROUNDING = floor(2 ** SHIFT / 3);
/** A block whose pixels stray less than this from its first, all together, is not worth transforming. */
const FLAT_SPREAD = 28;

const work = new Int32Array(16);

export function quantiseDc(value: number): number {
  const level = (abs(value) * MULTIPLIERS[0]! + (1 << SHIFT)) >> (SHIFT + 1);
  return value < 0 ? -level : level;
}

/**
 * Transforms the 4 × 4 pixels at `at` into `levels` from `start`: first their plain sum, then the 15 quantised AC levels.
 * Returns how many of those are not zero. If that is none, they may not have been written.
 */
export function transform(plane: Uint8Array, at: number, stride: number, levels: Int32Array, start: number): number {
  const first = plane[at]!;
  let spread = 0;
  for (let row = 0; row < 16; row += 4, at += stride) {
    const a = plane[at]!;
    const b = plane[at + 1]!;
    const c = plane[at + 2]!;
    const d = plane[at + 3]!;
    spread += abs(a - first) + abs(b - first) + abs(c - first) + abs(d - first);
    work[row] = a + b + c + d;
    work[row + 1] = 2 * (a - d) + b - c;
    work[row + 2] = a + d - b - c;
    work[row + 3] = a - d - 2 * (b - c);
  }
  levels[start] = work[0]! + work[4]! + work[8]! + work[12]!;
  if (spread < FLAT_SPREAD) return 0;

  for (let column = 0; column < 4; column++) {
    const outerSum = work[column]! + work[column + 12]!;
    const outerGap = work[column]! - work[column + 12]!;
    const innerSum = work[column + 4]! + work[column + 8]!;
    const innerGap = work[column + 4]! - work[column + 8]!;
    work[column] = outerSum + innerSum;
    work[column + 4] = 2 * outerGap + innerGap;
    work[column + 8] = outerSum - innerSum;
    work[column + 12] = outerGap - 2 * innerGap;
  }
  let count = 0;
  for (let index = 1; index < 16; index++) {
    const value = work[ZIGZAG[index]!]!;
    const sign = value >> 31;
    const level = (imul((value ^ sign) - sign, MULTIPLIERS[index]!) + ROUNDING) >> SHIFT;
    levels[start + index] = (level ^ sign) - sign;
    count -= -level >> 31;
  }
  return count;
}

function pixel(prediction: number, residual: number): number {
  return max(0, min(255, prediction + ((residual + 32) >> 6)));
}

const lastOfRow = (at: number) => work[at]! + work[at + 2]! - work[at + 1]! - (work[at + 3]! >> 1);

/** The sum of a block's right column, exactly as a decoder will have it. Nothing else is ever predicted from. */
export function rightEdgeOf(prediction: number, dc: number, levels: Int32Array, start: number, count: number): number {
  if (count === 0) return 4 * pixel(prediction, dc);
  work[0] = dc;
  for (let index = 1; index < 16; index++) work[ZIGZAG[index]!] = levels[start + index]! * SCALES[index]!;
  const evenSum = lastOfRow(0) + lastOfRow(8);
  const evenGap = lastOfRow(0) - lastOfRow(8);
  const oddSum = lastOfRow(4) + (lastOfRow(12) >> 1);
  const oddGap = (lastOfRow(4) >> 1) - lastOfRow(12);
  const outer = pixel(prediction, evenSum + oddSum) + pixel(prediction, evenSum - oddSum);
  return outer + pixel(prediction, evenGap + oddGap) + pixel(prediction, evenGap - oddGap);
}

function butterfly(values: Int32Array, at: number, step: number): void {
  const firstSum = values[at]! + values[at + step]!;
  const firstGap = values[at]! - values[at + step]!;
  const lastSum = values[at + 2 * step]! + values[at + 3 * step]!;
  const lastGap = values[at + 2 * step]! - values[at + 3 * step]!;
  values[at] = firstSum + lastSum;
  values[at + step] = firstSum - lastSum;
  values[at + 2 * step] = firstGap - lastGap;
  values[at + 3 * step] = firstGap + lastGap;
}

/** Of 4 × 4 or 2 × 2 values, in place. It is its own inverse, but for a factor. */
export function hadamard(values: Int32Array): void {
  if (values.length === 16) {
    for (let row = 0; row < 16; row += 4) butterfly(values, row, 1);
    for (let column = 0; column < 4; column++) butterfly(values, column, 4);
    return;
  }
  butterfly(values, 0, 1);
  const vertical = values[1]!;
  values[1] = values[3]!;
  values[3] = values[2]!;
  values[2] = vertical;
}
