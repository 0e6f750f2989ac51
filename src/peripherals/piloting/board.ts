import { Drone } from "../../drone/drone.js";
import { FLYING_STATE } from "../../drone/flight-state.js";
import { PILOTING_SOURCE } from "../../drone/owners.js";
import type { Session } from "../../drone/session.js";
import type { Duration } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import { checkListener, type Listeners } from "../../base/listeners.js";
import type { Occurrence } from "../../expect/vehicle.js";
import { type StickInput, Sticks } from "../../craft/sticks.js";
import { listenersFor, onePerDrone } from "../part.js";
import { isPresent, onPresenceChange } from "../presence.js";
import { isSameValue } from "../setting-values.js";
import { FlightPlanRole } from "./flight-plan-role.js";
import { guidedRole, pointOfInterestRole, returnRole } from "./flight-roles.js";
import { type PilotingIssue, type PilotingState, tidied } from "./issues.js";
import type { Role } from "./role.js";
import { FOLLOW_DIALECTS, LOOK_DIALECTS, TrackingRole } from "./tracking-role.js";

const TOPIC = "a piloting interface";

/** What is left when nothing else runs. */
const MANUAL: Role = {
  name: "manual",
  events: [FLYING_STATE],
  isRunning: () => true,
  isEngaged: () => false,
  issues: () => [],
  stop: () => undefined,
};

/** Tells which interface is flying the drone. It keeps no state of its own for that, so it cannot fall out of step. */
export class Board {
  static readonly of = onePerDrone((drone) => new Board(drone));

  readonly drone: Drone;
  readonly session: Session;
  /** Where the drone shows several as running, as it does for a moment at a change, the first is the active one. */
  readonly roles;
  readonly #listeners: Listeners;
  readonly #watchedEvents = new Set<string>();
  #sticksHolder: Role | undefined;
  #isRefreshDue = false;

  private constructor(drone: Drone) {
    const session = Drone.sessionOf(drone);
    this.drone = drone;
    this.session = session;
    this.#listeners = listenersFor(drone);
    this.roles = {
      returnHome: returnRole(session),
      guided: guidedRole(session),
      flightPlan: new FlightPlanRole(session),
      followMe: new TrackingRole(session, "followMe", FOLLOW_DIALECTS),
      lookAt: new TrackingRole(session, "lookAt", LOOK_DIALECTS),
      pointOfInterest: pointOfInterestRole(session),
      manual: MANUAL,
    };
    this.refreshAfter(this.all.flatMap(({ events }) => events));
    onPresenceChange(drone, () => this.#refresh());
    // A move counts from its request, which no event announces.
    session.engine.observers.add({ stepChanged: ({ plan }) => plan.kind === "command" && this.refreshSoon() });
  }

  get all(): Role[] {
    return Object.values(this.roles);
  }

  get active(): Role | undefined {
    return this.all.find((role) => role.isRunning() && this.issuesOf(role).length === 0);
  }

  issuesOf(role: Role): PilotingIssue[] {
    return isPresent(this.drone) ? tidied(role.issues()) : ["disconnected"];
  }

  stateOf(role: Role): PilotingState {
    if (this.issuesOf(role).length > 0) return "unavailable";
    return this.active === role ? "active" : "idle";
  }

  /** @param label What is being refused. */
  checkAvailable(role: Role, label: string): void {
    const issues = this.issuesOf(role);
    if (issues.length === 0) return;
    const code = issues.includes("disconnected") ? "disconnected" : "refused";
    throw new VoltigeError(code, `${label} was not sent: ${role.name} is unavailable (${issues.join(", ")})`);
  }

  holdSticks(role: Role, sticks: StickInput, duration: Duration | undefined): void {
    const [position, durationMs] = Sticks.check(sticks, duration);
    const label = `${role.name}.pilot()`;
    this.checkAvailable(role, label);
    const { active } = this;
    if (active !== role) {
      throw new VoltigeError("refused", `${label} was not sent: ${active?.name} is active. Call activate() first`);
    }
    if (this.session.engine.state.latest(PILOTING_SOURCE)?.source === "SkyController") {
      throw new VoltigeError(
        "refused",
        `${label} was not sent: the controller passes on only its own sticks. ` +
          `Take them over with skyctrl.CoPiloting.setPilotingSource("Controller")`,
      );
    }
    this.#sticksHolder = role;
    this.session.vehicle.sticks.set(position, durationMs);
  }

  /** Calls `listener` whenever an interface may have changed. */
  onRefresh(listener: () => unknown): () => void {
    return this.#listeners.add(TOPIC, listener);
  }

  /** Calls a user's `listener` whenever `read` gives something new. */
  onChange(read: () => unknown, listener: unknown, tell: () => unknown): () => void {
    checkListener(listener);
    let shown = read();
    return this.onRefresh(() => {
      const [before, now] = [shown, read()];
      shown = now;
      return isSameValue(before, now) ? undefined : tell();
    });
  }

  refreshAfter(eventNames: readonly string[]): void {
    for (const name of eventNames) {
      if (this.#watchedEvents.has(name)) continue;
      this.#watchedEvents.add(name);
      this.session.engine.listeners.add(name, (event: Occurrence) => isListUnfinished(event) || this.#refresh());
    }
  }

  /** For a change in the middle of an action's start or end, when a listener must not run. */
  refreshSoon(): void {
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    queueMicrotask(() => {
      this.#isRefreshDue = false;
      this.#refresh();
    });
  }

  #refresh(): void {
    // Sticks that were meant for one interface would mean something else to the next.
    if (this.#sticksHolder && this.#sticksHolder !== this.active) {
      this.#sticksHolder = undefined;
      this.session.vehicle.sticks.centre();
    }
    this.#listeners.emit(TOPIC);
  }
}

function isListUnfinished({ args }: Occurrence): boolean {
  const flags = args.list_flags;
  return Array.isArray(flags) && flags.includes("First") && !flags.includes("Last") && !flags.includes("Empty");
}
