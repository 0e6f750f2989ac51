// What each message tells. By name, from arguments as a log holds them too, so any of them may be missing or no number.
import { degrees, wrapDeg } from "../base/angles.js";
import { clamp, finite } from "../base/numbers.js";
import { type Coordinates, isOnGlobe } from "../base/places.js";
import { byEvent } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import { reportedHomeIn } from "./home.js";
import type { Reading } from "./reading.js";

const NO_ALTITUDE = 500;
const DEG_PER_RAD = degrees(1);

export const NO_PLACE: Reading = { latitude: undefined, longitude: undefined, seaAltitudeM: undefined };

/** Adding 0 avoids a negative zero. */
function scaled(value: unknown, factor: number): number | undefined {
  return typeof value === "number" ? finite(value * factor + 0) : undefined;
}

function fix(place: Coordinates, seaAltitude: unknown): Reading {
  if (!isOnGlobe(place)) return NO_PLACE;
  const seaAltitudeM = seaAltitude === NO_ALTITUDE ? undefined : finite(seaAltitude);
  return { latitude: place.latitude, longitude: place.longitude, seaAltitudeM };
}

function attitude(rollDeg: number | undefined, pitchDeg: number | undefined, yawDeg: number | undefined): Reading {
  return { rollDeg, pitchDeg, headingDeg: yawDeg && wrapDeg(yawDeg) };
}

const speedOf = (one: unknown, other: unknown) => finite(Math.hypot(finite(one) ?? NaN, finite(other) ?? NaN));

const stateIn = ({ state }: Args): Reading => ({ flyingState: typeof state === "string" ? state : undefined });

function takeOffIn(report: Coordinates): Reading | undefined {
  const takeOffPlace = reportedHomeIn(report);
  return takeOffPlace && { takeOffPlace };
}

const PARROT = byEvent<Reading | undefined>({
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

type Readers = Record<string, (args: Args) => Reading>;

const AR_DRONE: Readers = {
  "ardrone2.Gps": (args) => fix(args, args.elevationM),
  "ardrone2.Altitude": ({ altitudeM }) => ({ altitudeM: finite(altitudeM) }),
  "ardrone2.Attitude": ({ rollDeg, pitchDeg, yawDeg }) => attitude(finite(rollDeg), finite(pitchDeg), finite(yawDeg)),
  "ardrone2.Velocity": ({ forwardMps, rightMps }) => ({
    speedMps: speedOf(forwardMps, rightMps),
    forwardMps: finite(forwardMps),
    rightMps: finite(rightMps),
  }),
  "ardrone2.FlyingState": stateIn,
  "ardrone2.Battery": ({ percent }) => ({ batteryPercent: finite(percent) }),
};

/** As Flix's firmware reckons it: in a straight line from 3.4 V to 4.2 V. */
const cellChargePercent = (volts: number | undefined) => volts && Math.round(100 * clamp((volts - 3.4) / 0.8, 0, 1));

const FLIX: Readers = {
  // Its axes are forward, left and up.
  "flix.AttitudeEuler": ({ roll, pitch, yaw }) =>
    attitude(scaled(roll, DEG_PER_RAD), scaled(pitch, -DEG_PER_RAD), scaled(yaw, -DEG_PER_RAD)),
  "flix.Armed": ({ value }) => ({ flyingState: value === true ? "armed" : "disarmed" }),
  "flix.Voltage": ({ value }) => ({ batteryPercent: cellChargePercent(finite(value)) }),
};

/** Where two messages tell the same thing, the better one comes later, unless `Telemetry` chooses between them. */
export const READERS: ReadonlyMap<string, (args: Args) => Reading | undefined> = new Map([
  ...PARROT,
  ...Object.entries(AR_DRONE),
  ...Object.entries(FLIX),
]);
