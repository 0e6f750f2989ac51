import { createHook } from "node:async_hooks";
import { ChildProcess } from "node:child_process";
import { Socket } from "node:net";
import { MessagePort } from "node:worker_threads";

// Taken now, before virtual time replaces them.
const real = { setImmediate, setInterval };

const MAX_STEPS_PER_TURN = 1000;
const CHECK_MS = 20;
/** A connection or a program that has not ended by now is taken to be one that stays. */
const PATIENCE_MS = 5000;
const MAX_HELD_MS = 30_000;

export interface Paced {
  /** Nothing real is under way, so virtual time may move. */
  idle(): void;
  /** The event loop is turning. */
  alive(): void;
  /** Something real has held virtual time still for too long. */
  stuck(seconds: number): void;
  /** Time moves on without waiting any longer for a connection or a program. */
  gaveUpWaiting(seconds: number): void;
}

interface Handle {
  unref?(): void;
}

/** `process.getActiveResourcesInfo` only names them. */
function activeHandles(): Handle[] {
  return (process as unknown as { _getActiveHandles(): Handle[] })._getActiveHandles();
}

/**
 * Lets virtual time move only when the event loop has run dry. Reading a file, importing a module or calling a server
 * therefore takes no virtual time, however long it really takes, and a flight is the same on every computer.
 */
export class Pacer {
  /** The script has left something open, which the next scenario must not find. */
  hasLeftovers = false;
  #waitsForScript = true;
  #heldMs = 0;
  readonly #paced: Paced;
  readonly #ownHandles = new Set<unknown>([process.stdout, process.stderr]);

  constructor(paced: Paced) {
    this.#paced = paced;
    // Most timers only carry telemetry. After one that has started nothing and settled nothing, the loop is still dry.
    let isDry = true;
    const stir = () => void (isDry = false);
    createHook({ init: stir, promiseResolve: stir }).enable();
    const step = () => {
      this.#heldMs = 0;
      isDry = true;
      for (let count = 0; isDry && count < MAX_STEPS_PER_TURN; count++) {
        paced.alive();
        paced.idle();
      }
    };
    process.on("beforeExit", () => real.setImmediate(step));
    real.setInterval(() => this.#check(), CHECK_MS).unref();
  }

  begin(): void {
    this.#waitsForScript = true;
  }

  /** The script's process would have ended, and its connections with it. */
  stopScript(): void {
    this.#waitsForScript = false;
  }

  #check(): void {
    this.#paced.alive();
    this.#heldMs += CHECK_MS;
    if (this.#heldMs === CHECK_MS) return;
    if (this.#heldMs > MAX_HELD_MS) return this.#paced.stuck(MAX_HELD_MS / 1000);
    for (const handle of activeHandles()) {
      // Imports arrive through a port, and are always waited for.
      if (this.#ownHandles.has(handle) || handle instanceof MessagePort) continue;
      // A listening server or a file watcher never ends, and is not waited for at all.
      const mayEnd = this.#waitsForScript && (handle instanceof Socket || handle instanceof ChildProcess);
      if (mayEnd && this.#heldMs < PATIENCE_MS) continue;
      if (mayEnd) this.#paced.gaveUpWaiting(PATIENCE_MS / 1000);
      handle.unref?.();
      this.hasLeftovers = true;
    }
  }
}
