import { VoltigeError } from "../base/errors.js";

const MAX_WAITING = 1000;

/** Lets exchanges that cannot be told apart run one at a time. */
export class Turns {
  #latest: Promise<unknown> = Promise.resolve();
  #count = 0;

  take<Value>(signal: AbortSignal, exchange: () => Promise<Value>): Promise<Value> {
    if (this.#count >= MAX_WAITING) throw new VoltigeError("limit", `${MAX_WAITING} exchanges are waiting already`);
    const run = async () => (signal.throwIfAborted(), exchange());
    const result = this.#count++ === 0 ? run() : this.#latest.then(run);
    this.#latest = result.catch(() => {}).then(() => this.#count--);
    return result;
  }
}
