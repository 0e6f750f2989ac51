import type { EventName } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import type { Dialect } from "./dialect.js";
import { NO_PLACE, READERS } from "./readers.js";
import type { Reading } from "./reading.js";

export const GPS_FIX = "ardrone3.GPSSettingsState.GPSFixStateChanged" satisfies EventName;
export const GPS_LOCATION = "ardrone3.PilotingState.GpsLocationChanged" satisfies EventName;
export const OLD_POSITION = "ardrone3.PilotingState.PositionChanged" satisfies EventName;

/** Reads a vehicle's messages as they come, live or from a log. */
export class Telemetry {
  readonly #readers: Dialect["readers"];
  #hasNewerPosition = false;
  #hasLostFix = false;

  /** @param dialect A Parrot drone has none. */
  constructor(dialect?: Dialect) {
    this.#readers = dialect?.readers ?? READERS;
  }

  /** What a message changes, if anything. A value that it sets to `undefined` is no longer known. */
  read(name: string, args: Args): Reading | undefined {
    if (name === GPS_FIX) {
      this.#hasLostFix = args.fixed === 0;
      return this.#hasLostFix ? NO_PLACE : undefined;
    }
    this.#hasNewerPosition ||= name === GPS_LOCATION;
    if (name === OLD_POSITION && this.#hasNewerPosition) return undefined;
    const change = this.#readers.get(name)?.(args);
    return this.#hasLostFix && change?.latitude !== undefined ? NO_PLACE : change;
  }
}
