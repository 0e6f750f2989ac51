import type { VoltigeError } from "../base/errors.js";
import type { FrameReader } from "./types.js";

/** A reader that takes longer than this may have kept datagrams waiting, of which Node reads 32 in each turn. */
const SLOW_MS = 10;
const TURNS_TO_CATCH_UP = 16;

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

export interface QueueOptions {
  readonly keep: number;
  /** When it overflows, all that waits goes, and not the oldest alone. A decoder does better with one gap than many. */
  readonly dropsAll?: boolean;
  readonly onDropped: (count: number) => void;
}

/** What waits for one reader. */
export class FrameQueue<Item> {
  dropped = 0;
  hasEnded = false;
  readonly #options: QueueOptions;
  #items: Item[] = [];
  #extraRoom = 0;
  #error: VoltigeError | undefined;
  #takenAtMs = 0;
  #waiting: (() => void)[] = [];

  constructor(options: QueueOptions) {
    this.#options = options;
  }

  /** Lets one more item wait than usual, until the reader has caught up. */
  widen(): void {
    this.#extraRoom++;
  }

  push(item: Item): void {
    if (this.hasEnded) return;
    if (this.#isFull) {
      const { length } = this.#items.splice(0, this.#options.dropsAll ? Infinity : 1);
      this.dropped += length;
      this.#options.onDropped(length);
    }
    this.#items.push(item);
    this.#wake();
  }

  clear(): void {
    this.#items = [];
    this.#extraRoom = 0;
    this.#wake();
  }

  /** What waits can still be taken. After that, the error is thrown once. */
  end(error?: VoltigeError): void {
    if (!this.hasEnded) this.#error = error;
    this.hasEnded = true;
    this.#wake();
  }

  /** Ends it at once, and quietly. */
  abandon(): void {
    this.hasEnded = true;
    this.#error = undefined;
    this.clear();
  }

  async whenRoom(): Promise<void> {
    while (this.#isFull && !this.hasEnded) await this.#change();
  }

  /** Gives at most one item in a turn of the event loop, so that a busy reader never starves the command link. */
  async take(): Promise<Item | undefined> {
    const wasSlow = performance.now() - this.#takenAtMs > SLOW_MS;
    for (let turns = wasSlow ? TURNS_TO_CATCH_UP : 0; turns > 0; turns--) await nextTurn();
    do {
      while (this.#items.length === 0 && !this.hasEnded) await this.#change();
      await nextTurn();
    } while (this.#items.length === 0 && !this.hasEnded);

    const [item, error] = [this.#items.shift(), this.#error];
    if (item === undefined && error) {
      this.#error = undefined;
      throw error;
    }
    if (this.#items.length === 0) this.#extraRoom = 0;
    this.#takenAtMs = performance.now();
    this.#wake();
    return item;
  }

  get #isFull(): boolean {
    return this.#items.length >= this.#options.keep + this.#extraRoom;
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}

export interface Supply<Frame> {
  readonly dropped: number;
  /** Gives nothing at the end. */
  take(): Promise<Frame | undefined>;
  stop(): void | Promise<void>;
}

/** Unlike a generator, it can be stopped while it waits, and before it has begun. */
export function readerOf<Frame>(supply: Supply<Frame>): FrameReader<Frame> {
  let previous: Promise<unknown> = Promise.resolve();
  return {
    get dropped() {
      return supply.dropped;
    },
    async next() {
      const taken = previous.then(() => supply.take());
      previous = taken.catch(() => {});
      const value = await taken;
      return value === undefined ? { done: true, value } : { done: false, value };
    },
    async return() {
      await supply.stop();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
