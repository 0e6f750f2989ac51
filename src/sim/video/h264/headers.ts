// The parts of a Constrained Baseline stream that are not pixels. Comments name fields as H.264 does.
import { MACROBLOCK, type PictureSize } from "../picture.js";
import { BitWriter } from "./bits.js";
import { QUANTISER } from "./transform.js";

export const FRAMES_PER_SECOND = 30;
export const FRAME_NUMBER_BITS = 8;

const NAL = { slice: 0x41, idrSlice: 0x65, sei: 0x06, sps: 0x67, pps: 0x68 };
const SEI = { userData: 5, recoveryPoint: 6 };
const SLICE_LAYOUT_V2 = Buffer.from("e5cedca186b742549601434fffcd1f56", "hex");
const MAX_MACROBLOCKS_OF_LEVEL_31 = 3600;
const BT_601 = 6;

const unit = (header: number) => new BitWriter(64).bits(8, header);

export function sequenceParameters({ width, height }: PictureSize): Uint8Array {
  const [columns, rows] = [Math.ceil(width / MACROBLOCK), Math.ceil(height / MACROBLOCK)];
  const [cropRight, cropBottom] = [(columns * MACROBLOCK - width) / 2, (rows * MACROBLOCK - height) / 2];
  const out = unit(NAL.sps);
  out.bits(16, 0x42c0).bits(8, columns * rows > MAX_MACROBLOCKS_OF_LEVEL_31 ? 41 : 31); // profile, level
  out.unsigned(0).unsigned(FRAME_NUMBER_BITS - 4); // id, log2_max_frame_num
  out.unsigned(2).unsigned(1).flag(false); // pic_order_cnt_type, max_num_ref_frames, gaps
  out.unsigned(columns - 1).unsigned(rows - 1);
  out.bits(2, 0b11).flag(cropRight + cropBottom > 0); // frame_mbs_only, direct_8x8_inference, cropping
  if (cropRight + cropBottom > 0) out.unsigned(0).unsigned(cropRight).unsigned(0).unsigned(cropBottom);
  out.flag(true).flag(true).bits(8, 1).flag(false); // VUI: square pixels, no overscan
  out.flag(true).bits(3, 5).flag(false).flag(true).bits(8, 1).bits(8, 1).bits(8, BT_601); // limited range, colours
  out.flag(false).flag(true).bits(16, 0).bits(16, 1).bits(16, 0); // no chroma location; timing: a tick is a field
  out.bits(16, 2 * FRAMES_PER_SECOND).flag(true);
  out.bits(3, 0).flag(true).flag(true).unsigned(0).unsigned(0).unsigned(9).unsigned(9); // no HRD; restrictions
  return out.unsigned(0).unsigned(1).finish(); // No frame is reordered, so a decoder need hold none back.
}

export function pictureParameters(): Uint8Array {
  const out = unit(NAL.pps);
  out.unsigned(0).unsigned(0).bits(2, 0).unsigned(0); // ids, CAVLC, one slice group
  out.unsigned(0).unsigned(0).bits(3, 0); // one reference, no weights
  out.signed(QUANTISER - 26);
  return out.signed(0).signed(0).bits(3, 0b110).finish(); // deblocking_filter_control, constrained_intra_pred
}

function sei(type: number, payload: Uint8Array): Uint8Array {
  const out = unit(NAL.sei).bits(8, type).bits(8, payload.length);
  for (const byte of payload) out.bits(8, byte);
  return out.finish();
}

/** Says that the picture is exact once this many further frames have been decoded. */
export function recoveryPoint(frames: number): Uint8Array {
  return sei(SEI.recoveryPoint, new BitWriter(8).unsigned(frames).flag(true).bits(3, 0).finish());
}

/** Parrot's own message, for concealing lost slices. */
export function sliceLayout(slices: number, macroblocksEach: number): Uint8Array {
  const counts = [slices, macroblocksEach].flatMap((count) => [count >> 8, count & 0xff]);
  return sei(SEI.userData, Uint8Array.of(...SLICE_LAYOUT_V2, ...counts));
}

/** @param idrId Given for the slices of an IDR frame, which are I slices. All others are P slices. */
export function writeSliceHeader(out: BitWriter, firstMacroblock: number, frameNumber: number, idrId?: number): void {
  const isIdr = idrId !== undefined;
  out.bits(8, isIdr ? NAL.idrSlice : NAL.slice).unsigned(firstMacroblock);
  out.unsigned(isIdr ? 7 : 5).unsigned(0); // slice_type, pic_parameter_set_id
  out.bits(FRAME_NUMBER_BITS, frameNumber);
  if (isIdr) out.unsigned(idrId);
  out.bits(isIdr ? 2 : 3, 0); // The references are the usual ones.
  out.signed(0).unsigned(1); // slice_qp_delta; no deblocking, so that no row depends on another
}
