import type { Clock, Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf } from "../../base/errors.js";
import { sleep } from "../../base/waiting.js";
import type { Standin } from "../../craft/escort.js";
import { type Facts, MARGIN_MS, PARTING_MS } from "./protocol.js";
import { type Means, takeOver } from "./takeover.js";

/** A process that has been stalled for this long is taken to hang. It no longer answers Ctrl-C. */
export const HANG_MS = 30_000;

export interface Surroundings extends Means {
  /** Ends the program's process. */
  endProgram(): void;
}

const STANDINS: Record<Standin, string> = {
  failsafe: "This vehicle comes down by its own failsafe, or is its pilot's if a transmitter is on.",
  bridge: "The bridge runs its abort action.",
  simulator: "A real drone would now get the abort action. This simulator is in the same process, and has stopped too.",
};

type Alarm = "died" | "stalled";

/** The guardian's decisions, from the first beat to its own end. It knows no pipe and no process. */
export class Watch {
  /** Resolves when the guardian has nothing more to do. */
  readonly ended: Promise<void>;
  readonly #surroundings: Surroundings;
  readonly #clock: Clock;
  readonly #gone = new AbortController();
  #raise!: (alarm: Alarm | undefined) => void;
  #facts: Facts | undefined;
  #heardMs = 0;
  #timer: Timer | undefined;
  #hasDecided = false;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    this.#clock = surroundings.clock;
    this.ended = new Promise<Alarm | undefined>((resolve) => (this.#raise = resolve)).then(
      (alarm) => alarm && this.#act(alarm, this.#facts!),
    );
  }

  hear(facts: Facts): void {
    if (this.#hasDecided) return;
    this.#facts = facts;
    this.#timer?.cancel();
    if (facts.duty === "stalled") return this.#decide("stalled");
    this.#heardMs = this.#clock.now();
    if (facts.duty === "guard")
      this.#timer = this.#clock.after(facts.leaseMs + MARGIN_MS, () => this.#decide("stalled"));
    if (facts.duty === "parting") this.#timer = this.#clock.after(PARTING_MS, () => this.#decide(undefined));
  }

  /** The pipe has closed, as it does when the program's process ends in any way. */
  hangUp(): void {
    this.#gone.abort();
    this.#decide(this.#facts && this.#facts.duty !== "none" ? "died" : undefined);
  }

  #decide(alarm: Alarm | undefined): void {
    this.#hasDecided = true;
    this.#timer?.cancel();
    this.#raise(alarm);
  }

  async #act(alarm: Alarm, facts: Facts): Promise<void> {
    const { say } = this.#surroundings;
    const { duty, way } = facts;
    say(
      alarm === "died"
        ? "The script's process has ended with the drone in flight."
        : `The script has stalled in flight, for more than ${formatDuration(facts.leaseMs)}.`,
    );
    if (duty === "person") say("A person had taken over, so the drone is left alone. It acts on its own settings.");
    else if (typeof way === "string") say(STANDINS[way]);
    else {
      await takeOver(facts, way, this.#surroundings).catch((problem: unknown) =>
        say(`The abort action has failed, and the drone may still be in the air: ${messageOf(problem)}`),
      );
    }
    if (facts.mayBeEnded) await this.#endIfHung();
  }

  async #endIfHung(): Promise<void> {
    const { say } = this.#surroundings;
    const { signal } = this.#gone;
    const leftMs = this.#heardMs + HANG_MS - this.#clock.now();
    if (signal.aborted) return;
    if (leftMs >= 1000) say(`The script's process is ended in ${Math.round(leftMs / 1000)} s, unless it wakes.`);
    await sleep(Math.max(0, leftMs), this.#clock, signal);
    if (signal.aborted) return;
    say("The script has not woken, so its process is ended.");
    this.#surroundings.endProgram();
  }
}
