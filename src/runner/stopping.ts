// Seeing that a drone has stopped, before anyone is told so.
import type { Say } from "../craft/rescue.js";
import { FLIGHT_PLAN, LANDING, MODES } from "../drone/activities.js";
import { canMove, flyingStateOf, isReturning, returnStateOf } from "../drone/flight-state.js";
import type { Session } from "../drone/session.js";
import { receptionOf } from "../expect/hearing.js";

/** Time for a stop to be sent three times. */
const STOP_WAIT_MS = 25_000;
/** Longer than a drone takes to brake from its top speed. */
const BRAKING_MS = 15_000;

export function isOnGround({ engine, vehicle }: Session): boolean {
  return flyingStateOf(engine.state) === "landed" && !vehicle.mayRise;
}

export function fliesPlan({ engine, authority: { course } }: Session): boolean {
  return FLIGHT_PLAN.isShown(engine.state) && !course.isStopping(FLIGHT_PLAN);
}

/** Ends tracking and the like, whoever began it. A flight plan is ended only if it is this client's. */
export function stopModes({ authority: { course } }: Session): void {
  for (const mode of MODES) course.drop(mode, { isWhoevers: mode !== FLIGHT_PLAN });
}

/** It is heard to hover, or to do something that nobody here has tried to stop. */
function hasSettled(session: Session): boolean {
  const { engine, vehicle } = session;
  const flyingState = flyingStateOf(engine.state);
  const isBusy = isReturning(returnStateOf(engine.state)) || fliesPlan(session) || vehicle.course.inDoubt(LANDING);
  const isMoving = flyingState === "flying" || flyingState === "takingoff" || flyingState === "motor_ramping";
  if (isBusy || (!canMove(flyingState) && !isMoving)) return true;
  return !isMoving && receptionOf(vehicle.rules) === "clear";
}

/** Waits until the drone is seen to have stopped what was cancelled, through a lost link too. Says so if it is not. */
export async function confirmStops(session: Session, say: Say, signal?: AbortSignal): Promise<boolean> {
  const { course } = session.authority;
  const isAgreed = () => !course.owesStop;
  const hadStop = course.owesStop;
  if (!(await session.reviewUntil(isAgreed, STOP_WAIT_MS, signal)) && !session.isInTouch) {
    if (await session.waitForLink(say)) await session.reviewUntil(isAgreed, STOP_WAIT_MS, signal);
  }
  // What keeps a drone moving then is a pilot, who needs nobody to wait for them.
  if (isAgreed() && !hadStop && (session.info.isController || !course.isInTouch)) return true;
  const isStill = () => course.isInTouch && hasSettled(session);
  if (isAgreed() && (await session.reviewUntil(isStill, BRAKING_MS, signal))) return true;
  say("The drone has not confirmed the stop, and may still be moving.");
  return false;
}
