/// <reference lib="esnext.disposable" preserve="true" />
import type { Action } from "../expect/action.js";
import { systemClock } from "../expect/clock.js";
import type { Duration } from "../expect/duration.js";
import type { ReceivedMessage } from "../expect/engine.js";
import { invalidArgument, VoltigeError } from "../expect/errors.js";
import type { EventStream } from "../expect/event-stream.js";
import { EventExpression, type EventType, type Expression, planOf } from "../expect/expression.js";
import { formatValue } from "../expect/format.js";
import { checkListener } from "../expect/listeners.js";
import { checkChoice, checkInteger, checkKeys, checkSignal } from "../expect/options.js";
import type { Pattern, Vehicle } from "../expect/vehicle.js";
import type { Dialer, LinkStats } from "../link/channel.js";
import { socketDialer } from "../link/socket-dialer.js";
import { schemaOf } from "../messages/catalog.js";
import { checkStateKey } from "../messages/values.js";
import type { DroneInfo } from "./info.js";
import { checkConnectOptions, type ConnectOptions, type EventsOptions, type RunOptions } from "./options.js";
import { type Clocks, Session } from "./session.js";
import { type StickInput, Sticks } from "./sticks.js";

/** The link's figures are those of the latest connection. The counts of messages run across reconnections. */
export interface DroneStats extends LinkStats {
  /** Messages that no catalog defines, as newer firmware sends. */
  readonly unknownMessages: number;
  readonly malformedMessages: number;
  readonly reconnections: number;
}

const MAX_KEEP = 100_000;
const dronesOfVehicles = new WeakMap<Vehicle, Drone>();

function patternOf(event: unknown, taker: string): Pattern {
  const given: unknown =
    typeof event === "function" && "kind" in event && event.kind === "event" ? (event as EventType<unknown>)() : event;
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
    const self = (expression: unknown, options: unknown): unknown =>
      (self as unknown as Drone).start(expression, options as RunOptions, self);
    return Object.setPrototypeOf(self, new.target.prototype) as Callable;
  }

  static {
    Object.setPrototypeOf(this.prototype, Function.prototype);
  }
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the constructor returns a function
export interface Drone {
  /** Starts an expression, as {@link Drone.run} does. */
  <Value>(expression: Expression<Value>, options?: RunOptions): Action<Value>;
}

/** A connected drone. Call it with an expression to run it: `await drone(TakeOff())`. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- as above
export class Drone extends (Callable as new () => object) implements AsyncDisposable {
  readonly #session: Session;
  #hasWarnedOfSticks = false;

  private constructor(session: unknown) {
    if (!(session instanceof Session))
      throw invalidArgument("A Drone is made by connecting: await Drone.connect(address).");
    super();
    this.#session = session;
    dronesOfVehicles.set(session.vehicle, this);
  }

  /**
   * Connects to a drone or a SkyController, and resolves once its states and settings are loaded. Sends no flight
   * command.
   * @param address `host` or `host:port`. A drone on its own Wi-Fi is 192.168.42.1, a SkyController on USB 192.168.53.1.
   */
  static async connect(address: string, options: ConnectOptions = {}): Promise<Drone> {
    checkConnectOptions(options);
    const dialer = socketDialer(address, { localAddress: options.localAddress, localPort: options.localPort });
    return connectThrough(dialer, options, { link: systemClock, flight: systemClock });
  }

  /** @internal */
  static of(session: Session): Drone {
    return new Drone(session);
  }

  /** @internal The drone that a maneuver is running on. */
  static behind(vehicle: Vehicle): Drone {
    return dronesOfVehicles.get(vehicle)!;
  }

  /** @internal */
  static sessionOf(drone: unknown): Session {
    if (typeof drone === "function" && #session in drone) return drone.#session;
    throw invalidArgument(`Expected a connected Drone; got ${formatValue(drone)}.`);
  }

  /** False while the link is down, and after `disconnect()`. */
  get connected(): boolean {
    return this.#session.isConnected && !this.#session.engine.userRefusal;
  }

  get info(): DroneInfo {
    return this.#session.info;
  }

  get stats(): DroneStats {
    const { channel, inbound, reconnections } = this.#session;
    const { unknownMessages, malformedMessages } = inbound;
    return { ...channel.stats, unknownMessages, malformedMessages, reconnections };
  }

  /** Starts an expression. Await the action for its value; any failure throws a `VoltigeError` that says why. */
  run<Value>(expression: Expression<Value>, options?: RunOptions): Action<Value> {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return this.start(expression, options, Drone.prototype.run);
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
    return this.#session.engine.start(plan, { signal: options?.signal, entry });
  }

  /**
   * The latest arguments of an event, or `undefined` if there are none or the link is down. A list gives an array, and
   * a keyed event a map.
   */
  getState<Args, State>(event: EventType<Args, State>): State | undefined;
  /** One item of a keyed event, such as one camera's mode. */
  getState<Args, Key>(
    event: EventType<Args, ReadonlyMap<Key, Args>>,
    key: Key | (Key extends bigint ? number : never),
  ): Args | undefined;
  getState(event: EventType<unknown>, key?: unknown): unknown {
    if (typeof event !== "function" || event.kind !== "event") {
      throw invalidArgument("getState() takes an event itself, without calling it: getState(BatteryStateChanged).");
    }
    const schema = schemaOf(event);
    const checkedKey = key === undefined ? undefined : checkStateKey(schema, key);
    this.#session.vehicle.checkKnown(schema);
    return this.connected ? this.#session.engine.state.read(schema.name, checkedKey) : undefined;
  }

  /** Calls `listener` with the arguments of each such event. Returns the function that unsubscribes. */
  on<Args>(event: EventType<Args, unknown> | EventExpression<Args>, listener: (args: Args) => unknown): () => void;
  /** The link is back, and the state is loaded again. */
  on(event: "connected", listener: () => unknown): () => void;
  on(event: "disconnected", listener: (cause: { readonly reason: string }) => unknown): () => void;
  /** Everything that arrives, decoded or not. */
  on(event: "message", listener: (message: ReceivedMessage) => unknown): () => void;
  on(event: unknown, listener: (payload: never) => unknown): () => void {
    checkListener(listener);
    const { engine } = this.#session;
    if (typeof event !== "string")
      return engine.listen(patternOf(event, "on()"), listener as (args: unknown) => unknown);
    return engine.listeners.add(checkChoice("on()'s event", event, ["connected", "disconnected", "message"]), listener);
  }

  /** The arguments of each such event from now on, for `for await`. */
  events<Args>(
    event: EventType<Args, unknown> | EventExpression<Args>,
    options: EventsOptions = {},
  ): EventStream<Args> {
    checkKeys("events()", options, ["keep"]);
    const { engine, isAlive } = this.#session;
    const stream = engine.stream(
      patternOf(event, "events()"),
      checkInteger("events(): keep", options.keep ?? 1, 1, MAX_KEEP),
    );
    if (!isAlive) stream.end(new VoltigeError("disconnected", engine.refusal?.message ?? ""));
    return stream as EventStream<unknown> as EventStream<Args>;
  }

  /**
   * Holds the sticks. They return to neutral after `duration` unless this is called again.
   * @param duration 400 ms by default, and at most 5 s.
   */
  piloting(sticks: StickInput, duration?: Duration): void {
    const [position, durationMs] = Sticks.check(sticks, duration);
    if (this.#session.engine.isLockedOut) return;
    // This is called from timers, where an exception would end the process.
    if (this.connected) this.#session.vehicle.sticks.set(position, durationMs);
    else if (!this.#hasWarnedOfSticks)
      this.#session.engine.logger.warn?.("Stick input is ignored while the drone is not connected.");
    this.#hasWarnedOfSticks = !this.connected;
  }

  /**
   * Cancels pending actions and closes the link. It does not land the drone. Safe to call twice.
   * Under `voltige run` the link stays up until the script has ended, so that the abort action can still run.
   */
  disconnect(): Promise<void> {
    return this.#session.release();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.disconnect();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const { model = "Drone", address } = this.info;
    return `[${model} at ${address}, ${this.connected ? "connected" : "not connected"}]`;
  }
}

/** @internal */
export async function connectThrough(dialer: Dialer, options: ConnectOptions, clocks: Clocks): Promise<Drone> {
  const session = new Session(dialer, options, clocks);
  if (options.record !== undefined) await session.record(options.record);
  try {
    await session.open(options.signal);
  } catch (problem) {
    await session.close();
    throw problem;
  }
  return Drone.of(session);
}
