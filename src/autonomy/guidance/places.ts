import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkKeys, checkRange } from "../../base/options.js";
import { lengthOf, level, type Vector } from "../../base/vector.js";
import { Geo } from "../geo/index.js";
import { MAX_RANGE_M } from "./mode-checks.js";
import { statedAltitudeOf } from "../../base/unstated.js";

/**
 * A place on the globe, or one in metres from {@link Guidance.origin}, so a `Geo` or a `Ned` will do. The height is
 * above the take-off point. Without one, a place to fly to is at the height before, and any other on the ground.
 */
export type GuidancePlace =
  | { readonly latitude: number; readonly longitude: number; readonly altitudeM?: number }
  | { readonly northM: number; readonly eastM: number; readonly altitudeM?: number; readonly downM?: number };

/** Returns a copy, which the user cannot change afterwards. */
export function checkPlace(what: string, place: unknown): GuidancePlace {
  const given = checkKeys(what, place, ["latitude", "longitude", "northM", "eastM", "altitudeM", "downM"]);
  const { latitude, longitude, northM, eastM, downM } = given;
  const altitudeM = statedAltitudeOf<unknown>(given);
  const isGlobal = latitude !== undefined || longitude !== undefined;
  if (isGlobal && (northM ?? eastM ?? downM) !== undefined) {
    throw invalidArgument(`${what} has latitude and longitude, or northM and eastM; got ${formatValue(place)}.`);
  }
  if (altitudeM !== undefined && downM !== undefined)
    throw invalidArgument(`${what} has altitudeM or downM, not both.`);
  const metres = (key: string, value: unknown) => checkRange(`${what}: ${key}`, value, -MAX_RANGE_M, MAX_RANGE_M);
  const height =
    altitudeM !== undefined
      ? { altitudeM: metres("altitudeM", altitudeM) }
      : downM !== undefined && { altitudeM: 0 - metres("downM", downM) };
  if (!isGlobal) return { northM: metres("northM", northM), eastM: metres("eastM", eastM), ...height };
  return {
    latitude: checkRange(`${what}: latitude`, latitude, -90, 90),
    longitude: checkRange(`${what}: longitude`, longitude, -180, 180),
    ...height,
  };
}

/** @param place One that has been checked. */
export function locate(place: GuidancePlace, origin: () => Geo, altitudeM = 0): Vector {
  if ("northM" in place) return [place.northM, place.eastM, place.altitudeM ?? altitudeM];
  const { northM, eastM } = new Geo(place).toNed(origin());
  const point: Vector = [northM, eastM, place.altitudeM ?? altitudeM];
  if (lengthOf(level(point)) <= MAX_RANGE_M) return point;
  throw invalidArgument(
    `${formatValue(place)} is ${Math.round(lengthOf(point) / 1000)} km away, and the limit is 100 km.`,
  );
}
