import type { Engine, Gate } from "../expect/engine.js";
import { holdsFlight, isEmergencyStop, leadingEmergencyOf, type Plan } from "../expect/plan.js";
import type { Command, CommandOwner, Failure } from "../expect/vehicle.js";
import type { FlightRules } from "./activity.js";
import { Course } from "./course.js";

/** Whose commands pass. `remote` is a script on the far side of a bridge. */
export type Commander = "script" | "abort" | "cockpit" | "remote";

/** Who has the flight. A pilot's sticks and the vehicle's failsafe outrank a script and the abort action. */
export type Holder = Commander | "pilot" | "failsafe";

export const CLOSE_REASON = "disconnect() was called";
export const CLOSED = { code: "disconnected", message: `The drone is no longer connected: ${CLOSE_REASON}` } as const;

/** Follows the news of a lost link, when a stop is owed. */
export function unstoppedNote(comesBack: boolean): string {
  return ` The drone has not confirmed a stop, and may still be moving.${comesBack ? " It is stopped once it is back in touch." : ""}`;
}

/** The one place that knows who holds a vehicle's flight, what was last asked of it, and what it is seen to do. */
export class Authority implements Gate {
  readonly course: Course;
  readonly #engine: Engine;
  readonly #rules: FlightRules;
  #commander: Commander = "script";
  /** `lent` to a script by a runner, which keeps the link for the abort action after the script has `returned` it. */
  #loan: "lent" | "returned" | undefined;
  #outage: Failure | undefined;

  constructor(engine: Engine, rules: FlightRules, notYet: string) {
    this.#engine = engine;
    this.#rules = rules;
    this.#outage = { code: "disconnected", message: notYet };
    this.course = new Course(engine, rules);
  }

  get holder(): Holder {
    if (this.#commander === "cockpit") return "cockpit";
    return this.course.failsafe ? "failsafe" : this.course.isPilotFlying ? "pilot" : this.#commander;
  }

  get outage(): Failure | undefined {
    return this.#outage;
  }

  /** Why the script cannot: an outage, or its own `disconnect()`. */
  get refusal(): Failure | undefined {
    return this.#outage ?? (this.isReturned ? CLOSED : undefined);
  }

  /** The script has called `disconnect()`. Once a person has taken over, that no longer counts. */
  get isReturned(): boolean {
    return this.#loan === "returned" && this.#commander !== "cockpit";
  }

  get isScriptOut(): boolean {
    return this.#commander !== "script";
  }

  /** A runner brings the vehicle down if the script fails. */
  get isLent(): boolean {
    return this.#loan !== undefined;
  }

  admit(plan: Plan, isPrivileged: boolean): Failure | "never" | undefined {
    if (isPrivileged ? !this.#outage : !this.isScriptOut && !this.refusal) return undefined;
    if (!isEmergencyStop(plan)) {
      // The rest of it is turned away, but the motors are cut all the same.
      const emergency = leadingEmergencyOf(plan);
      if (emergency && this.#rules.isLinked) void this.#engine.start(emergency, { isPrivileged });
      return this.isScriptOut && !isPrivileged ? "never" : this.refusal;
    }
    if (isPrivileged || this.#commander !== "cockpit") return this.#rules.isLinked ? undefined : this.#outage;
    // A script that answers its cancellation with an emergency would drop the vehicle out of a person's hands.
    this.#engine.logger.warn?.("The script's emergency stop was not sent: a person flies, and has the cockpit's own.");
    return "never";
  }

  lend(): void {
    this.#loan ??= "lent";
  }

  /** The script has called `disconnect()`. Gives whether the link is still needed. */
  noteReturned(): boolean {
    this.#loan &&= "returned";
    return this.isLent;
  }

  endLoan(): void {
    this.#loan = undefined;
  }

  /** Cancels every action but an emergency stop, and stops what they have left running, but for a return home. */
  takeOver(commander: "abort" | "cockpit", message: string): void {
    this.#setCommander(commander);
    this.cancelActions(message, { sparesInternal: true });
    this.course.dropAll(message, (activity) => !this.course.isHoming(activity));
  }

  /** Lets the script, or the one behind a bridge, fly again. */
  handTo(commander: "script" | "remote"): void {
    this.#setCommander(commander);
  }

  /** An emergency stop goes on, since its first frame may have been lost. */
  cancelActions(message: string, { sparesInternal = false } = {}): void {
    this.#engine.failPending(
      { code: "cancelled", message },
      (run) => !(sparesInternal && run.isInternal) && !isEmergencyStop(run.plan),
    );
  }

  /** An emergency stop has left. Its own action ends too if another branch of that could still fly. */
  noteMotorsCut({ shortName }: Command, owner: CommandOwner, beforeOwnEnds = () => {}): void {
    const failure = { code: "interrupted", message: `${shortName} was sent, which cuts the motors` } as const;
    this.#engine.failPending(failure, (run) => run !== owner.action && holdsFlight(run.plan));
    if (!owner.hasFlightBeside()) return;
    beforeOwnEnds();
    owner.action.fail(failure);
  }

  /** Turns new actions away, while those under way still have the link. */
  close(failure: Failure): void {
    this.#outage = failure;
  }

  /** Without a link there is no state, and what is pending cannot succeed. */
  loseLink(failure: Failure): void {
    this.#outage = failure;
    this.course.loseTouch();
    this.#engine.reset(failure);
  }

  /** The link is up, and the state is loaded. */
  gainLink(): void {
    this.#outage = undefined;
    this.#engine.announceMissed();
  }

  #setCommander(commander: Commander): void {
    this.#commander = commander;
    this.course.comparison.isWatching = commander === "remote";
  }
}
