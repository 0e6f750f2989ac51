import { clamp } from "../../base/numbers.js";

/** Forward, left, up. */
export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface Quaternion extends Vector {
  readonly w: number;
}

/** In radians. Positive is right side down, **nose down**, and counter-clockwise. They apply as yaw, pitch, roll. */
export interface Euler {
  readonly roll: number;
  readonly pitch: number;
  readonly yaw: number;
}

export const GRAVITY_MPS2 = 9.80665;
export const ZERO: Vector = { x: 0, y: 0, z: 0 };

/** Between the wire's forward-right-down and forward-left-up, either way. Subtracting from 0 avoids a negative zero. */
export function mirror<Value extends Vector>(value: Value): Value {
  return { ...value, y: 0 - value.y, z: 0 - value.z };
}

export function eulerOf({ w, x, y, z }: Quaternion): Euler {
  const sinePitch = (2 * (w * y - z * x)) / (w * w + x * x + y * y + z * z);
  return {
    roll: Math.atan2(2 * (w * x + y * z), w * w - x * x - y * y + z * z),
    pitch: Math.asin(clamp(sinePitch, -1, 1)),
    yaw: Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z),
  };
}
