// What the maneuvers that need a flying drone have in common.
import { FlyingStateChanged, NavigateHomeStateChanged } from "../../generated/ardrone3/PilotingState.js";
import { state as returnState } from "../../generated/rth.js";
import { canMove, flyingStateOf } from "../drone/flight-state.js";
import { VoltigeError } from "../expect/errors.js";
import type { Expression } from "../expect/expression.js";
import { formatValue } from "../expect/format.js";
import { isLeavingGround, onceConfirmed, untilAirborne } from "./ground.js";
import { failsOn, maneuver, type Situation } from "./maneuver.js";

export const stoppedFlying = failsOn(
  FlyingStateChanged({ state: ["landed", "landing", "emergency", "emergency_landing"] }),
  "interrupted",
);

/** The drone has begun a return that nobody asked for. */
export const takeovers = [
  failsOn(
    returnState({ state: ["in_progress", "pending"], reason: (reason) => reason !== "user_request" }),
    "interrupted",
  ),
  failsOn(
    NavigateHomeStateChanged({ state: ["inProgress", "pending"], reason: (reason) => reason !== "userRequest" }),
    "interrupted",
  ),
];

/** Waits out a take-off that is under way, and fails at once where the drone would only ignore the command. */
export function inFlight(label: string, decide: (situation: Situation) => Expression): Expression<void> {
  const check = (situation: Situation): Expression => {
    const flyingState = flyingStateOf(situation);
    if (isLeavingGround(situation)) {
      return untilAirborne(situation).then(
        maneuver(label, (later) => decide({ ...later, timeoutMs: situation.timeoutMs })),
      );
    }
    if (flyingState === undefined || canMove(flyingState)) return decide(situation);
    const code = flyingState === "emergency_landing" ? "interrupted" : "unmet";
    throw new VoltigeError(
      code,
      `${label} was not sent: the drone is ${formatValue(flyingState)}, and moves only when "hovering"`,
    );
  };
  return maneuver(label, (situation) =>
    flyingStateOf(situation) === "landed" ? onceConfirmed("take-off", situation, label, check) : check(situation),
  );
}
