// What each way of tracking needs, and the two encodings in which a drone reports it.
import * as autoLookAt from "../../../generated/auto_look_at.js";
import * as followMe from "../../../generated/follow_me.js";
import type { Flight } from "../flight/flight.js";
import { groundDistanceM, length } from "../flight/geometry.js";
import type { FollowMode } from "../flight/station.js";
import type { Vehicle } from "../vehicle.js";
import type { Sighting, Target } from "./target.js";

export const MIN_TRACKING_ALTITUDE_M = 2;
const MIN_DISTANCE_M = 3;
const MAX_DISTANCE_M = 100;
const MAX_TARGET_MPS = 12;

/** `target` and `pilot` are the modes of `auto_look_at`, and the others those of `follow_me`. */
export type TrackingMode = "look_at" | FollowMode | "target" | "pilot";

type Condition = followMe.input;

/** The conditions that fail. */
export interface Shortfall {
  readonly blocking: readonly Condition[];
  readonly weakening: readonly Condition[];
}

const INDICATORS: Record<Condition, autoLookAt.indicator> = {
  drone_calibrated: "drone_magneto",
  drone_gps_good_accuracy: "drone_gps",
  target_gps_good_accuracy: "target_position_accuracy",
  target_barometer_ok: "target_altitude_accuracy",
  drone_far_enough: "drone_target_distance_min",
  drone_high_enough: "drone_min_altitude",
  image_detection: "target_image_detection",
  target_good_speed: "target_horiz_speed",
  drone_close_enough: "drone_target_distance_max",
};
const CONDITIONS = Object.keys(INDICATORS) as Condition[];

export const isFollowMode = (mode: TrackingMode): mode is FollowMode =>
  mode === "geographic" || mode === "relative" || mode === "leash";
export const isAutoMode = (mode: TrackingMode) => mode === "target" || mode === "pilot";

/** Only looking can do with the picture alone. */
export function sightingFor(mode: TrackingMode, target: Target): Sighting | undefined {
  if (mode === "pilot") return target.controller;
  return isFollowMode(mode) ? target.byGps : (target.byGps ?? target.byImage);
}

export function shortfallOf(mode: TrackingMode, { body, hasFix }: Flight, target: Target): Shortfall {
  const seen = sightingFor(mode, target);
  const distanceM = seen && groundDistanceM(body, seen);
  const holds: Record<Condition, boolean> = {
    drone_calibrated: true,
    drone_gps_good_accuracy: hasFix,
    target_gps_good_accuracy: (mode === "pilot" ? target.controller : target.byGps) !== undefined,
    target_barometer_ok: target.hasBarometer && (mode === "pilot" || target.isController),
    drone_far_enough: distanceM === undefined || distanceM >= MIN_DISTANCE_M,
    drone_high_enough: body.altitudeM >= MIN_TRACKING_ALTITUDE_M,
    image_detection: mode === "pilot" || target.byImage !== undefined,
    target_good_speed: !seen || length(seen.northMps, seen.eastMps) <= MAX_TARGET_MPS,
    drone_close_enough: distanceM === undefined || distanceM <= MAX_DISTANCE_M,
  };
  const needed: Condition[] = ["drone_gps_good_accuracy", "drone_far_enough", "drone_high_enough"];
  if (isFollowMode(mode)) needed.push("target_gps_good_accuracy", "target_barometer_ok");
  else if (!seen) needed.push("target_gps_good_accuracy", "image_detection");
  const failing = CONDITIONS.filter((condition) => !holds[condition]);
  return {
    blocking: failing.filter((condition) => needed.includes(condition)),
    weakening: failing.filter((condition) => !needed.includes(condition)),
  };
}

export function reportShortfall(
  { states }: Vehicle,
  mode: TrackingMode,
  { blocking, weakening }: Shortfall,
  isFlying: boolean,
): void {
  if (isAutoMode(mode)) {
    const missing = blocking.map((condition) => INDICATORS[condition]);
    return states.update(autoLookAt.info, {
      mode,
      missing_inputs: isFlying ? missing : [...missing, "drone_flying"],
      improvements: weakening.map((condition) => INDICATORS[condition]),
      list_flags: ["Last"],
    });
  }
  // This event lists what is fine.
  const allBut = (failing: readonly Condition[]) => CONDITIONS.filter((condition) => !failing.includes(condition));
  states.update(followMe.mode_info, { mode, missing_requirements: allBut(blocking), improvements: allBut(weakening) });
}
