type Callback = (...args: unknown[]) => void;

/** The timers of the prompt's code, kept so that Ctrl-C can end a loop that holds the sticks. */
export class Timers<Owner> {
  readonly #owners = new Map<NodeJS.Timeout, Owner>();
  readonly #currentOwner: () => Owner;

  constructor(currentOwner: () => Owner) {
    this.#currentOwner = currentOwner;
  }

  /** What stands in for the globals of the same names. */
  functions(): Record<string, unknown> {
    const keep = (timer: NodeJS.Timeout) => (this.#owners.set(timer, this.#currentOwner()), timer);
    const clear = (timer: NodeJS.Timeout) => (this.#owners.delete(timer), clearTimeout(timer));
    return {
      setTimeout: (callback: Callback, delayMs?: number, ...args: unknown[]) => {
        const timer: NodeJS.Timeout = setTimeout(() => (clear(timer), callback(...args)), delayMs);
        return keep(timer);
      },
      setInterval: (callback: Callback, delayMs?: number, ...args: unknown[]) =>
        keep(setInterval(callback, delayMs, ...args)),
      clearTimeout: clear,
      clearInterval: clear,
    };
  }

  /** Returns the owner of each. */
  clearAll(): Owner[] {
    const owners = [...this.#owners.values()];
    for (const timer of this.#owners.keys()) clearTimeout(timer);
    this.#owners.clear();
    return owners;
  }
}
