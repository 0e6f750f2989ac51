import type { Identity } from "../../link/handshake.js";

/** A device that can be reached directly. */
export interface Sighting extends Identity {
  /** Its IPv4 address and handshake port, as `Drone.connect` takes them. */
  readonly address: string;
}

/** One way of finding devices. */
export interface Finder {
  readonly sightings: readonly Sighting[];
  /** Why it finds nothing where it was told to look, in sentences. */
  readonly problems?: readonly string[];
  /** Leaves no socket or timer. */
  close(): Promise<void>;
}

export const MAX_SERIAL_LENGTH = 128;
export const MAX_NAME_LENGTH = 256;

/** Devices are told apart by their serial numbers, so one without is of no use. */
export function isSerial(serial: unknown): serial is string {
  return typeof serial === "string" && serial !== "" && serial.length <= MAX_SERIAL_LENGTH;
}
