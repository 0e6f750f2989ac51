// The reasons why an interface cannot be used, from the two encodings in which a drone gives them.
import type { indicator } from "../../../generated/auto_look_at.js";
import type { input } from "../../../generated/follow_me.js";
import { isList } from "../../base/unknowns.js";

/** An interface can be activated while `idle`, and flies the drone while `active`. */
export type PilotingState = "unavailable" | "idle" | "active";

/** What keeps an interface unavailable, or makes its tracking worse. `unknown` is a reason that has no name here. */
export type PilotingIssue =
  | "disconnected"
  | "drone_not_flying"
  | "drone_not_calibrated"
  | "drone_gps_inaccurate"
  | "drone_outside_geofence"
  | "drone_too_close_to_ground"
  | "drone_above_max_altitude"
  | "drone_too_close_to_target"
  | "drone_too_far_from_target"
  | "drone_battery_too_low"
  | "drone_state_invalid"
  | "drone_cannot_take_off"
  | "camera_unavailable"
  | "no_flight_plan"
  | "target_gps_inaccurate"
  | "target_barometer_inaccurate"
  | "target_altitude_inaccurate"
  | "target_not_detected"
  | "target_horizontal_speed_too_high"
  | "target_vertical_speed_too_high"
  | "unknown";

/** In the order of their bits. */
const WHEN_SET: Record<indicator, PilotingIssue> = {
  drone_gps: "drone_gps_inaccurate",
  drone_magneto: "drone_not_calibrated",
  drone_geofence: "drone_outside_geofence",
  drone_min_altitude: "drone_too_close_to_ground",
  drone_max_altitude: "drone_above_max_altitude",
  drone_flying: "drone_not_flying",
  target_position_accuracy: "target_gps_inaccurate",
  target_image_detection: "target_not_detected",
  drone_target_distance_min: "drone_too_close_to_target",
  drone_target_distance_max: "drone_too_far_from_target",
  target_horiz_speed: "target_horizontal_speed_too_high",
  target_vert_speed: "target_vertical_speed_too_high",
  target_altitude_accuracy: "target_altitude_inaccurate",
  drone_battery: "drone_battery_too_low",
  drone_state: "drone_state_invalid",
};

const WHEN_CLEAR: Record<input, readonly PilotingIssue[]> = {
  drone_calibrated: ["drone_not_calibrated"],
  drone_gps_good_accuracy: ["drone_gps_inaccurate"],
  target_gps_good_accuracy: ["target_gps_inaccurate"],
  target_barometer_ok: ["target_barometer_inaccurate"],
  drone_far_enough: ["drone_too_close_to_target"],
  drone_high_enough: ["drone_too_close_to_ground"],
  image_detection: ["target_not_detected"],
  target_good_speed: ["target_horizontal_speed_too_high", "target_vertical_speed_too_high"],
  drone_close_enough: ["drone_too_far_from_target"],
};

/** Bits 0 to 5, the only ones that concern a guided move. */
export const GUIDED_ISSUES: readonly PilotingIssue[] = Object.values(WHEN_SET).slice(0, 6);

const ISSUES_OF_BITS = new Map<unknown, PilotingIssue>(Object.entries(WHEN_SET));

/** For every `info` event, in which a set bit is a problem. */
export function issuesOfSetBits(bits: unknown): PilotingIssue[] {
  return isList(bits) ? bits.map((bit) => ISSUES_OF_BITS.get(bit) ?? "unknown") : [];
}

/** For `follow_me.mode_info`, in which a set bit is fine. */
export function issuesOfClearBits(bits: unknown): PilotingIssue[] {
  return Object.entries(WHEN_CLEAR).flatMap(([bit, issues]) => (isList(bits) && bits.includes(bit) ? [] : issues));
}

/** Each once and in alphabetical order, so that the same set always reads the same. */
export function tidied(issues: readonly PilotingIssue[]): PilotingIssue[] {
  return [...new Set(issues)].sort();
}
