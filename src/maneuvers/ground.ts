// Leaving the ground and coming back to it.
import { Landing, TakeOff } from "../../generated/ardrone3/Piloting.js";
import { FlyingStateChanged } from "../../generated/ardrone3/PilotingState.js";
import { travelDeadlineMs } from "../drone/deadlines.js";
import { altitudeOf, canMove, flyingStateOf } from "../drone/flight-state.js";
import { VoltigeError } from "../base/errors.js";
import { type CommandExpression, delay, type Expression } from "../expect/expression.js";
import type { FailureReply } from "../expect/vehicle.js";
import { type Decide, failsOn, flightManeuver, flyAfter, type Situation, toTheEnd } from "./maneuver.js";
import { FLIGHT_PLAN } from "../drone/standing-modes.js";
import { TRANSITION_GRACE_MS } from "../drone/transitions.js";

const TAKE_OFF_DEADLINE_MS = 30_000;
/** On top of the descent: the last metre is slow, and the motors have to stop. */
const TOUCHDOWN_MS = 20_000;

const airborne = FlyingStateChanged({ state: ["hovering", "flying"] });
const landed = FlyingStateChanged({ state: "landed" });
const comingDown = FlyingStateChanged({ state: ["landed", "landing", "emergency", "emergency_landing"] });
const motorsCut = FlyingStateChanged({ state: "emergency" });
const goingUp = FlyingStateChanged({ state: ["motor_ramping", "takingoff", "hovering", "flying"] });

/**
 * The flying state may not show a command that has reached the drone. So its opposite is sent in any case: once that is
 * acknowledged, and the state has had time to follow, the state can be believed.
 */
function overrule(opposite: CommandExpression): Expression {
  return opposite.noExpect().then(delay(TRANSITION_GRACE_MS));
}

/** The flying state, once a take-off that was only just sent has had time to show. */
export function onceTakeOffShows(situation: Situation, label: string, decide: Decide): Expression | undefined {
  const waitMs = situation.vehicle.transitions.waitMs("take-off");
  return waitMs === 0
    ? decide(situation)
    : flyAfter(goingUp.policy("wait").or(delay(waitMs)), situation, label, decide);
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
  const takingOff = (now: Situation, ...failures: FailureReply[]) => toTheEnd(TakeOff(), { failures, end }, now);
  if (flyingState !== "landing") return takingOff(situation);
  // A drone that is landing may go back up, or may ignore the command and have to be asked again on the ground.
  const again = flyAfter(landed.timeout(landingDeadlineMs(situation)), situation, "takeOff()", (later) =>
    takingOff(later),
  );
  return takingOff(situation, failsOn(landed, "refused")).orElse(again);
}

/** Takes off and ends when the drone hovers. It sends nothing to a drone that is airborne. */
export function takeOff(): Expression<void> {
  return flightManeuver("takeOff()", (situation) =>
    canMove(flyingStateOf(situation)) && situation.vehicle.transitions.isUnconfirmed("land")
      ? flyAfter(overrule(TakeOff()), situation, "takeOff()", decideTakeOff)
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
  return flightManeuver("land()", (situation) => {
    const isDown = flyingStateOf(situation) === "landed" || flyingStateOf(situation) === "landing";
    const { standing } = situation.vehicle;
    // Nothing else would keep a plan that is waiting on the ground from taking off.
    if (isDown && (standing.shown(FLIGHT_PLAN) ?? standing.asked(FLIGHT_PLAN))) standing.stop(FLIGHT_PLAN);
    if (!isDown || !situation.vehicle.transitions.isUnconfirmed("take-off")) return decideLanding(situation);
    return flyAfter(overrule(Landing()), situation, "land()", decideLanding);
  });
}
