import { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import { sequence } from "../../expect/expression.js";
import { act } from "../part.js";
import type { Entry } from "./handover.js";

const NOTHING = sequence();

/**
 * For what is called many times a second and never acknowledged. The action has ended by the time it is returned, and
 * only a failure counts as a step: successes would flood the runner's output and a rehearsal's scenarios.
 */
export function atOnce(drone: Drone, entry: Entry, label: string, send: () => void): Action<void> {
  const { isScriptOut, refusal } = Drone.sessionOf(drone).authority;
  try {
    // In either case the engine turns the action away.
    if (!isScriptOut && !refusal) send();
    return drone.start(NOTHING, undefined, entry);
  } catch (problem) {
    return act(drone, entry, label, () => {
      throw problem;
    });
  }
}
