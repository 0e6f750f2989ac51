import { degrees, wrapDeg } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { bearingDegOf, lengthOf, level, minus, type Vector } from "../../../base/vector.js";
import { gimbalOf } from "../control/camera-aim.js";
import { pointIn } from "../control/sensors.js";
import type { InnerContext } from "../inner-context.js";

const ALIGNED_DEG = 2;
/** Nearer than this, the direction to a point is mostly noise. */
const MIN_FACING_M = 1;
/** A heading more than half a turn ahead would be reached the other way round. */
const MAX_LEAD_DEG = 120;

/** Sets the heading and the camera for one step of a path, and tells whether the drone has turned there. */
export type Attitude = (way: { readonly share: number; readonly direction: Vector }) => boolean;

function steerTo({ output, telemetry }: InnerContext, headingDeg: number): boolean {
  output.headingDeg = headingDeg;
  return Math.abs(wrapDeg(headingDeg - telemetry.headingDeg)) < ALIGNED_DEG;
}

/** Without a heading it keeps the present one. */
export function heading(context: InnerContext, wanted: number | "path" | undefined): Attitude {
  let headingDeg = typeof wanted === "number" ? wanted : context.telemetry.headingDeg;
  return ({ direction }) => {
    if (wanted === "path" && lengthOf(level(direction)) > 0.2) headingDeg = bearingDegOf(direction);
    return steerTo(context, headingDeg);
  };
}

/** Turns by an angle, whole turns included: at once, or in step with the path. */
export function turning(context: InnerContext, turnDeg: number, isGradual: boolean): Attitude {
  let lastDeg = context.telemetry.headingDeg;
  let turnedDeg = 0;
  return ({ share }) => {
    const { headingDeg } = context.telemetry;
    turnedDeg += wrapDeg(headingDeg - lastDeg);
    lastDeg = headingDeg;
    const leftDeg = turnDeg * (isGradual ? share : 1) - turnedDeg;
    return steerTo(context, headingDeg + clamp(leftDeg, -MAX_LEAD_DEG, MAX_LEAD_DEG));
  };
}

/** Points the nose at a target, and the camera too where there is a gimbal. */
export function face(context: InnerContext, target: Vector): boolean {
  const { output, telemetry, drone } = context;
  const sight = minus(target, pointIn(telemetry));
  const rangeM = lengthOf(level(sight));
  if (gimbalOf(drone) && lengthOf(sight) >= MIN_FACING_M) output.cameraPitchDeg = degrees(Math.atan2(sight[2], rangeM));
  if (rangeM < MIN_FACING_M) return true;
  output.turnDegPerS = degrees((sight[1] * telemetry.northMps - sight[0] * telemetry.eastMps) / rangeM ** 2);
  return steerTo(context, bearingDegOf(sight));
}
