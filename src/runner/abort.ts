import { distanceM } from "../base/places.js";
import { Craft } from "../craft/craft.js";
import { Drone } from "../drone/drone.js";
import { canMove, flyingStateOf, isReturning, returnStateOf } from "../drone/flight-state.js";
import { land } from "../maneuvers/ground.js";
import { returnHome } from "../maneuvers/return-home.js";
import { Relay } from "../drone/relay.js";
import type { Doubt, Say } from "../craft/rescue.js";
import { Session } from "../drone/session.js";
import { MOVE_TO } from "../drone/activities.js";
import type { AbortMode } from "../craft/abort-modes.js";
import { TAKEOVER_LAG_MS } from "../maneuvers/flying.js";
import { fixOf, takeOffPlaceOf } from "../telemetry/state.js";
import { confirmStops, fliesPlan, isOnGround, stopModes } from "./stopping.js";

export type { Say };

const NEAR_TAKE_OFF_M = 10;
const MAX_ATTEMPTS = 6;
const PILOT_HAS_IT = "Someone has taken over, so the drone is left in the air.";

/** Cancels the script's actions and keeps it from starting more. Moves and tracking stop, and the sticks centre. */
export function takeControl(craft: Craft, message: string, commander: "abort" | "cockpit" = "abort"): void {
  const connection = Craft.connectionOf(craft);
  connection.authority.takeOver(commander, message);
  if (connection instanceof Session) stopModes(connection);
  connection.letGo();
}

function shouldReturn({ engine: { state } }: Session, mode: AbortMode): boolean {
  const here = fixOf(state);
  if (mode === "land" || !here || !canMove(flyingStateOf(state)) || returnStateOf(state)?.state === "unavailable")
    return false;
  const takeOffPlace = takeOffPlaceOf(state);
  return mode === "rth" || !takeOffPlace || distanceM(here, takeOffPlace) > NEAR_TAKE_OFF_M;
}

async function hover(session: Session, say: Say, signal: AbortSignal | undefined): Promise<Doubt> {
  const { engine, authority } = session;
  authority.course.dropAll("The flight was aborted");
  // A move of an earlier connection is no longer ours, but the state shows it.
  authority.course.drop(MOVE_TO, { isWhoevers: true });
  if (!(await confirmStops(session, say, signal))) return "unconfirmed";
  if (isReturning(returnStateOf(engine.state))) say("The drone is left in the air, and may be returning home.");
  else if (fliesPlan(session)) say("The drone is left to a flight plan that this script has not started.");
  else say("The drone is left in the air, as --on-abort hover asks.");
}

/** A move that is broken off looks the same at first, whether a pilot or the drone's failsafe has done it. */
async function isPilotFlying(session: Session, signal: AbortSignal | undefined): Promise<boolean> {
  const isPilots = () => session.authority.holder === "pilot";
  return !(await session.reviewUntil(() => !isPilots(), 2 * TAKEOVER_LAG_MS, signal));
}

/** Runs the abort action, through lost links and failed commands, and says how it went. Call `takeControl` first. */
export async function runAbortAction(drone: Craft, mode: AbortMode, say: Say, signal?: AbortSignal): Promise<Doubt> {
  const session = Drone.sessionOf(drone);
  const relay = Relay.of(session.engine);
  const { droneChanges } = relay;
  const { course } = session.authority;
  let mayReturn = true;
  for (let attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
    if (!(await session.waitForLink(say))) {
      say("There is no link, so the abort action cannot run. If the drone is flying, it now acts on its own settings.");
      return course.owesStop ? "unconfirmed" : undefined;
    }
    if (signal?.aborted) return;
    if (relay.droneChanges !== droneChanges)
      return say("The controller now has another drone, which is left alone. The first acts on its own settings.");
    // The link may have been down when control was taken, or the drone may have taken no notice. A flight plan can
    // still take off, so this holds on the ground too.
    stopModes(session);
    if (isOnGround(session)) return attempts > 0 ? say("The drone is on the ground.") : undefined;
    if (flyingStateOf(session.engine.state) === "emergency") return say("The motors have been cut.");
    if (mode === "hover") return hover(session, say, signal);
    if (session.authority.holder === "pilot" && (await isPilotFlying(session, signal))) return say(PILOT_HAS_IT);
    if (signal?.aborted) return;

    const failsafe = canMove(flyingStateOf(session.engine.state)) ? course.failsafe : undefined;
    const returns: boolean = mayReturn && (failsafe !== undefined || shouldReturn(session, mode));
    if (returns && failsafe) say(`Abort action: the drone ${failsafe}. Waiting for that, then landing.`);
    else say(returns ? "Abort action: returning home, then landing." : "Abort action: landing.");
    const error = await session.attempt(returns ? returnHome().then(land()) : land());
    if (!error) return say("The drone is on the ground.");
    say(`That failed: ${error.message.split("\n")[0]}.`);
    const couldGoOn =
      session.isInTouch && (returns ? shouldReturn(session, mode) : canMove(flyingStateOf(session.engine.state)));
    // Only a pilot with the controller in hand stops a drone that could have gone on.
    if (error.code === "interrupted" && couldGoOn && session.info.isController) return say(PILOT_HAS_IT);
    if (returns && error.code !== "disconnected" && error.code !== "undelivered") mayReturn = false;
  }
  say("The abort action has failed, and the drone may still be in the air.");
  return "unconfirmed";
}
