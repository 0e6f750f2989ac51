// Lets a maneuver fail before it has claimed the flight, and lets a fleet ask beforehand whether it would.
import { VoltigeError } from "../base/errors.js";
import { ArsdkVehicle } from "../drone/arsdk-vehicle.js";
import type { DroneInfo } from "../drone/info.js";
import { checkMove } from "../drone/preflight.js";
import { Expression } from "../expect/expression.js";
import type { StateView } from "../expect/names.js";
import { childrenOf, type Plan, type PlanOf, type Scene } from "../expect/plan.js";
import { MessageCommand } from "../messages/message-class.js";

type Foreseen = Plan & { readonly move?: MessageCommand };

/** @param maneuver One that comes down to sending `move`. */
export function checkedFirst(maneuver: Expression<void>, move: MessageCommand): Expression<void> {
  const plan = maneuver.plan as PlanOf<"maneuver">;
  const build = (scene: Scene) => {
    if (scene.vehicle instanceof ArsdkVehicle) checkMove(move, scene, scene.vehicle.info, plan.label);
    return plan.build(scene);
  };
  const checked: Foreseen = { ...plan, build, move };
  return new Expression(checked);
}

/** Throws what a move that the plan begins with would fail with, where that is the end of the whole. */
export function checkStart(plan: Foreseen, state: StateView, info: DroneInfo): void {
  if (plan.kind === "maneuver" && plan.move) checkMove(plan.move, state, info, plan.label);
  else if (plan.kind === "command" && plan.command instanceof MessageCommand) checkMove(plan.command, state, info);
  else if (plan.kind === "retry" || plan.kind === "unless") checkStart(plan.part, state, info);
  else if (plan.kind === "all" || plan.kind === "sequence") {
    for (const part of childrenOf(plan).slice(0, plan.kind === "all" ? undefined : 1)) checkStart(part, state, info);
  }
}

export function failsAtStart(plan: Plan, state: StateView, info: DroneInfo): boolean {
  try {
    checkStart(plan, state, info);
    return false;
  } catch (thrown) {
    if (thrown instanceof VoltigeError) return true;
    throw thrown;
  }
}
