import { builtInCommand } from "../catalog/built-in.js";
import type { SendListener } from "../link/channel.js";
import type { MessageCommand } from "../messages/message-class.js";
import type { CommandDispatch } from "./dispatch.js";
import { OLD_RETURN_STATE, RETURN_STATE, type StateView, takeoverOf } from "./flight-state.js";
import type { DroneInfo } from "./info.js";

const BEBOPS = [0x0901, 0x090c];

export function isBebop(info: DroneInfo, state: StateView): boolean {
  const { modelId } = info.drone ?? info;
  if (modelId !== undefined) return BEBOPS.includes(modelId);
  return info.protocolVersion === 1 && state.latest(OLD_RETURN_STATE) !== undefined && !state.latest(RETURN_STATE);
}

/** The command that stops a motion. There is none where it would overrule what the drone has decided by itself. */
export function stopFor(
  { role, command }: CommandDispatch,
  info: DroneInfo,
  state: StateView,
): MessageCommand | undefined {
  if (role === "move-to") return builtInCommand("ardrone3.Piloting.CancelMoveTo");
  // A Bebop has no CancelMoveBy, and stops for a move of no length.
  if (role === "move-by" && !isBebop(info, state)) return builtInCommand("ardrone3.Piloting.CancelMoveBy");
  if (takeoverOf(state)) return undefined;
  if (role === "move-by") return builtInCommand("ardrone3.Piloting.moveBy", { dX: 0, dY: 0, dZ: 0, dPsi: 0 });
  return "start" in command.args ? builtInCommand(command.name, { start: 0 }) : builtInCommand("rth.abort");
}

/**
 * Stops on their way. Each waits for a microtask, or for the next command: sent in the middle of a cancellation, it
 * would push out a queued command that is just about to be withdrawn.
 */
export class StopQueue {
  readonly #send: (stop: MessageCommand, listener: SendListener) => void;
  #unsent: MessageCommand[] = [];
  /** Not a count: behind a controller, an acknowledgement can come after `reset`. */
  readonly #unacknowledged = new Set<object>();
  #onDelivered: (() => void) | undefined;

  constructor(send: (stop: MessageCommand, listener: SendListener) => void) {
    this.#send = send;
  }

  get isEmpty(): boolean {
    return this.#unsent.length === 0 && this.#unacknowledged.size === 0;
  }

  add(stop: MessageCommand): void {
    if (this.#unsent.push(stop) === 1) queueMicrotask(() => this.flush());
  }

  flush(): void {
    if (this.#unsent.length === 0) return;
    for (const stop of this.#unsent.splice(0)) {
      const done = () => {
        if (this.#unacknowledged.delete(done) && this.#unacknowledged.size === 0) this.#onDelivered?.();
      };
      this.#unacknowledged.add(done);
      this.#send(stop, { sent() {}, acknowledged: done, givenUp: done });
    }
  }

  /** Resolves once the drone has every stop, or the link is gone. */
  delivered(): Promise<void> {
    return this.isEmpty ? Promise.resolve() : new Promise((resolve) => (this.#onDelivered = resolve));
  }

  discardUnsent(): void {
    this.#unsent = [];
  }

  reset(): void {
    this.discardUnsent();
    this.#unacknowledged.clear();
    this.#onDelivered?.();
  }
}
