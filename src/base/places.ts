// Degrees to metres and back. `Geo` alone follows geodesics, with a library that is too large to load for every flight.
import { radians, wrapDeg } from "./angles.js";

/** A place on WGS 84, in degrees, and a height above the take-off point. */
export interface Position {
  readonly latitude: number;
  readonly longitude: number;
  readonly altitudeM: number;
}

export type Place = Pick<Position, "latitude" | "longitude">;

export interface GroundOffset {
  readonly northM: number;
  readonly eastM: number;
}

/** What may hold a place, such as the arguments of an event. */
export interface Coordinates {
  readonly latitude?: unknown;
  readonly longitude?: unknown;
}

const isWithin = (angleDeg: unknown, limitDeg: number) =>
  typeof angleDeg === "number" && Math.abs(angleDeg) <= limitDeg;

/** False for 500, which is Parrot's marker for no fix. */
export function isOnGlobe(place: Coordinates | undefined): place is Place {
  return isWithin(place?.latitude, 90) && isWithin(place?.longitude, 180);
}

/** The two coordinates alone, if they are a place. */
export function placeOf(given: Coordinates | undefined): Place | undefined {
  return isOnGlobe(given) ? { latitude: given.latitude, longitude: given.longitude } : undefined;
}

export interface Ellipsoid {
  readonly equatorRadiusM: number;
  readonly eccentricitySquared: number;
}

const WGS_84: Ellipsoid = { equatorRadiusM: 6_378_137, eccentricitySquared: 0.00669437999014 };

/** The ground around an origin, taken as flat. At middle latitudes it is about 0.1 m out at 1 km, and 10 m at 10 km. */
export class FlatMap {
  readonly #origin: Place;
  readonly #metresPerDegNorth: number;
  readonly #metresPerDegEast: number;

  constructor(origin: Place, { equatorRadiusM, eccentricitySquared }: Ellipsoid = WGS_84) {
    const latitudeRad = radians(origin.latitude);
    const curvature = 1 - eccentricitySquared * Math.sin(latitudeRad) ** 2;
    this.#origin = origin;
    this.#metresPerDegNorth = radians((equatorRadiusM * (1 - eccentricitySquared)) / curvature ** 1.5);
    this.#metresPerDegEast = radians((equatorRadiusM / Math.sqrt(curvature)) * Math.cos(latitudeRad));
  }

  offsetOf({ latitude, longitude }: Place): GroundOffset {
    return {
      northM: (latitude - this.#origin.latitude) * this.#metresPerDegNorth,
      eastM: wrapDeg(longitude - this.#origin.longitude) * this.#metresPerDegEast,
    };
  }

  placeAt({ northM, eastM }: GroundOffset): Place {
    return {
      latitude: this.#origin.latitude + northM / this.#metresPerDegNorth,
      longitude: wrapDeg(this.#origin.longitude + eastM / this.#metresPerDegEast),
    };
  }
}

/** Over the ground, on a map that touches it half-way. Away from the poles that is good to 0.01 % over 100 km. */
export function distanceM(from: Place, to: Place): number {
  const map = new FlatMap({ latitude: (from.latitude + to.latitude) / 2, longitude: from.longitude });
  const [start, end] = [map.offsetOf(from), map.offsetOf(to)];
  return Math.hypot(end.northM - start.northM, end.eastM - start.eastM);
}
