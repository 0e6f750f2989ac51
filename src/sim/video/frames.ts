import type { Clock, Timer } from "../../base/clock.js";
import type { EncodedFrame, Encoder } from "./h264/encoder.js";
import { FRAMES_PER_SECOND } from "./h264/headers.js";
import type { Moment } from "./moment.js";
import type { PictureSize } from "./picture.js";

export const FRAME_MS = 1000 / FRAMES_PER_SECOND;

export interface Frame {
  readonly units: readonly Uint8Array[];
  readonly size: PictureSize;
  readonly moment: Moment;
  /** By the link's clock, which `speed` does not hurry. */
  readonly atMs: number;
}

/** A stream repeats its parameter sets wherever a decoder can start. */
export function unitsToSend({ sps, pps }: Encoder, { isEntry, units }: EncodedFrame): readonly Uint8Array[] {
  return isEntry ? [sps, pps, ...units] : units;
}

/** Calls back for each frame from `firstMs` on. Frames that are more than `maxLateMs` overdue are left out. */
export function eachFrame(clock: Clock, firstMs: number, maxLateMs: number, callback: (atMs: number) => void): Timer {
  let index = 0;
  const tick = () => {
    index = Math.max(index, Math.ceil((clock.now() - firstMs - maxLateMs) / FRAME_MS));
    const atMs = firstMs + index++ * FRAME_MS;
    timer = clock.after(Math.max(0, atMs + FRAME_MS - clock.now()), tick);
    callback(atMs);
  };
  let timer = clock.after(0, tick);
  return { cancel: () => timer.cancel() };
}
