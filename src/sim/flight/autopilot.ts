import { radians, rotate } from "../../base/angles.js";
import { clamp } from "../../base/numbers.js";
import { type Airframe, type Demand, dragPerS, GRAVITY_MPS2, STEP_S, type Velocity } from "./airframe.js";
import { groundDistanceM, length, type Point } from "./geometry.js";

export interface Speeds {
  readonly horizontalMps: number;
  readonly verticalMps: number;
  readonly yawRadps: number;
}

/** Shares of full deflection, from -1 to 1. Positive is right, forward, clockwise and up. */
export interface Sticks {
  readonly roll: number;
  readonly pitch: number;
  readonly yaw: number;
  readonly gaz: number;
}

export const NEUTRAL_STICKS: Sticks = { roll: 0, pitch: 0, yaw: 0, gaz: 0 };

/** The settings that bound a flight. */
export interface Limits {
  maxTiltDeg: number;
  maxTiltRateDegps: number;
  maxVerticalMps: number;
  maxYawDegps: number;
  maxAltitudeM: number;
  maxDistanceM: number;
  hasGeofence: boolean;
}

/** It goes no lower unless it lands. */
const MIN_ALTITUDE_M = 0.3;
/** The autopilot's own limit, which holds a position in up to 13 m/s of wind. MaxTilt is for the sticks. */
const MAX_OWN_TILT_RAD = radians(35);
const MAX_ACCELERATION_MPS2 = 3;
const APPROACH_DECELERATION_MPS2 = 1.2;
/** The last centimetres are flown at this speed, since a move that ended short each time would add up to metres. */
const CREEP_MPS = 0.1;
const ARRIVAL_M = 0.015;
/** Gusts can keep it from arriving exactly. It then settles for being this near, for this long. */
const NEAR_M = 0.25;
const MAX_SETTLING_S = 3;
const YAW_DECELERATION_RADPS2 = radians(200);
const POSITION_GAIN_PER_S = 1.8;
const VELOCITY_GAIN_PER_S = 6;
const YAW_GAIN_PER_S = 5;
const WIND_LEARNING_S = 0.7;
/** Without GPS, the autopilot does not notice that the wind carries it along at this share of its speed. */
const UNNOTICED_WIND_SHARE = 0.25;

/** The speed from which `distance` is just enough to stop. */
const approachSpeed = (distance: number, deceleration: number, gain: number) =>
  Math.min(Math.sqrt(2 * deceleration * distance), gain * distance);

/** Turns a target or the sticks into a demand on the motors. Each step calls one of its ways to fly. */
export class Autopilot {
  readonly limits: Limits = {
    maxTiltDeg: 20,
    maxTiltRateDegps: 200,
    maxVerticalMps: 2,
    maxYawDegps: 70,
    maxAltitudeM: 150,
    maxDistanceM: 100,
    hasGeofence: false,
  };
  /** How far the wind has carried it unnoticed. A target that is not fixed by GPS is carried along as far. */
  readonly drift = { northM: 0, eastM: 0 };
  /** The place of the last take-off, and the centre of the geofence. */
  takeOffPoint: Point = { northM: 0, eastM: 0, altitudeM: 0 };

  readonly #body: Airframe;
  readonly #wind: Velocity;
  readonly #knownWind: Velocity = { northMps: 0, eastMps: 0 };
  readonly #driftVelocity: Velocity = { northMps: 0, eastMps: 0 };
  readonly #demand: Demand = { forwardTiltRad: 0, rightTiltRad: 0, upMps: 0, yawRadps: 0 };
  /** The place being held, without the drift. There is none until it has braked. */
  #anchor: { northM: number; eastM: number } | undefined;
  #nearTargetS = 0;

  constructor(body: Airframe, wind: Velocity) {
    this.#body = body;
    this.#wind = wind;
  }

  /** The ground speed that it knows of. */
  get speedMps(): number {
    const { northMps, eastMps } = this.#driftVelocity;
    return length(this.#body.northMps - northMps, this.#body.eastMps - eastMps);
  }

  /** The limits' nearest point to `target`. One that is outside already may stay there, but not go further out. */
  permitted(target: Point): Point {
    const { maxAltitudeM, maxDistanceM, hasGeofence } = this.limits;
    const [body, centre] = [this.#body, this.takeOffPoint];
    const altitudeM = clamp(target.altitudeM, MIN_ALTITUDE_M, Math.max(maxAltitudeM, body.altitudeM));
    const radiusM = hasGeofence ? Math.max(maxDistanceM, groundDistanceM(body, centre)) : Infinity;
    const share = Math.min(1, radiusM / groundDistanceM(target, centre));
    return {
      northM: centre.northM + (target.northM - centre.northM) * share,
      eastM: centre.eastM + (target.eastM - centre.eastM) * share,
      altitudeM,
    };
  }

  sense(hasFix: boolean): void {
    const share = hasFix || this.#body.isOnGround ? 0 : UNNOTICED_WIND_SHARE;
    for (const axis of ["northMps", "eastMps"] as const) {
      this.#knownWind[axis] += ((this.#wind[axis] - this.#knownWind[axis]) * STEP_S) / WIND_LEARNING_S;
      this.#driftVelocity[axis] = this.#wind[axis] * share;
    }
    this.drift.northM += this.#driftVelocity.northMps * STEP_S;
    this.drift.eastM += this.#driftVelocity.eastMps * STEP_S;
  }

  /** Flies one step along the straight line to `target`, and tells whether it has come to rest there. */
  steer(target: Point, headingRad: number, speeds: Speeds): boolean {
    const body = this.#body;
    const northM = target.northM - body.northM;
    const eastM = target.eastM - body.eastM;
    const upM = target.altitudeM - body.altitudeM;
    const groundM = length(northM, eastM);
    const distanceM = length(groundM, upM);
    const isThere = distanceM < ARRIVAL_M;
    const sharePerS = Math.min(
      isThere ? POSITION_GAIN_PER_S : Math.max(POSITION_GAIN_PER_S, CREEP_MPS / distanceM),
      Math.sqrt((2 * APPROACH_DECELERATION_MPS2) / distanceM),
      speeds.horizontalMps / groundM,
      speeds.verticalMps / Math.abs(upM),
    );
    this.#flyAt(northM * sharePerS, eastM * sharePerS);
    this.#demand.upMps = upM * sharePerS;

    const turnRad = headingRad - body.headingRad;
    this.#turn(turnRad, speeds.yawRadps);
    this.#anchor = undefined;
    this.#apply();

    this.#nearTargetS = distanceM < NEAR_M ? this.#nearTargetS + STEP_S : 0;
    const isAtRest = length(this.speedMps, body.upMps) < 0.2 && Math.abs(turnRad) < radians(0.02);
    if (!isAtRest || !(isThere || this.#nearTargetS > MAX_SETTLING_S)) return false;
    this.#nearTargetS = 0;
    return true;
  }

  /** Flies one step after a point that moves at `velocity`, within the limits. */
  chase(wanted: Point, velocity: Velocity, headingRad: number): void {
    const body = this.#body;
    const target = this.permitted(wanted);
    const lead = groundDistanceM(wanted, target) > ARRIVAL_M ? 0 : 1;
    const gapM = Math.max(ARRIVAL_M, groundDistanceM(target, body));
    const sharePerS = approachSpeed(gapM, APPROACH_DECELERATION_MPS2, POSITION_GAIN_PER_S) / gapM;
    const northMps = (target.northM - body.northM) * sharePerS + velocity.northMps * lead;
    const eastMps = (target.eastM - body.eastM) * sharePerS + velocity.eastMps * lead;
    this.#flyAt(northMps, eastMps);
    const { maxVerticalMps, maxYawDegps } = this.limits;
    this.#demand.upMps = clamp(target.altitudeM - body.altitudeM, -maxVerticalMps, maxVerticalMps);
    this.#turn(headingRad - body.headingRad, radians(maxYawDegps));
    this.#anchor = undefined;
    this.#apply();
  }

  /**
   * Flies one step by the sticks. With neutral ones it brakes, and then holds its position.
   * @param headingRad Takes the place of the yaw stick.
   */
  obey(sticks: Sticks, headingRad?: number): void {
    const { maxTiltDeg, maxVerticalMps, maxYawDegps, maxAltitudeM } = this.limits;
    const { altitudeM } = this.#body;
    this.#nearTargetS = 0;
    if ((sticks.pitch === 0 && sticks.roll === 0) || this.#wouldLeaveGeofence(sticks)) {
      this.#holdPosition();
    } else {
      this.#anchor = undefined;
      this.#demand.forwardTiltRad = radians(sticks.pitch * maxTiltDeg);
      this.#demand.rightTiltRad = radians(sticks.roll * maxTiltDeg);
    }
    const roomM = Math.max(0, sticks.gaz > 0 ? maxAltitudeM - altitudeM : altitudeM - MIN_ALTITUDE_M);
    const allowedMps = approachSpeed(roomM, APPROACH_DECELERATION_MPS2, POSITION_GAIN_PER_S);
    this.#demand.upMps = clamp(sticks.gaz * maxVerticalMps, -allowedMps, allowedMps);
    if (headingRad === undefined) this.#demand.yawRadps = radians(sticks.yaw * maxYawDegps);
    else this.#turn(headingRad - this.#body.headingRad, radians(maxYawDegps));
    this.#apply();
  }

  /** Flies one step straight down, slowing as the ground comes near. */
  descend(): void {
    this.#holdPosition();
    this.#demand.upMps = -clamp(this.#body.altitudeM / 2, 0.4, 2);
    this.#demand.yawRadps = 0;
    this.#apply();
  }

  #turn(turnRad: number, maxRadps: number): void {
    const yawRadps = approachSpeed(Math.abs(turnRad), YAW_DECELERATION_RADPS2, YAW_GAIN_PER_S);
    this.#demand.yawRadps = Math.sign(turnRad) * Math.min(yawRadps, maxRadps);
  }

  #wouldLeaveGeofence(sticks: Sticks): boolean {
    if (!this.limits.hasGeofence) return false;
    const body = this.#body;
    const brakingS = 0.3 + body.groundSpeedMps / (2 * MAX_ACCELERATION_MPS2);
    const northM = body.northM + body.northMps * brakingS - this.takeOffPoint.northM;
    const eastM = body.eastM + body.eastMps * brakingS - this.takeOffPoint.eastM;
    if (length(northM, eastM) < this.limits.maxDistanceM) return false;
    // Only sticks that point well inwards are obeyed here: along the fence, a straight line leads out of it.
    const [forwardM, rightM] = rotate(northM, eastM, body.headingRad);
    const outwardM = (forwardM * sticks.pitch + rightM * sticks.roll) / length(sticks.pitch, sticks.roll);
    const isMovingOut = northM * body.northMps + eastM * body.eastMps > length(northM, eastM);
    return isMovingOut || outwardM > -0.5 * length(northM, eastM);
  }

  #holdPosition(): void {
    const northM = this.#body.northM - this.drift.northM;
    const eastM = this.#body.eastM - this.drift.eastM;
    if (this.speedMps < 0.2) this.#anchor ??= { northM, eastM };
    if (!this.#anchor) return this.#flyAt(0, 0);
    const back = (offsetM: number) => clamp(offsetM * POSITION_GAIN_PER_S, -2, 2);
    this.#flyAt(back(this.#anchor.northM - northM), back(this.#anchor.eastM - eastM));
  }

  #flyAt(northMps: number, eastMps: number): void {
    const body = this.#body;
    const northErrorMps = northMps + this.#driftVelocity.northMps - body.northMps;
    const eastErrorMps = eastMps + this.#driftVelocity.eastMps - body.eastMps;
    const gain = Math.min(VELOCITY_GAIN_PER_S, MAX_ACCELERATION_MPS2 / length(northErrorMps, eastErrorMps));
    const airNorthMps = body.northMps - this.#knownWind.northMps;
    const airEastMps = body.eastMps - this.#knownWind.eastMps;
    const drag = dragPerS(length(airNorthMps, airEastMps));
    const [forwardMps2, rightMps2] = rotate(
      gain * northErrorMps + drag * airNorthMps,
      gain * eastErrorMps + drag * airEastMps,
      body.headingRad,
    );
    const share = Math.min(1 / GRAVITY_MPS2, Math.tan(MAX_OWN_TILT_RAD) / length(forwardMps2, rightMps2));
    this.#demand.forwardTiltRad = Math.atan(forwardMps2 * share);
    this.#demand.rightTiltRad = Math.atan(rightMps2 * share);
  }

  #apply(): void {
    this.#body.fly(this.#demand, radians(this.limits.maxTiltRateDegps), this.#wind);
  }
}
