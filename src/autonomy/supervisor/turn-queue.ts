import type { Clock, Timer } from "../../base/clock.js";
import { VoltigeError } from "../../base/errors.js";

const MAX_WAITING = 10_000;
/** So many turns, each set off by the one before with no pause, are a loop. It would starve the link. */
const MAX_CHAIN = 1000;
/** From this length on, a timer finds out whether a chain lets the event loop run. */
const SUSPECT_CHAIN = 100;

interface Turn {
  readonly work: () => void;
  /** How many turns in a row have led to it. */
  readonly chain: number;
}

/** Runs work one piece at a time, each to its end, so that no hook is called from inside another. */
export class TurnQueue {
  readonly #clock: Clock;
  readonly #fail: (thrown: unknown) => void;
  readonly #urgent: Turn[] = [];
  readonly #waiting: Turn[] = [];
  #phase: "new" | "idle" | "busy" | "closed" = "new";
  #chain = 0;
  #probe: Timer | undefined;

  /** @param fail Hears what a turn throws, and a limit that is passed. It is to close the queue. */
  constructor(clock: Clock, fail: (thrown: unknown) => void) {
    this.#clock = clock;
    this.#fail = fail;
  }

  open(): void {
    if (this.#phase === "new") this.#phase = "idle";
    this.#drain();
  }

  close(): void {
    this.#phase = "closed";
    this.#probe?.cancel();
    this.#urgent.length = this.#waiting.length = 0;
  }

  add(work: () => void, isFromOutside = false): void {
    this.#put(this.#waiting, "push", work, isFromOutside);
  }

  /** Ahead of what `add` has queued. */
  addNext(work: () => void): void {
    this.#put(this.#urgent, "push", work, false);
  }

  /** Ahead of everything. */
  addFirst(work: () => void): void {
    this.#put(this.#urgent, "unshift", work, false);
  }

  #put(turns: Turn[], end: "push" | "unshift", work: () => void, isFromOutside: boolean): void {
    if (this.#phase === "closed") return;
    const isFresh = this.#phase !== "busy" && isFromOutside;
    if (turns[end]({ work, chain: isFresh ? 0 : this.#chain + 1 }) <= MAX_WAITING) return this.#drain();
    this.#fail(new VoltigeError("limit", `More than ${MAX_WAITING} messages are waiting`));
  }

  readonly #forgetChain = (): void => {
    this.#probe = undefined;
    this.#chain = 0;
  };

  #drain(): void {
    while (this.#phase === "idle") {
      const turn = this.#urgent.shift() ?? this.#waiting.shift();
      if (!turn) return;
      this.#phase = "busy";
      this.#chain = turn.chain;
      if (turn.chain >= SUSPECT_CHAIN) this.#probe ??= this.#clock.after(0, this.#forgetChain);
      try {
        if (turn.chain > MAX_CHAIN) throw new VoltigeError("limit", "It goes round in a loop, without ever waiting");
        turn.work();
      } catch (thrown) {
        this.#fail(thrown);
      }
      if (this.#phase === "busy") this.#phase = "idle";
    }
  }
}
