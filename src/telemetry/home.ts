import { type Coordinates, type Place, placeOf } from "../base/places.js";
import type { EventName, StateView } from "../expect/names.js";

export const LOCATION_EVENTS = {
  takeoff: "rth.takeoff_location",
  custom: "rth.custom_location",
  pilot: "rth.pilot_location",
  followee: "rth.followee_location",
} as const satisfies Record<string, EventName>;

const HOME_TYPES = ["takeoff", "custom", "pilot", "followee"] as const;

/** The place in a report of a home. Before its first flight a drone can give zeros, which mean none. */
export function reportedHomeIn(report: Coordinates | undefined): Place | undefined {
  return report?.latitude === 0 && report.longitude === 0 ? undefined : placeOf(report);
}

/** The kind of home that the drone would return to now. */
export function homeTypeOf(state: StateView): (typeof HOME_TYPES)[number] | undefined {
  const report = state.latest("rth.home_type") ?? state.latest("ardrone3.GPSState.HomeTypeChosenChanged");
  const type = String(report?.type).toLowerCase();
  return type === "first_fix" ? "takeoff" : HOME_TYPES.find((known) => known === type);
}

/** Where the drone says that it would return to now. */
export function returnPlaceOf(state: StateView): Place | undefined {
  const type = homeTypeOf(state);
  return (
    reportedHomeIn(state.latest("rth.home_location")) ??
    reportedHomeIn(type && state.latest(LOCATION_EVENTS[type])) ??
    reportedHomeIn(state.latest("ardrone3.GPSSettingsState.HomeChanged"))
  );
}
