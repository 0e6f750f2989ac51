// What the instruments show beyond a log's telemetry. By name, from arguments as a log holds them too.
import { degrees } from "../../base/angles.js";
import type { Args } from "../../expect/vehicle.js";
import type { Group, Readings } from "../protocol.js";

const DEG_PER_RAD = degrees(1);

export function finite(value: unknown, factor = 1): number | undefined {
  return Number.isFinite(value) ? (value as number) * factor : undefined;
}

function attitude(rollDeg: number | undefined, pitchDeg: number | undefined, yawDeg: number | undefined): Readings {
  return { rollDeg, pitchDeg, headingDeg: yawDeg === undefined ? undefined : ((yawDeg % 360) + 360) % 360 };
}

const signalIn = ({ rssi }: Args): Readings => ({ signalDbm: finite(rssi) });

export const READERS = new Map<string, (args: Args) => Readings>([
  [
    "ardrone3.PilotingState.AttitudeChanged",
    ({ roll, pitch, yaw }) => attitude(finite(roll, DEG_PER_RAD), finite(pitch, DEG_PER_RAD), finite(yaw, DEG_PER_RAD)),
  ],
  ["ardrone3.PilotingState.SpeedChanged", ({ speedZ }) => ({ climbMps: finite(speedZ, -1) })],
  ["gimbal.attitude", ({ pitch_absolute }) => ({ gimbalDeg: finite(pitch_absolute) })],
  ["ardrone3.CameraState.OrientationV2", ({ tilt }) => ({ gimbalDeg: finite(tilt) })],
  ["wifi.rssi_changed", signalIn],
  ["common.CommonState.WifiSignalChanged", signalIn],
  ["ardrone2.Attitude", ({ rollDeg, pitchDeg, yawDeg }) => attitude(finite(rollDeg), finite(pitchDeg), finite(yawDeg))],
  // Its axes are forward, left and up.
  [
    "flix.AttitudeEuler",
    ({ roll, pitch, yaw }) =>
      attitude(finite(roll, DEG_PER_RAD), finite(pitch, -DEG_PER_RAD), finite(yaw, -DEG_PER_RAD)),
  ],
  ["flix.Mode", ({ value }) => ({ mode: String(value) })],
  ["flix.Voltage", ({ value }) => ({ volts: finite(value) })],
  ["flix.Motors", ({ value }) => ({ motors: Array.isArray(value) ? value.map((one) => finite(one) ?? 0) : undefined })],
]);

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
  /^(ardrone3\.Piloting\.PCMD|gimbal\.set_target|mavlink\.(MANUAL_CONTROL|SET_\w+_TARGET))$/,
  /^ardrone3\.(Camera\.Velocity|CameraState\.OrientationV2)$/,
  /^ardrone2\.(Altitude|Attitude|Velocity|Gps|Sticks)$/,
  /^flix\.(Mode|Armed|Landed|Voltage|Attitude|AttitudeEuler|Rates|Channels|Motors|Acc|Gyro|NamedValue)$/,
];

/** Whether a message comes so often that it would drown the others in a list. */
export const isStream = (name: string): boolean => STREAMS.some((pattern) => pattern.test(name));
