/// <reference lib="esnext.disposable" preserve="true" />
import { checkArity, warnOfOptions } from "../base/arguments.js";
import { isFunction } from "../base/unknowns.js";
import type { Action } from "../expect/action.js";
import type { ReceivedMessage } from "../expect/engine.js";
import { invalidArgument, VoltigeError } from "../base/errors.js";
import type { EventStream } from "../expect/event-stream.js";
import { EventExpression, type EventType, type Expression, planOf } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import { checkListener } from "../base/listeners.js";
import { checkChoice, checkInteger, checkKeys, checkSignal } from "../base/options.js";
import type { Pattern } from "../expect/vehicle.js";
import { schemaOf } from "../messages/catalog.js";
import { checkStateKey } from "../messages/values.js";
import type { Connection } from "./connection.js";
import type { EventsOptions, RunOptions } from "./options.js";

const MAX_KEEP = 100_000;

function patternOf(event: unknown, taker: string): Pattern {
  const given: unknown = isFunction(event) && "kind" in event && event.kind === "event" ? event() : event;
  if (given instanceof EventExpression) return given.plan.pattern;
  const shown =
    typeof event === "function"
      ? event.name
      : typeof event === "object" && event && "plan" in event
        ? "another expression"
        : formatValue(event);
  throw invalidArgument(`${taker} takes an event or a pattern, such as FlyingStateChanged; got ${shown}.`);
}

/** Makes the instances of a subclass functions, which call their own `run`. */
class Callable {
  constructor() {
    const self = (...given: unknown[]): unknown => {
      checkArity("drone", given, 2);
      return (self as unknown as Craft).start(given[0], given[1] as RunOptions, self);
    };
    return Object.setPrototypeOf(self, new.target.prototype) as Callable;
  }

  static {
    Object.setPrototypeOf(this.prototype, Function.prototype);
  }
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the constructor returns a function
export interface Craft {
  /** Starts an expression, as {@link Craft.run} does. */
  <Value>(expression: Expression<Value>, options?: RunOptions): Action<Value>;
}

/** What every connected vehicle has. Call it with an expression to run it. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- as above
export class Craft extends (Callable as new () => object) implements AsyncDisposable {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    super();
    this.#connection = connection;
  }

  /** @internal */
  static connectionOf(craft: unknown): Connection {
    if (typeof craft === "function" && #connection in craft) return craft.#connection;
    throw invalidArgument(`Expected a connected vehicle; got ${formatValue(craft)}.`);
  }

  /** False while the link is down, and after `disconnect()`. */
  get connected(): boolean {
    return this.#connection.authority.refusal === undefined;
  }

  /**
   * Starts an expression. Await the action for its value; any failure throws a `VoltigeError` that says why.
   * @example
   * ```ts
   * await drone.run(takeOff()); // The same as: await drone(takeOff())
   * ```
   */
  run<Value>(expression: Expression<Value>, options?: RunOptions): Action<Value> {
    checkArity("run", arguments, 2);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return this.start(expression, options, Craft.prototype.run);
  }

  /** @internal */
  start<Value>(
    expression: unknown,
    options: RunOptions | undefined,
    entry: (...args: never[]) => unknown,
  ): Action<Value> {
    const plan = planOf(expression, "drone()");
    if (options !== undefined) {
      if (typeof options === "object" && options && "plan" in options) {
        throw invalidArgument("drone() takes one expression. Join several with .then() or .and().");
      }
      checkKeys("drone()", options, ["signal"]);
      checkSignal("drone(): signal", options.signal);
    }
    return this.#connection.engine.start(plan, { signal: options?.signal, entry });
  }

  /**
   * The latest arguments of an event, or `undefined` if there are none or the link is down. A list gives an array, and
   * a keyed event a map.
   * @example
   * ```ts
   * const percent = drone.getState(BatteryStateChanged)?.percent;
   * ```
   */
  getState<Args, State>(event: EventType<Args, State>): State | undefined;
  /** One item of a keyed event, such as one camera's mode. */
  getState<Args, Key>(
    event: EventType<Args, ReadonlyMap<Key, Args>>,
    key: Key | (Key extends bigint ? number : never),
  ): Args | undefined;
  getState(event: EventType<unknown>, key?: unknown): unknown {
    checkArity("getState", arguments, 2);
    if (typeof event !== "function" || event.kind !== "event") {
      throw invalidArgument("getState() takes an event itself, without calling it: getState(BatteryStateChanged).");
    }
    const schema = schemaOf(event);
    const checkedKey = key === undefined ? undefined : checkStateKey(schema, key);
    this.#connection.engine.vehicle.checkKnown(schema);
    return this.connected ? this.#connection.engine.state.read(schema.name, checkedKey) : undefined;
  }

  /**
   * Calls `listener` with the arguments of each such event. Returns the function that unsubscribes.
   * @example
   * ```ts
   * const stopListening = drone.on(BatteryStateChanged, ({ percent }) => console.log(percent));
   * await drone(delay("1min"));
   * stopListening();
   * ```
   */
  on<Args>(event: EventType<Args, unknown> | EventExpression<Args>, listener: (args: Args) => unknown): () => void;
  /** The link is back, and the state is loaded again. */
  on(event: "connected", listener: () => unknown): () => void;
  on(event: "disconnected", listener: (cause: { readonly reason: string }) => unknown): () => void;
  /** Everything that arrives, decoded or not. */
  on(event: "message", listener: (message: ReceivedMessage) => unknown): () => void;
  on(event: unknown, listener: (payload: never) => unknown): () => void {
    checkArity("on", arguments, 2);
    checkListener(listener);
    const { engine } = this.#connection;
    if (typeof event !== "string")
      return engine.listen(patternOf(event, "on()"), listener as (args: unknown) => unknown);
    return engine.listeners.add(checkChoice("on()'s event", event, ["connected", "disconnected", "message"]), listener);
  }

  /**
   * The arguments of each such event from now on, for `for await`.
   * @example
   * ```ts
   * for await (const { altitude } of drone.events(AltitudeChanged)) {
   *   if (altitude > 3) break;
   * }
   * ```
   */
  events<Args>(
    event: EventType<Args, unknown> | EventExpression<Args>,
    options: EventsOptions = {},
  ): EventStream<Args> {
    checkArity("events", arguments, 2);
    checkKeys("events()", options, ["keep"]);
    const { engine, authority, isAlive } = this.#connection;
    const stream = engine.stream(
      patternOf(event, "events()"),
      checkInteger("events(): keep", options.keep ?? 1, 1, MAX_KEEP),
    );
    if (!isAlive) stream.end(new VoltigeError("disconnected", authority.outage?.message ?? ""));
    return stream as EventStream<unknown> as EventStream<Args>;
  }

  /**
   * Cancels pending actions and closes the link. It does not land the drone. Safe to call twice.
   * Under `voltige run` the link stays up until the script has ended, so that the abort action can still run.
   * @example
   * ```ts
   * await drone(land());
   * await drone.disconnect();
   * ```
   */
  disconnect(): Promise<void> {
    warnOfOptions("disconnect", arguments);
    return this.#connection.escort?.disconnect() ?? this.#connection.release();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.disconnect();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const { model = "Drone", address } = this.#connection.info;
    return `[${model} at ${address}, ${this.connected ? "connected" : "not connected"}]`;
  }
}
