import type { Clock } from "../expect/clock.js";
import type { Engine } from "../expect/engine.js";
import type { VoltigeError } from "../expect/errors.js";
import type { Expression } from "../expect/expression.js";
import { waitAtMost } from "../expect/waiting.js";
import { FLYING_STATE } from "./flight-state.js";

const LINK_WAIT_MS = 30_000;

export type Say = (line: string) => void;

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
  abort(mode: "auto" | "land" | "rth" | "hover", say: Say, signal?: AbortSignal): Promise<void>;
  /** A script has ended well. Says how the vehicle is left, unless that is on the ground. */
  leave(say: Say, signal?: AbortSignal): Promise<void>;
}

interface Reachable {
  readonly engine: Engine;
  readonly linkClock: Clock;
  readonly isInTouch: boolean;
  readonly isAlive: boolean;
  readonly closing: AbortController;
}

export async function waitForLink(connection: Reachable, say: Say): Promise<boolean> {
  if (connection.isInTouch || !connection.isAlive) return connection.isInTouch;
  say("The link is down. Waiting up to 30 s for it.");
  let unsubscribes: (() => void)[] = [];
  // A drone that comes back to its controller shows by its flying state.
  const back = new Promise<void>((resolve) => {
    unsubscribes = ["connected", FLYING_STATE].map((topic) =>
      connection.engine.listeners.add(topic, () => connection.isInTouch && resolve()),
    );
  });
  await waitAtMost(back, LINK_WAIT_MS, connection.linkClock, connection.closing.signal);
  for (const unsubscribe of unsubscribes) unsubscribe();
  return connection.isInTouch;
}

/** Runs while the user is locked out, and gives the failure instead of throwing it. */
export async function attempt(engine: Engine, expression: Expression): Promise<VoltigeError | undefined> {
  return (await engine.start(expression.plan, { isPrivileged: true }).wait()).error;
}
