// What each message tells. By name, from arguments as a log holds them too, so any of them may be missing or no number.
import { degrees, wrapDeg } from "../base/angles.js";
import { finite } from "../base/numbers.js";
import { type Coordinates, isOnGlobe } from "../base/places.js";
import { byEvent } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import type { Reader } from "./dialect.js";
import { reportedHomeIn } from "./home.js";
import type { Reading } from "./reading.js";

const NO_ALTITUDE = 500;
export const DEG_PER_RAD = degrees(1);

export const NO_PLACE: Reading = { latitude: undefined, longitude: undefined, seaAltitudeM: undefined };

/** Adding 0 avoids a negative zero. */
export function scaled(value: unknown, factor: number): number | undefined {
  return typeof value === "number" ? finite(value * factor + 0) : undefined;
}

export function fix(place: Coordinates, seaAltitude: unknown): Reading {
  if (!isOnGlobe(place)) return NO_PLACE;
  const seaAltitudeM = seaAltitude === NO_ALTITUDE ? undefined : finite(seaAltitude);
  return { latitude: place.latitude, longitude: place.longitude, seaAltitudeM };
}

export function attitude(
  rollDeg: number | undefined,
  pitchDeg: number | undefined,
  yawDeg: number | undefined,
): Reading {
  return { rollDeg, pitchDeg, headingDeg: yawDeg && wrapDeg(yawDeg) };
}

export const speedOf = (one: unknown, other: unknown) => finite(Math.hypot(finite(one) ?? NaN, finite(other) ?? NaN));

export const stateIn = ({ state }: Args): Reading => ({ flyingState: typeof state === "string" ? state : undefined });

function takeOffIn(report: Coordinates): Reading | undefined {
  const takeOffPlace = reportedHomeIn(report);
  return takeOffPlace && { takeOffPlace };
}

/** A Parrot drone's. Where two tell the same thing, the better one comes later, unless `Telemetry` chooses between them. */
export const READERS: ReadonlyMap<string, Reader> = byEvent<Reading | undefined>({
  "ardrone3.PilotingState.GpsLocationChanged": (args) => fix(args, args.altitude),
  "ardrone3.PilotingState.PositionChanged": (args) => fix(args, args.altitude),
  "ardrone3.PilotingState.AltitudeChanged": ({ altitude }) => ({ altitudeM: finite(altitude) }),
  "ardrone3.PilotingState.AttitudeChanged": ({ roll, pitch, yaw }) =>
    attitude(scaled(roll, DEG_PER_RAD), scaled(pitch, DEG_PER_RAD), scaled(yaw, DEG_PER_RAD)),
  "ardrone3.PilotingState.SpeedChanged": ({ speedX, speedY, speedZ }) => ({
    speedMps: speedOf(speedX, speedY),
    northMps: finite(speedX),
    eastMps: finite(speedY),
    upMps: scaled(speedZ, -1),
  }),
  "ardrone3.PilotingState.FlyingStateChanged": ({ state }) => stateIn({ state }),
  "common.CommonState.BatteryStateChanged": ({ percent }) => ({ batteryPercent: finite(percent) }),
  "ardrone3.GPSSettingsState.HomeChanged": takeOffIn,
  "rth.takeoff_location": takeOffIn,
});
