import { checkArity } from "../../base/arguments.js";
import { Drone } from "../../drone/drone.js";
import { atItsTurn, type Situation } from "../../maneuvers/maneuver.js";
import type { Expression } from "../../expect/expression.js";
import { CaptureRequest, trackerOf } from "./capture/request.js";
import { locateCamera } from "./locate.js";
import type { SavedMedia } from "./media.js";

/**
 * Takes a photo with the camera in use, switching it to photo mode if need be, and ends once the photo is saved.
 * @example
 * ```ts
 * const { mediaId } = await drone(takePhoto());
 * ```
 */
export function takePhoto(): Expression<SavedMedia> {
  checkArity("takePhoto", arguments, 0);
  const label = "takePhoto()";
  const decide = (situation: Situation) => {
    const drone = Drone.behind(situation.vehicle);
    return new CaptureRequest(trackerOf(drone, locateCamera(drone)), label, "photo", "whole").plan(situation);
  };
  return atItsTurn(label, decide, { isFlight: false, result: (saved) => saved as SavedMedia });
}
