// What the maneuvers that need a flying drone have in common.
import { FlyingStateChanged, NavigateHomeStateChanged } from "../../generated/ardrone3/PilotingState.js";
import { state as returnState } from "../../generated/rth.js";
import { canMove, flyingStateOf, takeoverOf } from "../drone/flight-state.js";
import { VoltigeError } from "../base/errors.js";
import { any, delay, Expression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import { isLeavingGround, onceTakeOffShows, untilAirborne } from "./ground.js";
import { flyAfter, failsOn, flightManeuver, type Situation } from "./maneuver.js";

/** A drone that breaks off a move says why in a later event, which is taken to come within this. */
const TAKEOVER_LAG_MS = 1000;

/** A predicate that reads well in an explanation. */
export function otherThan(name: string): (value: unknown) => boolean {
  return Object.assign((value: unknown) => value !== name, { toString: () => `not "${name}"` });
}

export const stoppedFlying = failsOn(
  FlyingStateChanged({ state: ["landed", "landing", "emergency", "emergency_landing"] }),
  "interrupted",
);

/** The drone has begun a return that nobody asked for. */
export const takeovers = [
  failsOn(returnState({ state: ["in_progress", "pending"], reason: otherThan("user_request") }), "interrupted"),
  failsOn(
    NavigateHomeStateChanged({ state: ["inProgress", "pending"], reason: otherThan("userRequest") }),
    "interrupted",
  ),
];

/** Waits out a take-off that is under way, and fails at once where the drone would only ignore the command. */
export function inFlight(label: string, decide: (situation: Situation) => Expression): Expression<void> {
  const check = (situation: Situation): Expression => {
    const flyingState = flyingStateOf(situation);
    if (isLeavingGround(situation)) return flyAfter(untilAirborne(situation), situation, label, decide);
    if (flyingState === undefined || canMove(flyingState)) return decide(situation);
    const code = flyingState === "emergency_landing" ? "interrupted" : "unmet";
    throw new VoltigeError(
      code,
      `${label} was not sent: the drone is ${formatValue(flyingState)}, and moves only when "hovering"`,
    );
  };
  return flightManeuver(label, (situation) =>
    flyingStateOf(situation) === "landed" ? onceTakeOffShows(situation, label, check) : check(situation),
  );
}

/** As `inFlight`, for a move, which is never sent to a drone that has taken over: it would end the drone's return. */
export function underOurControl(label: string, decide: (situation: Situation) => Expression): Expression<void> {
  const check = (situation: Situation) => {
    const takeover = takeoverOf(situation);
    if (takeover) throw new VoltigeError("interrupted", `${label} was not sent: the drone ${takeover}`);
    return decide(situation);
  };
  return inFlight(label, (situation) => {
    const { vehicle } = situation;
    const doubtMs = vehicle.motions.brokenOffMs + TAKEOVER_LAG_MS - vehicle.nowMs();
    if (doubtMs <= 0 || takeoverOf(situation)) return check(situation);
    const told = takeovers.map(({ pattern }) => new Expression({ kind: "event", pattern, policy: "wait" }));
    return flyAfter(any(...told, delay(doubtMs)), situation, label, check);
  });
}
