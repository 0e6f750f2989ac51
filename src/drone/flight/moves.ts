import { moveBy, moveTo } from "../../../generated/ardrone3/Piloting.js";
import { moveByEnd } from "../../../generated/ardrone3/PilotingEvent.js";
import { moveToChanged } from "../../../generated/ardrone3/PilotingState.js";
import { offsetsOf, travelDeadlineMs } from "../deadlines.js";
import { distanceM, type Position, positionIn } from "../flight-state.js";
import type { Expression } from "../../expect/expression.js";
import { formatCall } from "../../expect/format.js";
import { checkKeys, checkRange } from "../../expect/options.js";
import type { Args, FailureReply } from "../../expect/vehicle.js";
import { underOurControl, stoppedFlying, takeovers } from "./flying.js";
import { failsOn, toTheEnd } from "../maneuver.js";

/** A move from where the drone is, along its own axes. What is omitted is 0, and a negative value goes the other way. */
export interface Offset {
  readonly forwardM?: number;
  readonly rightM?: number;
  readonly upM?: number;
  /** Clockwise, seen from above. The turn does not bend the path. */
  readonly turnDeg?: number;
}

const MAX_DISTANCE_M = 100_000;
const MAX_ALTITUDE_M = 10_000;
const MAX_TURN_DEG = 3600;
/** The deadline of a `goTo` allows for this where the drone does not say where it is. */
const UNKNOWN_DISTANCE_M = 1000;

/** A drone that a geofence has held back can still report that its move went well. */
function stoppedShort(askedM: number): FailureReply {
  const isShort = (args: Args) => {
    const travelledM = Math.hypot(...offsetsOf(args).slice(0, 3));
    return travelledM > 0 && askedM - travelledM > Math.max(1, askedM / 5);
  };
  const meaning = "the drone stopped well short, as it does at its height limit or geofence";
  return { ...failsOn(moveByEnd({ error: "ok" }), "refused"), onlyIf: isShort, meaning };
}

/** Moves and turns by an offset, and ends on arrival. */
export function move(offset: Offset): Expression<void> {
  checkKeys("move()", offset, ["forwardM", "rightM", "upM", "turnDeg"]);
  const checked = (name: keyof Offset, limit: number) =>
    offset[name] === undefined ? 0 : checkRange(`move(): ${name}`, offset[name], -limit, limit);
  const [dX, dY] = [checked("forwardM", MAX_DISTANCE_M), checked("rightM", MAX_DISTANCE_M)];
  const dZ = 0 - checked("upM", MAX_ALTITUDE_M);
  const command = moveBy(dX, dY, dZ, (checked("turnDeg", MAX_TURN_DEG) * Math.PI) / 180);
  const failures = [...takeovers, stoppedFlying, stoppedShort(Math.hypot(dX, dY, dZ))];
  const label = formatCall("move", offset);
  return underOurControl(label, (situation) => toTheEnd(command, { failures }, situation));
}

/** Flies to a place, facing it, and ends on arrival. `altitudeM` is above the take-off point. */
export function goTo(target: Position): Expression<void> {
  checkKeys("goTo()", target, ["latitude", "longitude", "altitudeM"]);
  const latitude = checkRange("goTo(): latitude, in degrees,", target.latitude, -90, 90);
  const longitude = checkRange("goTo(): longitude, in degrees,", target.longitude, -180, 180);
  const altitude = checkRange("goTo(): altitudeM", target.altitudeM, -MAX_ALTITUDE_M, MAX_ALTITUDE_M);
  const command = moveTo(latitude, longitude, altitude, "TO_TARGET", 0);
  const arrived = moveToChanged({ latitude, longitude, altitude, status: "DONE" });
  const label = formatCall("goTo", target);
  return underOurControl(label, (situation) => {
    const here = positionIn(situation);
    const horizontalM = here ? distanceM(here, { latitude, longitude }) : UNKNOWN_DISTANCE_M;
    const travel = { horizontalM, verticalM: Math.abs(altitude - (here?.altitudeM || 0)), turnRad: Math.PI };
    const end = { event: arrived, deadlineMs: travelDeadlineMs(travel, situation) };
    return toTheEnd(command, { failures: [...takeovers, stoppedFlying], end }, situation);
  });
}
