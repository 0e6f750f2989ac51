import { Worker } from "node:worker_threads";

/** The cells of the memory that the two threads share. A limit of 0 means that nothing is watched. */
export const CELLS = { beats: 0, limitMs: 1 } as const;
/** The global through which the watchdog's thread calls into the main one. */
export const ALARM_KEY = "voltige.rehearsal.alarm";

/** Notices, from another thread, that the script no longer returns to the event loop. */
export class Watchdog {
  readonly #cells = new Int32Array(new SharedArrayBuffer(8));

  /** @param onSpin Called on top of the spinning code's stack. The process is killed soon after. */
  constructor(onSpin: () => void) {
    Object.defineProperty(globalThis, Symbol.for(ALARM_KEY), { value: onSpin });
    new Worker(new URL("./rehearsal-watchdog.js", import.meta.url), { workerData: this.#cells }).unref();
  }

  beat(): void {
    Atomics.add(this.#cells, CELLS.beats, 1);
  }

  watch(limitMs: number): void {
    Atomics.store(this.#cells, CELLS.limitMs, Math.min(Math.ceil(limitMs), 2 ** 31 - 1));
  }

  rest(): void {
    this.watch(0);
  }
}
