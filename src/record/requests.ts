import { CommandStep } from "../expect/steps/command-step.js";
import type { Step } from "../expect/steps/step.js";
import type { Command } from "../expect/vehicle.js";
import { isBytes } from "../messages/values.js";
import type { CommandBody } from "./format.js";

/** The bytes that the link is given for a command. They are the same object, so they tell whose they are. */
export function bytesOf(command: Command): Uint8Array | undefined {
  return "bytes" in command && isBytes(command.bytes) ? command.bytes : undefined;
}

/** Takes out the earliest request that these bytes belong to. */
function take(requests: Map<CommandStep, number>, bytes: Uint8Array): [CommandStep, number] | undefined {
  for (const request of requests) {
    if (bytesOf(request[0].plan.command) !== bytes) continue;
    requests.delete(request[0]);
    return request;
  }
  return undefined;
}

/** Follows each command of the user's actions until it is acknowledged, which a replay may not take for granted. */
export class Requests {
  readonly #note: (id: number, stage: CommandBody["stage"], command: Command) => void;
  readonly #unsent = new Map<CommandStep, number>();
  readonly #unacknowledged = new Map<CommandStep, number>();
  #count = 0;

  constructor(note: (id: number, stage: CommandBody["stage"], command: Command) => void) {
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
    if (id !== undefined && step.failure?.code === "undelivered") this.#note(id, "undelivered", step.plan.command);
  }

  /** The id of the request that these bytes serve. Voltige's own commands have none. */
  sent(bytes: Uint8Array): number | undefined {
    const request = take(this.#unsent, bytes);
    if (request) this.#unacknowledged.set(...request);
    return request?.[1];
  }

  acknowledged(bytes: Uint8Array): void {
    const request = take(this.#unacknowledged, bytes);
    if (request) this.#note(request[1], "acknowledged", request[0].plan.command);
  }
}
