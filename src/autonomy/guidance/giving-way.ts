import { canMove, FLYING_STATE, flyingStateOf, isReturning, OLD_RETURN_STATE } from "../../drone/flight-state.js";
import { RETURN_STATE, returnStateOf } from "../../drone/flight-state.js";
import { PILOTING_SOURCE } from "../../drone/owners.js";
import type { Session } from "../../drone/session.js";
import { PLAN_STATE } from "../../drone/activities.js";
import type { Observer } from "../../expect/engine.js";
import { formatValue } from "../../base/format.js";
import type { Failure } from "../../expect/vehicle.js";
import { MessageCommand } from "../../messages/message-class.js";
import { fixOf } from "../../telemetry/state.js";
import { GPS_FIX } from "../../telemetry/stream.js";

/** What would make sticks useless even to a drone on the ground. */
export function hindranceOf({ engine: { state }, info }: Session): Failure | undefined {
  // A controller keeps the sticks until it says otherwise.
  if (info.isController && state.latest(PILOTING_SOURCE)?.source !== "Controller") {
    const remedy = 'Take them over with skyctrl.CoPiloting.setPilotingSource("Controller")';
    return { code: "refused", message: `the controller passes on only its own sticks. ${remedy}` };
  }
  return fixOf(state) ? undefined : { code: "unmet", message: "the drone has no GPS fix" };
}

/** Why guidance may not have the sticks now, if it may not. */
export function reasonToGiveWay(session: Session): Failure | undefined {
  const { state } = session.engine;
  const flyingState = flyingStateOf(state);
  const doing =
    session.vehicle.takeover ??
    (!canMove(flyingState) ? `is ${formatValue(flyingState)}` : undefined) ??
    (isReturning(returnStateOf(state)) ? "is returning home" : undefined) ??
    (state.latest(PLAN_STATE)?.state === "playing" ? "is flying a flight plan of its own" : undefined) ??
    session.vehicle.toldDown;
  return doing ? { code: "interrupted", message: `the drone ${doing}` } : hindranceOf(session);
}

/**
 * Calls `giveWay` as soon as there is cause. For a flight command that is before it leaves, since sticks that are
 * still held would break off a move, or turn a landing back into flight. Returns the function that stops watching.
 */
export function watchForTakeover(session: Session, giveWay: (failure: Failure) => void): () => void {
  const { listeners, observers } = session.engine;
  const review = () => {
    const reason = reasonToGiveWay(session);
    if (reason) giveWay({ ...reason, code: "interrupted" });
  };
  const events = [FLYING_STATE, RETURN_STATE, OLD_RETURN_STATE, PILOTING_SOURCE, PLAN_STATE, GPS_FIX];
  const unsubscribes = events.map((name) => listeners.add(name, review));
  const observer: Observer = {
    stepChanged({ plan, isRunning }) {
      const command = isRunning && plan.kind === "command" ? plan.command : undefined;
      if (command instanceof MessageCommand && command.isFlight) {
        giveWay({ code: "interrupted", message: `${command.shortName} was sent` });
      }
    },
  };
  observers.add(observer);
  return () => {
    for (const unsubscribe of unsubscribes) unsubscribe();
    observers.delete(observer);
  };
}
