/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import { decideAfter, type Situation, toTheEnd } from "../../maneuvers/maneuver.js";
import type { Action } from "../../expect/action.js";
import { type Duration, toMilliseconds } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import type { CommandExpression, Expression } from "../../expect/expression.js";
import type { Task } from "../../expect/task.js";
import { DroneSetting } from "../drone-setting.js";
import { act, onePerDrone } from "../part.js";
import { isPresent } from "../presence.js";
import type { Setting } from "../setting.js";
import { checkAllowed } from "../setting-values.js";
import { Board } from "./board.js";
import { type PilotingIssue, tidied } from "./issues.js";
import { AimedInterface } from "./piloting-interface.js";
import type { TrackingRole } from "./tracking-role.js";

const AVAILABILITY_WAIT_MS = 10_000;

/** What looking at a target and following it have in common. `TargetTracker` tells the drone where the target is. */
export abstract class TrackingInterface<Mode extends string> extends AimedInterface {
  /** While the interface is active a change goes to the drone. Otherwise it is kept for the next activation. */
  readonly mode: Setting<Mode>;
  readonly #role: TrackingRole<Mode>;
  /** `activate` began what the drone is doing, and not a raw command or another controller. */
  #isOurs = false;

  /** @internal */
  protected constructor(drone: Drone, name: "lookAt" | "followMe") {
    if (Board.of(drone).roles[name].supportedModes.length === 0) {
      throw new VoltigeError("unsupported", `The drone has reported no mode for ${name}.`);
    }
    super(drone, name);
    const role = (this.#role = this.role as TrackingRole<Mode>);
    const mode = new DroneSetting<Mode>(drone, {
      name: `${name}.mode`,
      report: role.dialect.report,
      read: () => role.mode,
      allowed: () => role.supportedModes,
      resolve: (wanted) => this.#choose(wanted),
      command: (wanted) => this.#changeTo(wanted),
    });
    this.mode = mode;
    this.board.onRefresh(() => {
      if (role.isRunning()) role.chosen = role.mode;
      this.#stopIfUnavailable();
      mode.refresh();
    });
  }

  /** What makes the tracking worse without preventing it. Empty while unavailable. */
  get qualityIssues(): readonly PilotingIssue[] {
    return this.state === "unavailable" ? [] : tidied(this.#role.qualityIssues());
  }

  /**
   * Resolves once it is no longer unavailable. A drone takes a moment to accept a new target. A timeout names the
   * issues that remain.
   * @param duration 10 s by default.
   */
  untilAvailable(duration: Duration = AVAILABILITY_WAIT_MS): Action<void> {
    checkArity("untilAvailable", arguments, 1);
    const { name } = this.role;
    return act(this.board.drone, TrackingInterface.prototype.untilAvailable, `${name}.untilAvailable()`, () => {
      const look = (control: Task<void>) => this.state !== "unavailable" && control.succeed();
      const detail = () => this.availabilityIssues.join(", ");
      const deadlineMs = toMilliseconds(duration, "untilAvailable()'s duration");
      return this.handover.watch(`${name} to be available`, look, { deadlineMs, detail });
    });
  }

  /** Stops whatever else is flying the drone, and resolves once this is active. */
  activate(): Action<void> {
    checkArity("activate", arguments, 0);
    const role = this.#role;
    const { course } = this.board.session.authority;
    const isDone = () => role.isRunning() && !course.isStopping(role.dialect.standing);
    const activation = { isDone, start: (situation: Situation) => this.#start(situation) };
    return this.handover.activate(
      role,
      TrackingInterface.prototype.activate,
      `${role.name}.activate()`,
      () => activation,
    );
  }

  /** @internal */
  protected override details(): unknown[] {
    return [this.qualityIssues];
  }

  #start(situation: Situation): Expression {
    const role = this.#role;
    const failIfUnavailable = (control: Task<void>) => {
      const issues = this.availabilityIssues.join(", ");
      if (issues) control.fail({ code: "refused", message: `${role.name} became unavailable (${issues})` });
    };
    const guard = this.handover.watch(`${role.name} becomes unavailable`, failIfUnavailable);
    const started = toTheEnd(role.start(role.mode!), {}, situation).unless(guard);
    // The reply can be overtaken while the acknowledgement is on its way.
    return decideAfter(started, situation, `${role.name} is active`, () => {
      if (this.state !== "active") {
        this.board.session.authority.course.drop(role.dialect.standing);
        const why = this.availabilityIssues.join(", ") || `${this.board.active?.name} is active`;
        throw new VoltigeError("interrupted", `${role.name} began, but has ended already (${why})`);
      }
      this.#isOurs = true;
      return undefined;
    });
  }

  #choose(wanted: Mode): Mode {
    const role = this.#role;
    const { course } = this.board.session.authority;
    checkAllowed(`${role.name}.mode`, wanted, role.supportedModes);
    // A change is sent as a start, which would undo a stop.
    if (role.isRunning() ? course.isStopping(role.dialect.standing) : course.inDoubt(role.dialect.standing)) {
      throw new VoltigeError("refused", `${role.name}.mode cannot change while tracking is starting or stopping`);
    }
    if (!role.isRunning()) role.chosen = wanted;
    this.board.refreshSoon();
    return wanted;
  }

  #changeTo(wanted: Mode): CommandExpression {
    const role = this.#role;
    const issues = tidied([...this.availabilityIssues, ...role.issuesOf(wanted)]).join(", ");
    if (this.state === "active" && !issues) return role.start(wanted);
    const why = issues || "an earlier change is unanswered";
    throw new VoltigeError("refused", `${role.name}.mode cannot change to "${wanted}" now (${why})`);
  }

  /** A drone may only suspend its tracking, and would then set off again with nobody expecting it. */
  #stopIfUnavailable(): void {
    if (!this.#isOurs || !isPresent(this.board.drone)) return;
    const role = this.#role;
    const isEngaged = role.isEngaged();
    if (isEngaged && role.isRunning() && this.state !== "unavailable") return;
    this.#isOurs = false;
    if (isEngaged) this.board.session.authority.course.drop(role.dialect.standing);
  }
}

/** The drone stays where it is, or goes where the sticks take it, and keeps facing the target or the pilot. */
export class LookAt extends TrackingInterface<"target" | "pilot"> {
  static readonly #of = onePerDrone((drone) => new LookAt(drone, "lookAt"));

  /**
   * The drone's interface for watching a target. Throws `unsupported` if it has none.
   * @example
   * ```ts
   * const lookAt = LookAt.of(drone);
   * await lookAt.untilAvailable(); // Needs the target's position, from TargetTracker.
   * await lookAt.activate();
   * ```
   */
  static of(drone: Drone): LookAt {
    checkArity("LookAt.of", arguments, 1);
    return LookAt.#of(drone);
  }
}

/** The drone flies after the target: at a fixed compass bearing, at a fixed bearing from its course, or as if towed. */
export class FollowMe extends TrackingInterface<"geographic" | "relative" | "leash"> {
  static readonly #of = onePerDrone((drone) => new FollowMe(drone, "followMe"));

  /**
   * The drone's interface for following a target. Throws `unsupported` if it has none.
   * @example
   * ```ts
   * const followMe = FollowMe.of(drone);
   * await followMe.untilAvailable(); // Needs the target's position and barometer, from TargetTracker.
   * await followMe.activate();
   * ```
   */
  static of(drone: Drone): FollowMe {
    checkArity("FollowMe.of", arguments, 1);
    return FollowMe.#of(drone);
  }

  /** While active. A drone that cannot keep up is `stationary`, and only watches. */
  get behavior(): "following" | "stationary" | undefined {
    if (this.state !== "active") return undefined;
    return this.board.roles.followMe.running?.behavior === "follow" ? "following" : "stationary";
  }

  /** @internal */
  protected override details(): unknown[] {
    return [...super.details(), this.behavior];
  }
}
