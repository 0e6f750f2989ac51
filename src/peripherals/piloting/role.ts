import { canMove, flyingStateOf, type StateView } from "../../drone/flight-state.js";
import type { Expression } from "../../expect/expression.js";
import type { PilotingIssue } from "./issues.js";

/** One way of flying the drone, as its state shows it. A new kind of interface adds its role to the board. */
export interface Role {
  /** As a script spells it, such as `lookAt`. */
  readonly name: string;
  /** The events after which it may stand differently. */
  readonly events: readonly string[];
  /** The drone is doing it. */
  isRunning(): boolean;
  /** There is something to stop: it runs, has been asked for, or is only suspended. */
  isEngaged(): boolean;
  /** Any issue makes it unavailable. */
  issues(): PilotingIssue[];
  /**
   * Asks the drone to stop it, and gives whatever still has to be sent for that.
   * @param message The failure of an action that this cuts short.
   */
  stop(message: string): Expression | undefined;
}

export function flyingIssues(state: StateView): PilotingIssue[] {
  return canMove(flyingStateOf(state)) ? [] : ["drone_not_flying"];
}
