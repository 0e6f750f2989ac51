import geographiclib from "geographiclib-geodesic";
import { checkArity } from "../../base/arguments.js";
import { isOnGlobe, type Position } from "../../base/places.js";
import { compassDeg, degrees, radians } from "../../base/angles.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkKeys } from "../../base/options.js";
import { leaveUnstated, statedAltitudeOf } from "../../base/unstated.js";

const { WGS84 } = geographiclib.Geodesic;
const OFF_THE_GROUND_M = 0.5;
/** Offsets whose `downM` nobody has chosen. */
const withoutHeight = new WeakSet<Ned>();

function checkNumber(what: string, value: unknown): number {
  if (typeof value === "number") return value;
  throw invalidArgument(`${what} must be a number; got ${formatValue(value)}.`);
}

function checkPlace(what: string, place: Partial<Position>, needsAltitude = false): void {
  if ((!needsAltitude || Number.isFinite(place?.altitudeM)) && isOnGlobe(place)) return;
  const altitude = needsAltitude ? ", and an altitudeM" : "";
  throw invalidArgument(
    `${what} needs a latitude from -90 to 90 and a longitude from -180 to 180${altitude}; got ${formatValue(place)}.`,
  );
}

/**
 * A place on WGS 84. It never changes.
 * @example
 * ```ts
 * const home = new Geo({ latitude: 48.8789, longitude: 2.3678 });
 * const distanceM = home.distanceTo({ latitude: 48.88, longitude: 2.37 });
 * ```
 */
export class Geo implements Position {
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east. */
  readonly longitude: number;
  /** Metres above the take-off point, or above any other level that all your places share. */
  readonly altitudeM: number;

  /**
   * Takes any numbers, a drone's 500 for "no fix" included: `isValid` tells. Without an `altitudeM`
   * it measures as if at 0, and nothing flies it to that height.
   */
  constructor(position: { readonly latitude: number; readonly longitude: number; readonly altitudeM?: number }) {
    checkArity("new Geo", arguments, 1);
    checkKeys("new Geo()", position, ["latitude", "longitude", "altitudeM"]);
    const { latitude, longitude, altitudeM = 0 } = position;
    this.latitude = checkNumber("new Geo(): latitude", latitude);
    this.longitude = checkNumber("new Geo(): longitude", longitude);
    this.altitudeM = checkNumber("new Geo(): altitudeM", altitudeM);
    if (statedAltitudeOf(position) === undefined) leaveUnstated(this);
    Object.freeze(this);
  }

  /** Whether it is on the globe, at a finite altitude. Measuring from or to a place off the globe throws. */
  get isValid(): boolean {
    return isOnGlobe(this) && Number.isFinite(this.altitudeM);
  }

  /** Metres along the shortest way over the ground. Altitudes do not count. */
  distanceTo(other: Pick<Position, "latitude" | "longitude">): number {
    checkArity("distanceTo", arguments, 1);
    return wayBetween("distanceTo()", this, other).distanceM;
  }

  /** The direction in which that way starts: degrees clockwise from north, from 0 up to 360. */
  bearingTo(other: Pick<Position, "latitude" | "longitude">): number {
    checkArity("bearingTo", arguments, 1);
    return compassDeg(wayBetween("bearingTo()", this, other).bearingDeg);
  }

  /** Where this place is, seen from `origin`. {@link Ned.toGeo} is the way back. */
  toNed(origin: Position): Ned {
    checkArity("toNed", arguments, 1);
    checkPlace("toNed()", this, true);
    checkPlace("toNed(): the origin", origin, true);
    const { distanceM, bearingDeg } = wayBetween("toNed()", origin, this);
    const offset = new Ned({
      northM: distanceM * Math.cos(radians(bearingDeg)) + 0,
      eastM: distanceM * Math.sin(radians(bearingDeg)) + 0,
      downM: origin.altitudeM - this.altitudeM,
    });
    if (statedAltitudeOf(this) === undefined) withoutHeight.add(offset);
    return offset;
  }
}

function wayBetween(what: string, from: Omit<Position, "altitudeM">, to: Omit<Position, "altitudeM">) {
  checkPlace(what, from);
  checkPlace(what, to);
  const { s12, azi1 } = WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
  return { distanceM: s12!, bearingDeg: azi1! };
}

/**
 * Metres north, east and down from an origin. North and east follow the ground, so distance and bearing from the
 * origin are exact at any range, and a level flight keeps its `downM`. It never changes.
 * @example
 * ```ts
 * const home = new Geo({ latitude: 48.8789, longitude: 2.3678, altitudeM: 0 });
 * await drone(goTo(new Ned({ northM: 30, downM: -10 }).toGeo(home))); // 30 m north, and 10 m up.
 * ```
 */
export class Ned {
  readonly northM: number;
  readonly eastM: number;
  readonly downM: number;

  /** An omitted distance is 0. */
  constructor(offset: { readonly northM?: number; readonly eastM?: number; readonly downM?: number } = {}) {
    checkArity("new Ned", arguments, 1);
    checkKeys("new Ned()", offset, ["northM", "eastM", "downM"]);
    const { northM = 0, eastM = 0, downM = 0 } = offset;
    this.northM = checkNumber("new Ned(): northM", northM);
    this.eastM = checkNumber("new Ned(): eastM", eastM);
    this.downM = checkNumber("new Ned(): downM", downM);
    if (offset.downM === undefined) withoutHeight.add(this);
    Object.freeze(this);
  }

  /** Whether all three distances are finite. */
  get isValid(): boolean {
    return Number.isFinite(this.northM + this.eastM + this.downM);
  }

  /** Metres over the ground to another offset from the same origin. `downM` does not count. */
  distanceTo(other: { readonly northM: number; readonly eastM: number }): number {
    checkArity("distanceTo", arguments, 1);
    const distanceM = Math.hypot(other?.northM - this.northM, other?.eastM - this.eastM);
    if (Number.isFinite(distanceM)) return distanceM;
    throw invalidArgument(
      `distanceTo() needs a finite northM and eastM at both ends; got ${formatValue(this)} and ${formatValue(other)}.`,
    );
  }

  /** The place that is this far from `origin`. With no `downM`, and an origin on the ground, it has no altitude. */
  toGeo(origin: Position): Geo {
    checkArity("toGeo", arguments, 1);
    checkPlace("toGeo(): the origin", origin, true);
    if (!this.isValid) throw invalidArgument(`toGeo() needs finite distances; got ${formatValue(this)}.`);
    const bearingDeg = degrees(Math.atan2(this.eastM, this.northM));
    const distanceM = Math.hypot(this.northM, this.eastM);
    const { lat2, lon2 } = WGS84.Direct(origin.latitude, origin.longitude, bearingDeg, distanceM);
    const altitudeM = origin.altitudeM - this.downM;
    const isStated = !withoutHeight.has(this) || Math.abs(altitudeM) >= OFF_THE_GROUND_M;
    return new Geo({ latitude: lat2!, longitude: lon2!, ...(isStated && { altitudeM }) });
  }
}
