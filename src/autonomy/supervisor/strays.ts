import type { Action } from "../../expect/action.js";
import { soon } from "../../base/clock.js";
import type { Engine } from "../../expect/engine.js";
import { holdsFlight, summaryOf } from "../../expect/plan.js";
import { isAdopted } from "./scope.js";

/**
 * Warns, once for each state, of a flight that no state has taken over. It cannot be ended for them: after an `await`
 * nothing tells a state's `drone(…)` from a landing that someone else has asked for. Returns what unsubscribes.
 */
export function warnOfStrays(engine: Engine, stateNow: () => string | undefined, warn: (text: string) => void) {
  const warned = new Set<string>();
  const observer = {
    actionStarted(action: Action) {
      const state = stateNow();
      if (state === undefined || !holdsFlight(action.run.plan)) return;
      soon(() => {
        if (isAdopted(action) || warned.has(state)) return;
        warned.add(state);
        warn(
          `${summaryOf(action.run.plan)} was started without a state's run(), so it will not end when "${state}" is ` +
            "left. In a state, write run(…) in place of drone(…).",
        );
      });
    },
  };
  engine.observers.add(observer);
  return () => engine.observers.delete(observer);
}
