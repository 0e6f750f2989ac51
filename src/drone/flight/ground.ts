// Leaving the ground and coming back to it.
import { Landing, TakeOff } from "../../../generated/ardrone3/Piloting.js";
import { FlyingStateChanged } from "../../../generated/ardrone3/PilotingState.js";
import { travelDeadlineMs } from "../deadlines.js";
import { altitudeOf, canMove, flyingStateOf } from "../flight-state.js";
import { VoltigeError } from "../../expect/errors.js";
import { delay, type Expression } from "../../expect/expression.js";
import { type Decide, decideAfter, failsOn, maneuver, type Situation, toTheEnd } from "../maneuver.js";

const TAKE_OFF_DEADLINE_MS = 30_000;
/** On top of the descent: the last metre is slow, and the motors have to stop. */
const TOUCHDOWN_MS = 20_000;

const airborne = FlyingStateChanged({ state: ["hovering", "flying"] });
const landed = FlyingStateChanged({ state: "landed" });
const comingDown = FlyingStateChanged({ state: ["landed", "landing", "emergency", "emergency_landing"] });
const motorsCut = FlyingStateChanged({ state: "emergency" });
const goingUp = FlyingStateChanged({ state: ["motor_ramping", "takingoff", "hovering", "flying"] });

/**
 * The flying state lags behind a take-off or a landing that was only just sent. Rather than trust it, this waits for it
 * to change, or for the doubt to pass, and then decides.
 */
export function onceConfirmed(
  role: "take-off" | "land",
  situation: Situation,
  label: string,
  decide: Decide,
): Expression | undefined {
  const doubtMs = situation.vehicle.unconfirmedMs(role);
  if (doubtMs === 0) return decide(situation);
  const changed = (role === "take-off" ? goingUp : comingDown).policy("wait");
  return decideAfter(changed.or(delay(doubtMs)), situation, label, decide);
}

export function isLeavingGround(situation: Situation): boolean {
  const flyingState = flyingStateOf(situation);
  return flyingState === "takingoff" || flyingState === "motor_ramping";
}

export function untilAirborne({ timeoutMs }: Situation): Expression {
  return airborne.timeout(timeoutMs ?? TAKE_OFF_DEADLINE_MS).unless(comingDown);
}

function landingDeadlineMs(situation: Situation): number {
  const descent = { horizontalM: 0, verticalM: Math.abs(altitudeOf(situation) ?? 0), turnRad: 0 };
  return TOUCHDOWN_MS + travelDeadlineMs(descent, situation);
}

function decideTakeOff(situation: Situation): Expression | undefined {
  const flyingState = flyingStateOf(situation);
  if (canMove(flyingState)) return undefined;
  if (isLeavingGround(situation)) return untilAirborne(situation);
  if (flyingState === "emergency_landing") {
    throw new VoltigeError("interrupted", "TakeOff was not sent: the drone is making a forced landing");
  }
  const end = { event: airborne, deadlineMs: TAKE_OFF_DEADLINE_MS, failures: [failsOn(comingDown, "interrupted")] };
  const fromGround = toTheEnd(TakeOff(), { end }, situation);
  if (flyingState !== "landing") return fromGround;
  // A drone that is landing may go back up, or may ignore the command and have to be asked again on the ground.
  const fromLanding = toTheEnd(TakeOff(), { failures: [failsOn(landed, "refused")], end }, situation);
  return fromLanding.orElse(landed.timeout(landingDeadlineMs(situation)).then(fromGround));
}

/** Takes off and ends when the drone hovers. It sends nothing to a drone that is airborne. */
export function takeOff(): Expression<void> {
  return maneuver("takeOff()", (situation) =>
    canMove(flyingStateOf(situation))
      ? onceConfirmed("land", situation, "takeOff()", decideTakeOff)
      : decideTakeOff(situation),
  );
}

function decideLanding(situation: Situation): Expression | undefined {
  const flyingState = flyingStateOf(situation);
  if (flyingState === "landed") return undefined;
  if (flyingState === "emergency")
    throw new VoltigeError("interrupted", "Landing was not sent: the motors have been cut");
  const deadlineMs = landingDeadlineMs(situation);
  if (flyingState === "landing" || flyingState === "emergency_landing") {
    return landed
      .timeout(situation.timeoutMs ?? deadlineMs)
      .unless(goingUp)
      .unless(motorsCut);
  }
  return toTheEnd(
    Landing(),
    {
      begun: FlyingStateChanged({ state: ["landing", "emergency_landing", "landed"] }),
      failures: [failsOn(motorsCut, "interrupted")],
      end: { event: landed, deadlineMs, failures: [failsOn(goingUp, "interrupted")] },
    },
    situation,
  );
}

/** Lands where the drone is, and ends when it is on the ground. It sends nothing to a drone that has landed. */
export function land(): Expression<void> {
  return maneuver("land()", (situation) =>
    flyingStateOf(situation) === "landed"
      ? onceConfirmed("take-off", situation, "land()", decideLanding)
      : decideLanding(situation),
  );
}
