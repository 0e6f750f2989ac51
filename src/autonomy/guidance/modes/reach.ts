// A way that a built-in mode is sure not to finish is refused with its configuration, while the last mode flies on.
import { VoltigeError } from "../../../base/errors.js";
import { Drone } from "../../../drone/drone.js";
import { doubtMOf } from "../../../drone/preflight.js";
import { type Barrier, barrierTo } from "../../../drone/reach.js";
import { positionIn, readingOf } from "../../../telemetry/state.js";
import { Ned } from "../../geo/index.js";
import { ARRIVAL_M } from "../control/pilot.js";
import { type GuidancePlace, locate } from "../places.js";
import { distance, type Vector } from "../../../base/vector.js";
import type { Settings } from "./built-in.js";
import { BEYOND_FENCE_M, checkAboveFloor } from "./follow.js";

/** Where the drone last said that it was. */
export interface Start {
  readonly point: Vector;
  readonly headingDeg: number;
  /** How far off a way that is laid out from there may be. */
  readonly doubtM: number;
}

/** Nothing without a fix, for which the mode then fails by itself. */
export function startOf({ drone, airspace }: Settings): Start | undefined {
  const { state } = Drone.sessionOf(drone).engine;
  const here = positionIn(state);
  const { headingDeg } = readingOf(state);
  if (!here || headingDeg === undefined) return undefined;
  return { point: locate(here, airspace().origin), headingDeg, doubtM: doubtMOf(state) };
}

export const placeAt = ([northM, eastM, altitudeM]: Vector): GuidancePlace => ({ northM, eastM, altitudeM });

export const refusal = ({ name }: Settings, what: string, reason: string) =>
  new VoltigeError("unmet", `The guidance mode "${name}" was not started: ${what} ${reason}`);

/** Throws `unmet` for a place beyond the battery's range, and returns any other of the drone's limits that it is beyond. */
export function checkNear(
  settings: Settings,
  place: GuidancePlace,
  what: string,
  doubtM?: number,
): Barrier | undefined {
  const { engine, info } = Drone.sessionOf(settings.drone);
  const onGlobe =
    "northM" in place
      ? new Ned({ northM: place.northM, eastM: place.eastM }).toGeo(settings.airspace().origin())
      : place;
  const barrier = barrierTo({ place: onGlobe, altitudeM: place.altitudeM, doubtM }, engine.state, info.drone ?? info);
  if (barrier?.limit === "range") throw refusal(settings, what, barrier.reason);
  return barrier;
}

/**
 * Throws `unmet` for the first place that is beyond the drone's limits. The user's own fence is not judged:
 * flying up to that and being stuck there is an outcome that a supervisor can have a row for.
 * @param nameOf Names a place by its index.
 * @param doubtM For places that were worked out from where the drone is.
 */
export function checkWay(
  settings: Settings,
  places: readonly GuidancePlace[],
  nameOf: (index: number) => string,
  doubtM?: number,
): void {
  const start = startOf(settings);
  if (!start) return;
  const airspace = settings.airspace();
  const { fence, origin } = airspace;
  const beyondM = ([northM, eastM, altitudeM]: Vector) => {
    const point: Vector = [northM, eastM, Math.max(altitudeM, fence.floorM)];
    return distance(point, fence.nearest(point));
  };
  for (const [index, place] of places.entries()) {
    const barrier = checkNear(settings, place, nameOf(index), doubtM);
    const point = locate(place, origin, fence.floorM);
    // On its way the drone may pass a little outside, and one that is outside may come in through other such places.
    const leewayM = index === places.length - 1 ? ARRIVAL_M : Math.max(BEYOND_FENCE_M, beyondM(start.point));
    if (barrier && beyondM(point) > leewayM + (doubtM ?? 0)) throw refusal(settings, nameOf(index), barrier.reason);
    if (point[2] + (doubtM ?? 0) < Math.min(fence.floorM, start.point[2] - ARRIVAL_M))
      checkAboveFloor(airspace, point[2]);
  }
}
