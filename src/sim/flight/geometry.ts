import { degrees, radians } from "../../base/angles.js";

/** Metres from where the vehicle stood at the start. The ground is flat, at altitude 0. */
export interface Point {
  northM: number;
  eastM: number;
  altitudeM: number;
}

export { degrees, radians };
export const clamp = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));
/** `Math.hypot` is several times slower, and the physics needs this at every step. */
export const length = (x: number, y: number) => Math.sqrt(x * x + y * y);
export const groundDistanceM = (a: Point, b: Point) => length(a.northM - b.northM, a.eastM - b.eastM);
export const bearingRad = (from: Point, to: Point) => Math.atan2(to.eastM - from.eastM, to.northM - from.northM);

/** The same direction, from -π to π. */
export const wrapRad = (angleRad: number) => angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI));

/** Nearer than this, the direction to a point is mostly noise. */
const MIN_FACING_DISTANCE_M = 0.5;

/** The heading nearest to the body's own from which `point` is seen `offsetRad` to the left. */
export function headingTowards(body: Point & { headingRad: number }, point: Point, offsetRad = 0): number {
  if (groundDistanceM(body, point) < MIN_FACING_DISTANCE_M) return body.headingRad;
  return body.headingRad + wrapRad(bearingRad(body, point) + offsetRad - body.headingRad);
}

/** A north and an east component, as seen from a heading. With the heading negated it converts back. */
export function rotate(north: number, east: number, headingRad: number): [forward: number, right: number] {
  const [cos, sin] = [Math.cos(headingRad), Math.sin(headingRad)];
  return [north * cos + east * sin, east * cos - north * sin];
}

/** The start is above sea level, so that a script that takes GPS altitude for height is found out. */
export const START = { latitude: 48.8789, longitude: 2.3678, elevationM: 60 };

/** What the protocol sends for a coordinate that is not known. */
export const NO_POSITION = { latitude: 500, longitude: 500, altitude: 500 };

// The world is the plane that touches the WGS 84 ellipsoid at the start.
const EQUATOR_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const curvature = 1 - ECCENTRICITY_SQUARED * Math.sin(radians(START.latitude)) ** 2;
const METRES_PER_DEG_NORTH = radians((EQUATOR_RADIUS_M * (1 - ECCENTRICITY_SQUARED)) / curvature ** 1.5);
const METRES_PER_DEG_EAST = radians((EQUATOR_RADIUS_M / Math.sqrt(curvature)) * Math.cos(radians(START.latitude)));

export interface Location {
  readonly latitude: number;
  readonly longitude: number;
  /** Metres above the ground. */
  readonly altitude: number;
}

export function locationOf({ northM, eastM, altitudeM }: Point): Location {
  return {
    latitude: START.latitude + northM / METRES_PER_DEG_NORTH,
    longitude: START.longitude + eastM / METRES_PER_DEG_EAST,
    altitude: altitudeM,
  };
}

/** `undefined` for what is no place on Earth, such as the marker 500. */
export function pointAt({ latitude, longitude, altitude }: Location): Point | undefined {
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && Number.isFinite(altitude))) return undefined;
  return {
    northM: (latitude - START.latitude) * METRES_PER_DEG_NORTH,
    eastM: (longitude - START.longitude) * METRES_PER_DEG_EAST,
    altitudeM: altitude,
  };
}
