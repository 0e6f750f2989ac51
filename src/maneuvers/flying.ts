// What the maneuvers that need a flying drone have in common.
import { FlyingStateChanged } from "../../generated/ardrone3/PilotingState.js";
import { canMove, flyingStateOf } from "../drone/flight-state.js";
import { VoltigeError } from "../base/errors.js";
import { delay, type Expression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import { isLeavingGround, untilAirborne } from "./ground.js";
import { flyAfter, failsOn, flightManeuver, type Situation } from "./maneuver.js";
import { LANDING, TAKE_OFF } from "../drone/activities.js";
import { until } from "./waiting.js";

/** A drone that breaks off a move says why in a later event, which is taken to come within this. */
export const TAKEOVER_LAG_MS = 1000;

/** A predicate that reads well in an explanation. */
export function otherThan(name: string): (value: unknown) => boolean {
  return Object.assign((value: unknown) => value !== name, { toString: () => `not "${name}"` });
}

export const stoppedFlying = failsOn(
  FlyingStateChanged({ state: ["landed", "landing", "emergency", "emergency_landing"] }),
  "interrupted",
);

/** Waits out a take-off that is under way, and fails at once where the drone would only ignore the command. */
export function inFlight(label: string, decide: (situation: Situation) => Expression): Expression<void> {
  const check = (situation: Situation): Expression => {
    const { vehicle } = situation;
    const flyingState = flyingStateOf(situation);
    if (canMove(flyingState) && vehicle.toldDown)
      throw new VoltigeError("interrupted", `${label} was not sent: the drone ${vehicle.toldDown}`);
    const isInDoubt = () => vehicle.course.inDoubt(flyingState === "landed" ? TAKE_OFF : LANDING) !== undefined;
    if (isInDoubt() && (flyingState === "landed" || canMove(flyingState)))
      return flyAfter(
        until("the flying state to be certain", situation, () => !isInDoubt()),
        situation,
        label,
        check,
      );
    if (isLeavingGround(situation)) return flyAfter(untilAirborne(situation), situation, label, check);
    if (flyingState === undefined || canMove(flyingState)) return decide(situation);
    const code = flyingState === "emergency_landing" ? "interrupted" : "unmet";
    throw new VoltigeError(
      code,
      `${label} was not sent: the drone is ${formatValue(flyingState)}, and moves only when "hovering"`,
    );
  };
  return flightManeuver(label, check);
}

/** As `inFlight`, for a move, which is never sent to a drone that has taken over: it would end the drone's return. */
export function underOurControl(label: string, decide: (situation: Situation) => Expression): Expression<void> {
  const check = (situation: Situation) => {
    const { takeover } = situation.vehicle;
    if (takeover) throw new VoltigeError("interrupted", `${label} was not sent: the drone ${takeover}`);
    return decide(situation);
  };
  return inFlight(label, (situation) => {
    const { vehicle } = situation;
    const doubtMs = TAKEOVER_LAG_MS - vehicle.course.sinceBrokenOffMs;
    if (doubtMs <= 0 || vehicle.takeover) return check(situation);
    const told = until("news of why the last move was broken off", situation, () => vehicle.takeover !== undefined);
    return flyAfter(told.or(delay(doubtMs)), situation, label, check);
  });
}
