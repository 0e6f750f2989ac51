// The same reading, from the latest of each message.
import { radians, rotate } from "../base/angles.js";
import { type Place, placeOf, type Position } from "../base/places.js";
import type { EventName, StateView } from "../expect/names.js";
import type { Dialect } from "./dialect.js";
import { reportedHomeIn, returnPlaceOf } from "./home.js";
import { READERS } from "./readers.js";
import type { Reading } from "./reading.js";
import { GPS_FIX, GPS_LOCATION, OLD_POSITION, Telemetry } from "./stream.js";

function read(state: StateView, names: Iterable<string>, dialect?: Dialect): Reading {
  const telemetry = new Telemetry(dialect);
  const reading: Reading = {};
  for (const name of names) {
    const args = state.latest(name);
    if (args) Object.assign(reading, telemetry.read(name, args));
  }
  return reading;
}

const readParrot: (state: StateView, names: readonly EventName[]) => Reading = read;

const EVERY_NAME = [GPS_FIX, ...READERS.keys()];

/** All that any vehicle has told. Its velocity is given along both pairs of axes, once its heading is known. */
export function readingOf(state: StateView, dialect?: Dialect): Reading {
  const reading = read(state, dialect?.readers.keys() ?? EVERY_NAME, dialect);
  const { headingDeg, northMps, eastMps, forwardMps, rightMps } = reading;
  if (headingDeg === undefined) return reading;
  if (northMps !== undefined && eastMps !== undefined) {
    const [forward, right] = rotate(northMps, eastMps, radians(headingDeg));
    return { ...reading, forwardMps: forward, rightMps: right };
  }
  if (forwardMps === undefined || rightMps === undefined) return reading;
  const [north, east] = rotate(forwardMps, rightMps, -radians(headingDeg));
  return { ...reading, northMps: north, eastMps: east };
}

// The rest are for a Parrot drone, and read only the messages that they need.

/** Where it is, or `undefined` without a GPS fix. */
export function fixOf(state: StateView): Place | undefined {
  return placeOf(readParrot(state, [GPS_FIX, GPS_LOCATION, OLD_POSITION]));
}

/** Above the take-off point. */
export function altitudeOf(state: StateView): number | undefined {
  return readParrot(state, ["ardrone3.PilotingState.AltitudeChanged"]).altitudeM;
}

/** It takes both a fix and an altitude: to guess the second would send a drone to the wrong height. */
export function positionIn(state: StateView): Position | undefined {
  const [place, altitudeM] = [fixOf(state), altitudeOf(state)];
  return place && altitudeM !== undefined ? { ...place, altitudeM } : undefined;
}

export function batteryPercentOf(state: StateView): number | undefined {
  return readParrot(state, ["common.CommonState.BatteryStateChanged"]).batteryPercent;
}

export function takeOffPlaceOf(state: StateView): Place | undefined {
  return readParrot(state, ["ardrone3.GPSSettingsState.HomeChanged", "rth.takeoff_location"]).takeOffPlace;
}

/** Where a return would lead: to the take-off point, for a drone that does not say. */
export function homeOf(state: StateView): Place | undefined {
  return returnPlaceOf(state) ?? takeOffPlaceOf(state);
}

export function fenceCentreOf(state: StateView): Place | undefined {
  return reportedHomeIn(state.latest("ardrone3.GPSSettingsState.GeofenceCenterChanged")) ?? takeOffPlaceOf(state);
}
