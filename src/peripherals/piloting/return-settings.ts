// The settings of a return home. A Bebop has two of them, under older messages.
import * as GPSSettings from "../../../generated/ardrone3/GPSSettings.js";
import {
  HomeTypeChanged,
  ReturnHomeDelayChanged,
  ReturnHomeMinAltitudeChanged,
} from "../../../generated/ardrone3/GPSSettingsState.js";
import * as rth from "../../../generated/rth.js";
import { placeOf, type Position } from "../../base/places.js";
import { Drone } from "../../drone/drone.js";
import { checkPosition } from "../../maneuvers/moves.js";
import { checkChoice, checkInteger } from "../../base/options.js";
import { DroneSetting } from "../drone-setting.js";
import type { Range, Setting } from "../setting.js";
import { isSameValue } from "../setting-values.js";
import { choiceSetting, rangedSetting } from "./settings.js";
import { VoltigeError } from "../../base/errors.js";
import { barrierToHome } from "../../drone/reach.js";

/** `followee` is where the target of follow-me was last known to be. */
export type HomeType = "takeoff" | "custom" | "pilot" | "followee";

export const HOME_TYPES: readonly HomeType[] = ["takeoff", "custom", "pilot", "followee"];
/** The older event carries no range. */
const OLDER_DELAY_S = { min: 0, max: 120 };
const ANY_PLACE = {
  latitude: { min: -90, max: 90 },
  longitude: { min: -180, max: 180 },
  altitudeM: { min: -10_000, max: 10_000 },
};

export function preferredHomeType(drone: Drone): Setting<HomeType> {
  const name = "returnHome.preferredHomeType";
  if (!drone.getState(rth.preferred_home_type)) {
    return choiceSetting<{ type: unknown }, HomeType>(drone, name, HomeTypeChanged, ["takeoff", "pilot", "followee"], {
      read: ({ type }) => String(type).toLowerCase(),
      command: (type) =>
        GPSSettings.HomeType(checkChoice(name, type.toUpperCase(), ["TAKEOFF", "PILOT", "FOLLOWEE"] as const)),
    });
  }
  return new DroneSetting<HomeType>(drone, {
    name,
    report: rth.preferred_home_type(),
    alsoChangedBy: [rth.home_type_capabilities],
    // Until one is preferred, the drone returns to its take-off.
    read() {
      const report = drone.getState(rth.preferred_home_type);
      return report && (HOME_TYPES.find((type) => type === report.type) ?? "takeoff");
    },
    allowed: () =>
      HOME_TYPES.filter((type) => drone.getState(rth.home_type_capabilities)?.values.includes(type) ?? true),
    command: (type) => rth.set_preferred_home_type(type),
  });
}

export function customLocation(drone: Drone): Setting<Position | null, Record<keyof Position, Range>, Position> {
  const name = "returnHome.customLocation";
  return new DroneSetting<Position | null, Record<keyof Position, Range>, Position>(drone, {
    name,
    report: rth.custom_location(),
    read() {
      const report = drone.getState(rth.custom_location);
      const place = placeOf(report);
      if (place) return { ...place, altitudeM: report!.altitude };
      // A drone may say nothing of a location that has never been set.
      return (report ?? drone.getState(rth.preferred_home_type)) && null;
    },
    allowed: () => drone.getState(rth.preferred_home_type) && ANY_PLACE,
    resolve(change) {
      const { altitude, ...place } = checkPosition(name, change);
      const { engine, info } = Drone.sessionOf(drone);
      const reason = barrierToHome({ place, altitudeM: altitude }, engine.state, info.drone ?? info);
      if (reason) throw new VoltigeError("unmet", `${name} was not sent: it ${reason}`);
      return { ...place, altitudeM: altitude };
    },
    // The coordinates are doubles: as 32-bit floats, places half a metre apart would be the same.
    matches: (wanted, reported) =>
      Math.abs(wanted!.latitude - (reported?.latitude ?? NaN)) < 1e-7 &&
      Math.abs(wanted!.longitude - (reported?.longitude ?? NaN)) < 1e-7 &&
      isSameValue(wanted!.altitudeM, reported?.altitudeM),
    command: (place) => rth.set_custom_location(place!.latitude, place!.longitude, place!.altitudeM),
  });
}

export function delayS(drone: Drone): Setting<number, Range> {
  const name = "returnHome.delayS";
  const isCurrent = drone.getState(rth.delay) !== undefined;
  const read = () => (isCurrent ? drone.getState(rth.delay) : drone.getState(ReturnHomeDelayChanged))?.delay;
  function allowed() {
    const { min, max } = drone.getState(rth.delay) ?? OLDER_DELAY_S;
    return read() === undefined ? undefined : { min, max };
  }
  return new DroneSetting<number, Range>(drone, {
    name,
    report: isCurrent ? rth.delay() : ReturnHomeDelayChanged(),
    read,
    allowed,
    resolve(seconds) {
      return checkInteger(name, seconds, allowed()!.min, allowed()!.max);
    },
    command: (seconds) => (isCurrent ? rth.set_delay(seconds) : GPSSettings.ReturnHomeDelay(seconds)),
  });
}

export function minAltitudeM(drone: Drone): Setting<number, Range> {
  const name = "returnHome.minAltitudeM";
  return drone.getState(rth.min_altitude)
    ? rangedSetting(drone, name, rth.min_altitude, "current", rth.set_min_altitude)
    : rangedSetting(drone, name, ReturnHomeMinAltitudeChanged, "value", GPSSettings.ReturnHomeMinAltitude);
}
