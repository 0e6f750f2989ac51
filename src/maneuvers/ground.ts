// Leaving the ground and coming back to it.
import { checkArity } from "../base/arguments.js";
import { Landing, TakeOff } from "../../generated/ardrone3/Piloting.js";
import { FlyingStateChanged } from "../../generated/ardrone3/PilotingState.js";
import { travelDeadlineMs } from "../drone/deadlines.js";
import { canMove, flyingStateOf } from "../drone/flight-state.js";
import { VoltigeError } from "../base/errors.js";
import { type CommandExpression, type Expression } from "../expect/expression.js";
import type { FailureReply } from "../expect/vehicle.js";
import { altitudeOf } from "../telemetry/state.js";
import { type Decide, decideAfter, failsOn, flightManeuver, flyAfter, type Situation, toTheEnd } from "./maneuver.js";
import { FLIGHT_PLAN, LANDING, MOTOR_CUT, TAKE_OFF } from "../drone/activities.js";
import { receptionOf } from "../expect/hearing.js";
import { until } from "./waiting.js";

const TAKE_OFF_DEADLINE_MS = 30_000;
/** On top of the descent: the last metre is slow, and the motors have to stop. */
const TOUCHDOWN_MS = 20_000;

const airborne = FlyingStateChanged({ state: ["hovering", "flying"] });
const landed = FlyingStateChanged({ state: "landed" });
const comingDown = FlyingStateChanged({ state: ["landed", "landing", "emergency", "emergency_landing"] });
const motorsCut = FlyingStateChanged({ state: "emergency" });
const goingUp = FlyingStateChanged({ state: ["motor_ramping", "takingoff", "hovering", "flying"] });

/**
 * The flying state may not show a command that has reached the drone. So its opposite is sent in any case, and the state
 * is believed once the drone has been heard for long enough to show both.
 */
function overrule(opposite: CommandExpression, situation: Situation, isInDoubt = () => false): Expression {
  const { course } = situation.vehicle;
  const isCertain = () => !course.inDoubt(LANDING) && !course.inDoubt(TAKE_OFF) && !isInDoubt();
  return opposite.noExpect().then(until("the flying state to be certain", situation, isCertain));
}

/** Nothing is sent to a drone that is as asked already. One that is silent may have changed since it said so. */
function onceHeard(situation: Situation, label: string, decide: Decide): Expression | undefined {
  const { rules } = situation.vehicle;
  if (receptionOf(rules) !== "lost") return undefined;
  return flyAfter(
    until("the drone to be heard", situation, () => receptionOf(rules) === "clear"),
    situation,
    label,
    decide,
  );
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
  const { course, toldDown } = situation.vehicle;
  if (course.inDoubt(MOTOR_CUT)) throw new VoltigeError("interrupted", `TakeOff was not sent: the drone ${toldDown}`);
  const mayLand = course.inDoubt(LANDING) !== undefined;
  if ((canMove(flyingState) || isLeavingGround(situation)) && mayLand)
    return flyAfter(overrule(TakeOff(), situation), situation, "takeOff()", decideTakeOff);
  if (canMove(flyingState)) return onceHeard(situation, "takeOff()", decideTakeOff);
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

/**
 * Takes off and ends when the drone hovers. It sends nothing to a drone that is airborne.
 * @example
 * ```ts
 * await drone(takeOff().then(move({ upM: 4 })));
 * ```
 */
export function takeOff(): Expression<void> {
  checkArity("takeOff", arguments, 0);
  return flightManeuver("takeOff()", decideTakeOff);
}

function decideLanding(situation: Situation): Expression | undefined {
  const flyingState = flyingStateOf(situation);
  const { vehicle } = situation;
  if ((flyingState === "landed" || flyingState === "landing") && vehicle.mayRise) {
    // Nothing else would keep a plan that is waiting on the ground from taking off.
    vehicle.course.drop(FLIGHT_PLAN, { message: "land() has stopped the flight plan", isWhoevers: true });
    return flyAfter(
      overrule(Landing(), situation, () => vehicle.mayRise),
      situation,
      "land()",
      decideLanding,
    );
  }
  if (flyingState === "landed") return onceHeard(situation, "land()", decideLanding);
  if (flyingState === "emergency")
    throw new VoltigeError("interrupted", "Landing was not sent: the motors have been cut");
  const deadlineMs = landingDeadlineMs(situation);
  if (flyingState === "landing" || flyingState === "emergency_landing") {
    const touchdown = landed
      .timeout(situation.timeoutMs ?? deadlineMs)
      .unless(goingUp)
      .unless(motorsCut);
    // It has sent nothing that a take-off would have replaced.
    return decideAfter(touchdown, situation, "land()", () => {
      if (!vehicle.course.inDoubt(TAKE_OFF)) return undefined;
      throw new VoltigeError("interrupted", "land() was replaced by a take-off while it waited");
    });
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

/**
 * Lands where the drone is, and ends when it is on the ground. It sends nothing to a drone that has landed.
 * @example
 * ```ts
 * await drone(returnHome().then(land()));
 * ```
 */
export function land(): Expression<void> {
  checkArity("land", arguments, 0);
  return flightManeuver("land()", decideLanding);
}
