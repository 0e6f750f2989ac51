import type { VoltigeError } from "../base/errors.js";

/** Events to read with `for await`. It ends with `disconnect()`, and throws if the link is lost for good. */
export interface EventStream<Args> extends AsyncIterableIterator<Args> {
  /** How many events a slow reader has missed. */
  readonly dropped: number;
}

interface Reader<Args> {
  resolve(result: IteratorResult<Args>): void;
  reject(error: VoltigeError): void;
}

const DONE = { done: true, value: undefined } as const;

/** Keeps the latest `keep` events for a reader that is busy. */
export class EventQueue<Args> implements EventStream<Args> {
  dropped = 0;
  readonly #keep: number;
  readonly #unsubscribe: () => void;
  #unread: Args[] = [];
  readonly #readers: Reader<Args>[] = [];
  #hasEnded = false;
  #error: VoltigeError | undefined;

  constructor(keep: number, unsubscribe: () => void) {
    this.#keep = keep;
    this.#unsubscribe = unsubscribe;
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  /** Returns whether a reader was waiting for it. */
  push(args: Args): boolean {
    const reader = this.#readers.shift();
    if (reader) {
      reader.resolve({ done: false, value: args });
    } else if (this.#unread.push(args) > this.#keep) {
      this.#unread.shift();
      this.dropped++;
    }
    return reader !== undefined;
  }

  /** What is unread can still be read. After that, the error is thrown once. */
  end(error?: VoltigeError): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#error = error;
    this.#unsubscribe();
    for (const reader of this.#readers.splice(0)) this.#serveEnd(reader);
  }

  next(): Promise<IteratorResult<Args>> {
    return new Promise((resolve, reject) => {
      if (this.#unread.length > 0) resolve({ done: false, value: this.#unread.shift()! });
      else if (this.#hasEnded) this.#serveEnd({ resolve, reject });
      else this.#readers.push({ resolve, reject });
    });
  }

  return(): Promise<IteratorResult<Args>> {
    this.#unread = [];
    this.end();
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #serveEnd(reader: Reader<Args>): void {
    if (this.#error) reader.reject(this.#error);
    else reader.resolve(DONE);
    this.#error = undefined;
  }
}
