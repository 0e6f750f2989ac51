// How the drone's state shows a move, a return home and a point of interest, and how each is stopped.
import { CancelMoveBy, CancelMoveTo, NavigateHome, StopPilotedPOI } from "../../../generated/ardrone3/Piloting.js";
import { abort } from "../../../generated/rth.js";
import {
  isReturning,
  MOVE_BY_CHANGED,
  MOVE_BY_END,
  MOVE_TO_CHANGED,
  OLD_RETURN_STATE,
  placeOf,
  RETURN_STATE,
  returnStateOf,
  type StateView,
} from "../../drone/flight-state.js";
import type { Session } from "../../drone/session.js";
import { POINT_OF_INTEREST, reportOf } from "../../drone/standing-modes.js";
import { GUIDED_ISSUES, issuesOfSetBits, type PilotingIssue } from "./issues.js";
import { flyingIssues, type Role } from "./role.js";

const GPS_FIX = "ardrone3.GPSSettingsState.GPSFixStateChanged";

const missingIn = (state: StateView, eventName: string) => issuesOfSetBits(state.latest(eventName)?.missing_inputs);

/** An older drone says that something is unavailable, but not why. */
function reasonsFor(state: StateView, infoEvent: string): PilotingIssue[] {
  const issues = [...flyingIssues(state), ...missingIn(state, infoEvent)];
  if (state.latest(GPS_FIX)?.fixed === 0) issues.push("drone_gps_inaccurate");
  return issues.length > 0 ? issues : ["unknown"];
}

export function guidedRole({ engine: { state }, vehicle }: Session): Role {
  const isShown = (eventName: string) => state.latest(eventName)?.status === "RUNNING";
  const asked = () => {
    const { dispatch } = vehicle.standing.motion;
    return dispatch?.role === "return-home" ? undefined : dispatch;
  };
  const isRunning = () =>
    flyingIssues(state).length === 0 && (asked() !== undefined || isShown(MOVE_TO_CHANGED) || isShown(MOVE_BY_CHANGED));
  return {
    name: "guided",
    events: [MOVE_BY_CHANGED, MOVE_BY_END, MOVE_TO_CHANGED, "move.info"],
    isRunning,
    isEngaged: isRunning,
    issues() {
      if (isRunning()) return [];
      return [
        ...flyingIssues(state),
        ...missingIn(state, "move.info").filter((issue) => GUIDED_ISSUES.includes(issue)),
      ];
    },
    stop(message) {
      // The vehicle stops a move of its own, in the way that the model needs.
      const dispatch = asked();
      if (dispatch) vehicle.standing.motion.abandon(message);
      vehicle.motions.stopUnattended(false);
      if (dispatch || !vehicle.stops.isEmpty) return undefined;
      return (isShown(MOVE_TO_CHANGED) ? CancelMoveTo() : CancelMoveBy()).noExpect();
    },
  };
}

export function returnRole({ engine: { state }, vehicle }: Session): Role {
  const isRunning = () => isReturning(returnStateOf(state));
  const asked = () => {
    const { dispatch } = vehicle.standing.motion;
    return dispatch?.role === "return-home" ? dispatch : undefined;
  };
  return {
    name: "returnHome",
    events: [RETURN_STATE, OLD_RETURN_STATE, "rth.info", GPS_FIX],
    isRunning,
    isEngaged: () => isRunning() || asked() !== undefined,
    issues: () => (isRunning() || returnStateOf(state)?.state === "available" ? [] : reasonsFor(state, "rth.info")),
    stop(message) {
      if (asked()) vehicle.standing.motion.abandon(message);
      return (state.latest(RETURN_STATE) ? abort() : NavigateHome(0)).noExpect();
    },
  };
}

export function pointOfInterestRole({ engine: { state }, vehicle: { standing } }: Session): Role {
  const isRunning = () => {
    const report = standing.shown(POINT_OF_INTEREST);
    return report?.status === "RUNNING" && placeOf(report) !== undefined && report.altitude !== 500;
  };
  return {
    name: "pointOfInterest",
    events: [...POINT_OF_INTEREST.reports, "poi.info", GPS_FIX],
    isRunning,
    isEngaged: () => (standing.shown(POINT_OF_INTEREST) ?? standing.asked(POINT_OF_INTEREST)) !== undefined,
    issues() {
      const status = reportOf(POINT_OF_INTEREST, state)?.status;
      if (status === undefined || status === "UNAVAILABLE") return reasonsFor(state, "poi.info");
      return [...flyingIssues(state), ...(isRunning() ? [] : missingIn(state, "poi.info"))];
    },
    stop: () => StopPilotedPOI().noExpect(),
  };
}
