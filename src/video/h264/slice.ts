// The start of a slice's header (H.264, 7.3.3).
import { BitReader, overwriteBits } from "./bits.js";
import { escape, NAL, typeOf, unescape } from "./nal.js";
import type { Sps } from "./parameter-sets.js";

/** Holds every field that is read here. */
const HEAD_BYTES = 24;

/** Where a frame stands in decoding order and in the order shown. */
export interface Numbers {
  readonly frameNumber: number;
  readonly order: number;
}

function readStart(plain: Uint8Array) {
  const reader = new BitReader(plain);
  reader.position = 8;
  const firstMacroblock = reader.unsigned();
  reader.unsigned(9); // the kind of slice
  return { reader, firstMacroblock, ppsId: reader.unsigned(255) };
}

function readFields(plain: Uint8Array, sps: Sps) {
  const { reader } = readStart(plain);
  if (sps.hasSeparatePlanes) reader.bits(2);
  const frameNumberAt = reader.position;
  const frameNumber = reader.bits(sps.frameNumberBits);
  if (sps.mayHaveFields && reader.flag()) reader.flag();
  if (typeOf(plain) === NAL.idr) reader.unsigned();
  const orderAt = reader.position;
  return { frameNumber, frameNumberAt, order: reader.bits(sps.orderBits), orderAt };
}

const headOf = (slice: Uint8Array) => unescape(slice.subarray(0, HEAD_BYTES));

export const readPlace = (slice: Uint8Array): { firstMacroblock: number; ppsId: number } => readStart(headOf(slice));

export const readNumbers = (slice: Uint8Array, sps: Sps): Numbers => readFields(headOf(slice), sps);

/** A copy of the slice with `shift` added to its numbers. Both have a fixed width, so nothing else moves. */
export function renumber(slice: Uint8Array, sps: Sps, shift: Numbers): Uint8Array {
  // No escape reaches across a byte that is not zero, so the rest can stay as it is.
  let end = HEAD_BYTES;
  while (end < slice.length && slice[end - 1]! <= 3) end++;
  const plain = unescape(slice.subarray(0, end));
  const { frameNumber, frameNumberAt, order, orderAt } = readFields(plain, sps);
  overwriteBits(plain, frameNumberAt, sps.frameNumberBits, frameNumber + shift.frameNumber);
  overwriteBits(plain, orderAt, sps.orderBits, order + shift.order);
  return Buffer.concat([escape(plain), slice.subarray(end)]);
}
