import { isThenable } from "../../base/unknowns.js";
import { Drone } from "../../drone/drone.js";
import { Action } from "../../expect/action.js";
import type { Engine } from "../../expect/engine.js";
import type { VoltigeError } from "../../base/errors.js";
import { planOf } from "../../expect/expression.js";
import { isEmergencyStop } from "../../expect/plan.js";
import { Run } from "../../expect/run.js";

export interface ScopeOwner {
  /** Also called after the scope has closed, for what was still under way. */
  fail(thrown: unknown): void;
  /** The last of its work has ended. */
  idle?(): void;
  /** Called in place of starting an action once the scope has closed. It may throw. */
  refuse?(): void;
}

type Entry = (...args: never[]) => unknown;

const adopted = new WeakSet<Action>();

/** Whether it ends with some scope. */
export const isAdopted = (action: Action) => adopted.has(action);

/** All that a state, or the supervisor itself, has under way. Closing it ends everything. */
export class Scope {
  readonly drone: Drone;
  readonly engine: Engine;
  readonly #owner: ScopeOwner;
  readonly #cleanups = new Set<() => void>();
  readonly #actions = new WeakSet<Action>();
  #work = 0;
  #isOpen = true;

  constructor(drone: Drone, owner: ScopeOwner) {
    this.drone = drone;
    this.engine = Drone.sessionOf(drone).engine;
    this.#owner = owner;
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get isIdle(): boolean {
    return this.#work === 0;
  }

  fail(thrown: unknown): void {
    this.#owner.fail(thrown);
  }

  /** Runs `cleanup` once: on closing, or when the returned function is called. */
  defer(cleanup: () => unknown): () => void {
    const end = () => {
      if (this.#cleanups.delete(end)) this.attempt(cleanup);
    };
    this.#cleanups.add(end);
    if (!this.#isOpen) end();
    return end;
  }

  /** Counts as work until the returned function is called. */
  hold(): () => void {
    let isHeld = true;
    this.#work++;
    return () => {
      if (isHeld && --this.#work === 0 && this.#isOpen) this.#owner.idle?.();
      isHeld = false;
    };
  }

  /** Calls the user's code. What it throws, now or later, is a failure, and its promise is work. False if it threw. */
  attempt(call: () => unknown): boolean {
    try {
      const result = call();
      if (result instanceof Action) void this.adopt(result as Action);
      else if (isThenable(result)) this.#await(result);
      return true;
    } catch (thrown) {
      this.fail(thrown);
      return false;
    }
  }

  /** Once it is closed, an action neither starts nor settles: code that catches its cancellation cannot fly on. */
  start<Value>(expression: unknown, entry: Entry): Action<Value> {
    const plan = planOf(expression, "run()");
    if (this.#isOpen) return this.adopt(this.drone.start<Value>(expression, undefined, entry));
    if (isEmergencyStop(plan)) return this.drone.start<Value>(expression, undefined, entry);
    this.#owner.refuse?.();
    return this.neverStarted();
  }

  neverStarted<Value>(): Action<Value> {
    return new Action(new Run({ kind: "sequence", parts: [] }, this.engine, false));
  }

  adopt<Value>(action: Action<Value>): Action<Value> {
    if (this.#actions.has(action)) return action;
    this.#actions.add(action);
    adopted.add(action);
    const release = this.hold();
    const cancel = this.defer(() => isEmergencyStop(action.run.plan) || action.cancel());
    // By the next tick, whatever awaits the action has seen it end, and has started what comes next.
    const review = (error?: VoltigeError) =>
      process.nextTick(() => {
        cancel();
        if (error && error.code !== "cancelled" && !action.wasLookedAt && this.#isOpen) {
          action.wasLookedAt = true;
          this.fail(error);
        }
        release();
      });
    // The action's own `then` would count as looking at its failure.
    void Promise.prototype.then.call(action, () => review(), review);
    // Or the engine would be first, and warn that nothing has awaited it.
    if (action.run.failure) this.engine.mailbox.pause();
    return action;
  }

  close(): void {
    this.#isOpen = false;
    for (const end of [...this.#cleanups].reverse()) end();
  }

  #await(result: PromiseLike<unknown>): void {
    const release = this.hold();
    // An expression that was returned in place of being run throws here, with the right form.
    result.then(release, (thrown) => {
      this.fail(thrown);
      release();
    });
  }
}
