import { invalidArgument, type VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkRange } from "../../base/options.js";
import type { Range } from "../setting.js";

export interface ActuatorListener {
  /** `positionDeg` has been measured again. After a `drive`, only a measurement that came later counts. */
  measured(): void;
  /** Something else has taken over, or the actuator is gone. The axis gives up its target. */
  interrupted(error: VoltigeError): void;
}

/** A motor that turns to the angle that it is given. That is all that an {@link Axis} needs. */
export interface Actuator {
  /** For explanations, such as `"tilt"`. */
  readonly name: string;
  /** The latest measurement. Without bounds it counts whole turns too. */
  readonly positionDeg: number | undefined;
  /** `undefined` where it turns without end. */
  readonly boundsDeg: Range | undefined;
  /** It stops only at multiples of this. */
  readonly smallestStepDeg: number;
  readonly speedLimitsDegPerS: Range;
  readonly accelerationLimitsDegPerS2: Range;
  /** Whether it turns now, whatever the cause. Without this, only the axis's own moves are known. */
  readonly isMoving?: boolean;
  /** Called every 50 ms of a move, with the next point of its profile. Throws a `VoltigeError` to refuse. */
  drive(positionDeg: number): void;
  /** The axis has stopped driving, with or without arriving. */
  release?(hasArrived: boolean): void;
  /** Called once, by the axis. */
  listen(listener: ActuatorListener): void;
  /** Whether it holds its position when idle. */
  readonly isHolding?: boolean;
  setHolding?(isHolding: boolean): void | Promise<void>;
  /** From 0 to 100. */
  readonly torquePercent?: number;
  setTorquePercent?(percent: number): void | Promise<void>;
}

/** @internal */
export function checkActuator(actuator: Actuator): void {
  if (typeof actuator?.drive !== "function" || typeof actuator.listen !== "function") {
    throw invalidArgument(`Axis.of() takes an actuator, with drive() and listen(); got ${formatValue(actuator)}.`);
  }
  checkRange("An actuator's smallestStepDeg", actuator.smallestStepDeg, 1e-6, 360);
  for (const limits of ["speedLimitsDegPerS", "accelerationLimitsDegPerS2"] as const) {
    const min = checkRange(`An actuator's ${limits}.min`, actuator[limits]?.min, 1e-6, 1e9);
    checkRange(`An actuator's ${limits}.max`, actuator[limits].max, min, 1e9);
  }
}
