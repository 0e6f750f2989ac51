/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { ComponentStateListChanged } from "../../../generated/common/FlightPlanState.js";
import { Pause, Start } from "../../../generated/common/Mavlink.js";
import { MavlinkFilePlayingStateChanged as PlanState } from "../../../generated/common/MavlinkState.js";
import { start_at } from "../../../generated/flight_plan.js";
import { Drone } from "../../drone/drone.js";
import { type Decide, decideAfter, failsOn, flyAfter, type Situation, toTheEnd } from "../../maneuvers/maneuver.js";
import { FLIGHT_PLAN, PLAN_STATE } from "../../drone/activities.js";
import type { Action } from "../../expect/action.js";
import { VoltigeError } from "../../base/errors.js";
import { all, type CommandExpression, type Expression, sequence } from "../../expect/expression.js";
import { checkInteger, checkKeys } from "../../base/options.js";
import type { Occurrence } from "../../expect/vehicle.js";
import { act, onePerDrone } from "../part.js";
import { PLAN_AVAILABILITY } from "../piloting/flight-plan-role.js";
import type { Activation, Entry, Turn } from "../piloting/handover.js";
import type { PilotingIssue, PilotingState } from "../piloting/issues.js";
import { PilotingInterface } from "../piloting/piloting-interface.js";
import { isPresent, onPresenceChange } from "../presence.js";
import type { CheckedPlan } from "./checked-plan.js";
import { checkFlyable, checkReach } from "./fitness.js";
import { Passage, PASSAGE_EVENTS } from "./passage.js";
import { type Upload, uploading } from "./upload.js";
import { resumptionOf } from "./resumption.js";

export interface FlightPlanStartOptions {
  /**
   * The index of the first item to carry out. Other than 0, it needs an ANAFI Ai or later. The speed, tilt,
   * aim, photo series and video that the items before it leave in force are set up first.
   */
  readonly fromItem?: number;
}

export interface FlightPlanProgress {
  /** The items before this index are behind the drone. */
  readonly completedItems: number;
  readonly totalItems: number;
  /** The indexes of the waypoints that the drone has given up on. */
  readonly skippedItems: readonly number[];
}

const STOP_DEADLINE_MS = 10_000;
const TYPE_OF_DIALECT = { legacy: "flightPlan", standard: "flightPlanV2" } as const;
const REFUSALS = [
  ["Mavlink_File", "the drone has no such file, or cannot read it"],
  ["WaypointsBeyondGeofence", "a waypoint is beyond the geofence"],
  ["FirstWaypointTooFar", "the first waypoint is too far away"],
  ["Mavlink_Media", "the camera cannot do what the plan asks"],
  ["Mavlink_State", "the drone is in no state to start it"],
] as const;

/** Uploads flight plans to one drone and flies them. As a piloting interface it is active while a plan plays. */
export class FlightPlanPilot extends PilotingInterface {
  #upload: Upload | undefined;
  /** What the user uploaded. The drone has it in another order after a start part-way. */
  #plan: CheckedPlan | undefined;
  #fromItem = 0;
  #passage: Passage | undefined;
  /** The action that is uploading, which a newer upload replaces. */
  #uploader: Situation["action"] | undefined;

  /** @internal */
  constructor(drone: Drone) {
    super(drone, "flightPlan");
    const { listeners } = this.board.session.engine;
    for (const name of PASSAGE_EVENTS) {
      listeners.add(name, (event: Occurrence) => {
        this.#passage?.observe(event);
        this.board.refreshSoon();
      });
    }
    onPresenceChange(drone, () => isPresent(drone) || this.#passage?.noteLinkLost());
    this.board.roles.flightPlan.onStop = (message) => this.#passage?.interrupt(message);
  }

  override get state(): PilotingState {
    return this.availabilityIssues.length > 0 ? "unavailable" : super.state;
  }

  override get availabilityIssues(): readonly PilotingIssue[] {
    const issues = super.availabilityIssues;
    return this.#upload || this.role.isRunning() ? issues : [...issues, "no_flight_plan"];
  }

  /** How the drone's plan stands, whoever started it. A `loaded` one begins at the next take-off. */
  get playback(): "stopped" | "playing" | "paused" | "loaded" | undefined {
    const state = this.board.drone.getState(PlanState)?.state;
    return typeof state === "string" ? state : undefined;
  }

  /** Of the latest start of the uploaded plan. `onChange` follows it. */
  get progress(): FlightPlanProgress | undefined {
    if (!this.#upload) return undefined;
    const { completedItems = 0, skippedItems = [] } = this.#passage ?? {};
    return {
      completedItems: Math.max(completedItems, this.#passage ? this.#fromItem : 0),
      totalItems: this.#upload.plan.items.length,
      skippedItems: [...skippedItems],
    };
  }

  /** Stops a plan that is playing or paused, and sends this one. Nothing flies. */
  upload(plan: CheckedPlan): Action<void> {
    checkArity("upload", arguments, 1);
    const label = "flightPlan.upload()";
    return act(this.board.drone, FlightPlanPilot.prototype.upload, label, (situation) => {
      checkFlyable(plan, this.board.drone);
      this.handover.interruptStarts(label, this.role);
      return this.#send(plan, plan, label, situation);
    });
  }

  /**
   * Flies the uploaded plan from its beginning, and resolves when the drone has flown all of it. A landed drone may
   * take off. Cancelling the action stops the plan.
   */
  start(options: FlightPlanStartOptions = {}): Action<void> {
    checkArity("start", arguments, 1);
    const label = "flightPlan.start()";
    return this.handover.activate(this.role, FlightPlanPilot.prototype.start, label, () => {
      const upload = this.#uploaded(label);
      return this.#activation(this.#plan!, options, label, upload);
    });
  }

  /** Uploads a plan and starts it, as one action. */
  fly(plan: CheckedPlan, options: FlightPlanStartOptions = {}): Action<void> {
    checkArity("fly", arguments, 2);
    const label = "flightPlan.fly()";
    return this.handover.activate(this.role, FlightPlanPilot.prototype.fly, label, () => {
      checkFlyable(plan, this.board.drone);
      return this.#activation(plan, options, label);
    });
  }

  /** Has the drone hover and keep its place in the plan. An action that waits for the plan's end goes on waiting. */
  pause(): Action<void> {
    warnOfOptions("pause", arguments);
    const label = "flightPlan.pause()";
    return this.#act(FlightPlanPilot.prototype.pause, label, (situation) => {
      if (!this.role.isEngaged()) {
        if (this.playback === "paused") return undefined;
        throw new VoltigeError("refused", `${label} was not sent: no flight plan is playing`);
      }
      if (this.#passage) this.#passage.isHeld = true;
      const ended = { ...failsOn(PlanState({ state: "stopped" }), "refused"), meaning: "the plan has ended" };
      return toTheEnd(Pause(), { failures: [ended] }, situation);
    });
  }

  /** Goes on with a paused plan, and resolves as `start` does. For one that is playing it only waits. */
  resume(): Action<void> {
    checkArity("resume", arguments, 0);
    const label = "flightPlan.resume()";
    return this.handover.activate(this.role, FlightPlanPilot.prototype.resume, label, () => {
      this.#resumable(label);
      const start = (situation: Situation, turn: Turn) => {
        const passage = this.#resumable(label);
        turn.release();
        const { course } = this.board.session.authority;
        // A pause that is on its way does not show yet.
        if (course.mayAdopt(FLIGHT_PLAN)) return (course.adopt(FLIGHT_PLAN), passage.follow());
        const go = (now: Situation) => {
          this.#resumable(label).resume();
          return this.#play(Start(this.#upload!.path, TYPE_OF_DIALECT[this.#upload!.plan.dialect]), passage, now);
        };
        if (this.playback !== "playing") return go(situation);
        return this.#after(PlanState({ state: "paused" }).timeout(STOP_DEADLINE_MS), situation, turn, go);
      };
      return { start };
    });
  }

  /** Abandons the plan, and resolves once the drone shows that. With nothing to stop it sends nothing. */
  stop(): Action<void> {
    warnOfOptions("stop", arguments);
    const label = "flightPlan.stop()";
    return this.#act(FlightPlanPilot.prototype.stop, label, () => {
      return this.#stopping(label);
    });
  }

  /** @internal */
  protected override details(): unknown[] {
    return [this.playback, this.progress];
  }

  #act(entry: Entry, label: string, decide: Decide): Action<void> {
    return act(this.board.drone, entry, label, (situation) => {
      if (!isPresent(this.board.drone)) this.board.checkAvailable(this.role, label);
      this.handover.interruptStarts(label, this.role);
      return decide(situation);
    });
  }

  #uploaded(label: string): Upload {
    if (this.#upload) return this.#upload;
    throw new VoltigeError("refused", `${label} was not sent: no flight plan has been uploaded`);
  }

  /** To a stopped plan, the command that resumes would be a start from the beginning. */
  #resumable(label: string): Passage {
    const report = this.board.session.engine.state.latest(PLAN_STATE);
    if (report?.state !== "paused" && report?.state !== "playing") {
      throw new VoltigeError("refused", `${label} was not sent: no flight plan is paused or playing`);
    }
    if (this.#passage?.isResumable && this.#passage.isAbout(report)) return this.#passage;
    throw new VoltigeError(
      "refused",
      `${label} was not sent: the drone's plan has been told to stop, or was not started by start() or fly()`,
    );
  }

  /** @param upload What the drone has of the plan already. */
  #activation(plan: CheckedPlan, options: FlightPlanStartOptions, label: string, upload?: Upload): Activation {
    const { session } = this.board;
    const fromItem = this.#firstItem(plan, options);
    checkReach(plan, fromItem, session);
    const { plan: arranged, firstItem, lost } = resumptionOf(plan, fromItem);
    const kept = upload?.plan === arranged ? upload : undefined;
    const start = (now: Situation, turn: Turn) =>
      this.#after(kept ? this.#stopping(label) : this.#send(plan, arranged, label, now), now, turn, (later) => {
        checkReach(plan, fromItem, session);
        const names = lost.map((index) => `item ${index} (${plan.items[index]!.type})`).join(", ");
        if (names) session.engine.logger.warn?.(`The flight plan starts at item ${fromItem}, and so without ${names}`);
        this.#fromItem = fromItem;
        return this.#begin(kept ?? this.#uploaded(label), firstItem, later, turn);
      });
    return { start };
  }

  #firstItem({ items }: CheckedPlan, options: FlightPlanStartOptions): number {
    checkKeys("The options of a start", options, ["fromItem"]);
    const fromItem = checkInteger("fromItem", options.fromItem ?? 0, 0, items.length - 1);
    const abilities = this.board.session.engine.state.latest("flight_plan.capabilities")?.supported_capabilities;
    if (fromItem === 0 || abilities?.includes("start_at")) return fromItem;
    throw new VoltigeError("unsupported", "This drone starts a flight plan only from its first item");
  }

  #stopping(label: string): Expression | undefined {
    const { course } = this.board.session.authority;
    this.#passage?.interrupt(`${label} has stopped the flight plan`);
    this.#passage?.abandon();
    const isOn = () => this.role.isEngaged() || this.playback === "paused";
    if (isOn()) course.drop(FLIGHT_PLAN, { message: `${label} has stopped the flight plan`, isWhoevers: true });
    else if (!course.owesStop) return undefined;
    return this.handover.watch(
      "the flight plan to stop",
      (control) => !course.owesStop && !isOn() && control.succeed(),
      {
        deadlineMs: STOP_DEADLINE_MS,
      },
    );
  }

  #send(plan: CheckedPlan, arranged: CheckedPlan, label: string, situation: Situation): Expression {
    const stopping = this.#stopping(label) ?? sequence();
    // After a failed upload, a start must not fly the plan from before.
    this.#upload = this.#passage = undefined;
    this.#uploader = situation.action;
    const keep = (upload: Upload) => {
      if (this.#uploader !== situation.action)
        throw new VoltigeError("interrupted", `${label} was replaced by a newer upload`);
      this.#upload = upload;
      this.#plan = plan;
      this.board.refreshSoon();
    };
    return decideAfter(stopping, situation, "sending the plan", () => uploading(this.board.drone, arranged, keep));
  }

  /** Decides after `first`, unless the drone or a newer command has taken over meanwhile. */
  #after(first: Expression | undefined, situation: Situation, turn: Turn, decide: Decide): Expression | undefined {
    if (!first) return decide(situation);
    situation.vehicle.course.latestAction = situation.action;
    return flyAfter(first, situation, "starting the plan", (later) => {
      turn.check(later);
      return decide(later);
    });
  }

  #begin({ plan, id, path }: Upload, fromItem: number, situation: Situation, turn: Turn): Expression {
    const type = TYPE_OF_DIALECT[plan.dialect];
    this.#passage = new Passage(this.board.session, id, plan.items, fromItem);
    turn.release();
    return this.#play(
      fromItem === 0 ? Start(path, type) : start_at(path, "", type, fromItem),
      this.#passage,
      situation,
    );
  }

  /** The end is awaited beside the command, so that a start that seems to have failed is stopped all the same. */
  #play(command: CommandExpression, passage: Passage, situation: Situation): Expression {
    const isOurs = Object.assign((filepath: string) => passage.isAbout({ filepath }), { toString: () => "this plan" });
    const failures = REFUSALS.map(([component, meaning]) => ({
      ...failsOn(ComponentStateListChanged({ component: component, State: 0 }), "refused"),
      meaning,
    }));
    const begun = PlanState({ state: "playing", filepath: isOurs });
    return all(toTheEnd(command, { begun, failures }, situation), passage.follow());
  }
}

export const pilotOf = onePerDrone((drone) => {
  const { state } = Drone.sessionOf(drone).engine;
  if (state.latest(PLAN_STATE) ?? state.latest(PLAN_AVAILABILITY)) return new FlightPlanPilot(drone);
  throw new VoltigeError("unsupported", "This drone flies no flight plans.");
});
