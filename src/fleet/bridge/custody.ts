import { Drone } from "../../drone/drone.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import type { Session } from "../../drone/session.js";
import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf } from "../../base/errors.js";
import { runAbortAction, type Say, takeControl } from "../../runner/abort.js";
import { isOnGround } from "../../runner/stopping.js";
import type { AbortMode } from "../../craft/abort-modes.js";

export interface CustodyOptions {
  readonly onAbort: AbortMode;
  /** How long a drone may stay in the air with no script. */
  readonly handoverMs: number;
  readonly say: Say;
}

/** Looks after the drone while no script has it. Its own failsafe cannot, as long as the bridge holds the link. */
export class Custody {
  /** The abort action, while it runs. */
  aborting: Promise<void> | undefined;
  readonly #drone: Drone;
  readonly #session: Session;
  readonly #options: CustodyOptions;
  #wait: { readonly timer: Timer; readonly script: string | undefined } | undefined;

  constructor(drone: Drone, options: CustodyOptions) {
    this.#drone = drone;
    this.#session = Drone.sessionOf(drone);
    this.#options = options;
  }

  /** The abort action will run unless a script comes. */
  get isWaiting(): boolean {
    return this.#wait !== undefined;
  }

  /** The one script that may come. */
  get awaitedScript(): string | undefined {
    return this.#wait?.script;
  }

  /** Keeps the drone for a script that has lost it with the radio link, for as long as it keeps asking. */
  keepFor(script: string, durationMs: number): void {
    this.#abortAfter(durationMs, "The script has not come back.", script);
  }

  /** Gives any script some time to take a drone that is in the air. */
  awaitHandover(): void {
    const { handoverMs, say, onAbort } = this.#options;
    const flyingState = flyingStateOf(this.#session.engine.state);
    const isDown = isOnGround(this.#session) || flyingState === undefined || flyingState === "emergency";
    if (isDown || onAbort === "hover" || this.#wait || this.aborting) return;
    const duration = formatDuration(handoverMs);
    say(`The drone is in the air with no script. Unless one comes, the abort action runs in ${duration}.`);
    this.#abortAfter(handoverMs, "No script has come.");
  }

  release(): void {
    this.#wait?.timer.cancel();
    this.#wait = undefined;
  }

  abort(): void {
    const { onAbort, say } = this.#options;
    this.release();
    if (this.aborting) return;
    takeControl(this.#drone, "The script has gone");
    this.aborting = runAbortAction(this.#drone, onAbort, say)
      .then(
        () => {},
        (problem: unknown) => say(`The abort action has failed: ${messageOf(problem)}`),
      )
      .finally(() => (this.aborting = undefined));
  }

  #abortAfter(durationMs: number, why: string, script?: string): void {
    this.release();
    const timer = this.#session.linkClock.after(durationMs, () => {
      this.#options.say(why);
      this.abort();
    });
    this.#wait = { timer, script };
  }
}
