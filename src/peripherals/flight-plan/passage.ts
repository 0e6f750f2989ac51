import { FLYING_STATE, flyingStateOf, isReturning, OLD_RETURN_STATE, RETURN_STATE } from "../../drone/flight-state.js";
import type { Session } from "../../drone/session.js";
import { FLIGHT_PLAN, PLAN_STATE } from "../../drone/activities.js";
import type { Timer } from "../../base/clock.js";
import type { Expression } from "../../expect/expression.js";
import { formatValue, plural } from "../../base/format.js";
import { argsIf, type EventName } from "../../expect/names.js";
import { task, type Task } from "../../expect/task.js";
import type { Args, Failure, Occurrence } from "../../expect/vehicle.js";
import { destinationOf, isMoving, isOutOfReach } from "./fitness.js";
import type { FlightPlanItem } from "./items.js";

const ITEM_DONE = "common.MavlinkState.MissionItemExecuted" satisfies EventName;
const ITEM_SKIPPED = "flight_plan.waypoint_skipped" satisfies EventName;
export const PASSAGE_EVENTS = [PLAN_STATE, ITEM_DONE, ITEM_SKIPPED, FLYING_STATE, RETURN_STATE, OLD_RETURN_STATE];

/**
 * A drone gives the reason for a pause or a stop, or the news of the last item, in a later event. A script that went
 * on without waiting for it could overrule a low-battery return with its next move.
 */
const EXPLANATION_LAG_MS = 1000;

/** One flight of an uploaded plan, from its start through its pauses, and the verdict on it. */
export class Passage {
  /** The items before this index are behind the drone. */
  completedItems: number;
  readonly skippedItems = new Set<number>();
  /** The script has paused it, which leaves those who wait for its end waiting. */
  isHeld = false;
  readonly #session: Session;
  readonly #id: string;
  readonly #items: readonly FlightPlanItem[];
  /** The index of the item that ends the plan with a return, or -1. */
  readonly #returnIndex: number;
  readonly #followers = new Set<Task<void>>();
  /** As the drone has shown it, and `starting` from a start or a resumption until it plays. */
  #phase: "starting" | "playing" | "paused" | "stopped" | "replaced" = "starting";
  #return: "begun" | "finished" | "stopped" | undefined;
  #isAbandoned = false;
  /** The link has been down since the latest report of an item. */
  #hasGap = false;
  /** The first waypoint that the drone passed while nobody could hear of a skip. */
  #unseenItem: number | undefined;
  #doubt: Timer | undefined;

  constructor(session: Session, id: string, items: readonly FlightPlanItem[], fromItem: number) {
    this.#session = session;
    this.#id = id;
    this.#items = items;
    this.#returnIndex = items.findIndex(({ type }, index) => type === "returnHome" && index >= fromItem);
    this.completedItems = fromItem;
  }

  get isResumable(): boolean {
    return this.#isOpen && !this.#isAbandoned;
  }

  isAbout(report: Args | undefined): boolean {
    return typeof report?.filepath === "string" && report.filepath.endsWith(this.#id);
  }

  /** It has been told to stop, after which the command that resumes would begin it afresh. */
  abandon(): void {
    this.#isAbandoned = true;
  }

  noteLinkLost(): void {
    this.#hasGap = true;
  }

  /** Call it as a resumption leaves. */
  resume(): void {
    if (this.#doubt) this.interrupt("The flight plan was paused, and not by pause()");
    this.#phase = "starting";
    this.isHeld = false;
  }

  /** A step that succeeds when the whole plan has been flown. If it is given up before, the plan is stopped. */
  follow(): Expression {
    const { course } = this.#session.authority;
    const begin = (follower: Task<void>) => {
      this.#followers.add(follower);
      follower.describe(() => this.#position);
      follower.onEnd(() => {
        if (!this.#followers.delete(follower)) return;
        this.#pause();
        this.interrupt("The flight plan was stopped, as another action that waited for it was given up");
        // One that was lost with the link is only paused, and can be taken up again.
        if (!course.isInTouch) return;
        this.abandon();
        course.drop(FLIGHT_PLAN, { isWhoevers: true });
      });
      this.#review();
    };
    return task("the flight plan's end", begin, { isFlight: true });
  }

  /** Fails those who wait. A plan that they leave playing is paused. */
  interrupt(message: string): void {
    if (this.#followers.size > 0 && this.#phase !== "replaced") this.#pause();
    this.#end({ code: "interrupted", message: `${message}, ${this.#position}` });
  }

  observe(event: Occurrence): void {
    const {
      kind: { name },
      args,
    } = event;
    const [skipped, done] = [argsIf(event, ITEM_SKIPPED), argsIf(event, ITEM_DONE)];
    if (name === PLAN_STATE) this.#observeState(args);
    else if (this.#phase === "replaced") return;
    else if (skipped) this.skippedItems.add(Math.min(skipped.item, this.#items.length));
    else if (this.#phase === "starting") return this.#review();
    else if (done) this.#observeItem(done.idx);
    else if (name !== FLYING_STATE) this.#observeReturn(args);
    else if (args.state === "landed" && this.#phase === "paused")
      this.interrupt("The drone has landed with the flight plan paused");
    this.#review();
  }

  get #isOpen(): boolean {
    return this.#phase !== "stopped" && this.#phase !== "replaced";
  }

  get #position(): string {
    return `after ${this.completedItems} of ${plural(this.#items.length, "item")}`;
  }

  get #flaw(): string | undefined {
    if (this.skippedItems.size > 0)
      return `the drone skipped the waypoint of item ${[...this.skippedItems].join(", ")}`;
    if (this.#unseenItem === undefined) return undefined;
    return `the link was down while the drone passed item ${this.#unseenItem}, so it may have skipped a waypoint`;
  }

  #observeState(report: Args): void {
    const { state } = report;
    if (state === "playing" && (!this.#isOpen || !this.isAbout(report))) {
      if (this.#phase !== "starting") this.#phase = "replaced";
    } else if (state === "playing") {
      if (this.#phase === "paused") this.isHeld = false;
      this.#phase = "playing";
    } else if ((state === "paused" || state === "stopped") && this.#isOpen && this.#phase !== "starting") {
      this.#phase = state;
    }
  }

  #observeItem(index: number): void {
    const item = this.#items[index];
    if (!item || index < this.completedItems) return;
    for (let passed = this.completedItems; this.#hasGap && passed < index; passed++) {
      if (destinationOf(this.#items[passed]!)) this.#unseenItem ??= passed;
    }
    if (isOutOfReach(item, this.#session)) this.skippedItems.add(index);
    this.#hasGap = false;
    this.completedItems = index + 1;
  }

  #observeReturn(report: Args): void {
    if (isReturning(report)) {
      const isDue = this.#returnIndex >= 0 && this.completedItems >= this.#returnIndex;
      if (isDue && report.reason === "flightplan") this.#return ??= "begun";
    } else if (this.#return === "begun") {
      this.#return = report.reason === "finished" ? "finished" : "stopped";
    }
  }

  #review(): void {
    if (this.#followers.size === 0) return;
    const { state } = this.#session.engine;
    const flyingState = flyingStateOf(state);
    if (flyingState === "emergency") return this.interrupt("The flight plan was cut short: the motors were cut");
    const { failsafe } = this.#session.authority.course;
    if (failsafe) return this.interrupt(`The flight plan was cut short: the drone ${failsafe}`);
    if (this.#phase === "replaced") return this.interrupt("The flight plan was replaced by another start");
    if (this.#phase === "stopped") return this.#judgeEnd(flyingState);
    if (this.#phase === "paused" && !this.isHeld) {
      this.#suspect("The drone paused the flight plan, as it does for the sticks, another command or a lost GPS fix");
    }
  }

  #judgeEnd(flyingState: unknown): void {
    const endsWithReturn = this.#returnIndex >= 0;
    if (endsWithReturn ? this.#return === undefined : this.completedItems < this.#items.length) {
      return this.#suspect("The flight plan stopped before the drone had reported its last item");
    }
    if (this.#return === "stopped") return this.#suspect("The return that ends the flight plan was stopped");
    const shouldBeDown = !endsWithReturn && this.#items.findLast(isMoving)?.type === "land";
    if (shouldBeDown && flyingState !== "landed" && flyingState !== "landing") {
      return this.#suspect(`The flight plan ends with a landing, but the drone is ${formatValue(flyingState)}`);
    }
    this.#dropDoubt();
    if (this.#return === "begun" || (shouldBeDown && flyingState === "landing")) return;
    if (endsWithReturn) this.completedItems = this.#items.length;
    const flaw = this.#flaw;
    this.#end(flaw === undefined ? undefined : { code: "unmet", message: `The flight plan has ended, but ${flaw}` });
  }

  #pause(): void {
    this.#session.authority.course.drop(FLIGHT_PLAN, { keepsPlace: true });
  }

  #suspect(message: string): void {
    this.#doubt ??= this.#session.engine.clock.after(EXPLANATION_LAG_MS, () => this.interrupt(message));
  }

  #dropDoubt(): void {
    this.#doubt?.cancel();
    this.#doubt = undefined;
  }

  #end(failure: Failure | undefined): void {
    this.#dropDoubt();
    const followers = [...this.#followers];
    this.#followers.clear();
    for (const follower of followers) {
      if (failure) follower.fail(failure);
      else follower.succeed();
    }
  }
}
