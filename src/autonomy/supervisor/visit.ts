import { withArity, checkArity } from "../../base/arguments.js";
import { isFunction, isThenable, memberOf } from "../../base/unknowns.js";
import { Action } from "../../expect/action.js";
import type { Timer } from "../../base/clock.js";
import { type Duration, formatDuration, toMilliseconds } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import type { EventType } from "../../expect/expression.js";
import type { Args } from "../../expect/vehicle.js";
import type { StateNode } from "./chart.js";
import type { Managers } from "./managers/index.js";
import type { Message } from "./message.js";
import { isServiceMessage } from "./messaging/service.js";
import { Pilot } from "./pilot.js";
import { Scope } from "./scope.js";
import type { ActiveState } from "./state.js";
import { type Common, surroundingsOf } from "./surroundings.js";
import { checkFunction } from "../../base/options.js";

/** The machine, as a visit needs it. */
export interface VisitHost {
  readonly common: Common;
  managersFor(scope: Scope): Managers;
  /** Queues one of the messages that belong to a state. */
  tell(visit: Visit, name: string, args?: Args): void;
  fail(visit: Visit, thrown: unknown): void;
  /** It may have become done. */
  review(visit: Visit): void;
}

const MIN_PERIOD_MS = 1;

/** Such as a cache or a setting. */
function isWatchable(source: unknown): source is { onChange(listener: (value: unknown) => void): () => void } {
  return isFunction(memberOf(source, "onChange"));
}

/** One stay in a state, from its entry to its exit. */
export class Visit {
  readonly node: StateNode;
  readonly scope: Scope;
  readonly state: ActiveState;
  /** A failure of its own is waiting for the table. */
  hasFailed = false;
  isDone = false;
  #timeoutMs = 0;
  readonly #host: VisitHost;
  readonly #pilot: Pilot;
  #cancelTimeout: (() => void) | undefined;
  #isExiting = false;

  constructor(node: StateNode, parent: Visit | undefined, host: VisitHost) {
    this.node = node;
    this.#host = host;
    const { common } = host;
    const scope = (this.scope = new Scope(common.drone, {
      fail: (thrown) => this.#pilot.hasHeeded(thrown) || host.fail(this, thrown),
      idle: () => host.review(this),
    }));
    this.#pilot = new Pilot(scope, (stuck) => host.tell(this, "stuck", stuck));
    const left = new AbortController();
    scope.defer(() => left.abort(new VoltigeError("cancelled", `State "${node.name}" was left`)));
    const post = withArity("post", 2, (name: string, args?: object) =>
      scope.isOpen || this.#isExiting ? common.post(name, args) : undefined,
    );
    const run = <Value>(work: unknown): Action<Value> => {
      this.#checkNotExiting("run");
      return work instanceof Action ? scope.adopt(work as Action<Value>) : scope.start(work, run);
    };
    this.state = Object.assign(surroundingsOf(node.name, { ...common, post, managers: host.managersFor(scope) }), {
      parent: parent?.node.name ? parent.state : undefined,
      data: {},
      signal: left.signal,
      run: withArity("run", 1, run),
      setGuidanceMode: withArity("setGuidanceMode", 2, (mode: string, config?: object) => {
        this.#checkNotExiting("setGuidanceMode");
        return this.#pilot.setMode(mode, config, false);
      }),
      setTimeout: withArity("setTimeout", 1, (duration: Duration | undefined) => this.#setTimeout(duration)),
      wakeAfter: withArity("wakeAfter", 2, (duration: Duration, name?: string) =>
        this.#wake(toMilliseconds(duration, "wakeAfter()"), name, false),
      ),
      wakeEvery: withArity("wakeEvery", 2, (period: Duration, name?: string) =>
        this.#wake(toMilliseconds(period, "wakeEvery()"), name, true),
      ),
      observe: withArity("observe", 2, (source: unknown, listener: (args: never) => unknown) =>
        this.#observe(source, listener),
      ),
      defer(cleanup: () => unknown) {
        checkArity("defer", arguments, 1);
        checkFunction("defer()'s cleanup", cleanup);
        scope.defer(cleanup);
      },
    });
  }

  /** For a timeout that no row has taken. */
  timeoutError(): VoltigeError {
    return new VoltigeError("timeout", `It timed out after ${formatDuration(this.#timeoutMs)}`);
  }

  enter(message: Message): void {
    const { definition } = this.node;
    this.#setTimeout(definition.timeout);
    this.scope.attempt(() => {
      const result = definition.enter?.(this.state, message);
      if (!isThenable(result)) return this.#flyNamedMode();
      if (result instanceof Action) void this.scope.adopt(result);
      return result.then(() => this.#flyNamedMode());
    });
  }

  step(message: Message): void {
    const { definition } = this.node;
    if (definition.step && !this.hasFailed) this.scope.attempt(() => definition.step!(this.state, message));
  }

  /** Throws what the hook throws, and gives what it returns. */
  exit(message: Message): unknown {
    this.scope.close();
    this.#isExiting = true;
    try {
      return this.node.definition.exit?.(this.state, message);
    } finally {
      this.#isExiting = false;
    }
  }

  #checkNotExiting(taker: string): void {
    if (!this.#isExiting) return;
    throw invalidArgument(
      `${taker}() cannot be used in exit, since a state's actions end with it. Give that work a state.`,
    );
  }

  #flyNamedMode(): void {
    const { guidance } = this.node.definition;
    if (guidance === undefined || !this.scope.isOpen || this.hasFailed) return;
    const { mode, config } = typeof guidance === "string" ? { mode: guidance, config: undefined } : guidance;
    void this.#pilot.setMode(mode, typeof config === "function" ? (config(this.state) as object) : config, true);
  }

  #setTimeout(duration: Duration | undefined): void {
    const delayMs = duration === undefined ? undefined : toMilliseconds(duration, "setTimeout()");
    this.#cancelTimeout?.();
    if (delayMs === undefined) return;
    this.#timeoutMs = delayMs;
    const timer = this.scope.engine.clock.after(delayMs, () => this.#host.tell(this, "timeout"));
    this.#cancelTimeout = this.scope.defer(() => timer.cancel());
  }

  #wake(delayMs: number, name: string | undefined, repeats: boolean): () => void {
    if (repeats && delayMs < MIN_PERIOD_MS) throw invalidArgument("wakeEvery()'s period must be at least 1 ms.");
    const { clock } = this.scope.engine;
    let dueMs = clock.now() + delayMs;
    const ring = () => {
      // The beat keeps its phase, but wake-ups that a stall has cost are not made up for.
      dueMs += delayMs * Math.max(1, Math.ceil((clock.now() - dueMs) / delayMs));
      if (repeats) timer = clock.after(dueMs - clock.now(), ring);
      else cancel();
      this.#host.tell(this, "wakeup", { name });
    };
    let timer: Timer = clock.after(delayMs, ring);
    const cancel = this.scope.defer(() => timer.cancel());
    return cancel;
  }

  #observe(source: unknown, listener: (args: never) => unknown): () => void {
    checkFunction("observe()'s listener", listener);
    const { scope } = this;
    const guarded = (args: unknown) => void (scope.isOpen && scope.attempt(() => listener(args as never)));
    if (isServiceMessage(source)) return scope.defer(this.state.messageCenter.listeners.add(source.name, guarded));
    return scope.defer(
      isWatchable(source) ? source.onChange(guarded) : scope.drone.on(source as EventType<unknown>, guarded),
    );
  }
}
