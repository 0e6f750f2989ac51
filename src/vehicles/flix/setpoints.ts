// What steers a Flix: checked as users give it, and put on the wire.
import { quaternionOf } from "../../base/angles.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkKeys, checkRange, isPlainObject } from "../../base/options.js";
import { type Euler, mirror, type Quaternion, type Vector, ZERO } from "./axes.js";
import type { FlixLink } from "./link.js";
import { type FlixMode, MODES } from "./messages.js";

/** An omitted one is 0. */
export interface FlixSticks {
  /** From -1 to 1; positive is to the right. */
  readonly roll?: number;
  /** From -1 to 1; positive is forward. */
  readonly pitch?: number;
  /** From -1 to 1; positive is clockwise. */
  readonly yaw?: number;
  /** From 0 to 1. */
  readonly throttle?: number;
}

export interface AttitudeSetpoint {
  /** A quaternion, or Euler angles in radians, of which an omitted one is 0. */
  readonly attitude: Quaternion | Partial<Euler>;
  /** From 0 to 1. Any thrust arms the vehicle, and 0 disarms it. */
  readonly thrust: number;
  /** Feed-forward, in rad/s. */
  readonly rates?: Partial<Vector>;
}

export interface RatesSetpoint {
  /** In rad/s. An omitted one is 0. */
  readonly rates: Partial<Vector>;
  /** From 0 to 1. Any thrust arms the vehicle, and 0 disarms it. */
  readonly thrust: number;
}

export type Sticks = Required<FlixSticks>;

/** For raw motors, `thrust` is what a descent starts from. */
export type Setpoint = { readonly thrust: number } & (
  | { readonly attitude?: Quaternion; readonly rates: Vector; readonly motors?: undefined }
  | { readonly motors: readonly number[] }
);

export const IDLE_STICKS: Sticks = { roll: 0, pitch: 0, yaw: 0, throttle: 0 };
/** Below this the firmware idles, and holds no attitude. */
export const IDLE_THRUST = 0.1;
/** Above this the firmware will not arm, and below it full yaw arms or disarms. */
export const LOW_THROTTLE = 0.05;
const MAX_YAW_WITHOUT_GESTURE = 0.94;
const MAX_RATE_RADPS = 100;
const IGNORE_ATTITUDE = 128;
export const ARM_DISARM = 400;
const SET_MODE = 176;

function checkParts<Key extends string>(what: string, given: unknown, keys: readonly Key[], limit: number) {
  const values = checkKeys(what, given, keys);
  const entries = keys.map((key) => [key, checkRange(`${what}: ${key}`, values[key] ?? 0, -limit, limit)]);
  return Object.fromEntries(entries) as Record<Key, number>;
}

const checkRates = (what: string, rates: unknown) =>
  checkParts(`${what}: rates, in rad/s,`, rates, ["x", "y", "z"], MAX_RATE_RADPS);

function checkOrientation(given: unknown): Quaternion {
  const what = "setAttitude(): attitude";
  if (!isPlainObject(given) || !("w" in given))
    return quaternionOf(checkParts(`${what}, in radians,`, given, ["roll", "pitch", "yaw"], 2 * Math.PI));
  const { w, x, y, z } = checkParts(what, given, ["w", "x", "y", "z"], 1.01);
  const norm = Math.hypot(w, x, y, z);
  if (Math.abs(norm - 1) < 0.01) return { w: w / norm, x: x / norm, y: y / norm, z: z / norm };
  throw invalidArgument(`${what} must be a quaternion of length 1; got ${formatValue(given)}.`);
}

export function checkAttitude(given: AttitudeSetpoint): Setpoint {
  checkKeys("setAttitude()", given, ["attitude", "thrust", "rates"]);
  const thrust = checkRange("setAttitude(): thrust", given.thrust, 0, 1);
  return { attitude: checkOrientation(given.attitude), rates: checkRates("setAttitude()", given.rates ?? {}), thrust };
}

export function checkRatesSetpoint(given: RatesSetpoint): Setpoint {
  checkKeys("setRates()", given, ["rates", "thrust"]);
  return { rates: checkRates("setRates()", given.rates), thrust: checkRange("setRates(): thrust", given.thrust, 0, 1) };
}

/** A motor that stands still means a test on the bench, which must not end with all four turning. */
export function thrustOfMotors(motors: readonly number[]): number {
  return motors.every((motor) => motor > 0) ? Math.min(1, motors.reduce((sum, motor) => sum + motor) / 4) : 0;
}

export function checkMotors(given: unknown): Setpoint {
  if (!Array.isArray(given) || given.length !== 4)
    throw invalidArgument(`setMotors() takes an array of four numbers from 0 to 1; got ${formatValue(given)}.`);
  const motors = Array.from(given, (motor, index) => checkRange(`setMotors(): motor ${index}`, motor, 0, 1));
  return { motors, thrust: thrustOfMotors(motors) };
}

export function checkSticks(given: FlixSticks): Sticks {
  const sticks = checkParts("setControls()", given, ["roll", "pitch", "yaw", "throttle"], 1);
  checkRange("setControls(): throttle", sticks.throttle, 0, 1);
  if (sticks.throttle > LOW_THROTTLE) return sticks;
  return { ...sticks, yaw: Math.sign(sticks.yaw) * Math.min(Math.abs(sticks.yaw), MAX_YAW_WITHOUT_GESTURE) };
}

export function level(yaw: number, thrust: number): Setpoint {
  return { attitude: quaternionOf({ roll: 0, pitch: 0, yaw }), rates: ZERO, thrust };
}

export function sendSticks(link: FlixLink, { roll, pitch, yaw, throttle }: Sticks): void {
  const [x, y, z, r] = [pitch, roll, throttle, yaw].map((share) => Math.round(share * 1000));
  link.send("MANUAL_CONTROL", { target: link.systemId, x, y, z, r });
}

export function sendSetpoint(link: FlixLink, setpoint: Setpoint): void {
  const target_system = link.systemId;
  if (setpoint.motors) {
    // The firmware's failsafe takes raw motors over only if it has a thrust above idle to lower, so that goes first.
    // Rates that are not numbers give it one, and leave raw motors as they are.
    const thrust = Math.max(setpoint.thrust, IDLE_THRUST * 1.1);
    if (setpoint.motors.some(Boolean)) sendSetpoint(link, { rates: { x: NaN, y: NaN, z: NaN }, thrust });
    return link.send("SET_ACTUATOR_CONTROL_TARGET", { target_system, controls: setpoint.motors });
  }
  const { w, x, y, z } = mirror(setpoint.attitude ?? { w: 1, ...ZERO });
  const rates = mirror(setpoint.rates);
  link.send("SET_ATTITUDE_TARGET", {
    ...{ target_system, type_mask: setpoint.attitude ? 0 : IGNORE_ATTITUDE, q: [w, x, y, z], thrust: setpoint.thrust },
    ...{ body_roll_rate: rates.x, body_pitch_rate: rates.y, body_yaw_rate: rates.z },
  });
}

/** These two return the number of the command, by which its acknowledgement is known. */
export function sendArming(link: FlixLink, isArmed: boolean): number {
  link.send("COMMAND_LONG", { target_system: link.systemId, command: ARM_DISARM, param1: Number(isArmed) });
  return ARM_DISARM;
}

export function sendMode(link: FlixLink, mode: FlixMode): number {
  link.send("COMMAND_LONG", { target_system: link.systemId, command: SET_MODE, param2: MODES.indexOf(mode) });
  return SET_MODE;
}
