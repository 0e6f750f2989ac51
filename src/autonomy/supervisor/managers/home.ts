import { HomeChanged } from "../../../../generated/ardrone3/GPSSettingsState.js";
import { HomeTypeChosenChanged } from "../../../../generated/ardrone3/GPSState.js";
import * as rth from "../../../../generated/rth.js";
import type { Drone } from "../../../drone/drone.js";
import type { Args } from "../../../expect/vehicle.js";
import { positionOf } from "../../../maneuvers/position.js";
import { onePerDrone } from "../../../peripherals/part.js";
import { ReturnHome } from "../../../peripherals/piloting/return-home.js";
import { reportedHomeIn } from "../../../telemetry/home.js";
import { Geo } from "../../geo/index.js";
import type { ReadonlyCache } from "../cache.js";
import { fedCache } from "../fed-cache.js";

/** Places on the ground, so each `altitudeM` is 0. One that the drone has not reported is `undefined`. */
export interface HomePositions {
  /** Where the drone would return to now. */
  readonly current: Geo | undefined;
  /** Which of the others that is. */
  readonly type: "takeoff" | "custom" | "pilot" | "followee" | undefined;
  readonly takeoff: Geo | undefined;
  readonly custom: Geo | undefined;
  readonly pilot: Geo | undefined;
  readonly followee: Geo | undefined;
}

/** The places that the drone can return to. `ReturnHome` changes them. */
export interface HomeManager {
  readonly positions: ReadonlyCache<HomePositions>;
  /** From the drone to its home, over the ground. It is `undefined` without a GPS fix or a home. */
  readonly distanceM: number | undefined;
}

const EVENTS = [
  rth.home_type,
  rth.home_location,
  rth.takeoff_location,
  rth.custom_location,
  rth.pilot_location,
  rth.followee_location,
  HomeChanged,
  HomeTypeChosenChanged,
];

function geoOf(args: Args | undefined): Geo | undefined {
  const place = reportedHomeIn(args);
  return place && new Geo(place);
}

function read(drone: Drone, { home, homeType: type }: ReturnHome): HomePositions {
  const current = geoOf(home);
  // A Bebop reports only the home in use.
  const placeFor = (wanted: HomePositions["type"], report: Args | undefined) =>
    geoOf(report) ?? (type === wanted ? current : undefined);
  return {
    current,
    type,
    takeoff: placeFor("takeoff", drone.getState(rth.takeoff_location)),
    custom: placeFor("custom", drone.getState(rth.custom_location)),
    pilot: placeFor("pilot", drone.getState(rth.pilot_location)),
    followee: placeFor("followee", drone.getState(rth.followee_location)),
  };
}

export const homeManagerOf = onePerDrone((drone): HomeManager => {
  const returnHome = ReturnHome.of(drone);
  return {
    positions: fedCache(drone, EVENTS, () => read(drone, returnHome)),
    get distanceM() {
      const here = positionOf(drone);
      return here && geoOf(returnHome.home)?.distanceTo(here);
    },
  };
});
