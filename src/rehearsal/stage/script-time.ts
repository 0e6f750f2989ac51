import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers";
import promisedTimers from "node:timers/promises";
import { install } from "@sinonjs/fake-timers";
import { VirtualClock } from "../../sim/virtual-clock.js";

/** Every scenario begins at this moment. */
const EPOCH = Date.UTC(2030, 5, 21, 12);
/** More in one instant mean that the script polls with `setImmediate`, and would hold time still. */
const MAX_IMMEDIATES_PER_INSTANT = 1000;

type Callback = (...args: unknown[]) => void;
type Schedule = (callback: Callback, delayMs?: number, ...args: unknown[]) => NodeJS.Timeout;

/** Puts this process's timers and clocks in virtual time, for good. The simulator shares their queue. */
export class ScriptTime {
  /** For Voltige and the simulator. */
  readonly clock: VirtualClock;
  readonly #timers = install({
    now: EPOCH,
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance", "hrtime", "Intl"],
    shouldClearNativeTimers: true,
    ignoreMissingTimers: true,
  });
  /** Missing once the script's process would have ended, after which its timers do nothing. */
  #onThrown: ((thrown: unknown) => void) | undefined;
  #immediates = 0;

  constructor() {
    this.clock = new VirtualClock(this.#timers);
    const schedulers = this.#timers as unknown as Record<"setTimeout" | "setInterval", Schedule>;
    schedulers.setTimeout = this.#forScript(schedulers.setTimeout);
    schedulers.setInterval = this.#forScript(schedulers.setInterval);
    this.#slowDownPolling();
    this.#coverTheRest();
    syncBuiltinESMExports();
  }

  /** Starts again at the epoch, with no timer. */
  begin(onThrown: (thrown: unknown) => void): void {
    this.#timers.reset();
    this.#immediates = 0;
    this.#onThrown = onThrown;
  }

  stopScript(): void {
    this.#onThrown = undefined;
  }

  /** Jumps to the next timer and runs it. What it throws is Voltige's own, and never the script's. */
  next(): void {
    const beforeMs = this.#timers.now;
    if (this.#timers.next() > beforeMs && !this.#isPolling) this.#immediates = 0;
  }

  get #isPolling(): boolean {
    return this.#immediates > MAX_IMMEDIATES_PER_INSTANT;
  }

  #forScript(schedule: Schedule): Schedule {
    return (callback, delayMs, ...args) => {
      if (typeof callback !== "function") return schedule(callback);
      const guarded = () => {
        if (!this.#onThrown) return clearTimeout(timer);
        try {
          callback.apply(timer, args);
        } catch (thrown) {
          this.#onThrown?.(thrown);
        }
      };
      // As in Node, no timer is shorter than 1 ms, so a loop of them lets time pass.
      const timer = schedule(guarded, Number(delayMs) >= 1 ? Number(delayMs) : 1);
      return timer;
    };
  }

  /** `setImmediate` stays real, since `fetch` and streams need it while time is held. */
  #slowDownPolling(): void {
    const real = { setImmediate, clearImmediate, promised: promisedTimers.setImmediate };
    const isPolling = () => (this.#immediates++, this.#isPolling);
    const replacements = {
      setImmediate: (callback: Callback, ...args: unknown[]) =>
        isPolling() ? setTimeout(callback, 1, ...args) : real.setImmediate(callback, ...args),
      clearImmediate: (handle?: NodeJS.Immediate | NodeJS.Timeout) =>
        handle && "refresh" in handle ? clearTimeout(handle) : real.clearImmediate(handle),
    };
    promisedTimers.setImmediate = (value, options) =>
      isPolling() ? promisedTimers.setTimeout(1, value, options) : real.promised(value, options);
    Object.assign(replacements.setImmediate, {
      [Symbol.for("nodejs.util.promisify.custom")]: promisedTimers.setImmediate,
    });
    for (const holder of [globalThis, timers]) Object.assign(holder, replacements);
  }

  /** These reach Node's own timers by ways that the library does not replace. */
  #coverTheRest(): void {
    AbortSignal.timeout = (delayMs) => {
      const controller = new AbortController();
      const reason = new DOMException("The operation was aborted due to timeout", "TimeoutError");
      setTimeout(() => controller.abort(reason), delayMs);
      return controller.signal;
    };
    promisedTimers.scheduler.wait = (delayMs, options) => promisedTimers.setTimeout(delayMs, undefined, options);
    promisedTimers.scheduler.yield = () => promisedTimers.setImmediate();
    process.uptime = () => this.clock.now() / 1000;
  }
}
