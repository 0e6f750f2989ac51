import { checkArity, warnOfOptions } from "../base/arguments.js";
import { type Duration, formatDuration, toMilliseconds } from "../base/duration.js";
import { type ErrorCode, invalidArgument, VoltigeError } from "../base/errors.js";
import { isObject } from "../base/unknowns.js";
import { Expression } from "./expression.js";
import { summaryOf } from "./plan.js";
import type { Run } from "./run.js";
import type { Failure } from "./vehicle.js";

export type ActionStatus = "pending" | "succeeded" | "timedout" | "cancelled" | "failed";

/** What `action.wait()` gives. Test `success` before reading `value` or `error`. */
export type Outcome<Value> = (
  | { readonly success: true; readonly value: Value; readonly error?: undefined }
  | { readonly success: false; readonly error: VoltigeError; readonly value?: undefined }
) & {
  readonly timedout: boolean;
  explain(): string;
};

const STATUS_OF_CODE: Partial<Record<ErrorCode, ActionStatus>> = { timeout: "timedout", cancelled: "cancelled" };

function ignore(): void {}

const failuresOfErrors = new WeakMap<object, Failure>();

/** @internal For the error of an action: its failure, without the explanation around it. */
export function failureBehind(thrown: unknown): Failure | undefined {
  return isObject(thrown) ? failuresOfErrors.get(thrown) : undefined;
}

/** An expression that a drone is running: a promise of its value, which throws a `VoltigeError` on any failure. */
export class Action<Value = unknown> extends Promise<Value> {
  /** @internal */
  readonly run: Run;
  /** @internal Whether the script has had the chance to learn of a failure. */
  wasLookedAt = false;
  /** @internal Holds the stack of the line that started it. */
  readonly origin: { stack?: string } = {};
  readonly #resolve: (value: never) => void;
  readonly #reject: (error: VoltigeError) => void;

  /** @internal */
  constructor(run: Run) {
    let resolve!: (value: Value) => void;
    let reject!: (error: VoltigeError) => void;
    super((resolvePromise, rejectPromise) => {
      resolve = resolvePromise;
      reject = rejectPromise;
    });
    this.run = run;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  /** @internal */
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  get status(): ActionStatus {
    if (this.run.isPending) return "pending";
    this.wasLookedAt = true;
    return this.run.failure ? (STATUS_OF_CODE[this.run.failure.code] ?? "failed") : "succeeded";
  }

  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    // A promise would ignore it, and the script would believe that it had run.
    if (onFulfilled instanceof Expression) {
      const both = `${summaryOf(this.run.plan)}.then(${onFulfilled.toString()})`;
      throw invalidArgument(`An action's then() takes a callback. Join expressions inside the call: drone(${both})`);
    }
    this.wasLookedAt = true;
    return super.then(onFulfilled, onRejected);
  }

  /**
   * Waits for the end, and never throws.
   * @param duration Gives up waiting after this long, as a timeout, and leaves the action running.
   * @example
   * ```ts
   * const outcome = await drone(move({ forwardM: 5 })).wait();
   * if (!outcome.success) console.log(outcome.error.code, outcome.explain());
   * ```
   */
  wait(duration?: Duration): Promise<Outcome<Value>> {
    checkArity("wait", arguments, 1);
    const patienceMs = duration === undefined ? undefined : toMilliseconds(duration, "wait()");
    const explain = () => this.explain();
    return new Promise((resolve) => {
      const fail = (error: VoltigeError) =>
        resolve({ success: false, error, timedout: error.code === "timeout", explain });
      let hasGivenUp = false;
      const giveUp = () => {
        hasGivenUp = true;
        const headline = `Gave up waiting after ${formatDuration(patienceMs ?? 0)}; the action is still running`;
        fail(this.#error("timeout", this.run.explain(headline)));
      };
      const timer = patienceMs === undefined ? undefined : this.run.clock.after(patienceMs, giveUp);
      super.then(
        (value) => {
          timer?.cancel();
          resolve({ success: true, value, timedout: false, explain });
        },
        (error: VoltigeError) => {
          timer?.cancel();
          if (!hasGivenUp) this.wasLookedAt = true;
          fail(error);
        },
      );
    });
  }

  /**
   * Ends it as `cancelled`. Later parts never start, and a move or a return home is told to stop.
   * @example
   * ```ts
   * const moving = drone(move({ forwardM: 50 }));
   * await drone(delay("2s"));
   * moving.cancel();
   * await moving.wait();
   * ```
   */
  cancel(): void {
    warnOfOptions("cancel", arguments);
    this.run.fail({ code: "cancelled", message: "The action was cancelled" });
  }

  /**
   * How each part stands, at any time.
   * @example
   * ```ts
   * const flight = drone(takeOff().then(land()));
   * console.log(flight.explain());
   * await flight;
   * ```
   */
  explain(): string {
    checkArity("explain", arguments, 0);
    if (!this.run.isPending) this.wasLookedAt = true;
    return this.run.explain();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Action [${this.status}]: ${this.explain()}`;
  }

  /** @internal Called once, when the run has ended. Returns the error, if it failed. */
  settle(): VoltigeError | undefined {
    const { failure, value } = this.run;
    if (!failure) return void this.#resolve(value as never);
    const error = this.#error(failure.code, this.run.explain(), failure.cause);
    failuresOfErrors.set(error, failure);
    // A failure that nobody awaits becomes a warning: a crash would leave the drone in the air with no pilot.
    super.then(undefined, ignore);
    this.#reject(error);
    return error;
  }

  #error(code: ErrorCode, explanation: string, cause?: unknown): VoltigeError {
    const error = new VoltigeError(code, explanation, cause === undefined ? undefined : { cause });
    const callerFrames = this.origin.stack?.replace(/^.*/, "") ?? "";
    error.stack = `VoltigeError [${code}]: ${explanation}${callerFrames}`;
    return error;
  }
}
