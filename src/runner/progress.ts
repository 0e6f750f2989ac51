import type { Observer } from "../expect/engine.js";
import { labelOf } from "../expect/plan.js";
import { MARKS } from "../expect/report.js";
import { Step } from "../expect/steps/step.js";
import type { Say } from "./abort.js";

const isStep = (parent: unknown): parent is Step => parent instanceof Step;

/** The parts that a person would call steps: not those that join others, nor a maneuver's insides, nor a guard. */
export function isVisibleStep(step: Step): boolean {
  const { plan } = step;
  if ("parts" in plan || "part" in plan) return false;
  for (let part = step; isStep(part.parent); part = part.parent) {
    const around = part.parent.plan;
    if (around.kind === "maneuver" || (around.kind === "unless" && around.guard === part.plan)) return false;
  }
  return true;
}

/** The steps of a user's maneuver stand under it. */
function indentOf({ parent }: Step): string {
  return isStep(parent) ? indentOf(parent) + (parent.plan.kind === "task" ? "  " : "") : "";
}

/** Prints each step as it begins and as it ends. */
export function progressPrinter(say: Say): Observer {
  return {
    stepChanged(step) {
      if (!isVisibleStep(step)) return;
      if (step.isRunning) {
        // A step that is over at once gets one line, and a command leaves before anything is printed.
        return queueMicrotask(() => step.isRunning && say(`${indentOf(step)}${MARKS.running} ${labelOf(step.plan)}`));
      }
      const { label, status, detail } = step.report();
      // A check that does not hold is often the expected way into an alternative.
      const mark = step.failure?.code === "unmet" ? MARKS.stopped : MARKS[status];
      say(`${indentOf(step)}${mark} ${label}   ${detail}`.trimEnd());
    },
  };
}
