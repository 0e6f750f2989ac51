import { Drone } from "../drone/drone.js";
import {
  canMove,
  distanceM,
  flyingStateOf,
  isReturning,
  positionIn,
  returnStateOf,
  takeOffPlaceOf,
} from "../drone/flight-state.js";
import type { Session } from "../drone/session.js";
import type { VoltigeError } from "../expect/errors.js";
import type { Expression } from "../expect/expression.js";
import { waitAtMost } from "../expect/waiting.js";
import { land, returnHome } from "../maneuvers/index.js";
import type { AbortMode } from "./abort-modes.js";

export type Say = (line: string) => void;

const NEAR_TAKE_OFF_M = 10;
const LINK_WAIT_MS = 30_000;
const STOP_WAIT_MS = 5000;
const MAX_ATTEMPTS = 6;

/** Cancels the script's actions and keeps it from starting more. Moves and tracking stop, and the sticks centre. */
export function takeControl(drone: Drone, message: string): void {
  const { engine, vehicle } = Drone.sessionOf(drone);
  engine.isLockedOut = true;
  for (const { run } of engine.pendingActions()) run.fail({ code: "cancelled", message });
  vehicle.motions.stopUnattended(false);
  vehicle.standing.stopAll();
  vehicle.sticks.centre();
}

export function isOnGround({ engine, vehicle }: Session): boolean {
  return flyingStateOf(engine.state) === "landed" && vehicle.unconfirmedMs("take-off") === 0;
}

async function waitForLink(session: Session, say: Say): Promise<boolean> {
  if (session.isConnected || !session.isAlive) return session.isConnected;
  say("The link is down. Waiting up to 30 s for it.");
  let unsubscribe = () => {};
  const connected = new Promise((resolve) => (unsubscribe = session.engine.listeners.add("connected", resolve)));
  await waitAtMost(connected, LINK_WAIT_MS, session.linkClock);
  unsubscribe();
  return session.isConnected;
}

function shouldReturn({ engine: { state } }: Session, mode: AbortMode): boolean {
  const here = positionIn(state);
  if (mode === "land" || !here || !canMove(flyingStateOf(state)) || returnStateOf(state)?.state === "unavailable")
    return false;
  const takeOffPlace = takeOffPlaceOf(state);
  return mode === "rth" || !takeOffPlace || distanceM(here, takeOffPlace) > NEAR_TAKE_OFF_M;
}

async function attempt({ engine }: Session, expression: Expression): Promise<VoltigeError | undefined> {
  return (await engine.start(expression.plan, { isPrivileged: true }).wait()).error;
}

async function hover(session: Session, say: Say): Promise<void> {
  const { engine, vehicle } = session;
  vehicle.motions.stopUnattended(true);
  await waitAtMost(vehicle.stops.delivered(), STOP_WAIT_MS, session.linkClock);
  if (!session.isConnected || !vehicle.stops.isEmpty)
    say("The drone has not confirmed the stop, and may still be moving.");
  else if (isReturning(returnStateOf(engine.state))) say("The drone is left in the air, and may be returning home.");
  else say("The drone is left in the air, as --on-abort hover asks.");
}

/** Runs the abort action, through lost links and failed commands, and says how it went. Call `takeControl` first. */
export async function runAbortAction(drone: Drone, mode: AbortMode, say: Say): Promise<void> {
  const session = Drone.sessionOf(drone);
  let mayReturn = true;
  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    if (!(await waitForLink(session, say))) {
      return say(
        "There is no link, so the abort action cannot run. If the drone is flying, it now acts on its own settings.",
      );
    }
    if (isOnGround(session)) return attempts > 0 ? say("The drone is on the ground.") : undefined;
    if (flyingStateOf(session.engine.state) === "emergency") return say("The motors have been cut.");
    // The link may have been down when control was taken, or the drone may have taken no notice.
    session.vehicle.standing.stopAll();
    if (mode === "hover") return hover(session, say);

    const returns: boolean = mayReturn && shouldReturn(session, mode);
    say(returns ? "Abort action: returning home, then landing." : "Abort action: landing.");
    const error = await attempt(session, returns ? returnHome().then(land()) : land());
    if (!error) return say("The drone is on the ground.");
    say(`That failed: ${error.message.split("\n")[0]}.`);
    const couldGoOn =
      session.isConnected && (returns ? shouldReturn(session, mode) : canMove(flyingStateOf(session.engine.state)));
    // Only a pilot with the controller in hand stops a drone that could have gone on.
    if (error.code === "interrupted" && couldGoOn && session.info.isController) {
      return say("Someone has taken over, so the drone is left in the air.");
    }
    if (returns && error.code !== "disconnected" && error.code !== "undelivered") mayReturn = false;
  }
  say("The abort action has failed, and the drone may still be in the air.");
}
