import { radians, wrapRad } from "../../base/angles.js";
import type { Speeds } from "./autopilot.js";
import type { Flight } from "./flight.js";
import { bearingRad, groundDistanceM, type Point } from "./geometry.js";

const CRUISE_MPS = 8;
/** From nearer than this it neither climbs nor turns. */
const NEAR_HOME_M = 2;

export interface HomewardPlan {
  readonly home: Point;
  readonly minAltitudeM: number;
  /** Above home. */
  readonly endAltitudeM: number;
}

/** The way home: up to a safe altitude, across, and down. The ceiling holds on the way, and the geofence does not. */
export class Homeward {
  readonly #flight: Flight;
  readonly #waypoints: Point[];
  readonly #headingRad: number;

  constructor(flight: Flight, { home, minAltitudeM, endAltitudeM }: HomewardPlan) {
    const { body, autopilot } = flight;
    const isNear = groundDistanceM(body, home) < NEAR_HOME_M;
    const allowed = (altitudeM: number) => autopilot.permitted({ ...home, altitudeM }).altitudeM;
    const cruiseM = isNear ? body.altitudeM : allowed(Math.max(body.altitudeM, minAltitudeM));
    this.#flight = flight;
    this.#headingRad = body.headingRad + (isNear ? 0 : wrapRad(bearingRad(body, home) - body.headingRad));
    this.#waypoints = [
      { northM: body.northM, eastM: body.eastM, altitudeM: cruiseM },
      { ...home, altitudeM: cruiseM },
      { ...home, altitudeM: allowed(home.altitudeM + endAltitudeM) },
    ];
  }

  /** In still air. */
  get durationS(): number {
    const { horizontalMps, verticalMps } = this.#speeds;
    let from: Point = this.#flight.body;
    let totalS = 0;
    for (const to of this.#waypoints) {
      totalS += groundDistanceM(from, to) / horizontalMps + Math.abs(to.altitudeM - from.altitudeM) / verticalMps;
      from = to;
    }
    return totalS;
  }

  /** Flies one step, and tells whether it has arrived. */
  step(): boolean {
    const [next] = this.#waypoints;
    if (next && this.#flight.autopilot.steer(next, this.#headingRad, this.#speeds)) this.#waypoints.shift();
    return this.#waypoints.length === 0;
  }

  get #speeds(): Speeds {
    const { maxVerticalMps, maxYawDegps } = this.#flight.autopilot.limits;
    return { horizontalMps: CRUISE_MPS, verticalMps: maxVerticalMps, yawRadps: radians(maxYawDegps) };
  }
}
