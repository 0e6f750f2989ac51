export interface Timer {
  cancel(): void;
}

/** All time in Voltige comes from a clock, so that a simulator can speed it up and a test can own it. */
export interface Clock {
  /** Monotonic milliseconds from an arbitrary origin. */
  now(): number;
  after(delayMs: number, callback: () => void): Timer;
}

/** Node fires a longer timeout at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

class SystemTimer implements Timer {
  readonly #timeout: ReturnType<typeof setTimeout>;

  constructor(delayMs: number, callback: () => void) {
    this.#timeout = setTimeout(callback, Math.min(Math.ceil(delayMs), MAX_DELAY_MS));
  }

  cancel(): void {
    clearTimeout(this.#timeout);
  }
}

export const systemClock: Clock = {
  now: () => performance.now(),
  after: (delayMs, callback) => new SystemTimer(delayMs, callback),
};

/** A clock that runs `speed` times as fast as `base`. */
export function scaledClock(base: Clock, speed: number): Clock {
  if (speed === 1) return base;
  return {
    now: () => base.now() * speed,
    after: (delayMs, callback) => base.after(delayMs / speed, callback),
  };
}

const resolved = Promise.resolve();

/** As `queueMicrotask`, without the async context that Node makes for each call. */
export function soon(callback: () => void): void {
  void resolved.then(callback);
}
