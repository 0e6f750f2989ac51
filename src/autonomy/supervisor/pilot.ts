import type { Action } from "../../expect/action.js";
import type { VoltigeError } from "../../base/errors.js";
import type { Args } from "../../expect/vehicle.js";
import { Guidance, type GuidanceEvents } from "../guidance/index.js";
import type { Scope } from "./scope.js";

/** A state's use of guidance: one mode at a time, which ends with the state. */
export class Pilot {
  readonly #scope: Scope;
  readonly #onStuck: (details: Args) => void;
  #mode: Action<void> | undefined;
  #stuckError: VoltigeError | undefined;

  constructor(scope: Scope, onStuck: (details: Args) => void) {
    this.#scope = scope;
    this.#onStuck = onStuck;
  }

  /** Whether this is the failure of a mode that was stuck, and a row has led out of the state for that. */
  hasHeeded(thrown: unknown): boolean {
    return !this.#scope.isOpen && thrown !== undefined && thrown === this.#stuckError;
  }

  /** @param isNamed The definition names it, so the state has no action of its own to cancel. */
  setMode(mode: string, config: object | undefined, isNamed: boolean): Action<void> {
    const scope = this.#scope;
    if (!scope.isOpen) return scope.neverStarted();
    const guidance = Guidance.of(scope.drone);
    // A wrong call leaves the earlier mode flying, and so still the state's.
    const earlier = this.#mode;
    const leaveEarlier = () => {
      this.#mode = undefined;
      earlier?.cancel();
    };
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    const action = scope.adopt(guidance.enter(mode, config, Pilot.prototype.setMode, leaveEarlier));
    this.#mode ??= action;
    let exit: GuidanceEvents["exited"] | undefined;
    const unsubscribes = [
      guidance.on("stuck", (stuck) => this.#mode === action && this.#onStuck({ ...stuck })),
      guidance.on("exited", (news) => (exit = news)),
    ];
    // Guidance has told of the end just before this is called.
    const ended = (error?: VoltigeError) => {
      for (const unsubscribe of unsubscribes) unsubscribe();
      if (!error) return;
      if (exit?.outcome === "stuck") this.#stuckError = error;
      if (this.hasHeeded(error)) action.wasLookedAt = true;
      // A mode that something else has ended must not pass for one that is done.
      const wasTakenAway = exit?.outcome === "left" && (isNamed || error.code !== "cancelled");
      if (wasTakenAway && scope.isOpen && this.#mode === action) scope.fail(error);
    };
    void Promise.prototype.then.call(action, () => ended(), ended);
    return action;
  }
}
