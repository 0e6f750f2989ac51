import { wrapRad } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { type Euler, type Vector, ZERO } from "../../../vehicles/flix/axes.js";
import type { Parameters } from "./parameters.js";

export const [RAW, ACRO, STAB, AUTO] = [0, 1, 2, 3];
export const MODE_NAMES = ["RAW", "ACRO", "STAB", "AUTO"] as const;

export interface StickState {
  readonly roll: number;
  readonly pitch: number;
  readonly yaw: number;
  readonly throttle: number;
}

const AT_REST: StickState = { roll: 0, pitch: 0, yaw: 0, throttle: 0 };
const IDLE = 0.1;
/** The torque for each rad/s that a rate is off. */
const RATE_GAIN = 0.05;
/** Each motor's share of roll, pitch and yaw torque: rear left, rear right, front right, front left. */
export const MIXER = [
  [1, 1, -1],
  [-1, 1, 1],
  [-1, -1, -1],
  [1, -1, 1],
] as const;

/**
 * Modes, arming and failsafes as the firmware has them, traps included. Control is a cascade from attitude through
 * rates and torque to the motors, and a stage without a target leaves the next as it is.
 */
export class Controller {
  mode = STAB;
  isArmed = false;
  sticks = AT_REST;
  /** By the link's clock. Without any input since boot there is no failsafe. */
  sticksHeardMs: number | undefined;
  thrust = 0;
  attitudeTarget: Euler | undefined = { roll: 0, pitch: 0, yaw: 0 };
  feedForward = ZERO;
  ratesTarget: Vector | undefined = ZERO;
  torque: Vector | undefined = ZERO;
  motors: readonly number[] = [0, 0, 0, 0];
  readonly #parameters: Parameters;
  #lastSticks = AT_REST;

  constructor(parameters: Parameters) {
    this.#parameters = parameters;
  }

  /** One pass of the firmware's loop. */
  run(attitude: Euler, rates: Vector, stepS: number, linkTimeMs: number): void {
    if (this.mode !== AUTO) this.#followSticks(attitude);
    this.#runFailsafes(attitude, stepS, linkTimeMs);
    const isFlying = this.isArmed && this.thrust >= IDLE;
    const get = (name: string) => this.#parameters.get(name);
    if (isFlying && this.attitudeTarget) {
      const { roll, pitch, yaw } = this.attitudeTarget;
      this.ratesTarget = {
        x: get("CTL_ATT_R_P") * wrapRad(roll - attitude.roll) + this.feedForward.x,
        y: get("CTL_ATT_P_P") * (pitch - attitude.pitch) + this.feedForward.y,
        z: get("CTL_ATT_Y_P") * wrapRad(yaw - attitude.yaw) + this.feedForward.z,
      };
    }
    if (isFlying && this.ratesTarget) {
      const torqueFor = (axis: keyof Vector) => RATE_GAIN * (this.ratesTarget![axis] - rates[axis]);
      this.torque = { x: torqueFor("x"), y: torqueFor("y"), z: torqueFor("z") };
    }
    if (!this.torque) return;
    const { x, y, z } = this.torque;
    const mixed = ([roll, pitch, yaw]: (typeof MIXER)[number]) => this.thrust + roll * x + pitch * y + yaw * z;
    this.motors = MIXER.map((shares) => (isFlying ? clamp(mixed(shares), 0, 1) : this.isArmed ? IDLE : 0));
  }

  #followSticks(attitude: Euler): void {
    const { roll, pitch, throttle } = this.sticks;
    const yaw = Math.abs(this.sticks.yaw) < 0.1 ? 0 : this.sticks.yaw;
    if (throttle < 0.05 && Math.abs(yaw) > 0.95) this.isArmed = yaw > 0;
    this.thrust = throttle;
    const [tilt, rate] = [this.#parameters.get("CTL_ATT_MAX"), this.#parameters.get("CTL_RATE_Y_MAX")];
    const heading = this.isArmed && yaw === 0 ? (this.attitudeTarget ?? attitude).yaw : attitude.yaw;
    this.attitudeTarget = this.mode === STAB ? { roll: roll * tilt, pitch: pitch * tilt, yaw: heading } : undefined;
    if (this.mode === STAB) this.feedForward = { x: 0, y: 0, z: -yaw * rate };
    else this.ratesTarget = this.mode === ACRO ? { x: roll * rate, y: pitch * rate, z: -yaw * rate } : undefined;
    if (this.mode === RAW) this.torque = { x: roll / 10, y: pitch / 10, z: -yaw / 10 };
  }

  #runFailsafes({ roll, pitch }: Euler, stepS: number, linkTimeMs: number): void {
    const silenceS = (linkTimeMs - (this.sticksHeardMs ?? Infinity)) / 1000;
    if (this.isArmed && silenceS > this.#parameters.get("SF_RC_LOSS_TIME")) {
      this.mode = AUTO;
      this.attitudeTarget = { roll: 0, pitch: 0, yaw: 0 };
      this.thrust -= Math.max(stepS, 1e-6) / this.#parameters.get("SF_DESCEND_TIME");
      if (this.thrust < 0) [this.thrust, this.isArmed] = [0, false];
    }
    const axes = Object.keys(AT_REST) as (keyof StickState)[];
    const haveMoved = axes.some((axis) => Math.abs(this.sticks[axis] - this.#lastSticks[axis]) > 0.05);
    if (haveMoved && this.mode === AUTO) this.mode = STAB;
    this.#lastSticks = this.sticks;
    const tiltRad = Math.acos(Math.cos(roll) * Math.cos(pitch));
    if (this.mode === STAB && tiltRad > (this.#parameters.get("SF_DISARM_TILT") || Infinity)) this.isArmed = false;
  }
}
