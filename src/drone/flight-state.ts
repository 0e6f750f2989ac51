// What the drone's state says about its flight. Events are named here, so that their modules need not be loaded.
import { distanceM, type Place, placeOf, type Position } from "../base/places.js";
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

export { distanceM, type Place, placeOf, type Position };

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

/** A move or a return home: one replaces another, and each needs a drone that can move. */
export function isMotion(role: FlightRole | undefined): boolean {
  return role === "move-by" || role === "move-to" || role === "return-home";
}
