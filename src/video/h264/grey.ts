// A made-up grey IDR frame, for a decoder to start from where the stream has none.
import { BitWriter } from "./bits.js";
import { bufferOf, escape, NAL } from "./nal.js";
import type { Pps, Sps } from "./parameter-sets.js";

const REFERENCE = 0x60;
const I_SLICE = 7;
/** 16 by 16, predicted as the mean of its neighbours, with no detail. Where there are none, that is mid-grey. */
const FLAT_MACROBLOCK = 3;
/** Must differ from that of a real IDR just before. */
const IDR_ID = 4093;

/** A user-data SEI, by which we know the frame again in a recording. */
const MARK = Buffer.concat([Uint8Array.of(NAL.sei, 5, 16), Buffer.from("voltige grey idr"), Uint8Array.of(0x80)]);

export const isGreyMark = (unit: Uint8Array): boolean => unit.length === MARK.length && bufferOf(unit).equals(MARK);

function writePps(id: number, sps: Sps): Uint8Array {
  const writer = new BitWriter().bits(8, REFERENCE | NAL.pps);
  writer.unsigned(id).unsigned(sps.id).bits(2, 0); // CAVLC, and no order for bottom fields
  writer.unsigned(0).unsigned(0).unsigned(0).bits(3, 0); // one slice group, one reference, no weights
  writer.unsigned(0).unsigned(0).unsigned(0).bits(3, 0); // plain quantisers, and no optional fields
  return escape(writer.finish());
}

function writeSlice(sps: Sps, ppsId: number, plane: number): Uint8Array {
  const writer = new BitWriter().bits(8, REFERENCE | NAL.idr);
  writer.unsigned(0).unsigned(I_SLICE).unsigned(ppsId);
  if (sps.hasSeparatePlanes) writer.bits(2, plane);
  writer.bits(sps.frameNumberBits, 0);
  if (sps.mayHaveFields) writer.bits(1, 0);
  writer.unsigned(IDR_ID).bits(sps.orderBits, 0);
  if (sps.hasOrderDeltas) writer.unsigned(0);
  writer.bits(2, 0).unsigned(0); // a short-term reference, with the PPS's quantiser

  const chroma = sps.hasSeparatePlanes ? 0 : sps.chromaFormat;
  for (let index = 0; index < sps.macroblocks; index++) {
    if (sps.hasFieldPairs && index % 2 === 0) writer.bits(1, 0);
    writer.unsigned(FLAT_MACROBLOCK);
    if (chroma === 1 || chroma === 2) writer.unsigned(0); // chroma is predicted alike
    writer.unsigned(0).bits(chroma === 3 ? 3 : 1, 0b111); // the same quantiser, and no coefficient in any plane
  }
  return escape(writer.finish());
}

/**
 * The frame with all the parameter sets. It brings a PPS of its own, under an id that the stream does not use, so it
 * fits whatever the stream's PPS chooses: CABAC, 8 by 8 transforms, weights or slice groups.
 */
export function greyFrame(sps: Sps, ppsList: readonly Pps[]): Uint8Array[] {
  let id = 0;
  while (id < 255 && ppsList.some((pps) => pps.id === id)) id++;
  const slices = (sps.hasSeparatePlanes ? [0, 1, 2] : [0]).map((plane) => writeSlice(sps, id, plane));
  return [sps.bytes, ...ppsList.map(({ bytes }) => bytes), writePps(id, sps), MARK, ...slices];
}
