import { moveBy, moveTo } from "../../generated/ardrone3/Piloting.js";
import { moveByEnd } from "../../generated/ardrone3/PilotingEvent.js";
import { moveToChanged } from "../../generated/ardrone3/PilotingState.js";
import { extended_move_by, extended_move_to } from "../../generated/move.js";
import { distanceM, type Position } from "../base/places.js";
import { offsetsOf, travelDeadlineMs } from "../drone/deadlines.js";
import { radians } from "../base/angles.js";
import type { Expression } from "../expect/expression.js";
import { formatCall } from "../base/format.js";
import { checkKeys, checkRange } from "../base/options.js";
import type { Args, FailureReply } from "../expect/vehicle.js";
import { altitudeOf, fixOf } from "../telemetry/state.js";
import { underOurControl } from "./flying.js";
import { failsOn, toTheEnd } from "./maneuver.js";
import { invalidArgument } from "../base/errors.js";
import { statedAltitudeOf } from "../base/unstated.js";
import { messageCommandOf } from "../messages/message-class.js";
import { checkedFirst } from "./foresight.js";
import { checkArity, isItemOfCollection } from "../base/arguments.js";

/** A move from where the drone is, along its own axes. What is omitted is 0, and a negative value goes the other way. */
export interface Offset {
  readonly forwardM?: number;
  readonly rightM?: number;
  readonly upM?: number;
  /** Clockwise, seen from above. The turn does not bend the path. */
  readonly turnDeg?: number;
}

export interface MoveOptions {
  /**
   * The greatest speed over the ground, and the greatest up or down, from 0.1 to 100. The drone's own limits still apply.
   * It needs an ANAFI with firmware 1.7.0 or later, and is `unsupported` on a Bebop.
   */
  readonly speedMps?: number;
}

export interface GoToOptions extends MoveOptions {
  /** Where the drone faces, clockwise from north. It turns before it leaves. By default it faces the place. */
  readonly headingDeg?: number;
}

/** The drone may fly more slowly, as its own settings still apply. */
export interface MoveSpeeds {
  readonly horizontalMps: number;
  readonly verticalMps: number;
  readonly turnDegPerS: number;
}

/** Where the drone faces on its way to a place. */
export type Orientation = "none" | "to_target" | "heading_start" | "heading_during";

/** Checked already. */
export interface Manner {
  readonly speeds?: MoveSpeeds | undefined;
  readonly orientation?: Orientation | undefined;
  readonly headingDeg?: number | undefined;
  /** The user's options, for the label. */
  readonly shown?: object;
}

const MAX_DISTANCE_M = 100_000;
const MAX_ALTITUDE_M = 10_000;
const MAX_TURN_DEG = 3600;
const [MIN_SPEED_MPS, MAX_SPEED_MPS] = [0.1, 100];
/** A move that is given one speed has to be given all three. The drone's own setting may lower this one. */
const TURN_DEG_PER_S = 90;
/** The deadline of a `goTo` allows for this where the drone does not say where it is. */
const UNKNOWN_DISTANCE_M = 1000;

/** A drone that a geofence has held back can still report that its move went well. */
function stoppedShort(askedM: number): FailureReply {
  const isShort = (args: Args) => {
    const travelledM = Math.hypot(...offsetsOf(args).slice(0, 3));
    return askedM - travelledM > Math.max(1, askedM / 5);
  };
  const meaning = "the drone stopped well short, as it does at its height limit or geofence";
  return { ...failsOn(moveByEnd({ error: "ok" }), "refused"), onlyIf: isShort, meaning };
}

function limitsOf({ horizontalMps, verticalMps, turnDegPerS }: MoveSpeeds) {
  return { max_horizontal_speed: horizontalMps, max_vertical_speed: verticalMps, max_yaw_rotation_speed: turnDegPerS };
}

/** An array's `map` puts an index after the item, which is no options. */
function optionsIn(name: string, given: IArguments, keys: readonly string[]): object {
  const options: unknown = given[1] === undefined || isItemOfCollection(given) ? {} : given[1];
  checkKeys(`${name}()'s second argument`, options, keys);
  return options as object;
}

function speedsOf(name: string, { speedMps }: MoveOptions): MoveSpeeds | undefined {
  if (speedMps === undefined) return undefined;
  checkRange(`${name}(): speedMps`, speedMps, MIN_SPEED_MPS, MAX_SPEED_MPS);
  return { horizontalMps: speedMps, verticalMps: speedMps, turnDegPerS: TURN_DEG_PER_S };
}

/**
 * Moves and turns by an offset, and ends on arrival.
 *
 * @example
 * ```ts
 * await drone(move({ forwardM: 10, upM: 2 }, { speedMps: 1 }));
 * ```
 */
export function move(offset: Offset, options?: MoveOptions): Expression<void>;
/** @hidden For `offsets.map(move)`. */
export function move(offset: Offset): Expression<void>;
export function move(offset: Offset): Expression<void> {
  checkArity("move", arguments, 2);
  const options: MoveOptions = optionsIn("move", arguments, ["speedMps"]);
  return relativeMove("move", offset, { speeds: speedsOf("move", options), shown: options });
}

/**
 * Flies to a place, and ends on arrival. `altitudeM` is above the take-off point.
 *
 * @example
 * ```ts
 * await drone(goTo({ latitude: 48.8789, longitude: 2.3678, altitudeM: 20 }, { speedMps: 3, headingDeg: 90 }));
 * ```
 */
export function goTo(target: Position, options?: GoToOptions): Expression<void>;
/** @hidden For `places.map(goTo)`. */
export function goTo(target: Position): Expression<void>;
export function goTo(target: Position): Expression<void> {
  checkArity("goTo", arguments, 2);
  const options: GoToOptions = optionsIn("goTo", arguments, ["speedMps", "headingDeg"]);
  const { headingDeg } = options;
  if (headingDeg !== undefined) checkRange("goTo(): headingDeg", headingDeg, -360, 360);
  const orientation = headingDeg === undefined ? "to_target" : "heading_start";
  return absoluteMove("goTo", target, { speeds: speedsOf("goTo", options), orientation, headingDeg, shown: options });
}

/** @internal */
export function relativeMove(name: string, offset: Offset, { speeds, shown }: Manner): Expression<void> {
  checkKeys(`${name}()`, offset, ["forwardM", "rightM", "upM", "turnDeg"]);
  const checked = (key: keyof Offset, limit: number) =>
    offset[key] === undefined ? 0 : checkRange(`${name}(): ${key}`, offset[key], -limit, limit);
  const [dX, dY] = [checked("forwardM", MAX_DISTANCE_M), checked("rightM", MAX_DISTANCE_M)];
  const dZ = 0 - checked("upM", MAX_ALTITUDE_M);
  const dPsi = radians(checked("turnDeg", MAX_TURN_DEG));
  const command = speeds
    ? extended_move_by({ d_x: dX, d_y: dY, d_z: dZ, d_psi: dPsi, ...limitsOf(speeds) })
    : moveBy(dX, dY, dZ, dPsi);
  const failures = [stoppedShort(Math.hypot(dX, dY, dZ))];
  const flight = underOurControl(formatCall(name, { ...offset, ...shown }), (situation) =>
    toTheEnd(command, { failures }, situation),
  );
  return checkedFirst(flight, messageCommandOf(command));
}

/** @internal Gives the position under the protocol's names. */
export function checkPosition(what: string, position: Position) {
  checkKeys(what, position, ["latitude", "longitude", "altitudeM"]);
  if (Math.abs(position.latitude) > 90 && Math.abs(position.latitude) <= 180 && Math.abs(position.longitude) <= 90) {
    throw invalidArgument(
      `${what}: latitude, in degrees, must be a number from -90 to 90; got ${position.latitude}. ` +
        `Are latitude and longitude swapped?`,
    );
  }
  return {
    latitude: checkRange(`${what}: latitude, in degrees,`, position.latitude, -90, 90),
    longitude: checkRange(`${what}: longitude, in degrees,`, position.longitude, -180, 180),
    altitude: checkRange(`${what}: altitudeM`, position.altitudeM, -MAX_ALTITUDE_M, MAX_ALTITUDE_M),
  };
}

/** @internal */
export function absoluteMove(name: string, target: Position, manner: Manner): Expression<void> {
  const { speeds, orientation = "to_target", headingDeg: heading = 0 } = manner;
  const place = checkPosition(`${name}()`, target);
  if (statedAltitudeOf(target) === undefined) {
    throw invalidArgument(
      `${name}() needs an altitudeM, above the take-off point, and this place was given none. ` +
        `To keep the height, give { ...place, altitudeM: positionOf(drone).altitudeM }.`,
    );
  }
  const limits = speeds && limitsOf(speeds);
  const command = limits
    ? extended_move_to({ ...place, orientation_mode: orientation, heading, ...limits })
    : moveTo({ ...place, orientation_mode: orientation.toUpperCase() as Uppercase<Orientation>, heading });
  const arrived = moveToChanged({ ...place, status: "DONE" });
  const flight = underOurControl(formatCall(name, { ...target, ...manner.shown }), (situation) => {
    const here = fixOf(situation);
    const horizontalM = here ? distanceM(here, place) : UNKNOWN_DISTANCE_M;
    const travel = {
      horizontalM,
      verticalM: Math.abs(place.altitude - (altitudeOf(situation) ?? 0)),
      turnRad: Math.PI,
    };
    const end = { event: arrived, deadlineMs: travelDeadlineMs(travel, situation, limits) };
    return toTheEnd(command, { end }, situation);
  });
  return checkedFirst(flight, messageCommandOf(command));
}
