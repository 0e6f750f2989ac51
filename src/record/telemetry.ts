import type { Args } from "../expect/vehicle.js";

/** What is known of a vehicle at one moment. */
export interface Reading {
  readonly latitude?: number;
  readonly longitude?: number;
  readonly seaAltitudeM?: number;
  /** Above the take-off point. */
  readonly altitudeM?: number;
  /** Over the ground. */
  readonly speedMps?: number;
  readonly batteryPercent?: number;
  readonly flyingState?: string;
}

const GPS_LOCATION = "ardrone3.PilotingState.GpsLocationChanged";
const OLD_POSITION = "ardrone3.PilotingState.PositionChanged";
const NO_VALUE = 500;
const NO_PLACE: Reading = { latitude: undefined, longitude: undefined, seaAltitudeM: undefined };

function finite(value: unknown): number | undefined {
  return Number.isFinite(value) ? (value as number) : undefined;
}

function placeIn(args: Args): Reading {
  const [latitude = NO_VALUE, longitude = NO_VALUE, altitude] = [args.latitude, args.longitude, args.altitude].map(
    finite,
  );
  if (Math.abs(latitude) > 90 || Math.abs(longitude) > 180) return NO_PLACE;
  return { latitude, longitude, seaAltitudeM: altitude === NO_VALUE ? undefined : altitude };
}

function speedOf(oneMps: unknown, otherMps: unknown): Reading {
  return { speedMps: finite(Math.hypot(finite(oneMps) ?? NaN, finite(otherMps) ?? NaN)) };
}

const stateIn = ({ state }: Args): Reading => ({ flyingState: typeof state === "string" ? state : undefined });
const chargeIn = ({ percent }: Args): Reading => ({ batteryPercent: finite(percent) });

/** As Flix's firmware reckons it: in a straight line from 3.4 V to 4.2 V. */
function cellChargePercent(volts: number): number {
  return Math.round(100 * Math.max(0, Math.min(1, (volts - 3.4) / 0.8)));
}

/** By name, from arguments as the log holds them, so that no catalog is needed. Each kind of vehicle has its rows. */
const READERS = new Map<string, (args: Args) => Reading>([
  [GPS_LOCATION, placeIn],
  [OLD_POSITION, placeIn],
  ["ardrone3.PilotingState.AltitudeChanged", ({ altitude }) => ({ altitudeM: finite(altitude) })],
  ["ardrone3.PilotingState.SpeedChanged", ({ speedX, speedY }) => speedOf(speedX, speedY)],
  ["ardrone3.PilotingState.FlyingStateChanged", stateIn],
  ["common.CommonState.BatteryStateChanged", chargeIn],
  ["ardrone2.Gps", (args) => placeIn({ ...args, altitude: args.elevationM })],
  ["ardrone2.Altitude", ({ altitudeM }) => ({ altitudeM: finite(altitudeM) })],
  ["ardrone2.Velocity", ({ forwardMps, rightMps }) => speedOf(forwardMps, rightMps)],
  ["ardrone2.FlyingState", stateIn],
  ["ardrone2.Battery", chargeIn],
  ["flix.Armed", ({ value }) => ({ flyingState: value === true ? "armed" : "disarmed" })],
  ["flix.Voltage", ({ value }) => ({ batteryPercent: finite(cellChargePercent(finite(value) ?? NaN)) })],
]);

/** Picks position, height, speed, battery and flying state out of the messages that a vehicle sends. */
export class Telemetry {
  #hasNewerPosition = false;
  #hasLostFix = false;

  /** What a message changes, if anything. A value that it sets to `undefined` is no longer known. */
  read(name: string, args: Args): Reading | undefined {
    if (name === "ardrone3.GPSSettingsState.GPSFixStateChanged") {
      this.#hasLostFix = args.fixed === 0;
      return this.#hasLostFix ? NO_PLACE : undefined;
    }
    this.#hasNewerPosition ||= name === GPS_LOCATION;
    if (name === OLD_POSITION && this.#hasNewerPosition) return undefined;
    const reader = READERS.get(name);
    return reader === placeIn && this.#hasLostFix ? NO_PLACE : reader?.(args);
  }
}
