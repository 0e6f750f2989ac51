// The variable-length coding of a block's coefficients: section 9.2 of H.264, whose tables these are.
import type { BitWriter } from "./bits.js";

const { abs, clz32, min } = Math;

/** Each code is held with a 1 before it, which marks its length. */
const codes = (text: string) => Int32Array.from(text.trim().split(/\s+/), (code) => parseInt(`1${code}`, 2));
const table = (text: string) => text.trim().split("\n").map(codes);

// A token is found at 4 × the number of coefficients + the number of trailing ones.
const TOKENS_BELOW_2 = codes(`
  1 - - - 000101 01 - - 00000111 000100 001 - 000000111 00000110 0000101 00011 0000000111 000000110 00000101 000011
  00000000111 0000000110 000000101 0000100 0000000001111 00000000110 0000000101 00000100 0000000001011 0000000001110
  00000000101 000000100 0000000001000 0000000001010 0000000001101 0000000100 00000000001111 00000000001110
  0000000001001 00000000100 00000000001011 00000000001010 00000000001101 0000000001100 000000000001111 000000000001110
  00000000001001 00000000001100 000000000001011 000000000001010 000000000001101 00000000001000 0000000000001111
  000000000000001 000000000001001 000000000001100 0000000000001011 0000000000001110 0000000000001101 000000000001000
  0000000000000111 0000000000001010 0000000000001001 0000000000001100 0000000000000100 0000000000000110
  0000000000000101 0000000000001000`);
const TOKENS_BELOW_4 = codes(`
  11 - - - 001011 10 - - 000111 00111 011 - 0000111 001010 001001 0101 00000111 000110 000101 0100 00000100 0000110
  0000101 00110 000000111 00000110 00000101 001000 00000001111 000000110 000000101 000100 00000001011 00000001110
  00000001101 0000100 000000001111 00000001010 00000001001 000000100 000000001011 000000001110 000000001101
  00000001100 000000001000 000000001010 000000001001 00000001000 0000000001111 0000000001110 0000000001101
  000000001100 0000000001011 0000000001010 0000000001001 0000000001100 0000000000111 00000000001011 0000000000110
  0000000001000 00000000001001 00000000001000 00000000001010 0000000000001 00000000000111 00000000000110
  00000000000101 00000000000100`);
const TOKENS_BELOW_8 = codes(`
  1111 - - - 001111 1110 - - 001011 01111 1101 - 001000 01100 01110 1100 0001111 01010 01011 1011 0001011 01000 01001
  1010 0001001 001110 001101 1001 0001000 001010 001001 1000 00001111 0001110 0001101 01101 00001011 00001110 0001010
  001100 000001111 00001010 00001101 0001100 000001011 000001110 00001001 00001100 000001000 000001010 000001101
  00001000 0000001101 000000111 000001001 000001100 0000001001 0000001100 0000001011 0000001010 0000000101 0000001000
  0000000111 0000000110 0000000001 0000000100 0000000011 0000000010`);
const CHROMA_DC_TOKENS = codes(`
  01 - - - 000111 1 - - 000100 000110 001 - 000011 0000011 0000010 000101 000010 00000011 00000010 0000000`);

/** A line for each number of coefficients, from 1. */
const TOTAL_ZEROS = table(`
  1 011 010 0011 0010 00011 00010 000011 000010 0000011 0000010 00000011 00000010 000000011 000000010 000000001
  111 110 101 100 011 0101 0100 0011 0010 00011 00010 000011 000010 000001 000000
  0101 111 110 101 0100 0011 100 011 0010 00011 00010 000001 00001 000000
  00011 111 0101 0100 110 101 100 0011 011 0010 00010 00001 00000
  0101 0100 0011 111 110 101 100 011 0010 00001 0001 00000
  000001 00001 111 110 101 100 011 010 0001 001 000000
  000001 00001 101 100 011 11 010 0001 001 000000
  000001 0001 00001 011 11 10 010 001 000000
  000001 000000 0001 11 10 001 01 00001
  00001 00000 001 11 10 01 0001
  0000 0001 001 010 1 011
  0000 0001 01 1 001
  000 001 1 01
  00 01 1
  0 1`);
const CHROMA_DC_TOTAL_ZEROS = table(`
  1 01 001 000
  1 01 00
  1 0`);
/** A line for each number of zeros left, from 1. The last serves for all above. */
const RUNS = table(`
  1 0
  1 01 00
  11 10 01 00
  11 10 01 001 000
  11 10 011 010 001 000
  11 000 001 011 010 101 100
  111 110 101 100 011 010 001 0001 00001 000001 0000001 00000001 000000001 0000000001 00000000001`);

/** The context of a chroma plane's DC block. That of any other is how many coefficients its neighbours have. */
export const CHROMA_DC = -1;

const values = new Int32Array(16);
const positions = new Int32Array(16);

function writeCode(out: BitWriter, code: number): void {
  const length = 31 - clz32(code);
  out.bits(length, code ^ (1 << length));
}

export function writeToken(out: BitWriter, context: number, total: number, ones: number): void {
  if (context >= 8) return void out.bits(6, total === 0 ? 3 : ((total - 1) << 2) | ones);
  const tokens =
    context === CHROMA_DC
      ? CHROMA_DC_TOKENS
      : context < 2
        ? TOKENS_BELOW_2
        : context < 4
          ? TOKENS_BELOW_4
          : TOKENS_BELOW_8;
  writeCode(out, tokens[4 * total + ones]!);
}

function writeLevel(out: BitWriter, code: number, suffixBits: number): void {
  const escapeFrom = suffixBits === 0 ? 30 : 15 << suffixBits;
  if (code >= escapeFrom) out.bits(16, 1).bits(12, code - escapeFrom);
  else if (suffixBits === 0 && code >= 14) out.bits(15, 1).bits(4, code - 14);
  else out.bits((code >> suffixBits) + 1, 1).bits(suffixBits, code & ((1 << suffixBits) - 1));
}

/** Writes the `size` levels that begin at `start`, which are in the order of their scan. */
export function writeBlock(out: BitWriter, levels: Int32Array, start: number, size: number, context: number): void {
  let total = 0;
  for (let position = size - 1; position >= 0; position--) {
    if (levels[start + position] === 0) continue;
    values[total] = levels[start + position]!;
    positions[total++] = position;
  }
  let ones = 0;
  while (ones < total && ones < 3 && abs(values[ones]!) === 1) ones++;
  writeToken(out, context, total, ones);
  if (total === 0) return;

  for (let index = 0; index < ones; index++) out.bits(1, values[index]! >>> 31);
  for (let index = ones, suffixBits = total > 10 && ones < 3 ? 1 : 0; index < total; index++) {
    const magnitude = abs(values[index]!);
    const code = 2 * magnitude - 2 + (values[index]! >>> 31);
    writeLevel(out, index === ones && ones < 3 ? code - 2 : code, suffixBits);
    suffixBits ||= 1;
    if (magnitude > 3 << (suffixBits - 1) && suffixBits < 6) suffixBits++;
  }

  let zeros = positions[0]! + 1 - total;
  if (total < size) writeCode(out, (context === CHROMA_DC ? CHROMA_DC_TOTAL_ZEROS : TOTAL_ZEROS)[total - 1]![zeros]!);
  for (let index = 0; index < total - 1 && zeros > 0; index++) {
    const run = positions[index]! - positions[index + 1]! - 1;
    writeCode(out, RUNS[min(zeros, RUNS.length) - 1]![run]!);
    zeros -= run;
  }
}
