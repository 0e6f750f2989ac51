// How the drone's state shows a move, a return home and a point of interest, and how each is stopped.
import { placeOf } from "../../base/places.js";
import {
  isReturning,
  MOVE_BY_END,
  MOVE_TO_CHANGED,
  OLD_RETURN_STATE,
  RETURN_STATE,
  returnStateOf,
} from "../../drone/flight-state.js";
import type { Session } from "../../drone/session.js";
import {
  MOVE_BY,
  MOVE_TO,
  POINT_OF_INTEREST,
  reportOf,
  RETURN,
  returnCommand,
  shownOf,
} from "../../drone/activities.js";
import type { EventName, StateView } from "../../expect/names.js";
import { GPS_FIX } from "../../telemetry/stream.js";
import { GUIDED_ISSUES, issuesOfSetBits, type PilotingIssue } from "./issues.js";
import { flyingIssues, type Role } from "./role.js";

type InfoEvent = Extract<EventName, `${"move" | "rth" | "poi"}.info`>;

const missingIn = (state: StateView, eventName: InfoEvent) => issuesOfSetBits(state.latest(eventName)?.missing_inputs);

/** An older drone says that something is unavailable, but not why. */
function reasonsFor(state: StateView, infoEvent: InfoEvent): PilotingIssue[] {
  const issues = [...flyingIssues(state), ...missingIn(state, infoEvent)];
  if (state.latest(GPS_FIX)?.fixed === 0) issues.push("drone_gps_inaccurate");
  return issues.length > 0 ? issues : ["unknown"];
}

export function guidedRole({ engine: { state }, authority: { course } }: Session): Role {
  // The state lags behind a request, and never shows a relative move.
  const isRunning = () =>
    flyingIssues(state).length === 0 && (course.underWay(MOVE_BY) !== undefined || course.isEngaged(MOVE_TO));
  return {
    name: "guided",
    events: [MOVE_BY_END, MOVE_TO_CHANGED, "move.info" satisfies EventName],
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
      for (const move of [MOVE_BY, MOVE_TO]) course.drop(move, { message, isWhoevers: move === MOVE_TO });
    },
  };
}

export function returnRole({ engine: { state }, authority: { course } }: Session): Role {
  const isRunning = () => isReturning(returnStateOf(state));
  return {
    name: "returnHome",
    events: [RETURN_STATE, OLD_RETURN_STATE, "rth.info" satisfies EventName, GPS_FIX],
    isRunning,
    isEngaged: () => isRunning() || course.isEngaged(RETURN),
    issues: () => (isRunning() || returnStateOf(state)?.state === "available" ? [] : reasonsFor(state, "rth.info")),
    stop(message) {
      if (course.failsafe || (isRunning() && !RETURN.isShown(state)))
        course.overruleReturn(returnCommand(state, 0), message);
      else course.drop(RETURN, { message, isWhoevers: true });
    },
  };
}

export function pointOfInterestRole({ engine: { state }, authority: { course } }: Session): Role {
  const isRunning = () => {
    const report = shownOf(POINT_OF_INTEREST, state);
    return report?.status === "RUNNING" && placeOf(report) !== undefined && report.altitude !== 500;
  };
  return {
    name: "pointOfInterest",
    events: [...POINT_OF_INTEREST.reports, "poi.info" satisfies EventName, GPS_FIX],
    isRunning,
    isEngaged: () => course.isEngaged(POINT_OF_INTEREST),
    issues() {
      const status = reportOf(POINT_OF_INTEREST, state)?.status;
      if (status === undefined || status === "UNAVAILABLE") return reasonsFor(state, "poi.info");
      return [...flyingIssues(state), ...(isRunning() ? [] : missingIn(state, "poi.info"))];
    },
    stop: (message) => course.drop(POINT_OF_INTEREST, { message, isWhoevers: true }),
  };
}
