import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { clamp } from "../../base/numbers.js";
import { checkChoice, checkKeys, checkRange } from "../../base/options.js";
import type { Range } from "../setting.js";

/** How the exposure is held. */
export interface ExposureLock {
  readonly mode: "unlocked" | "full_lock" | "roi_lock";
  /** With `roi_lock`, the spot to expose for: from 0 at the picture's left to 1 at its right. */
  readonly x?: number;
  /** With `roi_lock`: from 0 to 1, as the protocol counts. For `Camera2` that is from the bottom. */
  readonly y?: number;
}

export interface ExposureLockChoices {
  readonly mode: readonly ExposureLock["mode"][];
  readonly x: Range;
  readonly y: Range;
}

/** The part of the picture that a locked exposure is measured on: its middle and its size, from 0 to 1. */
export interface ExposureRegion {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const WHOLE_PICTURE = { min: 0, max: 1 };
const SPOT_TOLERANCE = 0.005;

/** @internal */
export const lockChoices = (mode: ExposureLockChoices["mode"]) => ({ mode, x: WHOLE_PICTURE, y: WHOLE_PICTURE });

/** @internal */
export function checkExposureLock(change: ExposureLock, modes: ExposureLockChoices["mode"]): ExposureLock {
  const name = "camera.exposureLock";
  checkKeys(name, change, ["mode", "x", "y"]);
  const mode = checkChoice(`${name}.mode`, change.mode, ["unlocked", "full_lock", "roi_lock"] as const);
  if (!modes.includes(mode)) {
    const reason = `the camera allows only ${formatValue(modes)} now. A manual exposure has nothing to lock.`;
    throw new VoltigeError("unsupported", `${name} cannot be "${mode}": ${reason}`);
  }
  if (mode === "roi_lock") {
    return { mode, x: checkRange(`${name}.x`, change.x, 0, 1), y: checkRange(`${name}.y`, change.y, 0, 1) };
  }
  if (change.x === undefined && change.y === undefined) return { mode };
  throw invalidArgument(`${name}: x and y count only with "roi_lock", and the mode is "${mode}".`);
}

/** @internal A camera may move the region in from the picture's edge, so that all of it is inside. */
export function isOnSpot({ x = NaN, y = NaN }: ExposureLock, region: ExposureRegion | undefined): boolean {
  const isNear = (wanted: number, middle: number, size: number) =>
    [wanted, clamp(wanted, size / 2, 1 - size / 2)].some((at) => Math.abs(at - middle) <= SPOT_TOLERANCE);
  return region !== undefined && isNear(x, region.x, region.width) && isNear(y, region.y, region.height);
}
