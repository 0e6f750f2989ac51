// A flight with a cockpit, from its start to the vehicle's being left safe.
import { codeOf } from "../base/thrown.js";
import { Craft } from "../craft/craft.js";
import type { Say } from "../craft/rescue.js";
import { messageOf } from "../base/errors.js";
import { takeControl } from "../runner/abort.js";
import type { AbortMode } from "../craft/abort-modes.js";
import { type Ending, Flight } from "../runner/flight.js";
import type { Script } from "../runner/load-script.js";
import type { Guarded } from "../runner/process-guard.js";
import { rescueOf } from "../runner/rescue.js";
import { helmOf } from "./helms/index.js";
import { Live, type LiveOptions } from "./live.js";

/** The runner's until a person takes over. From then on only Ctrl-C ends it, with the abort action. */
export class CockpitFlight implements Guarded {
  live!: Live;
  readonly #craft: Craft;
  readonly #say: Say;
  readonly #runner: Flight;
  readonly #takenOver = new AbortController();
  readonly #interrupted = new AbortController();

  static async of(craft: Craft, say: Say, options: Omit<LiveOptions, "onTakeOver">): Promise<CockpitFlight> {
    const flight = new CockpitFlight(craft, say);
    flight.live = new Live(craft, await helmOf(craft), { ...options, onTakeOver: () => flight.#takenOver.abort() });
    if (options.scriptName === undefined) flight.#takenOver.abort();
    return flight;
  }

  private constructor(craft: Craft, say: Say) {
    this.#craft = craft;
    this.#say = (line) => (say(line), this.live.note(line));
    this.#runner = new Flight(craft, this.#say);
    this.#takenOver.signal.addEventListener("abort", () => this.#runner.handOver());
  }

  interrupt(): void {
    this.live.pilot.authority = "closing";
    this.#interrupted.abort();
    this.#runner.interrupt();
  }

  crash(thrown: unknown): void {
    if (!this.#takenOver.signal.aborted) this.#runner.crash(thrown);
    else if (codeOf(thrown) !== "cancelled") this.#say(`An error, which does not end the flight: ${messageOf(thrown)}`);
  }

  /** Without a script, the person has the vehicle from the start. */
  async fly(script: Script | undefined, onAbort: AbortMode): Promise<Ending> {
    const [takenOver, interrupted] = [this.#takenOver.signal, this.#interrupted.signal];
    if (script && !takenOver.aborted) {
      const ending = await Promise.race([this.#runner.fly(script, onAbort), whenAborted(takenOver)]);
      if (ending && !takenOver.aborted) return this.#close(ending);
      this.#say("Taken over in the cockpit: the script's actions are cancelled. Ctrl-C ends the flight.");
    }
    await whenAborted(interrupted);
    this.#say("Interrupted. Press Ctrl-C again to leave at once.");
    // A landing that the person has begun is started again by the abort action, if that is what it asks for.
    takeControl(this.#craft, "The action was cancelled: the cockpit is closing");
    const handedBack = this.live.pilot.abandon()?.wait();
    const doubt = await rescueOf(this.#craft).abort(onAbort, this.#say);
    await handedBack;
    return this.#close({ kind: "interrupted", ...(doubt && { isUnconfirmed: true }) });
  }

  #close(ending: Ending): Ending {
    this.live.pilot.authority = "closing";
    Craft.connectionOf(this.#craft).authority.endLoan();
    return ending;
  }
}

function whenAborted(signal: AbortSignal): Promise<undefined> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve(undefined);
    signal.addEventListener("abort", () => resolve(undefined));
  });
}
