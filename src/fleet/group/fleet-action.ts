import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Action, Outcome } from "../../expect/action.js";
import type { Duration } from "../../base/duration.js";
import { invalidArgument, type VoltigeError } from "../../base/errors.js";
import { Expression } from "../../expect/expression.js";
import { plural } from "../../base/format.js";
import { combinedError, paragraphOf } from "./members.js";

/** What `wait()` gives. */
export interface FleetOutcome<Key, Value> {
  /** Every drone has succeeded. */
  readonly success: boolean;
  readonly outcomes: ReadonlyMap<Key, Outcome<Value>>;
  explain(): string;
}

function explanationOf(actions: ReadonlyMap<string | number, Action>): string {
  const runs = [...actions].map(([key, { run }]) => ({ key, run }));
  const failed = runs.filter(({ run }) => run.failure).length;
  const pending = runs.filter(({ run }) => run.isPending).length;
  const of = (count: number) => `${count} of ${plural(runs.length, "drone")}`;
  const counts = [failed > 0 && `${of(failed)} failed`, pending > 0 && `${of(pending)} still running`];
  const paragraphs = runs.map(({ key, run }) =>
    run.isPending || run.failure
      ? paragraphOf(key, run.isPending ? "…" : "✘", run.explain())
      : paragraphOf(key, "✔", "Succeeded"),
  );
  return [counts.filter(Boolean).join(", ") || "Every drone succeeded", ...paragraphs].join("\n");
}

/**
 * What a fleet is running: a promise of each drone's value. It settles once every drone has ended, and if any has
 * failed it throws a `VoltigeError` that explains every failure and has the code of the earliest.
 */
export class FleetAction<Key extends string | number, Value> extends Promise<ReadonlyMap<Key, Value>> {
  /** Each drone's own action. */
  readonly actions: ReadonlyMap<Key, Action<Value>>;
  readonly #cancelAll: (why: string) => void;

  /** @internal */
  constructor(
    actions: ReadonlyMap<Key, Action<Value>>,
    cancelAll: (why: string) => void,
    onEnded: (key: Key, hasFailed: boolean) => void,
  ) {
    const errors: VoltigeError[] = [];
    // Not through the action's own `then`: following it here must not count as the script having seen a failure.
    const endings = [...actions].map(([key, action]) =>
      Promise.prototype.then.call(
        action,
        () => onEnded(key, false),
        (error: VoltigeError) => (errors.push(error), onEnded(key, true)),
      ),
    );
    super((resolve, reject) => {
      void Promise.all(endings).then(() => {
        const [first] = errors;
        if (!first) return resolve(new Map([...actions].map(([key, { run }]) => [key, run.value as Value])));
        const error = combinedError(first.code, explanationOf(actions), errors);
        const callerFrames = [...actions.values()].find(({ origin }) => origin.stack)?.origin.stack?.replace(/^.*/, "");
        error.stack = `VoltigeError [${error.code}]: ${error.message}${callerFrames ?? ""}`;
        reject(error);
      });
    });
    this.actions = actions;
    this.#cancelAll = cancelAll;
    // Each drone warns of a failure that nobody has looked at. A crash would leave the others with no pilot.
    super.then(undefined, () => {});
  }

  /** @internal */
  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Fulfilled = ReadonlyMap<Key, Value>, Rejected = never>(
    onFulfilled?: ((values: ReadonlyMap<Key, Value>) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    if (onFulfilled instanceof Expression) {
      throw invalidArgument("A fleet action's then() takes a callback. Join expressions inside fleet.run(…).");
    }
    for (const action of this.actions.values()) action.wasLookedAt = true;
    return super.then(onFulfilled, onRejected);
  }

  /**
   * Waits for every drone to end, and never throws.
   * @param duration Gives up waiting after this long, as a timeout, and leaves the actions running.
   */
  wait(duration?: Duration): Promise<FleetOutcome<Key, Value>> {
    checkArity("wait", arguments, 1);
    const waits = [...this.actions].map(([key, action]) =>
      action.wait(duration).then((outcome) => [key, outcome] as const),
    );
    return Promise.all(waits).then((entries) => ({
      success: entries.every(([, { success }]) => success),
      outcomes: new Map(entries),
      explain: () => this.explain(),
    }));
  }

  /** Cancels the action of each drone that has not ended. */
  cancel(): void {
    warnOfOptions("cancel", arguments);
    this.#cancelAll("cancel() was called");
  }

  /** How each drone stands, at any time. */
  explain(): string {
    checkArity("explain", arguments, 0);
    for (const action of this.actions.values()) if (!action.run.isPending) action.wasLookedAt = true;
    return explanationOf(this.actions);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `FleetAction: ${this.explain()}`;
  }
}
