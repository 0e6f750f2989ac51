import { quaternionOf } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { type Euler, eulerOf, GRAVITY_MPS2, type Quaternion, type Vector, ZERO } from "../../../vehicles/flix/axes.js";
import type { Conditions } from "../../faults.js";
import { Body } from "../body.js";
import { MIXER } from "./controller.js";

export const HOVER_THRUST = 0.5;
/** In rad/s², for a torque of 1. */
const AGILITY = 500;
const DRAG_PER_S = 1.5;

/** A small quadcopter as a rigid body. Its x axis points north at the start. */
export class Airframe extends Body {
  quaternion: Quaternion = { w: 1, ...ZERO };
  rates = ZERO;
  /** What an accelerometer reads, along its own up axis. */
  loadMps2 = GRAVITY_MPS2;

  get attitude(): Euler {
    return eulerOf(this.quaternion);
  }

  fly(given: readonly number[], stepS: number, conditions: Conditions): void {
    const motors = given.map((motor) => clamp(motor || 0, 0, 1));
    const liftMps2 = (GRAVITY_MPS2 * motors.reduce((sum, motor) => sum + motor)) / 4 / HOVER_THRUST;
    const torque = (axis: number) => motors.reduce((sum, motor, index) => sum + motor * MIXER[index]![axis]!, 0) / 4;
    const turned = (rate: number, axis: number) => rate + (AGILITY * torque(axis) - rate / 2) * stepS;
    this.rates = { x: turned(this.rates.x, 0), y: turned(this.rates.y, 1), z: turned(this.rates.z, 2) };
    this.#rotate(this.rates, stepS);

    const { w, x, y, z } = this.quaternion;
    const [north, west, up] = [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)];
    this.step(stepS, [north * liftMps2, -west * liftMps2, up * liftMps2 - GRAVITY_MPS2], conditions, DRAG_PER_S);
    this.loadMps2 = this.altitudeM > 0 ? liftMps2 : GRAVITY_MPS2;
    if (this.altitudeM > 0) return;
    this.quaternion = quaternionOf({ roll: 0, pitch: 0, yaw: this.attitude.yaw });
    this.rates = ZERO;
  }

  #rotate(rates: Vector, stepS: number): void {
    const { w, x, y, z } = this.quaternion;
    const [p, q, r] = [(rates.x * stepS) / 2, (rates.y * stepS) / 2, (rates.z * stepS) / 2];
    const next = [
      w - x * p - y * q - z * r,
      x + w * p + y * r - z * q,
      y + w * q - x * r + z * p,
      z + w * r + x * q - y * p,
    ] as const;
    const norm = Math.hypot(...next);
    this.quaternion = { w: next[0] / norm, x: next[1] / norm, y: next[2] / norm, z: next[3] / norm };
  }
}
