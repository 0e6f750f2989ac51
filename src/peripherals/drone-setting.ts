// The one implementation of `Setting`. A part says how to read and send its value, and this does the rest. It shows the
// result to users as a `Setting`, which is what `createSetting` gives. The class itself adds what a longer action needs.
import { checkArity } from "../base/arguments.js";
import { Drone } from "../drone/drone.js";
import { forController } from "../drone/relay.js";
import type { Action } from "../expect/action.js";
import type { Engine } from "../expect/engine.js";
import { invalidArgument, VoltigeError } from "../base/errors.js";
import { CommandExpression, EventExpression, type EventType, type Expression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import { checkListener, type Listeners } from "../base/listeners.js";
import type { Occurrence } from "../expect/vehicle.js";
import { listenersFor } from "./part.js";
import { isPresent, onPresenceChange } from "./presence.js";
import type { Setting } from "./setting.js";
import { type Answer, CONFIRMATION_MS, SettingChange } from "./setting-change.js";
import { checkAllowed, type Inspection, inspectValue, isSameValue, withChange } from "./setting-values.js";
import { task, type Task } from "../expect/task.js";
import { checkFunction, checkKeys, checkLabel } from "../base/options.js";

/**
 * How to read and change one {@link Setting}. For a group, `Value` is an object, `Allowed` an object of lists and ranges,
 * and `Change` is `Partial<Value>`. The command then gets the whole group, with a change that is still unconfirmed in it.
 */
export interface SettingSource<Value, Allowed = readonly Value[], Change = Value> {
  /** As a script spells it, such as `gimbal.maxSpeed`. */
  readonly name: string;
  /** @internal It is a SkyController's own, and needs no drone. */
  readonly isControllers?: true;
  /** The event that tells the value, with the fields that make it this part's: `camera_mode({ cam_id })`. */
  readonly report: EventExpression;
  /** A further test, for partial events that may be about something else. */
  isReport?(args: Readonly<Record<string, unknown>>): boolean;
  /** Other events after which `read` or `allowed` may give something else. */
  readonly alsoChangedBy?: readonly EventType<unknown, unknown>[];
  /** The drone's value, from its state. Only called while connected. */
  read(): Value | undefined;
  /** A list of values, a range with `min` and `max`, or for a group an object of those. */
  allowed(): Allowed | undefined;
  /**
   * Checks a change and makes the whole value from it, or throws a `VoltigeError`. By default the change has to
   * be among what is `allowed`, and the members of a group that it leaves out keep their value.
   */
  resolve?(change: Change, base: Value): Value;
  /** May throw a `VoltigeError`, to refuse. */
  command(wanted: Value): CommandExpression;
  /** The latest change has failed or was cancelled. */
  onRollback?(): void;
  /** Whether the drone's value is the wanted one. By default every member must be the same, as a 32-bit float. */
  matches?(wanted: Value, reported: Value): boolean;
}

/** Beyond this the oldest unanswered changes are forgotten. */
const MAX_OWED = 64;

/** @internal */
export class DroneSetting<Value, Allowed = readonly Value[], Change = Value> implements Setting<
  Value,
  Allowed,
  Change
> {
  readonly #drone: Drone;
  readonly #engine: Engine;
  readonly #source: SettingSource<Value, Allowed, Change>;
  readonly #listeners: Listeners;
  #pending: SettingChange<Value> | undefined;
  /** Changes that were sent and then given up or replaced, oldest first. The drone may yet apply and echo them. */
  #owed: { readonly wanted: Value; readonly untilMs: number }[] = [];
  #heard: Occurrence | undefined;
  #shown: unknown;

  constructor(drone: Drone, source: SettingSource<Value, Allowed, Change>) {
    this.#drone = drone;
    this.#engine = Drone.sessionOf(drone).engine;
    this.#source = source;
    this.#listeners = listenersFor(drone);
    this.#engine.listeners.add(source.report.name, (event: Occurrence) => {
      this.#hear(event);
      this.refresh();
    });
    for (const { name } of source.alsoChangedBy ?? []) this.#engine.listeners.add(name, () => this.refresh());
    onPresenceChange(drone, () => {
      const message = `${source.name} was not confirmed: the drone is gone`;
      if (!this.#isPresent) this.#pending?.task.fail({ code: "disconnected", message });
      if (!this.#isPresent) this.#owed = [];
      this.refresh();
    });
  }

  get value(): Value | undefined {
    if (!this.#drone.connected) return undefined;
    return this.#pending ? this.#pending.wanted : this.#source.read();
  }

  get allowed(): Allowed | undefined {
    return this.#drone.connected ? this.#source.allowed() : undefined;
  }

  [Symbol.for("nodejs.util.inspect.custom")](...how: Inspection): string {
    return inspectValue(this.value, ...how);
  }

  get updating(): boolean {
    return this.#pending !== undefined;
  }

  set(change: Change): Action<Value> {
    checkArity("set", arguments, 1);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return this.#drone.start(this.expression(change), undefined, DroneSetting.prototype.set);
  }

  /** @param label Its line in an explanation. */
  expression(change: Change, label = `${this.#source.name}.set(${formatValue(change)})`): Expression<Value> {
    const step = task<Value>(label, (changing) => this.#begin(change, label, changing));
    return this.#source.isControllers ? forController(step) : step;
  }

  /** The bare command for a whole value, for when the link is closing and nothing can wait for an answer. */
  commandFor(wanted: Value): CommandExpression {
    return this.#source.command(wanted);
  }

  onChange(listener: (value: Value | undefined) => unknown): () => void {
    checkArity("onChange", arguments, 1);
    checkListener(listener);
    if (!this.#listeners.has(this.#source.name)) this.#shown = this.#snapshot();
    return this.#listeners.add(this.#source.name, listener);
  }

  /** Tells the listeners, if anything has changed. A part calls it after a change that no event brings. */
  refresh(): void {
    if (!this.#listeners.has(this.#source.name)) return;
    const snapshot = this.#snapshot();
    if (isSameValue(snapshot, this.#shown)) return;
    this.#shown = snapshot;
    this.#listeners.emit(this.#source.name, this.value);
  }

  get #isPresent(): boolean {
    return this.#source.isControllers ? this.#drone.connected : isPresent(this.#drone);
  }

  #snapshot(): unknown {
    return [this.value, this.allowed, this.updating];
  }

  #begin(change: Change, label: string, changing: Task<Value>): void {
    const wanted = this.#resolve(change);
    const reported = this.#source.read();
    const isUnchanged = reported !== undefined && this.#matches(wanted, reported);
    if (isUnchanged && !this.#pending && !this.#mayBeUndone(wanted)) return changing.succeed(reported);

    const command = this.#source.command(wanted);
    if (!(command instanceof CommandExpression)) {
      throw invalidArgument(`The command of ${this.#source.name} must be one command; got ${formatValue(command)}.`);
    }
    const replaced = this.#pending;
    const pending = (this.#pending = new SettingChange(this.#source.name, wanted, changing));
    replaced?.task.fail({
      code: "interrupted",
      message: `The change of ${this.#source.name} was replaced by ${label}`,
    });
    // What the interruption has set off may have replaced this one in turn, and then nothing is sent.
    pending.send(command, this.#source.report.plan.pattern, (event) => this.#judge(wanted, event));
    this.#refreshInTurn();
    changing.onEnd((hasSucceeded) => this.#release(pending, hasSucceeded));
  }

  #resolve(change: Change): Value {
    const { name } = this.#source;
    if (!this.#isPresent) throw new VoltigeError("disconnected", `${name} was not sent: there is no drone`);
    const base = this.value;
    if (base === undefined) throw new VoltigeError("unsupported", `The drone has not reported ${name}.`);
    if (this.#source.resolve) return this.#source.resolve(change, base);
    checkAllowed(name, change, this.allowed);
    return withChange(base, change);
  }

  #release(change: SettingChange<Value>, hasSucceeded: boolean): void {
    if (this.#pending === change) {
      this.#pending = undefined;
      if (!hasSucceeded) this.#source.onRollback?.();
    }
    if (change.isUnanswered) {
      const owed = { wanted: change.wanted, untilMs: this.#engine.clock.now() + CONFIRMATION_MS };
      this.#owed = [...this.#owed.slice(1 - MAX_OWED), owed];
    }
    this.#refreshInTurn();
  }

  /** A listener may call `set`, so it must not run while a change is half begun or half ended. */
  #refreshInTurn(): void {
    if (this.#listeners.has(this.#source.name)) queueMicrotask(() => this.refresh());
  }

  /** The value that an event reports, if it does. A pending change hears it first, and the listener after that. */
  #hear(event: Occurrence): Value | undefined {
    if (event === this.#heard) return undefined;
    this.#heard = event;
    const source = this.#source;
    const isReport = source.report.plan.pattern.matches(event) && (source.isReport?.(event.args) ?? true);
    const reported = isReport && this.#drone.connected ? source.read() : undefined;
    if (reported === undefined) return undefined;
    // Echoes come in order, so this one also settles what was owed before it.
    this.#owed.splice(0, this.#owed.findIndex(({ wanted }) => this.#matches(wanted, reported)) + 1);
    return reported;
  }

  #judge(wanted: Value, event: Occurrence): Answer<Value> | undefined {
    const reported = this.#hear(event);
    if (reported === undefined) return undefined;
    return { reported, isMatch: this.#matches(wanted, reported), mayBeStale: this.#mayBeUndone(wanted) };
  }

  #mayBeUndone(value: Value): boolean {
    const nowMs = this.#engine.clock.now();
    this.#owed = this.#owed.filter(({ untilMs }) => untilMs > nowMs);
    return this.#owed.some(({ wanted }) => !this.#matches(value, wanted));
  }

  #matches(wanted: Value, reported: Value): boolean {
    return this.#source.matches?.(wanted, reported) ?? isSameValue(wanted, reported);
  }
}

const HOOKS = ["isReport", "resolve", "onRollback", "matches"] as const;

/**
 * Makes a setting of a peripheral. A change is confirmed by its acknowledgement together with a `report` that came after
 * it was sent, and after which `read()` gives the value. The replies in the command's definition play no part, but its
 * failures do. Make it once for each drone: it listens for as long as the connection lasts.
 *
 * @example
 * ```ts
 * const tiltDeg = createSetting<number, Range>(drone, {
 *   name: "tiltDeg",
 *   report: MaxTiltChanged(),
 *   read: () => drone.getState(MaxTiltChanged)?.current,
 *   allowed: () => drone.getState(MaxTiltChanged),
 *   command: (current) => MaxTilt({ current }),
 * });
 * await tiltDeg.set(10);
 * ```
 */
export function createSetting<Value, Allowed = readonly Value[], Change = Value>(
  drone: Drone,
  source: SettingSource<Value, Allowed, Change>,
): Setting<Value, Allowed, Change> {
  checkArity("createSetting", arguments, 2);
  const what = "createSetting()";
  checkKeys(what, source, ["name", "report", "read", "allowed", "command", "alsoChangedBy", ...HOOKS]);
  checkLabel(`${what}: name`, source.name);
  if (!(source.report instanceof EventExpression)) {
    throw invalidArgument(
      `${what}: report must be a pattern, such as MaxTiltChanged(); got ${formatValue(source.report)}.`,
    );
  }
  const given: Readonly<Record<string, unknown>> = { ...source };
  const hooks = HOOKS.filter((name) => given[name] !== undefined);
  for (const name of ["read", "allowed", "command", ...hooks]) checkFunction(`${what}: ${name}`, given[name]);
  Drone.sessionOf(drone).engine.vehicle.checkKnown(source.report.plan.pattern.kind);
  return new DroneSetting(drone, source);
}
