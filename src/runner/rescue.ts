import { Craft } from "../craft/craft.js";
import { FLYING_STATE, flyingStateOf, isReturning, returnStateOf } from "../drone/flight-state.js";
import type { Rescue, Say } from "../craft/rescue.js";
import { Session } from "../drone/session.js";
import { LANDING } from "../drone/activities.js";
import type { EventName } from "../expect/names.js";
import { batteryPercentOf } from "../telemetry/state.js";
import { runAbortAction } from "./abort.js";
import { confirmStops, fliesPlan, isOnGround } from "./stopping.js";

const BATTERY = "common.CommonState.BatteryStateChanged" satisfies EventName;

function whereabouts(session: Session): string | undefined {
  if (!session.isInTouch)
    return session.isAlive ? "The link is down, so the drone's whereabouts are unknown." : undefined;
  if (fliesPlan(session)) return "The script has ended during a flight plan, which goes on.";
  const { state } = session.engine;
  const flyingState = flyingStateOf(state);
  if (isOnGround(session) || flyingState === undefined || flyingState === "emergency") return undefined;
  if (flyingState === "landing" || flyingState === "emergency_landing")
    return "The script has ended while the drone is still landing.";
  if (flyingState === "landed") return "The script has ended with a take-off unconfirmed: the drone may be in the air.";
  if (session.authority.course.inDoubt(LANDING)) return "The script has ended in the air, with a landing unconfirmed.";
  if (isReturning(returnStateOf(state))) return "The script has ended while the drone is returning home.";
  if (flyingState !== "hovering") return "The script has ended in the air, while the drone is still moving.";
  return "The script has ended in the air: the drone is left hovering.";
}

/** How to leave this vehicle safe. Ask again after each change, since it is a snapshot. */
export function rescueOf(craft: Craft): Rescue {
  const rescue = ownRescueOf(craft);
  const { escort } = Craft.connectionOf(craft);
  if (!escort) return rescue;
  // After a stall the guardian has the flight, and what this process knows of it is wrong.
  const unlessCutOff = (say: Say) => (line: string) => void (escort.isCutOff || say(line));
  return {
    ...rescue,
    abort: (mode, say, signal) => rescue.abort(mode, unlessCutOff(say), signal),
    leave: (say, signal) => rescue.leave(unlessCutOff(say), signal),
  };
}

function ownRescueOf(craft: Craft): Rescue {
  const session = Craft.connectionOf(craft);
  if (!(session instanceof Session)) return session.rescue!;
  const { state } = session.engine;
  const percent = batteryPercentOf(state);
  return {
    isOnGround: isOnGround(session),
    status: `${flyingStateOf(state) ?? "connected"}${typeof percent === "number" ? ` ${percent}%` : ""}`,
    statusEvents: [FLYING_STATE, BATTERY],
    abort: (mode, say, signal) => runAbortAction(craft, mode, say, signal),
    async leave(say, signal) {
      if (!(await confirmStops(session, say, signal))) return "unconfirmed";
      const note = whereabouts(session);
      if (note) say(note);
    },
  };
}
