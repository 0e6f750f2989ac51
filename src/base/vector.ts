import { degrees, radians, rotate } from "./angles.js";

/** A point in metres from the origin, or a velocity or an acceleration along the same axes. */
export type Vector = readonly [north: number, east: number, up: number];

export const ZERO: Vector = [0, 0, 0];

export const plus = (a: Vector, b: Vector, times = 1): Vector => [
  a[0] + b[0] * times,
  a[1] + b[1] * times,
  a[2] + b[2] * times,
];
export const minus = (a: Vector, b: Vector): Vector => plus(a, b, -1);
export const scaled = (a: Vector, times: number): Vector => plus(ZERO, a, times);
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Vector): number => Math.sqrt(dot(a, a));
export const distance = (a: Vector, b: Vector): number => lengthOf(minus(a, b));
export const level = (a: Vector): Vector => [a[0], a[1], 0];
export const unit = (a: Vector): Vector => scaled(a, 1 / (lengthOf(a) || 1));
export const capped = (a: Vector, max: number): Vector => (lengthOf(a) > max ? scaled(unit(a), max) : a);

export const bearingDegOf = (a: Vector): number => degrees(Math.atan2(a[1], a[0]));

/** Turns it clockwise, as from a drone's forward and right to north and east. */
export function turned([north, east, up]: Vector, angleDeg: number): Vector {
  const [turnedNorth, turnedEast] = rotate(north, east, -radians(angleDeg));
  return [turnedNorth, turnedEast, up];
}
