export type Say = (line: string) => void;

/** Set where the vehicle was told to stop, and has not been seen to. */
export type Doubt = "unconfirmed" | void;

/**
 * What the runner and the REPL need to know of a vehicle, to leave it safe. Once a `signal` has aborted,
 * someone else has the vehicle, and nothing more is started.
 */
export interface Rescue {
  /** The link must be up. */
  readonly isOnGround: boolean;
  /** Such as `hovering 87%`. */
  readonly status: string;
  /** The events that can change the two above. */
  readonly statusEvents: readonly string[];
  /** Runs the abort action, through lost links and failed commands, and says how it went. */
  abort(mode: "auto" | "land" | "rth" | "hover", say: Say, signal?: AbortSignal): Promise<Doubt>;
  /** A script has ended well. Says how the vehicle is left, unless that is on the ground. */
  leave(say: Say, signal?: AbortSignal): Promise<Doubt>;
}
