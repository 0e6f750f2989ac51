import { checkArity } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import { findCamera } from "./base.js";
import { Camera1 } from "./camera1/camera1.js";
import { Camera2 } from "./camera2/camera2.js";

/** A camera of either generation. `instanceof` tells which. */
export type Camera = Camera1 | Camera2;

export const Camera = {
  /**
   * The camera in use. Throws `unsupported` if the drone has none of either generation.
   * @example
   * ```ts
   * const camera = Camera.of(drone);
   * await camera.startRecording();
   * await drone(move({ forwardM: 12 }));
   * const { mediaId } = await camera.stopRecording();
   * ```
   */
  of(drone: Drone): Camera {
    checkArity("Camera.of", arguments, 1);
    return findCamera<Camera>(drone, undefined, (own, place) =>
      place.generation === 1 ? new Camera1(own, place) : new Camera2(own, place),
    );
  },
} as const;
