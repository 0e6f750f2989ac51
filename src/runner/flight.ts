import type { Connection } from "../craft/connection.js";
import { Craft } from "../craft/craft.js";
import type { Action } from "../expect/action.js";
import type { Observer } from "../expect/engine.js";
import type { VoltigeError } from "../base/errors.js";
import { plural } from "../base/format.js";
import { summaryOf } from "../expect/plan.js";
import { type Say, takeControl } from "./abort.js";
import type { AbortMode } from "../craft/abort-modes.js";
import type { Script } from "./load-script.js";
import { rescueOf } from "./rescue.js";
import { describeThrown } from "./stack.js";
import { FLIGHT_PLAN } from "../drone/activities.js";

export type Ending = {
  /** The drone was told to stop, or to come down, and has not been seen to. */
  readonly isUnconfirmed?: true;
} & (
  | { readonly kind: "completed" }
  | { readonly kind: "interrupted" }
  | { readonly kind: "threw"; readonly thrown: unknown }
  /** It ran to its end, but an action failed that it never looked at. */
  | { readonly kind: "overlooked"; readonly thrown: VoltigeError }
);

const MAX_NAMED = 10;
/** Failures are remembered until the script looks at them. Beyond this many, one more changes nothing. */
const MAX_REMEMBERED = 1000;

/** One script flying one drone, with the promise that a script that fails does not leave it adrift. */
export class Flight implements Observer {
  readonly #drone: Craft;
  readonly #connection: Connection;
  readonly #say: Say;
  readonly #ended: Promise<Ending>;
  readonly #handedOver = new AbortController();
  #end!: (ending: Ending) => void;
  #failures: { action: Action; error: VoltigeError }[] = [];
  #hasEnded = false;

  constructor(drone: Craft, say: Say) {
    this.#drone = drone;
    this.#connection = Craft.connectionOf(drone);
    this.#say = (line) => this.#handedOver.signal.aborted || say(line);
    this.#ended = new Promise((resolve) => (this.#end = resolve));
  }

  /** As Ctrl-C does. */
  interrupt(): void {
    this.#finish({ kind: "interrupted" });
  }

  /** For an exception that the script has left uncaught, as in a timer. */
  crash(thrown: unknown): void {
    this.#finish({ kind: "threw", thrown });
  }

  /** Someone else has the vehicle for good. The script's end no longer counts, and an abort action is given up. */
  handOver(): void {
    this.#hasEnded = true;
    this.#handedOver.abort();
  }

  /** Runs the script, and the abort action if it does not end well. The drone stays connected. */
  async fly(script: Script, onAbort: AbortMode): Promise<Ending> {
    this.#connection.engine.observers.add(this);
    this.#connection.authority.lend();
    if (!this.#hasEnded) {
      new Promise((resolve) => resolve(script(this.#drone as never))).then(
        () => this.#finish({ kind: "completed" }),
        (thrown) => this.crash(thrown),
      );
    }
    const ending = await this.#ended;
    const rescue = rescueOf(this.#drone);
    const { signal } = this.#handedOver;
    const doubt = await (ending.kind === "completed"
      ? rescue.leave(this.#say, signal)
      : rescue.abort(onAbort, this.#say, signal));
    if (!signal.aborted) this.#connection.authority.endLoan();
    return { ...(ending.kind === "completed" ? this.#review() : ending), ...(doubt && { isUnconfirmed: true }) };
  }

  actionEnded(action: Action, error: VoltigeError | undefined): void {
    if (!error || error.code === "cancelled" || this.#hasEnded) return;
    this.#failures = this.#failures.filter((failure) => !failure.action.wasLookedAt);
    if (this.#failures.length < MAX_REMEMBERED) this.#failures.push({ action, error });
  }

  #finish(ending: Ending): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    if (ending.kind === "threw") this.#say(describeThrown(ending.thrown));
    if (ending.kind === "interrupted") this.#say("Interrupted. Press Ctrl-C again to leave at once.");
    if (ending.kind === "completed") {
      this.#namePending();
      // To start a plan and leave is a use of its own. One that an action still waits for is stopped with that.
      this.#connection.authority.course.abandon(FLIGHT_PLAN);
    }
    takeControl(
      this.#drone,
      `The action was cancelled: the script ${ending.kind === "completed" ? "has ended" : "was aborted"}`,
    );
    this.#end(ending);
  }

  #namePending(): void {
    const pending = this.#connection.engine.pendingActions();
    if (pending.length === 0) return;
    const names = pending.slice(0, MAX_NAMED).map(({ run }) => `  ${summaryOf(run.plan)}`);
    this.#say(
      [`The script ended with ${plural(pending.length, "action")} pending, now cancelled:`, ...names].join("\n"),
    );
  }

  #review(): Ending {
    const overlooked = this.#failures.filter(({ action }) => !action.wasLookedAt);
    if (overlooked.length === 0) return { kind: "completed" };
    const headlines = overlooked.slice(0, MAX_NAMED).map(({ error }) => `  ${error.message.split("\n")[0]}`);
    this.#say([`The script never looked at ${plural(overlooked.length, "failure")}:`, ...headlines].join("\n"));
    return { kind: "overlooked", thrown: overlooked[0]!.error };
  }
}
