// What the drone's state says about its flight. Events are named here, so that their modules need not be loaded.
import { radians } from "../base/angles.js";
import type { StateView } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import type { FlightRole } from "../messages/definition.js";

export const FLYING_STATE = "ardrone3.PilotingState.FlyingStateChanged";
export const MOVE_BY_END = "ardrone3.PilotingEvent.moveByEnd";
export const MOVE_BY_CHANGED = "ardrone3.PilotingState.moveByChanged";
export const MOVE_TO_CHANGED = "ardrone3.PilotingState.moveToChanged";
export const RETURN_STATE = "rth.state";
export const OLD_RETURN_STATE = "ardrone3.PilotingState.NavigateHomeStateChanged";

export type { StateView };

/** A place on WGS 84, in degrees, and a height above the take-off point. */
export interface Position {
  readonly latitude: number;
  readonly longitude: number;
  readonly altitudeM: number;
}

export type Place = Pick<Position, "latitude" | "longitude">;

const EARTH_RADIUS_M = 6_371_000;

export function flyingStateOf(state: StateView): string | number | undefined {
  return state.latest(FLYING_STATE)?.state;
}

/** Only in these two states does a drone obey a move. */
export function canMove(flyingState: unknown): boolean {
  return flyingState === "hovering" || flyingState === "flying";
}

/** For the arguments of either generation's return-home event. */
export function isReturning(args: Args | undefined): boolean {
  return args?.state === "in_progress" || args?.state === "inProgress" || args?.state === "pending";
}

export function isOwnDecision(args: Args): boolean {
  return args.reason !== "user_request" && args.reason !== "userRequest";
}

export function returnStateOf(state: StateView): Args | undefined {
  return state.latest(RETURN_STATE) ?? state.latest(OLD_RETURN_STATE);
}

/** What the drone is doing by its own decision, if anything: words that follow "the drone". */
export function takeoverOf(state: StateView): string | undefined {
  if (flyingStateOf(state) === "emergency_landing") return "is making a forced landing";
  const returning = returnStateOf(state);
  if (!returning || !isReturning(returning) || !isOwnDecision(returning)) return undefined;
  return `is returning home by itself (${String(returning.reason)})`;
}

/** Not a place when a coordinate is 500, the marker for no fix, or otherwise off the globe. */
export function placeOf(args: Args | undefined): Place | undefined {
  const { latitude = NaN, longitude = NaN } = (args ?? {}) as Partial<Place>;
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : undefined;
}

export function altitudeOf(state: StateView): number | undefined {
  return state.latest("ardrone3.PilotingState.AltitudeChanged")?.altitude;
}

export function positionIn(state: StateView): Position | undefined {
  if (state.latest("ardrone3.GPSSettingsState.GPSFixStateChanged")?.fixed === 0) return undefined;
  const fix =
    state.latest("ardrone3.PilotingState.GpsLocationChanged") ?? state.latest("ardrone3.PilotingState.PositionChanged");
  const place = placeOf(fix);
  // The altitude in those two events is above the sea.
  return place && { ...place, altitudeM: altitudeOf(state) ?? NaN };
}

export function takeOffPlaceOf(state: StateView): Place | undefined {
  return (
    placeOf(state.latest("rth.takeoff_location")) ?? placeOf(state.latest("ardrone3.GPSSettingsState.HomeChanged"))
  );
}

/** Where a return would lead. */
export function homeOf(state: StateView): Place | undefined {
  return (
    placeOf(state.latest("rth.home_location")) ??
    placeOf(state.latest("ardrone3.GPSSettingsState.HomeChanged")) ??
    takeOffPlaceOf(state)
  );
}

/** Over the ground, on a sphere: good to half a percent, which is enough for deadlines and decisions. */
export function distanceM(from: Place, to: Place): number {
  const haversine = (degrees: number) => Math.sin(radians(degrees) / 2) ** 2;
  const cosines = Math.cos(radians(from.latitude)) * Math.cos(radians(to.latitude));
  const chord = haversine(to.latitude - from.latitude) + cosines * haversine(to.longitude - from.longitude);
  return 2 * EARTH_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(chord)));
}

/** A move or a return home: one replaces another, and each needs a drone that can move. */
export function isMotion(role: FlightRole | undefined): boolean {
  return role === "move-by" || role === "move-to" || role === "return-home";
}
