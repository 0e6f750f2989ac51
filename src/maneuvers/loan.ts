// What a user's maneuver is given. Its drone is a second object for the same link, and each peripheral is a facade of
// the one instance. While a call through either lasts, the engine hands what is started to the maneuver.
import type { Duration } from "../base/duration.js";
import { VoltigeError } from "../base/errors.js";
import { isFunction } from "../base/unknowns.js";
import { Craft } from "../craft/craft.js";
import { type StickInput, Sticks } from "../craft/sticks.js";
import { Drone } from "../drone/drone.js";
import type { Session } from "../drone/session.js";
import { Action } from "../expect/action.js";
import type { ActionOwner, StartOptions } from "../expect/engine.js";
import type { EventQueue } from "../expect/event-stream.js";
import { Expression, sequence } from "../expect/expression.js";
import { InnerActions } from "../expect/inner-actions.js";
import { acts, childrenOf, hasPart, isEmergencyStop, type Plan } from "../expect/plan.js";
import type { Task } from "../expect/task.js";

type Method = (...args: unknown[]) => unknown;

/** A method of such a name gives the function that unsubscribes. */
const SUBSCRIBES = /^(on|watch)([A-Z]|$)/;
/** These are let through after the end. They only read, but for the emergency stop, which always has to work. */
const ALWAYS_ALLOWED = /^(toString|toJSON|valueOf|emergency)$/;

const loans = new WeakMap<object, Loan>();
const originals = new WeakMap<object, object>();

/** What a facade stands for. Anything else stands for itself. */
export function originalOf<Value>(value: Value): Value {
  return (originals.get(value as object) as Value | undefined) ?? value;
}

/** The user's own drone, for what lives on after a maneuver. */
export function ownDroneOf<Given extends object>(drone: Given): Given | Drone {
  return loans.get(drone)?.owner ?? drone;
}

/** A part of a drone. If that is a maneuver's, so is whatever is started through the part. */
export function partOf<Part>(drone: Drone, find: (own: Drone) => Part): Part {
  const loan = loans.get(drone);
  return loan ? loan.lend(find(loan.owner)) : find(drone);
}

/** An emergency stop that waits for nothing, and after which nothing else is sent. One that waits ends with the maneuver. */
function cutsMotorsAtOnce(plan: Plan): boolean {
  const isStop = (part: Plan) => part.kind === "command" && part.command.isEmergency;
  let first = plan;
  for (let [child] = childrenOf(first); child; [child] = childrenOf(first)) first = child;
  return isStop(first) && !hasPart(plan, (part) => acts(part) && !isStop(part));
}

/** Whether it has methods that could start something. Data, collections and frozen values have none. */
function isLive(value: unknown): value is object {
  if (Object.prototype.toString.call(value) !== "[object Object]" || value instanceof Expression) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return !Object.isFrozen(value);
  const members = Object.values(Object.getOwnPropertyDescriptors(value));
  return members.some((member) => typeof member.value === "function");
}

/** Its own members and those of its classes. */
function membersOf(object: object): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  for (
    let level = object;
    level === object || Object.getPrototypeOf(level);
    level = Object.getPrototypeOf(level) as object
  ) {
    for (const key of Reflect.ownKeys(level))
      if (key !== "constructor" && !members.has(key)) members.set(key, Object.getOwnPropertyDescriptor(level, key)!);
    if (!Object.getPrototypeOf(level)) break;
  }
  return members;
}

/** A drone for as long as one run of a maneuver lasts. */
export class Loan implements ActionOwner {
  readonly owner: Drone;
  readonly drone: Drone;
  readonly actions: InnerActions;
  readonly #session: Session;
  readonly #task: Task;
  readonly #facades = new WeakMap<object, object>();
  readonly #subscriptions = new Set<() => void>();
  #streams: EventQueue<unknown>[] = [];
  /** That of the sticks, when the maneuver last set them. */
  #stickRevision: number | undefined;
  #warnsOfUse = false;

  constructor(owner: Drone, task: Task, label: string) {
    this.owner = owner;
    this.#session = Drone.sessionOf(owner);
    this.#task = task;
    this.actions = new InnerActions(this.#session.engine, task, label);
    this.drone = this.#createDrone();
    loans.set(this.drone, this);
    task.onEnd((hasSucceeded) => this.#end(hasSucceeded));
  }

  start<Value>(plan: Plan, options: StartOptions): Action<Value> {
    if (cutsMotorsAtOnce(plan)) return this.#cutMotors(plan, options);
    if (this.#warnsOfUse) this.#session.engine.logger.warn?.(`${this.actions.ending.message}.`);
    this.#warnsOfUse = false;
    return this.actions.start(plan, options);
  }

  lend<Value>(value: Value): Value {
    if (value === this.owner) return this.drone as Value;
    if (!isLive(value) || originals.has(value)) return value;
    if (!this.#facades.has(value)) this.#facades.set(value, this.#createFacade(value));
    return this.#facades.get(value) as Value;
  }

  /**
   * As an action of its own, it cannot be withdrawn with the maneuver. That is ended here, as in `#disconnect`, since the
   * engine does not know of an action that is still in its first call.
   */
  #cutMotors<Value>(plan: Plan, options: StartOptions): Action<Value> {
    const action = this.#session.engine.start<Value>(plan, options);
    this.#task.failAction({ code: "interrupted", message: "Emergency was sent, which cuts the motors" });
    return action;
  }

  #disconnect(): Promise<void> {
    if (!this.#task.isRunning) return Promise.resolve();
    this.#task.failAction({ code: "cancelled", message: "The action was cancelled: disconnect() was called" });
    return this.owner.disconnect();
  }

  #createDrone(): Drone {
    const drone = Drone.of(this.#session);
    const overrides = {
      start: (...args: Parameters<Drone["start"]>) => this.#during(() => this.owner.start(...args)),
      piloting: (sticks: StickInput, duration?: Duration) => this.#pilot(sticks, duration),
      on: (...args: Parameters<Drone["on"]>) => this.#keepWhileRunning(this.owner.on(...args)),
      events: (...args: Parameters<Drone["events"]>) => this.#readWhileRunning(this.owner.events(...args)),
      disconnect: () => this.#disconnect(),
    };
    for (const [name, value] of Object.entries(overrides)) Object.defineProperty(drone, name, { value });
    return drone;
  }

  #createFacade(part: object): object {
    const facade = Object.create(Reflect.getPrototypeOf(part)) as object;
    originals.set(facade, part);
    for (const [key, { enumerable }] of membersOf(part)) {
      const get = () => {
        const member: unknown = Reflect.get(part, key);
        if (typeof member !== "function" || member instanceof Craft) return this.lend(member);
        return (...args: unknown[]) => this.#call(part, key, member as Method, args);
      };
      const set = (value: unknown) => {
        if (this.#task.isRunning) this.#during(() => Object.assign(part, { [key]: originalOf(value) }));
      };
      Object.defineProperty(facade, key, { get, set, enumerable });
    }
    return facade;
  }

  #call(part: object, key: string | symbol, method: Method, args: unknown[]): unknown {
    const name = typeof key === "string" ? key : undefined;
    // It may send without an action, so it is not even called. A throw could come from a timer, and end the process.
    if (!this.#task.isRunning && name !== undefined && !ALWAYS_ALLOWED.test(name))
      return SUBSCRIBES.test(name) ? () => {} : this.start(sequence().plan, {});
    const result = this.#during(() => method.apply(part, args.map(originalOf)));
    if (result instanceof Action && !isEmergencyStop(result.run.plan)) void this.actions.adopt(result);
    if (isFunction(result) && SUBSCRIBES.test(name ?? "")) return this.#keepWhileRunning(result);
    return this.lend(result);
  }

  #during<Result>(call: () => Result): Result {
    const { engine, vehicle } = this.#session;
    const { revision } = vehicle.sticks;
    try {
      return engine.onBehalfOf(this, call);
    } finally {
      if (vehicle.sticks.revision !== revision) this.#noteSticks();
    }
  }

  #noteSticks(): void {
    // The sticks move the drone from where it is, so a second try would add to the first.
    if (this.#stickRevision === undefined) this.#task.noteUnrepeatable();
    this.#stickRevision = this.#session.vehicle.sticks.revision;
    if (!this.#task.isRunning) this.#session.vehicle.sticks.centre();
  }

  /** A maneuver that runs has the flight, even where the script is locked out: the abort action may be running it. */
  #pilot(sticks: StickInput, duration?: Duration): void {
    const [position, durationMs] = Sticks.check(sticks, duration);
    if (this.#task.isRunning) this.#during(() => this.#session.vehicle.sticks.set(position, durationMs));
  }

  #keepWhileRunning(unsubscribe: () => unknown): () => void {
    const end = () => void (this.#subscriptions.delete(end) && unsubscribe());
    this.#subscriptions.add(end);
    if (!this.#task.isRunning) end();
    return end;
  }

  #readWhileRunning<Stream>(stream: Stream): Stream {
    this.#streams = [...this.#streams.filter(({ hasEnded }) => !hasEnded), stream as EventQueue<unknown>];
    if (!this.#task.isRunning) this.#endStreams();
    return stream;
  }

  #endStreams(): void {
    const { code, message } = this.actions.ending;
    for (const stream of this.#streams.splice(0)) stream.end(new VoltigeError(code, message));
  }

  #end(hasSucceeded: boolean): void {
    this.#warnsOfUse = hasSucceeded;
    const { sticks } = this.#session.vehicle;
    if (sticks.revision === this.#stickRevision) sticks.centre();
    for (const end of [...this.#subscriptions]) end();
    this.#endStreams();
  }
}
