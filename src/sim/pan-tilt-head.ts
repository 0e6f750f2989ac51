import { checkArity } from "../base/arguments.js";
import { type Clock, systemClock } from "../base/clock.js";
import { clamp } from "../base/numbers.js";
import { checkKeys } from "../base/options.js";
import type { Actuator, ActuatorListener } from "../peripherals/gimbal/actuator.js";
import type { Range } from "../peripherals/setting.js";
import { STEP_MS, STEP_S } from "./flight/airframe.js";

const STEPS_PER_DEG = 20;
const MAX_SPEED_DEGPS = 120;
/** The motor has something in hand, to catch up with a profile at its greatest speed. */
const MOTOR_SPEED_DEGPS = 150;
const SAG_DEGPS = 5;

interface Build {
  readonly name: string;
  readonly boundsDeg?: Range;
  /** With less torque than this the motor stalls. */
  readonly neededTorquePercent: number;
  /** Where the camera's weight takes it when nothing holds it. */
  readonly sagsToDeg?: number;
}

/** A stepper motor with an encoder. It has a timer only while it turns. */
class Motor implements Actuator {
  readonly name: string;
  readonly boundsDeg: Range | undefined;
  readonly smallestStepDeg = 1 / STEPS_PER_DEG;
  readonly speedLimitsDegPerS = Object.freeze({ min: 0.1, max: MAX_SPEED_DEGPS });
  readonly accelerationLimitsDegPerS2 = Object.freeze({ min: 1, max: 600 });
  isHolding = true;
  torquePercent = 100;
  readonly #build: Build;
  readonly #clock: Clock;
  readonly #listeners: ActuatorListener[] = [];
  #angleDeg = 0;
  /** Missing while it is idle. */
  #drivenToDeg: number | undefined;
  #isAwake = false;

  constructor(build: Build, clock: Clock) {
    this.name = build.name;
    this.boundsDeg = build.boundsDeg;
    this.#build = build;
    this.#clock = clock;
  }

  get positionDeg(): number {
    return Math.round(this.#angleDeg * STEPS_PER_DEG) / STEPS_PER_DEG + 0;
  }

  get isMoving(): boolean {
    return this.#nextDeg() !== this.#angleDeg;
  }

  drive(positionDeg: number): void {
    const { min = -Infinity, max = Infinity } = this.boundsDeg ?? {};
    this.#drivenToDeg = clamp(Math.round(positionDeg * STEPS_PER_DEG) / STEPS_PER_DEG, min, max);
    this.#wake();
  }

  release(): void {
    this.#drivenToDeg = undefined;
    this.#wake();
  }

  listen(listener: ActuatorListener): void {
    this.#listeners.push(listener);
  }

  setHolding(isHolding: boolean): void {
    this.isHolding = isHolding;
    this.#wake();
  }

  setTorquePercent(percent: number): void {
    this.torquePercent = percent;
    this.#wake();
  }

  #nextDeg(): number {
    const towards = (goalDeg: number, speedDegps: number) =>
      clamp(goalDeg, this.#angleDeg - speedDegps * STEP_S, this.#angleDeg + speedDegps * STEP_S);
    const isStrong = this.torquePercent >= this.#build.neededTorquePercent;
    if (isStrong && this.#drivenToDeg !== undefined) return towards(this.#drivenToDeg, MOTOR_SPEED_DEGPS);
    return isStrong && this.isHolding ? this.#angleDeg : towards(this.#build.sagsToDeg ?? this.#angleDeg, SAG_DEGPS);
  }

  #wake(): void {
    if (this.#isAwake) return;
    this.#isAwake = true;
    this.#clock.after(STEP_MS, () => {
      this.#isAwake = false;
      this.#angleDeg = this.#nextDeg();
      if (this.isMoving) this.#wake();
      for (const listener of this.#listeners) listener.measured();
    });
  }
}

/**
 * A simulated motorised head for a camera on a tripod. Give each of its actuators to `Axis.of`.
 * @example
 * ```ts
 * const head = new PanTiltHead();
 * await Promise.all([Axis.of(head.pan).moveTo(90), Axis.of(head.tilt).moveTo(20)]);
 * ```
 */
export class PanTiltHead {
  /** It turns without end, and stalls below 10 % of its torque. */
  readonly pan: Actuator;
  /** It turns from -45° to 90°. Below 30 % of its torque, or idle and not holding, it sags under the camera. */
  readonly tilt: Actuator;

  /** @param options `clock` replaces real time. Give its axes the same one. */
  constructor(options: { readonly clock?: Clock } = {}) {
    checkArity("new PanTiltHead", arguments, 1);
    checkKeys("PanTiltHead", options, ["clock"]);
    const { clock = systemClock } = options;
    const boundsDeg = Object.freeze({ min: -45, max: 90 });
    this.pan = new Motor({ name: "pan", neededTorquePercent: 10 }, clock);
    this.tilt = new Motor({ name: "tilt", boundsDeg, neededTorquePercent: 30, sagsToDeg: boundsDeg.min }, clock);
  }
}
