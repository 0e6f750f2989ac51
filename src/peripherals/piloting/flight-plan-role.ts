import type { Session } from "../../drone/session.js";
import { FLIGHT_PLAN, PLAN_STATE } from "../../drone/activities.js";
import type { EventName } from "../../expect/names.js";
import { issuesOfSetBits, type PilotingIssue } from "./issues.js";
import type { Role } from "./role.js";

export const PLAN_AVAILABILITY = "common.FlightPlanState.AvailabilityStateChanged" satisfies EventName;
const COMPONENTS = "common.FlightPlanState.ComponentStateListChanged" satisfies EventName;
const INFO = "flight_plan.info" satisfies EventName;

/** The other components are about a file, and are judged only as it starts. */
const ISSUE_OF_COMPONENT = new Map<unknown, PilotingIssue>([
  ["GPS", "drone_gps_inaccurate"],
  ["Calibration", "drone_not_calibrated"],
  ["TakeOff", "drone_cannot_take_off"],
  ["CameraAvailable", "camera_unavailable"],
  ["Mavlink_State", "drone_state_invalid"],
]);

/** A flight plan, whoever started it. One that gives way is paused, and so keeps its place. */
export class FlightPlanRole implements Role {
  readonly name = "flightPlan";
  readonly events = [PLAN_STATE, PLAN_AVAILABILITY, COMPONENTS, INFO];
  /** Tells the actions that wait for the plan's end that it has to give way. */
  onStop: ((message: string) => void) | undefined;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  isRunning(): boolean {
    return this.#session.engine.state.latest(PLAN_STATE)?.state === "playing";
  }

  isEngaged(): boolean {
    return this.#session.authority.course.isEngaged(FLIGHT_PLAN);
  }

  issues(): PilotingIssue[] {
    if (this.isRunning()) return [];
    const { state } = this.#session.engine;
    const missing = issuesOfSetBits(state.latest(INFO)?.missing_inputs);
    if (state.latest(PLAN_AVAILABILITY)?.AvailabilityState !== 0) return missing;
    const failing = state.items(COMPONENTS).filter(({ State }) => State === 0);
    const issues = [...missing, ...failing.flatMap(({ component }) => ISSUE_OF_COMPONENT.get(component) ?? [])];
    return issues.length > 0 ? issues : ["unknown"];
  }

  stop(message: string): void {
    this.onStop?.(message);
    this.#session.authority.course.drop(FLIGHT_PLAN, { message, keepsPlace: true, isWhoevers: true });
  }
}
