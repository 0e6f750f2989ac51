import { canMove, flyingStateOf } from "../../drone/flight-state.js";
import type { StateView } from "../../expect/names.js";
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
   * Has the authority stop it.
   * @param message The failure of an action that this cuts short.
   */
  stop(message: string): void;
}

export function flyingIssues(state: StateView): PilotingIssue[] {
  return canMove(flyingStateOf(state)) ? [] : ["drone_not_flying"];
}
