// Where a drone is sure not to get. It would set off all the same, and stop at its limit or fly its battery flat.
import { formatValue } from "../base/format.js";
import { distanceM, type Place } from "../base/places.js";
import type { StateView } from "../expect/names.js";
import { traitsOf } from "../models/models.js";
import { altitudeOf, fenceCentreOf, fixOf, readingOf } from "../telemetry/state.js";
import type { DeviceInfo } from "./info.js";

/** What is left out is not judged. */
export interface Target {
  readonly place?: Place | undefined;
  /** Above the take-off point. */
  readonly altitudeM?: number | undefined;
  /** For a target that was worked out from where the drone is: how far off that may be. */
  readonly doubtM?: number | undefined;
}

export interface Barrier {
  readonly limit: "range" | "geofence" | "ceiling";
  /** Words that follow the name of the target. They end with the usual cause. */
  readonly reason: string;
}

type Identity = Pick<DeviceInfo, "modelId">;

/** A drone may reckon on a sphere, which is up to half a percent out. */
const SPHERE_ERROR = 1.005;

/** How far a full battery could take it, at the very best. */
function rangeMOf({ modelId }: Identity): number {
  return 1000 * traitsOf(modelId).rangeKm;
}

function formatLength(lengthM: number): string {
  return lengthM < 10_000 ? `${Math.round(lengthM * 10) / 10} m` : `${Math.round(lengthM / 1000)} km`;
}

/** A limit of 0 is one that the drone has not reported. */
function limitOf(state: StateView, setting: "MaxAltitude" | "MaxDistance"): number {
  const current = Number(state.latest(`ardrone3.PilotingSettingsState.${setting}Changed`)?.current);
  return current > 0 ? current : Infinity;
}

export const ceilingMOf = (state: StateView) => limitOf(state, "MaxAltitude");
const maxDistanceMOf = (state: StateView) => limitOf(state, "MaxDistance");

/** The drone's own geofence, while that is switched on. */
export function geofenceOf(state: StateView): { centre: Place | undefined; radiusM: number } | undefined {
  if (!state.latest("ardrone3.PilotingSettingsState.NoFlyOverMaxDistanceChanged")?.shouldNotFlyOver) return undefined;
  return { centre: fenceCentreOf(state), radiusM: maxDistanceMOf(state) };
}

/** The slip that would put a place within `radiusM` of `centre`, as a sentence that follows another. */
function slipIn({ latitude, longitude }: Place, centre: Place, radiusM: number): string | undefined {
  const isNear = (latitude: number, longitude: number) => distanceM(centre, { latitude, longitude }) <= radiusM;
  if (isNear(longitude, latitude)) return ". Its latitude and longitude seem to be swapped";
  if (isNear(-latitude, longitude)) return ". Its latitude seems to have the wrong sign: south is negative";
  if (isNear(latitude, -longitude)) return ". Its longitude seems to have the wrong sign: west is negative";
  return undefined;
}

export function beyondRange(lengthM: number, identity: Identity): string | undefined {
  const rangeM = rangeMOf(identity);
  if (!(lengthM > rangeM)) return undefined;
  return `is ${formatLength(lengthM)} away, and a full battery lasts for ${formatLength(rangeM)} at most`;
}

function tooFar({ place, doubtM }: Target, state: StateView, identity: Identity): Barrier | undefined {
  const here = fixOf(state);
  const reason = place && here && beyondRange(distanceM(here, place), identity);
  if (!reason) return undefined;
  const slip =
    slipIn(place, here, rangeMOf(identity)) ?? ". Are its latitude and longitude in degrees, and not swapped?";
  return { limit: "range", reason: doubtM === undefined ? reason + slip : reason };
}

function fencedOff({ place, doubtM }: Target, state: StateView): Barrier | undefined {
  const { centre, radiusM = Infinity } = geofenceOf(state) ?? {};
  if (!place || !centre) return undefined;
  const here = fixOf(state);
  const outM = distanceM(centre, place);
  // A drone that is outside already need not come in.
  if (outM <= SPHERE_ERROR * Math.max(radiusM, here ? distanceM(centre, here) : 0) + (doubtM ?? 0)) return undefined;
  const slip = doubtM === undefined ? slipIn(place, centre, radiusM) : undefined;
  const facts = `it is ${formatLength(outM)} from the centre, and the drone's MaxDistance is ${formatValue(radiusM)} m`;
  return { limit: "geofence", reason: `is beyond the geofence: ${facts}${slip ?? ""}` };
}

function tooHigh({ altitudeM, doubtM }: Target, state: StateView): Barrier | undefined {
  const ceilingM = ceilingMOf(state);
  const nowM = altitudeOf(state) ?? 0;
  // A drone that is above its ceiling already need not come down.
  if (altitudeM === undefined || !(Math.fround(altitudeM - (doubtM ?? 0)) > Math.max(ceilingM, nowM))) return undefined;
  const height = doubtM === undefined ? formatValue(altitudeM) : Math.round(altitudeM * 10) / 10;
  const reason = `is at ${height} m, and the drone's MaxAltitude is ${formatValue(ceilingM)} m`;
  if (doubtM !== undefined) return { limit: "ceiling", reason };
  const aboveSeaM = readingOf(state).seaAltitudeM;
  const ground = aboveSeaM ? `, which is about ${Math.round(aboveSeaM - nowM)} m above the sea` : "";
  return {
    limit: "ceiling",
    reason: `${reason}. Is that an altitude above the sea? Altitudes count from the take-off point${ground}`,
  };
}

/** What is sure to keep the drone from a target, by its state of now. */
export function barrierTo(target: Target, state: StateView, identity: Identity): Barrier | undefined {
  return tooFar(target, state, identity) ?? fencedOff(target, state) ?? tooHigh(target, state);
}

/** As `barrierTo`. A drone also takes no home that is further from it than its MaxDistance, geofence or not. */
export function barrierToHome(
  home: Target & { place: Place },
  state: StateView,
  identity: Identity,
): string | undefined {
  const reason = barrierTo(home, state, identity)?.reason;
  const here = fixOf(state);
  const [awayM, maxM] = [here ? distanceM(here, home.place) : 0, maxDistanceMOf(state)];
  if (reason || awayM <= SPHERE_ERROR * maxM) return reason;
  return `is ${formatLength(awayM)} away, and the drone takes no home beyond its MaxDistance of ${formatValue(maxM)} m`;
}
