import { checkArity } from "../../base/arguments.js";
import { Drone } from "../../drone/drone.js";
import { atItsTurn, type Decide } from "../../maneuvers/maneuver.js";
import type { Expression } from "../../expect/expression.js";
import { formatCall } from "../../base/format.js";
import { checkKeys } from "../../base/options.js";
import { checkAxes } from "./control.js";
import { Gimbal } from "./gimbal.js";
import { AXES } from "./readings.js";

/**
 * Turns the gimbal to these angles, in degrees, and ends on arrival. A pitch of -90 looks straight down.
 * @example
 * ```ts
 * await drone(pointGimbal({ pitch: -90 }).then(takePhoto())); // Looks straight down.
 * ```
 */
export function pointGimbal(angles: {
  readonly yaw?: number;
  readonly pitch?: number;
  readonly roll?: number;
}): Expression<void> {
  checkArity("pointGimbal", arguments, 1);
  checkKeys("pointGimbal()", angles, AXES);
  const targetsDeg = checkAxes("pointGimbal()", angles, 360, "in degrees");
  const label = formatCall("pointGimbal", targetsDeg);
  const decide: Decide = ({ vehicle, timeoutMs }) =>
    Gimbal.of(Drone.behind(vehicle)).pointing(label, targetsDeg, timeoutMs);
  return atItsTurn(label, decide, { isFlight: false });
}
