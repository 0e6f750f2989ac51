// What the forms have in common.
import { degrees, radians } from "../../base/angles.js";
import type { CameraMetadata } from "./types.js";

export const FLYING_STATES = [
  ...["landed", "takingoff", "hovering", "flying", "landing", "emergency"],
  ...["usertakeoff", "motor_ramping", "emergency_landing"],
] as const;
export const ANIMATIONS = [
  ...["none", "orbit", "boomerang", "parabola", "dolly_slide", "dolly_zoom", "vertical_reveal", "horizontal_reveal"],
  ...["horizontal_panorama", "candle", "flip_front", "flip_back", "flip_left", "flip_right"],
  ...["twist_up", "position_twist_up"],
];
export const CALIBRATIONS = ["done", "requested", "running"] as const;

export const named = <const Name>(names: Readonly<Record<number, Name>>, value: number): Name | number =>
  names[value] ?? value;

/** The unit that was sent stays exact. */
export function fieldOfView(unit: "deg" | "rad", horizontal: number, vertical: number): CameraMetadata["fieldOfView"] {
  if (horizontal === 0 && vertical === 0) return undefined;
  const [toDeg, toRad] = unit === "deg" ? [1, radians(1)] : [degrees(1), 1];
  return {
    horizontalDeg: horizontal * toDeg,
    verticalDeg: vertical * toDeg,
    horizontalRad: horizontal * toRad,
    verticalRad: vertical * toRad,
  };
}

/** Leaves out the keys that have no value. */
export function present<const Fields extends object>(fields: Fields): Fields {
  const kept: Partial<Fields> = {};
  for (const key in fields) if (fields[key] !== undefined) kept[key] = fields[key];
  return kept as Fields;
}
