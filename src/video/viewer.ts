import { withSets } from "./h264/analyser.js";
import { greyFrame } from "./h264/grey.js";
import { isSlice, joinAnnexB } from "./h264/nal.js";
import { type Numbers, renumber } from "./h264/slice.js";
import type { Picture } from "./hub.js";
import type { VideoFrame } from "./types.js";

export const USUAL_FRAME_MS = 1000 / 30;

/** A frame as one reader sees it. A grey one has the picture that it leads up to. */
export interface View {
  readonly picture: Picture;
  readonly units: readonly Uint8Array[];
  readonly timeMs: number;
  readonly isGrey: boolean;
  readonly isClean: boolean;
}

/** Follows the frames that one reader takes: whether they decode cleanly, and what a decoder needs besides. */
export class Viewer {
  readonly #isDecodable: boolean;
  #last: Picture | undefined;
  /** Reference frames until the picture is renewed. It is 0 while clean, and infinite until a renewal begins. */
  #framesToHeal = Infinity;
  /** Makes the frames after a grey IDR count on from it, as the standard requires. */
  #shift: Numbers | undefined;

  constructor(isDecodable: boolean) {
    this.#isDecodable = isDecodable;
  }

  see(picture: Picture): View[] {
    const last = this.#last;
    this.#last = picture;
    const follows = last?.index === picture.index - 1 && last.run === picture.run && !picture.startsAfresh;
    const isClean = this.#judge(picture, follows);
    const { timeMs, sps, numbers } = picture;
    const views: View[] = [];
    if (picture.isIdr) {
      this.#shift = undefined;
    } else if (this.#isDecodable && !follows) {
      this.#shift = { frameNumber: 1 - numbers.frameNumber, order: 2 - numbers.order };
      const gapMs = last?.run === picture.run ? Math.max(0, timeMs - last.timeMs) : Infinity;
      const greyMs = timeMs - Math.min(USUAL_FRAME_MS, gapMs / 2);
      views.push({ picture, units: greyFrame(sps, picture.ppsList), timeMs: greyMs, isGrey: true, isClean: false });
    }
    const units = this.#renumbered(picture);
    return [...views, { picture, units: follows ? units : withSets(picture, units), timeMs, isGrey: false, isClean }];
  }

  #judge(picture: Picture, follows: boolean): boolean {
    if (!follows || picture.followsLoss || !picture.isComplete) this.#framesToHeal = Infinity;
    else if (picture.isReference && this.#framesToHeal > 0) this.#framesToHeal--;
    const renewal = picture.isIdr ? 0 : picture.recoveryFrames;
    if (picture.isComplete) this.#framesToHeal = Math.min(this.#framesToHeal, renewal ?? Infinity);
    return this.#framesToHeal === 0;
  }

  #renumbered({ units, sps }: Picture): readonly Uint8Array[] {
    const shift = this.#shift;
    if (!shift) return units;
    return units.flatMap((unit) => {
      try {
        return isSlice(unit) ? renumber(unit, sps, shift) : unit;
      } catch {
        // No decoder could read that slice either.
        this.#framesToHeal = Infinity;
        return [];
      }
    });
  }
}

export function frameOf({ picture, units, timeMs, isGrey, isClean }: View): VideoFrame {
  const { width, height, codec } = picture.sps;
  return {
    data: joinAnnexB(units),
    timeMs,
    width,
    height,
    codec,
    isKey: isGrey || picture.isIdr,
    isComplete: isGrey || picture.isComplete,
    isClean,
    isHidden: isGrey || picture.isLeadIn,
    metadata: isGrey ? undefined : picture.metadata,
  };
}

/** Times for a file or a decoder, which start at 0 and run on through a seek. */
export class Timeline {
  #run: number | undefined;
  #offsetMs = 0;
  #latestMs = -USUAL_FRAME_MS;

  place({ picture, timeMs }: View): number {
    if (picture.run !== this.#run) this.#offsetMs = this.#latestMs + USUAL_FRAME_MS - timeMs;
    this.#run = picture.run;
    const placedMs = Math.max(0, timeMs + this.#offsetMs);
    this.#latestMs = Math.max(this.#latestMs, placedMs);
    return placedMs;
  }
}
