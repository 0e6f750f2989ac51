import { radians } from "../../base/angles.js";
import { clamp } from "../../base/numbers.js";
import { length, type Point } from "./geometry.js";

/** The physics always advances by this much, whatever the speed and however late its timer. */
export const STEP_MS = 20;
export const STEP_S = STEP_MS / 1000;
export const GRAVITY_MPS2 = 9.81;

const TILT_LAG_S = 0.05;
const MAX_VERTICAL_ACCELERATION_MPS2 = 3;
const MAX_YAW_ACCELERATION_RADPS2 = radians(400);

/** Deceleration for each m/s of airspeed. It gives a top speed of 15 m/s at 40° of tilt, and 9 m/s at 20°. */
export const dragPerS = (airspeedMps: number) => 0.15 + 0.027 * airspeedMps;

export interface Velocity {
  northMps: number;
  eastMps: number;
}

/** What the motors are asked for. */
export interface Demand {
  forwardTiltRad: number;
  rightTiltRad: number;
  upMps: number;
  yawRadps: number;
}

/** The body of a multicopter: where it really is, and how it answers its motors and the air. */
export class Airframe implements Point, Velocity {
  northM = 0;
  eastM = 0;
  altitudeM = 0;
  northMps = 0;
  eastMps = 0;
  upMps = 0;
  /** Clockwise from north. It counts whole turns too. */
  headingRad = 0;
  yawRadps = 0;
  forwardTiltRad = 0;
  rightTiltRad = 0;
  /** How fast it was sinking when it last met the ground. */
  impactMps = 0;

  get isOnGround(): boolean {
    return this.altitudeM === 0;
  }

  get groundSpeedMps(): number {
    return length(this.northMps, this.eastMps);
  }

  /** One step under power. */
  fly(demand: Demand, maxTiltRateRadps: number, wind: Velocity): void {
    const tiltStep = (errorRad: number) => clamp(errorRad / TILT_LAG_S, -maxTiltRateRadps, maxTiltRateRadps) * STEP_S;
    this.forwardTiltRad += tiltStep(demand.forwardTiltRad - this.forwardTiltRad);
    this.rightTiltRad += tiltStep(demand.rightTiltRad - this.rightTiltRad);
    this.upMps = approach(this.upMps, demand.upMps, MAX_VERTICAL_ACCELERATION_MPS2);
    this.yawRadps = approach(this.yawRadps, demand.yawRadps, MAX_YAW_ACCELERATION_RADPS2);

    const forwardMps2 = GRAVITY_MPS2 * Math.tan(this.forwardTiltRad);
    const rightMps2 = GRAVITY_MPS2 * Math.tan(this.rightTiltRad);
    const cos = Math.cos(this.headingRad);
    const sin = Math.sin(this.headingRad);
    this.northMps += (forwardMps2 * cos - rightMps2 * sin) * STEP_S;
    this.eastMps += (forwardMps2 * sin + rightMps2 * cos) * STEP_S;
    this.#move(wind);
  }

  /** One step without power. */
  fall(wind: Velocity): void {
    if (this.isOnGround) return;
    this.upMps -= (GRAVITY_MPS2 + dragPerS(Math.abs(this.upMps)) * this.upMps) * STEP_S;
    this.#move(wind);
  }

  #move(wind: Velocity): void {
    const airNorthMps = this.northMps - wind.northMps;
    const airEastMps = this.eastMps - wind.eastMps;
    const drag = dragPerS(length(airNorthMps, airEastMps)) * STEP_S;
    this.northMps -= drag * airNorthMps;
    this.eastMps -= drag * airEastMps;
    this.northM += this.northMps * STEP_S;
    this.eastM += this.eastMps * STEP_S;
    this.altitudeM += this.upMps * STEP_S;
    this.headingRad += this.yawRadps * STEP_S;
    if (this.altitudeM > 0) return;
    this.impactMps = -this.upMps;
    this.altitudeM = this.northMps = this.eastMps = this.upMps = 0;
    this.yawRadps = this.forwardTiltRad = this.rightTiltRad = 0;
  }
}

function approach(value: number, target: number, maxRatePerS: number): number {
  return value + clamp(target - value, -maxRatePerS * STEP_S, maxRatePerS * STEP_S);
}
