import type { Clock, Timer } from "../expect/clock.js";
import { CommandStep } from "../expect/steps/command-step.js";
import type { Step } from "../expect/steps/step.js";
import type { Command } from "../expect/vehicle.js";
import type { CommandBody } from "./format.js";

/** An acknowledgement is in the log at most this late, and always before the next message. */
const LOOK_AGAIN_MS = 20;

/** The bytes that the link is given for a command. They are the same object, so they tell whose they are. */
export function bytesOf(command: Command): Uint8Array | undefined {
  return "bytes" in command ? (command.bytes as Uint8Array) : undefined;
}

function isAcknowledged(step: CommandStep): boolean {
  return !step.awaited().endsWith("'s acknowledgement");
}

/** Follows each command of the user's actions until it is acknowledged, which a replay may not take for granted. */
export class Requests {
  readonly #note: (id: number, stage: CommandBody["stage"], command: Command) => void;
  readonly #unsent = new Map<CommandStep, number>();
  readonly #unacknowledged = new Map<CommandStep, number>();
  readonly #clock: Clock;
  #count = 0;
  #timer: Timer | undefined;

  constructor(clock: Clock, note: (id: number, stage: CommandBody["stage"], command: Command) => void) {
    this.#clock = clock;
    this.#note = note;
  }

  stepChanged(step: Step): void {
    if (!(step instanceof CommandStep)) return;
    if (step.isRunning) {
      this.#unsent.set(step, ++this.#count);
      return this.#note(this.#count, "requested", step.plan.command);
    }
    const id = this.#unacknowledged.get(step);
    this.#unsent.delete(step);
    this.#unacknowledged.delete(step);
    this.#watch();
    if (id === undefined) return;
    if (isAcknowledged(step)) this.#note(id, "acknowledged", step.plan.command);
    else if (step.failure?.code === "undelivered") this.#note(id, "undelivered", step.plan.command);
  }

  /** The id of the request that these bytes serve. Voltige's own commands have none. */
  sent(bytes: Uint8Array): number | undefined {
    for (const [step, id] of this.#unsent) {
      if (bytesOf(step.plan.command) !== bytes) continue;
      this.#unsent.delete(step);
      this.#unacknowledged.set(step, id);
      this.#watch();
      return id;
    }
    return undefined;
  }

  /** Call it before each message that arrives, so that acknowledgements keep their place among them. */
  noteAcknowledgements(): void {
    for (const [step, id] of this.#unacknowledged) {
      if (!isAcknowledged(step)) continue;
      this.#unacknowledged.delete(step);
      this.#note(id, "acknowledged", step.plan.command);
    }
  }

  #watch(): void {
    if (this.#unacknowledged.size === 0) {
      this.#timer?.cancel();
      this.#timer = undefined;
      return;
    }
    this.#timer ??= this.#clock.after(LOOK_AGAIN_MS, () => {
      this.#timer = undefined;
      this.noteAcknowledgements();
      this.#watch();
    });
  }
}
