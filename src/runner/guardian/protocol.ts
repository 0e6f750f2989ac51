// What a program tells its guardian: one line of JSON for each beat, down a pipe. Nothing comes back.
import type { AbortMode } from "../../craft/abort-modes.js";
import type { Way } from "../../craft/escort.js";

export const BEAT_MS = 250;
/** In flight a program may send for this long after a beat. By then a drone has given its controller up anyway. */
export const LEASE_MS = 6000;
/** The guardian waits this much longer than the lease, and from a later moment, so the two never have the drone at once. */
export const MARGIN_MS = 500;
/** After a `disconnect()` in the air, a death within this time shows that it was no good end. */
export const PARTING_MS = 5000;

export type Duty =
  /** The drone is on the ground, or the flight is not this program's. */
  | "none"
  /** Silence or death calls for the abort action. */
  | "guard"
  /** The program has no link and will have none, so only its death counts. */
  | "unlinked"
  /** The same, but only for `PARTING_MS`. */
  | "parting"
  /** A person has taken the flight from the script. */
  | "person"
  /** The program has found that its lease is over. */
  | "stalled";

/** The device that answered, and the drone behind it if it is a controller. */
export interface Identity {
  readonly serial?: string;
  readonly droneSerial?: string;
}

export interface Facts extends Identity {
  readonly duty: Duty;
  readonly onAbort: AbortMode;
  readonly way: Way;
  readonly leaseMs: number;
  readonly hasStartedPlan: boolean;
  /** Whether the guardian ends the process if that never wakes. */
  readonly mayBeEnded: boolean;
}

/** The program's end of the pipe. */
export interface Line {
  /** False once the guardian has gone. */
  readonly isOpen: boolean;
  /** Hands the facts to the system before it returns. */
  tell(facts: Facts): void;
  /** Ends the guardian. */
  dismiss(): void;
}
