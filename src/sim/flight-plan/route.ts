import { groundDistanceM, type Point, pointAt, START } from "../flight/geometry.js";
import type { Flight } from "../flight/flight.js";
import { COMMAND, type PlanLine } from "./file.js";

const MAX_FIRST_LEG_M = 2000;
const FRAME_ABOVE_SEA = 0;

export function placeOf({ frame, p }: PlanLine): Point | undefined {
  const altitude = p[7]! - (frame === FRAME_ABOVE_SEA ? START.elevationM : 0);
  return pointAt({ latitude: p[5]!, longitude: p[6]!, altitude });
}

/** Where a line has the drone fly to. Only a standard plan's take-offs and landings have a place. */
export function destinationOf(line: PlanLine, isStandard: boolean): Point | undefined {
  const { command, p } = line;
  const isAtPlace = isStandard && (command === COMMAND.takeOff || command === COMMAND.land) && Boolean(p[5] || p[6]);
  return command === COMMAND.waypoint || isAtPlace ? placeOf(line) : undefined;
}

/** The precondition that the lines break, if any. */
export function flawOf(lines: readonly PlanLine[], isStandard: boolean, { body, autopilot, state }: Flight) {
  if (lines.length === 0 || lines.some((line) => line.command === COMMAND.waypoint && !placeOf(line))) {
    return "Mavlink_File";
  }
  const points = lines.flatMap((line) => destinationOf(line, isStandard) ?? []);
  const { hasGeofence, maxDistanceM } = autopilot.limits;
  const centre = state === "landed" ? body : autopilot.takeOffPoint;
  if (hasGeofence && points.some((point) => groundDistanceM(point, centre) > maxDistanceM)) {
    return "WaypointsBeyondGeofence";
  }
  return points[0] && groundDistanceM(points[0], body) > MAX_FIRST_LEG_M ? "FirstWaypointTooFar" : undefined;
}
