import { checkArity } from "../base/arguments.js";
import { NavigateHome } from "../../generated/ardrone3/Piloting.js";
import { FlyingStateChanged, NavigateHomeStateChanged } from "../../generated/ardrone3/PilotingState.js";
import { return_to_home, state as returnState } from "../../generated/rth.js";
import { distanceM } from "../base/places.js";
import { travelDeadlineMs } from "../drone/deadlines.js";
import { canMove, flyingStateOf, isReturning, RETURN_STATE, returnStateOf } from "../drone/flight-state.js";
import { VoltigeError } from "../base/errors.js";
import type { CommandExpression, EventExpression, Expression } from "../expect/expression.js";
import { altitudeOf, fixOf, homeOf } from "../telemetry/state.js";
import { inFlight, otherThan } from "./flying.js";
import { failsOn, type Situation, toTheEnd } from "./maneuver.js";
import { formatValue } from "../base/format.js";
import { RETURN } from "../drone/activities.js";
import { task, type Task } from "../expect/task.js";

/** The drone climbs to its return height first, and may come down at the end. */
const CLIMB_ALLOWANCE_M = 100;
const UNKNOWN_DISTANCE_M = 1000;

const isNotFinished = otherThan("finished");
const forcedDown = FlyingStateChanged({ state: ["emergency", "emergency_landing"] });

interface Dialect extends Record<"begun" | "finished" | "unavailable" | "stopped", EventExpression> {
  command: CommandExpression;
}

// An ANAFI has the `rth` feature, and a Bebop only the older messages.
const CURRENT: Dialect = {
  command: return_to_home(),
  begun: returnState({ state: ["in_progress", "pending"] }),
  finished: returnState({ reason: "finished" }),
  unavailable: returnState({ state: "unavailable", reason: isNotFinished }),
  stopped: returnState({ state: ["available", "unavailable"], reason: isNotFinished }),
};
const OLD: Dialect = {
  command: NavigateHome(1),
  begun: NavigateHomeStateChanged({ state: ["inProgress", "pending"] }),
  finished: NavigateHomeStateChanged({ reason: "finished" }),
  unavailable: NavigateHomeStateChanged({ state: "unavailable", reason: isNotFinished }),
  stopped: NavigateHomeStateChanged({ state: ["available", "unavailable"], reason: isNotFinished }),
};

/** @internal Ends as soon as the drone has taken up the return. */
export function beginReturn(situation: Situation): Expression {
  const { command, begun, unavailable } = situation.latest(RETURN_STATE) ? CURRENT : OLD;
  const failures = [failsOn(forcedDown, "interrupted"), failsOn(unavailable, "refused")];
  return toTheEnd(command, { begun, failures }, situation);
}

function deadlineMsOf(situation: Situation): number {
  const here = fixOf(situation);
  const home = homeOf(situation);
  const horizontalM = here && home ? distanceM(here, home) : UNKNOWN_DISTANCE_M;
  const verticalM = CLIMB_ALLOWANCE_M + Math.abs(altitudeOf(situation) ?? 0);
  return travelDeadlineMs({ horizontalM, verticalM, turnRad: Math.PI }, situation);
}

/** Waits for a return that is under way. Unless it is the drone's own, it is now this action's to stop. */
function arrival(situation: Situation, deadlineMs: number): Expression<void> {
  const { vehicle, action } = situation;
  const { course } = vehicle;
  const begin = (waiting: Task<void>) => {
    const interrupt = (message: string) => waiting.fail({ code: "interrupted", message });
    const request = vehicle.takeover ? undefined : course.adopt(RETURN, { action, interrupt });
    if (request) waiting.onEnd((hasArrived) => course.end(request, hasArrived ? "succeeded" : "abandoned"));
    const look = () => {
      const report = returnStateOf(situation);
      if (!course.isInTouch) return;
      if (report?.reason === "finished") waiting.succeed();
      else if (!canMove(flyingStateOf(situation)))
        interrupt(`The return was broken off: the drone is ${formatValue(flyingStateOf(situation))}`);
      else if (!isReturning(report) && !vehicle.takeover)
        interrupt("The return was stopped before the drone had arrived");
    };
    waiting.onEnd(course.comparison.onReview(look));
  };
  return task("the arrival at home", begin, { isFlight: true, deadlineMs });
}

/**
 * Flies home, and ends when the drone says that it has arrived. Its own settings decide whether it then hovers or
 * lands, so follow it with `land()` to be sure. A return that the drone began by itself is only waited for.
 * @example
 * ```ts
 * await drone(returnHome().then(land()));
 * ```
 */
export function returnHome(): Expression<void> {
  checkArity("returnHome", arguments, 0);
  return inFlight("returnHome()", (situation) => {
    const { command, begun, finished, unavailable, stopped } = situation.latest(RETURN_STATE) ? CURRENT : OLD;
    const { vehicle, timeoutMs } = situation;
    const deadlineMs = deadlineMsOf(situation);
    if (vehicle.takeover || vehicle.course.mayAdopt(RETURN)) return arrival(situation, timeoutMs ?? deadlineMs);
    if (returnStateOf(situation)?.state === "unavailable") {
      const cause = fixOf(situation) ? "" : ", as it has no GPS fix";
      throw new VoltigeError("refused", `returnHome() was not sent: the drone says that it cannot return${cause}`);
    }
    const failures = [failsOn(forcedDown, "interrupted"), failsOn(unavailable, "refused")];
    const wasStopped = { ...failsOn(stopped, "interrupted"), meaning: "the return was stopped" };
    const end = { event: finished, deadlineMs, failures: [wasStopped] };
    return toTheEnd(command, { begun, failures, end }, situation);
  });
}
