// What the drone's state says about its flight. Events are named here, so that their modules need not be loaded.
import type { EventName, StateView } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";

export const FLYING_STATE = "ardrone3.PilotingState.FlyingStateChanged" satisfies EventName;
export const MOVE_BY_END = "ardrone3.PilotingEvent.moveByEnd" satisfies EventName;
export const MOVE_TO_CHANGED = "ardrone3.PilotingState.moveToChanged" satisfies EventName;
export const RETURN_STATE = "rth.state" satisfies EventName;
export const OLD_RETURN_STATE = "ardrone3.PilotingState.NavigateHomeStateChanged" satisfies EventName;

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

/** The drone is making the return that its flight plan ends with. */
export function isPlansReturn(state: StateView): boolean {
  const report = returnStateOf(state);
  return isReturning(report) && report?.reason === "flightplan";
}
