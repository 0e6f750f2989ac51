import { ArsdkVehicle } from "../drone/arsdk-vehicle.js";
import { VoltigeError } from "../base/errors.js";
import { type CommandExpression, type EventExpression, Expression } from "../expect/expression.js";
import type { Plan, Scene } from "../expect/plan.js";
import type { FailureReply } from "../expect/vehicle.js";

export interface Situation extends Scene {
  readonly vehicle: ArsdkVehicle;
}

interface ManeuverOptions<Value> {
  /** Whether `Emergency` interrupts it. True by default. */
  readonly isFlight?: boolean;
  /** Makes its value from that of what was decided. */
  readonly result?: (value: unknown) => Value;
}

/** An expression that decides what to do when its turn comes. `decide` returns nothing where there is nothing to do. */
export function atItsTurn<Value = void>(
  label: string,
  decide: Decide,
  { isFlight = true, result }: ManeuverOptions<Value> = {},
): Expression<Value> {
  const build = (scene: Scene): Plan | undefined => {
    if (scene.vehicle instanceof ArsdkVehicle) return decide(scene as Situation)?.plan;
    throw new VoltigeError("unsupported", `${label} is for Parrot's ARSDK drones`);
  };
  return new Expression({ kind: "maneuver", label, isFlight, build, result });
}

export type Decide = (situation: Situation) => Expression | undefined;

/** Decides once `first` is over, by how things stand then. */
export function decideAfter(first: Expression, { timeoutMs }: Situation, label: string, decide: Decide): Expression {
  return first.then(atItsTurn(label, (later) => decide({ ...later, timeoutMs })));
}

/** A maneuver that says where the drone is to be, and so outdates an older one that is still waiting. */
export function flightManeuver(label: string, decide: Decide): Expression<void> {
  return atItsTurn(label, (situation) => {
    situation.vehicle.course.latestAction = situation.action;
    return decide(situation);
  });
}

/** As `decideAfter`, unless another action has asked for a flight meanwhile. */
export function flyAfter(first: Expression, situation: Situation, label: string, decide: Decide): Expression {
  return decideAfter(first, situation, label, (later) => {
    if (later.vehicle.course.latestAction === later.action) return decide(later);
    throw new VoltigeError("interrupted", `${label} was replaced by a newer flight command while it waited`);
  });
}

export function failsOn(event: EventExpression, code: FailureReply["code"]): FailureReply {
  return { pattern: event.plan.pattern, code };
}

interface Course {
  /** Replaces the reply that the command's definition expects. */
  readonly begun?: EventExpression;
  /** Failures beside the definition's, from the start. */
  readonly failures?: readonly FailureReply[];
  /** Where the command's own reply only says that it has begun. */
  readonly end?: {
    readonly event: EventExpression;
    readonly deadlineMs: number;
    /** Failures that count once it has begun. */
    readonly failures?: readonly FailureReply[];
  };
}

/** A command that is awaited to the end of what it starts, so that cancelling or replacing it still reaches the drone. */
export function toTheEnd(
  command: CommandExpression,
  { begun, failures = [], end }: Course,
  { timeoutMs, vehicle }: Situation,
): Expression {
  const { plan } = command;
  // Sticks that are still held would break off a move, or turn a landing back into flight.
  if (plan.command.isFlight) vehicle.sticks.centre();
  const expected = {
    replies: begun ? [[begun.plan.pattern]] : plan.expected.replies,
    failures: [...plan.expected.failures, ...failures],
  };
  if (!end) return new Expression({ ...plan, expected, timeoutMs });
  const completion = {
    replies: [[end.event.plan.pattern]],
    failures: [...expected.failures, ...(end.failures ?? [])],
    deadlineMs: timeoutMs ?? end.deadlineMs,
  };
  return new Expression({ ...plan, expected, completion });
}
