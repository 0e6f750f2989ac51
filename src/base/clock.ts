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

/** A timer that is this late has been held up, and so have the datagrams that came meanwhile. */
const STALL_MS = 50;
/** Node reads 32 datagrams from a socket in each turn of its event loop. */
const TURNS_TO_CATCH_UP = 16;

/** The same clock as `performance.now()`, whose first use loads nine of Node's modules. */
const uptimeMs = () => process.uptime() * 1000;

/** After a stall Node runs timers before it reads its sockets. A deadline must not overrule what had arrived in time. */
class SystemTimer implements Timer {
  readonly #timeout: ReturnType<typeof setTimeout>;
  readonly #dueMs: number;
  #callback: (() => void) | undefined;

  constructor(delayMs: number, callback: () => void) {
    this.#callback = callback;
    this.#dueMs = uptimeMs() + delayMs;
    this.#timeout = setTimeout(SystemTimer.#expire, Math.min(Math.ceil(delayMs), MAX_DELAY_MS), this);
  }

  cancel(): void {
    this.#callback = undefined;
    clearTimeout(this.#timeout);
  }

  static #expire(this: void, timer: SystemTimer): void {
    timer.#callAfter(uptimeMs() - timer.#dueMs > STALL_MS ? TURNS_TO_CATCH_UP : 0);
  }

  #callAfter(turns: number): void {
    if (turns === 0) this.#callback?.();
    else if (this.#callback) setImmediate(() => this.#callAfter(turns - 1));
  }
}

export const systemClock: Clock = {
  now: uptimeMs,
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
