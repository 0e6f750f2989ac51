// What the instruments show beyond the telemetry. By name, from arguments as a log holds them too.
import { compassDeg } from "../../base/angles.js";
import { finite } from "../../base/numbers.js";
import { byEvent } from "../../expect/names.js";
import type { Dialect } from "../../telemetry/dialect.js";
import type { Reading } from "../../telemetry/reading.js";
import type { Group, Readings } from "../protocol.js";

/** The panel shows a heading as a compass does, and of the velocity only the speed and the climb. */
export function shownOf(reading: Reading | undefined): Readings | undefined {
  if (!reading) return undefined;
  const shown: Readings = Object.fromEntries(Object.entries(reading).filter(([name]) => SHOWN_AS_READ.has(name)));
  const { headingDeg, upMps } = reading;
  if ("headingDeg" in reading) return { ...shown, headingDeg: headingDeg && compassDeg(headingDeg) };
  return "upMps" in reading ? { ...shown, climbMps: upMps } : shown;
}

const SHOWN_AS_READ: ReadonlySet<string> = new Set<keyof Reading & keyof Readings>([
  "flyingState",
  "rollDeg",
  "pitchDeg",
  "altitudeM",
  "speedMps",
  "latitude",
  "longitude",
  "batteryPercent",
  "mode",
  "volts",
  "motors",
]);

export const READERS = byEvent<Readings>({
  "gimbal.attitude": ({ pitch_absolute }) => ({ gimbalDeg: finite(pitch_absolute) }),
  "ardrone3.CameraState.OrientationV2": ({ tilt }) => ({ gimbalDeg: finite(tilt) }),
  "wifi.rssi_changed": ({ rssi }) => ({ signalDbm: finite(rssi) }),
  "common.CommonState.WifiSignalChanged": ({ rssi }) => ({ signalDbm: finite(rssi) }),
});

/** A change of that reading renews its group. */
export const GROUPS: readonly (readonly [keyof Readings, Group])[] = [
  ["rollDeg", "attitude"],
  ["altitudeM", "altitude"],
  ["speedMps", "speed"],
  ["position", "position"],
];

const STREAMS = [
  /^ardrone3\.PilotingState\.(Position|GpsLocation|Altitude|AltitudeAboveGround|Speed|AirSpeed|Attitude)Changed$/,
  /^(gimbal\.attitude|wifi\.rssi_changed|common\.CommonState\.WifiSignalChanged)$/,
  /^(ardrone3\.Piloting\.PCMD|gimbal\.set_target)$/,
  /^ardrone3\.(Camera\.Velocity|CameraState\.OrientationV2)$/,
];

/** Whether a message comes so often that it would drown the others in a list. */
export function isStream(name: string, dialect: Dialect | undefined): boolean {
  return dialect ? dialect.streams.test(name) : STREAMS.some((pattern) => pattern.test(name));
}
