import { wrapRad } from "../../base/angles.js";
import { clamp } from "../../base/numbers.js";
import { STEP_S, type Velocity } from "./airframe.js";
import type { Flight } from "./flight.js";
import { bearingRad, groundDistanceM, length, type Point } from "./geometry.js";

/** How fast a stick at full deflection moves the station. */
const STICK_MPS = 4;
/** The sticks cannot bring it so near, so low or so far that the following would end. */
const DISTANCE_M = { min: 5, max: 80 };
const MIN_ALTITUDE_M = 3;
/** A target that is slower than this has no direction of travel. */
const MIN_COURSE_SPEED_MPS = 0.5;
const MAX_COURSE_RATE_RADPS = 0.5;

export type FollowMode = "geographic" | "relative" | "leash";

/** The place that a following drone keeps beside its target. It starts as the place where the drone is. */
export class Station {
  readonly #flight: Flight;
  readonly #mode: FollowMode;
  #distanceM: number;
  #heightM: number;
  /** Of the drone, as seen from the target. */
  #bearingRad: number;
  #courseRad: number | undefined;

  constructor(flight: Flight, mode: FollowMode, target: Point) {
    this.#flight = flight;
    this.#mode = mode;
    this.#distanceM = groundDistanceM(target, flight.body);
    this.#heightM = flight.body.altitudeM - target.altitudeM;
    this.#bearingRad = bearingRad(target, flight.body);
  }

  /** Flies one step. Pitch brings the station nearer, roll takes it round, and gaz raises it. */
  step(target: Point & Velocity, headingRad: number): void {
    const { body, sticks, autopilot } = this.#flight;
    const stickM = STICK_MPS * STEP_S;
    this.#distanceM = clamp(this.#distanceM - sticks.pitch * stickM, DISTANCE_M.min, DISTANCE_M.max);
    const wantedM = target.altitudeM + this.#heightM + sticks.gaz * autopilot.limits.maxVerticalMps * STEP_S;
    const altitudeM = clamp(wantedM, MIN_ALTITUDE_M, autopilot.limits.maxAltitudeM);
    if (sticks.gaz !== 0) this.#heightM = altitudeM - target.altitudeM;

    const isTowed = this.#mode === "leash";
    if (isTowed && sticks.roll === 0) this.#bearingRad = bearingRad(target, body);
    if (this.#mode === "relative") this.#turnWith(target);
    this.#bearingRad -= (sticks.roll * stickM) / this.#distanceM;

    const [north, east] = [Math.cos(this.#bearingRad), Math.sin(this.#bearingRad)];
    const alongMps = target.northMps * north + target.eastMps * east;
    autopilot.chase(
      { northM: target.northM + north * this.#distanceM, eastM: target.eastM + east * this.#distanceM, altitudeM },
      // A line pulls only along itself.
      isTowed ? { northMps: alongMps * north, eastMps: alongMps * east } : target,
      headingRad,
    );
  }

  /** It swings round at a limited rate, so that a target that turns back is not flown over. */
  #turnWith({ northMps, eastMps }: Velocity): void {
    if (length(northMps, eastMps) < MIN_COURSE_SPEED_MPS) return;
    const courseRad = Math.atan2(eastMps, northMps);
    this.#courseRad ??= courseRad;
    const maxRad = Math.min(MAX_COURSE_RATE_RADPS, STICK_MPS / this.#distanceM) * STEP_S;
    const turnRad = clamp(wrapRad(courseRad - this.#courseRad), -maxRad, maxRad);
    this.#courseRad += turnRad;
    this.#bearingRad += turnRad;
  }
}
