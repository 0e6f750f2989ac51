import { wrapRad } from "../../base/angles.js";
import { FlatMap, isOnGlobe } from "../../base/places.js";

/** Metres from where the vehicle stood at the start. The ground is flat, at altitude 0. */
export interface Point {
  northM: number;
  eastM: number;
  altitudeM: number;
}

/** `Math.hypot` is several times slower, and the physics needs this at every step. */
export const length = (x: number, y: number) => Math.sqrt(x * x + y * y);
export const groundDistanceM = (a: Point, b: Point) => length(a.northM - b.northM, a.eastM - b.eastM);
export const bearingRad = (from: Point, to: Point) => Math.atan2(to.eastM - from.eastM, to.northM - from.northM);

/** Nearer than this, the direction to a point is mostly noise. */
const MIN_FACING_DISTANCE_M = 0.5;

/** The heading nearest to the body's own from which `point` is seen `offsetRad` to the left. */
export function headingTowards(body: Point & { headingRad: number }, point: Point, offsetRad = 0): number {
  if (groundDistanceM(body, point) < MIN_FACING_DISTANCE_M) return body.headingRad;
  return body.headingRad + wrapRad(bearingRad(body, point) + offsetRad - body.headingRad);
}

/** The start is above sea level, so that a script that takes GPS altitude for height is found out. */
export const START = { latitude: 48.8789, longitude: 2.3678, elevationM: 60 };

/** What the protocol sends for a coordinate that is not known. */
export const NO_POSITION = { latitude: 500, longitude: 500, altitude: 500 };

const WORLD = new FlatMap(START);

export interface Location {
  readonly latitude: number;
  readonly longitude: number;
  /** Metres above the ground. */
  readonly altitude: number;
}

export function locationOf(point: Point): Location {
  const { latitude, longitude } = WORLD.placeAt(point);
  return { latitude, longitude, altitude: point.altitudeM };
}

/** `undefined` for what is no place on Earth, such as the marker 500. */
export function pointAt(location: Location): Point | undefined {
  if (!Number.isFinite(location.altitude) || !isOnGlobe(location)) return undefined;
  const { northM, eastM } = WORLD.offsetOf(location);
  return { northM, eastM, altitudeM: location.altitude };
}
