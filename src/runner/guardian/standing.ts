// All that the guardian asks of the authority over a flight.
import type { AbortMode } from "../../craft/abort-modes.js";
import type { Connection } from "../../craft/connection.js";
import { Craft } from "../../craft/craft.js";
import type { Say } from "../../craft/rescue.js";
import { flyingStateOf, isReturning, returnStateOf } from "../../drone/flight-state.js";
import { Session } from "../../drone/session.js";
import { FLIGHT_PLAN, MOVE_BY } from "../../drone/activities.js";
import { takeControl } from "../abort.js";
import { rescueOf } from "../rescue.js";
import { BEAT_MS, type Identity, LEASE_MS } from "./protocol.js";

export function identityOf(connection: Connection): Identity & { readonly isController: boolean } {
  if (!(connection instanceof Session)) return { isController: false };
  const { serial, drone, isController } = connection.info;
  return { serial, droneSerial: drone?.serial, isController };
}

/** Behind a bridge it ends just after the bridge's own, so that the script is cut off only once that has acted. */
export function leaseOf(connection: Connection): number {
  const bridgesMs = connection instanceof Session ? connection.channel.leaseMs : undefined;
  return bridgesMs === undefined ? LEASE_MS : bridgesMs + BEAT_MS;
}

export function hasStartedPlan(connection: Connection): boolean {
  return connection.authority.course.underWay(FLIGHT_PLAN) !== undefined;
}

export function isWithPerson({ authority }: Connection): boolean {
  return authority.holder === "cockpit" || authority.holder === "pilot";
}

/** Needs a link. A flight plan can take off by itself. */
export function mayBeInTheAir(craft: Craft): boolean {
  return !rescueOf(craft).isOnGround;
}

/** Makes a new connection answer for the plan that an earlier one has started. */
export function adoptPlan(connection: Connection): void {
  const { course } = connection.authority;
  if (course.mayAdopt(FLIGHT_PLAN)) course.adopt(FLIGHT_PLAN);
}

/** No message tells of a controller's sticks. But once all else is stopped, only they keep a drone moving. */
export async function isPiloted(craft: Craft): Promise<boolean> {
  const session = Craft.connectionOf(craft);
  const { state } = session.engine;
  const isMoving = () => flyingStateOf(state) === "flying" && !isReturning(returnStateOf(state));
  if (!identityOf(session).isController || !isMoving()) return false;
  await abortFlight(craft, "hover", () => {});
  return isMoving();
}

/** Takes the flight from the program, and runs the abort action. */
export async function abortFlight(craft: Craft, mode: AbortMode, say: Say): Promise<void> {
  takeControl(craft, "The action was cancelled: the flight was aborted");
  // Behind a controller, a relative move outlives the program that began it.
  Craft.connectionOf(craft).authority.course.drop(MOVE_BY, { isWhoevers: true });
  await rescueOf(craft).abort(mode, say);
}
