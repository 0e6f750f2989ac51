import { builtInCommand } from "../catalog/built-in.js";
import { Craft } from "../craft/craft.js";
import { Drone } from "../drone/drone.js";
import {
  canMove,
  distanceM,
  flyingStateOf,
  isReturning,
  MOVE_BY_CHANGED,
  MOVE_TO_CHANGED,
  positionIn,
  returnStateOf,
  takeOffPlaceOf,
} from "../drone/flight-state.js";
import { land } from "../maneuvers/ground.js";
import { returnHome } from "../maneuvers/return-home.js";
import { Relay } from "../drone/relay.js";
import type { Say } from "../craft/rescue.js";
import { Session } from "../drone/session.js";
import { FLIGHT_PLAN } from "../drone/standing-modes.js";
import { waitAtMost } from "../base/waiting.js";
import type { AbortMode } from "../craft/abort-modes.js";

export type { Say };

const NEAR_TAKE_OFF_M = 10;
const STOP_WAIT_MS = 5000;
const MAX_ATTEMPTS = 6;
const CANCELLATIONS = [
  [MOVE_BY_CHANGED, "ardrone3.Piloting.CancelMoveBy"],
  [MOVE_TO_CHANGED, "ardrone3.Piloting.CancelMoveTo"],
] as const;

/** Cancels the script's actions and keeps it from starting more. Moves and tracking stop, and the sticks centre. */
export function takeControl(craft: Craft, message: string): void {
  const connection = Craft.connectionOf(craft);
  const { engine } = connection;
  engine.isLockedOut = true;
  for (const { run } of engine.pendingActions()) run.fail({ code: "cancelled", message });
  if (connection instanceof Session) {
    connection.vehicle.motions.stopUnattended(false);
    connection.vehicle.standing.stopAll();
  }
  connection.letGo();
}

export function isOnGround({ engine, vehicle }: Session): boolean {
  return flyingStateOf(engine.state) === "landed" && !vehicle.transitions.isUnconfirmed("take-off");
}

export function fliesPlan({ vehicle: { standing } }: Session): boolean {
  return standing.shown(FLIGHT_PLAN) !== undefined && !standing.isStopping(FLIGHT_PLAN);
}

/** Waits a while for the stops that have been sent, and says so if the drone does not confirm them. */
export async function confirmStops(session: Session, say: Say): Promise<boolean> {
  const { stops } = session.vehicle;
  if (stops.isEmpty) return true;
  await waitAtMost(stops.delivered(), STOP_WAIT_MS, session.linkClock);
  if (session.isInTouch && stops.isEmpty) return true;
  say("The drone has not confirmed the stop, and may still be moving.");
  return false;
}

function shouldReturn({ engine: { state } }: Session, mode: AbortMode): boolean {
  const here = positionIn(state);
  if (mode === "land" || !here || !canMove(flyingStateOf(state)) || returnStateOf(state)?.state === "unavailable")
    return false;
  const takeOffPlace = takeOffPlaceOf(state);
  return mode === "rth" || !takeOffPlace || distanceM(here, takeOffPlace) > NEAR_TAKE_OFF_M;
}

async function hover(session: Session, say: Say): Promise<void> {
  const { engine, vehicle } = session;
  vehicle.motions.stopUnattended(true);
  // A move from before a lost link is no longer ours, but the state shows it.
  for (const [report, stop] of CANCELLATIONS) {
    if (vehicle.stops.isEmpty && engine.state.latest(report)?.status === "RUNNING")
      vehicle.stops.add(builtInCommand(stop));
  }
  if (!(await confirmStops(session, say))) return;
  if (isReturning(returnStateOf(engine.state))) say("The drone is left in the air, and may be returning home.");
  else if (fliesPlan(session)) say("The drone is left to a flight plan that this script has not started.");
  else say("The drone is left in the air, as --on-abort hover asks.");
}

/** Runs the abort action, through lost links and failed commands, and says how it went. Call `takeControl` first. */
export async function runAbortAction(drone: Craft, mode: AbortMode, say: Say, signal?: AbortSignal): Promise<void> {
  const session = Drone.sessionOf(drone);
  const relay = Relay.of(session.engine);
  const { droneChanges } = relay;
  let mayReturn = true;
  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    if (!(await session.waitForLink(say))) {
      return say(
        "There is no link, so the abort action cannot run. If the drone is flying, it now acts on its own settings.",
      );
    }
    if (signal?.aborted) return;
    if (relay.droneChanges !== droneChanges)
      return say("The controller now has another drone, which is left alone. The first acts on its own settings.");
    // The link may have been down when control was taken, or the drone may have taken no notice. A flight plan can
    // still take off, so this holds on the ground too.
    session.vehicle.standing.stopAll();
    if (isOnGround(session)) return attempts > 0 ? say("The drone is on the ground.") : undefined;
    if (flyingStateOf(session.engine.state) === "emergency") return say("The motors have been cut.");
    if (mode === "hover") return hover(session, say);

    const returns: boolean = mayReturn && shouldReturn(session, mode);
    say(returns ? "Abort action: returning home, then landing." : "Abort action: landing.");
    const error = await session.attempt(returns ? returnHome().then(land()) : land());
    if (!error) return say("The drone is on the ground.");
    say(`That failed: ${error.message.split("\n")[0]}.`);
    const couldGoOn =
      session.isInTouch && (returns ? shouldReturn(session, mode) : canMove(flyingStateOf(session.engine.state)));
    // Only a pilot with the controller in hand stops a drone that could have gone on.
    if (error.code === "interrupted" && couldGoOn && session.info.isController) {
      return say("Someone has taken over, so the drone is left in the air.");
    }
    if (returns && error.code !== "disconnected" && error.code !== "undelivered") mayReturn = false;
  }
  say("The abort action has failed, and the drone may still be in the air.");
}
