import { checkArity } from "../../base/arguments.js";
import type { Action } from "../../expect/action.js";
import { type Clock, systemClock } from "../../base/clock.js";
import type { Engine } from "../../expect/engine.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { createLogger } from "../../base/logger.js";
import { checkKeys, checkRange } from "../../base/options.js";
import type { Failure } from "../../expect/vehicle.js";
import type { Range } from "../setting.js";
import { CONFIRMATION_MS } from "../setting-change.js";
import { isWithin } from "../setting-values.js";
import { type Actuator, checkActuator } from "./actuator.js";
import { ExactAngle, formatDeg, nearestTurn, tidy } from "./angles.js";
import { failureOf, Motion } from "./motion.js";
import { clamp } from "./profile.js";
import { task, type Task } from "../../expect/task.js";
import { taskEngine } from "../../expect/task-engine.js";

type Method = (...args: never[]) => unknown;

const DEFAULT_SPEED_DEG_PER_S = 30;
const DEFAULT_ACCELERATION_DEG_PER_S2 = 60;
const MAX_ANGLE_DEG = 1e6;

const axes = new WeakMap<Actuator, Axis>();

function magnitudeOf(what: string, value: unknown): number {
  if (typeof value === "number" && !Number.isNaN(value)) return Math.abs(value);
  throw invalidArgument(`An axis's ${what} must be a number; got ${formatValue(value)}.`);
}

/** Position control of one axis, along a smooth profile. Angles are in degrees from the origin. */
export class Axis {
  readonly #actuator: Actuator;
  readonly #engine: Engine;
  readonly #motion: Motion;
  readonly #waiters = new Set<Task<void>>();
  #speed = DEFAULT_SPEED_DEG_PER_S;
  #acceleration = DEFAULT_ACCELERATION_DEG_PER_S2;
  /** These two are in the actuator's angles. */
  #originDeg = 0;
  #target: ExactAngle | undefined;
  #mover: Task<void> | undefined;

  private constructor(actuator: Actuator, engine: Engine) {
    this.#actuator = actuator;
    this.#engine = engine;
    const limits = () => ({ speedDegPerS: this.speed, accelerationDegPerS2: this.acceleration });
    this.#motion = new Motion(actuator, engine, limits, (failure) => this.#motionEnded(failure));
    actuator.listen({
      measured: () => {
        this.#motion.measured();
        if (!this.#isMoving) for (const waiter of [...this.#waiters]) waiter.succeed();
      },
      interrupted: (error) => this.#motion.end(failureOf(error, actuator)),
    });
  }

  /**
   * The axis of any actuator, such as one of a pan-tilt head. For a drone's there is `gimbal.axis("pitch")`.
   * @param options `clock` replaces real time. Only the first call for an actuator can choose it.
   * @example
   * ```ts
   * const pan = Axis.of(new PanTiltHead().pan);
   * await pan.moveTo(90);
   * ```
   */
  static of(actuator: Actuator, options: { readonly clock?: Clock } = {}): Axis {
    checkArity("Axis.of", arguments, 2);
    checkActuator(actuator);
    checkKeys("Axis.of()", options, ["clock"]);
    return axes.get(actuator) ?? Axis.on(actuator, taskEngine(options.clock ?? systemClock, createLogger()));
  }

  /** @internal */
  static on(actuator: Actuator, engine: Engine): Axis {
    const axis = new Axis(actuator, engine);
    axes.set(actuator, axis);
    return axis;
  }

  /** In degrees a second. What is assigned is made positive and brought within the limits, and applies at once. */
  get speed(): number {
    return clamp(this.#speed, this.speedLimitsDegPerS);
  }

  set speed(degPerS: number) {
    this.#speed = clamp(magnitudeOf("speed", degPerS), this.speedLimitsDegPerS);
  }

  /** In degrees a second squared, for speeding up and for braking. It is assigned as `speed` is. */
  get acceleration(): number {
    return clamp(this.#acceleration, this.accelerationLimitsDegPerS2);
  }

  set acceleration(degPerS2: number) {
    this.#acceleration = clamp(magnitudeOf("acceleration", degPerS2), this.accelerationLimitsDegPerS2);
  }

  get speedLimitsDegPerS(): Range {
    return this.#actuator.speedLimitsDegPerS;
  }

  get accelerationLimitsDegPerS2(): Range {
    return this.#actuator.accelerationLimitsDegPerS2;
  }

  /** `undefined` where it turns without end, or has not said. */
  get boundsDeg(): Range | undefined {
    const bounds = this.#actuator.boundsDeg;
    return bounds && { min: tidy(bounds.min - this.#originDeg), max: tidy(bounds.max - this.#originDeg) };
  }

  /** It stops only at multiples of this. Smaller steps still add up in `target`. */
  get smallestStep(): number {
    return this.#actuator.smallestStepDeg;
  }

  /** As last measured. */
  get position(): number | undefined {
    const { positionDeg } = this.#actuator;
    return positionDeg === undefined ? undefined : tidy(positionDeg - this.#originDeg);
  }

  /** It is `position` before the first move, after one has failed, and once something else has taken over. */
  get target(): number | undefined {
    return this.#target ? tidy(this.#target.deg - this.#originDeg) : this.position;
  }

  /** At rest, and measured at the step that is nearest to the target. */
  get atTarget(): boolean {
    return !this.#isMoving && (this.#target ? this.#motion.isAt(this.#target.deg) : this.position !== undefined);
  }

  /** Whether it holds its position when idle. `undefined` where the actuator offers no choice. */
  get isHolding(): boolean | undefined {
    return this.#actuator.isHolding;
  }

  get torquePercent(): number | undefined {
    return this.#actuator.torquePercent;
  }

  /* eslint-disable @typescript-eslint/unbound-method -- each only marks where the stack starts */

  /** Turns to `deg`, modulo 360, the shortest way that the bounds allow. Resolves on arrival. */
  moveTo(deg: number): Action<void> {
    checkArity("moveTo", arguments, 1);
    return this.#move(Axis.prototype.moveTo, deg, (startDeg) => {
      const targetDeg = nearestTurn(deg + this.#originDeg, startDeg, this.#actuator.boundsDeg);
      return new ExactAngle(targetDeg ?? deg + this.#originDeg);
    });
  }

  /** Adds `deg` to the target, with no modulo. Resolves on arrival. */
  moveBy(deg: number): Action<void> {
    checkArity("moveBy", arguments, 1);
    return this.#move(Axis.prototype.moveBy, deg, (startDeg) => (this.#target ?? new ExactAngle(startDeg)).plus(deg));
  }

  /** Resolves once it is at rest, however often the target is replaced until then. */
  untilStationary(): Action<void> {
    checkArity("untilStationary", arguments, 0);
    return this.#start(Axis.prototype.untilStationary, [], (control) => {
      this.#measuredDeg();
      if (this.#isMoving) this.#waiters.add(control);
      else control.succeed();
      control.describe(() => this.#whereabouts());
      control.onEnd(() => this.#waiters.delete(control));
    });
  }

  /** Makes the present position zero, and the target too. Fails while it is moving. */
  resetOrigin(): Action<void> {
    checkArity("resetOrigin", arguments, 0);
    return this.#start(Axis.prototype.resetOrigin, [], (control) => {
      const positionDeg = this.#measuredDeg();
      if (this.#isMoving) {
        throw new VoltigeError("refused", `The ${this.#actuator.name} axis is moving. Await untilStationary() first`);
      }
      this.#originDeg = positionDeg;
      this.#target &&= new ExactAngle(positionDeg);
      control.succeed();
    });
  }

  /** Whether to hold the position when idle, or to let go. */
  setHolding(isHolding: boolean): Action<void> {
    checkArity("setHolding", arguments, 1);
    return this.#adjust(Axis.prototype.setHolding, isHolding, () => {
      if (!this.#actuator.setHolding) throw this.#lacks("choice of holding its position");
      if (typeof isHolding === "boolean") return this.#actuator.setHolding(isHolding);
      throw invalidArgument(`setHolding() takes true or false; got ${formatValue(isHolding)}.`);
    });
  }

  setTorquePercent(percent: number): Action<void> {
    checkArity("setTorquePercent", arguments, 1);
    return this.#adjust(Axis.prototype.setTorquePercent, percent, () => {
      if (!this.#actuator.setTorquePercent) throw this.#lacks("torque to set");
      return this.#actuator.setTorquePercent(checkRange("The torque, in percent,", percent, 0, 100));
    });
  }

  /* eslint-enable @typescript-eslint/unbound-method */

  get #isMoving(): boolean {
    return this.#motion.isUnderWay || this.#actuator.isMoving === true;
  }

  #start(
    entry: Method,
    args: unknown[],
    begin: (control: Task<void>, label: string) => void | Promise<void>,
    deadlineMs?: number,
  ): Action<void> {
    const label = `${this.#actuator.name}.${entry.name}(${args.map((arg) => formatValue(arg)).join()})`;
    return this.#engine.start(task(label, (control) => begin(control, label), { deadlineMs }).plan, { entry });
  }

  #move(entry: Method, deg: number, targetFrom: (startDeg: number) => ExactAngle): Action<void> {
    return this.#start(entry, [deg], (control, label) => {
      checkRange(`${entry.name}()'s angle, in degrees,`, deg, -MAX_ANGLE_DEG, MAX_ANGLE_DEG);
      this.#measuredDeg();
      const target = targetFrom(this.#motion.startDeg!);
      const bounds = this.boundsDeg;
      const targetDeg = tidy(target.deg - this.#originDeg);
      if (bounds && !isWithin(targetDeg, bounds)) {
        const range = `from ${formatDeg(bounds.min)} to ${formatDeg(bounds.max)}`;
        throw invalidArgument(
          `The ${this.#actuator.name} axis turns ${range}, and cannot reach ${formatValue(targetDeg)}°.`,
        );
      }
      const replaced = this.#mover;
      this.#mover = control;
      this.#target = target;
      replaced?.fail({ code: "interrupted", message: `The move was replaced by ${label}` });
      this.#motion.aim(target.deg);
      control.describe(() => this.#whereabouts());
      control.onEnd(() => this.#letGo(control));
    });
  }

  /** A move that is cancelled brakes. */
  #letGo(control: Task<void>): void {
    if (this.#mover !== control) return;
    this.#mover = undefined;
    const refusal = this.#engine.vehicle.authority.outage;
    if (refusal) this.#motion.end(refusal);
    else this.#target = new ExactAngle(this.#motion.brake());
  }

  #motionEnded(failure: Failure | undefined): void {
    const mover = this.#mover;
    this.#mover = undefined;
    if (!failure) return mover?.succeed();
    this.#target = undefined;
    mover?.fail(failure);
    // Whatever has taken over will come to rest too, if the actuator can tell.
    if (failure.code === "interrupted" && this.#actuator.isMoving !== undefined) return;
    for (const waiter of [...this.#waiters]) waiter.fail(failure);
  }

  #adjust(entry: Method, value: unknown, apply: () => void | Promise<void>): Action<void> {
    return this.#start(entry, [value], async () => apply(), CONFIRMATION_MS);
  }

  #lacks(what: string): VoltigeError {
    return new VoltigeError("unsupported", `The ${this.#actuator.name} axis has no ${what}`);
  }

  #measuredDeg(): number {
    const { name, positionDeg } = this.#actuator;
    if (Number.isFinite(positionDeg)) return positionDeg!;
    throw new VoltigeError("refused", `The ${name} axis has not reported its position yet`);
  }

  #whereabouts(): string {
    const { position } = this;
    return position === undefined ? "position unknown" : `at ${formatDeg(position)}`;
  }
}
