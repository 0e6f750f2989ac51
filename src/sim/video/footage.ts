import { FOOTAGE_PERIOD_MS } from "../camera/film.js";
import type { StoredFile } from "../camera/storage.js";
import { type EncodedFrame, Encoder } from "./h264/encoder.js";
import { FRAMES_PER_SECOND } from "./h264/headers.js";
import type { Moment } from "./moment.js";
import { Scene } from "./scene/scene.js";
import { VIDEO_SIZE } from "./view.js";

const GRADUAL = [
  "northM",
  "eastM",
  "altitudeM",
  "headingRad",
  "pitchRad",
  "zoom",
  "markerNorthM",
  "markerEastM",
] as const;

/** A recording holds only moments. Its pictures are drawn when somebody plays or downloads it. */
export class Footage {
  readonly encoder = new Encoder({ ...VIDEO_SIZE, refresh: "idr", periodFrames: FRAMES_PER_SECOND });
  readonly #scene = new Scene(VIDEO_SIZE);
  readonly #moments: readonly Moment[];

  constructor(file: StoredFile) {
    this.#moments = file.moments;
  }

  frameAt(positionMs: number): EncodedFrame & { readonly moment: Moment } {
    const moment = this.#momentAt(positionMs);
    return { ...this.encoder.encode(this.#scene.draw(moment, moment.timeMs)), moment };
  }

  #momentAt(positionMs: number): Moment {
    const moments = this.#moments;
    const index = Math.min(Math.floor(positionMs / FOOTAGE_PERIOD_MS), moments.length - 1);
    const [before, after = before] = [moments[index]!, moments[index + 1]];
    const share = positionMs / FOOTAGE_PERIOD_MS - index;
    const moment = { ...before };
    for (const key of GRADUAL) moment[key] += (after[key] - before[key]) * share;
    return { ...moment, timeMs: moments[0]!.timeMs + positionMs };
  }
}
