import type { Clock, Timer } from "../base/clock.js";
import type { Args, Occurrence } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";
import type { CommandDispatch } from "./dispatch.js";
import {
  canMove,
  FLYING_STATE,
  isReturning,
  MOVE_BY_CHANGED,
  MOVE_BY_END,
  MOVE_TO_CHANGED,
  OLD_RETURN_STATE,
  RETURN_STATE,
  returnStateOf,
  type StateView,
} from "./flight-state.js";
import { OwedEnds } from "./owed-ends.js";

/** How long a new move waits for the end of the one that it replaces. */
const END_WAIT_MS = 1000;

interface Motion {
  readonly dispatch: CommandDispatch;
  hasFlown: boolean;
  /** An earlier `moveTo` with the same target is running, and its end will look like this one's. */
  followsTwin: boolean;
}

function hasTarget(request: Args, report: Args): boolean {
  return ["latitude", "longitude", "altitude"].every((axis) => request[axis] === report[axis]);
}

function returnEventOf({ command }: CommandDispatch): string {
  return "start" in command.args ? OLD_RETURN_STATE : RETURN_STATE;
}

/** Keeps to one move or return home at a time: a new one replaces the old, and an abandoned one is stopped, once. */
export class Motions {
  readonly #clock: Clock;
  readonly #state: StateView;
  /** Tells the drone to stop a motion, and returns the command that does it, if one is needed. */
  readonly #sendStop: (dispatch: CommandDispatch) => MessageCommand | undefined;
  readonly #owed = new OwedEnds();
  /** It can outlive its action: a raw `moveTo` succeeds as soon as it has begun. */
  #current: Motion | undefined;
  /** A `moveTo` or a return that was told to stop and has not ended. */
  #stopping: Motion | undefined;
  #stoppedMs = -Infinity;
  #held: { dispatch: CommandDispatch; timer: Timer } | undefined;
  #foreignEvent: Occurrence | undefined;
  #hasMovedBefore = false;
  /** When the drone last broke off a move that nobody here had stopped. */
  brokenOffMs = -Infinity;

  constructor(clock: Clock, state: StateView, sendStop: (dispatch: CommandDispatch) => MessageCommand | undefined) {
    this.#clock = clock;
    this.#state = state;
    this.#sendStop = sendStop;
  }

  begin(dispatch: CommandDispatch): void {
    this.interruptHeld(dispatch);
    const earlier = this.#current?.dispatch;
    if (earlier?.isLive) earlier.interruptFor(dispatch);
    else if (earlier?.role === "move-by") this.#stopCurrent();
    if (!dispatch.isLive) return;

    // A return home is urgent, and no other motion's end can be taken for its own.
    const waitMs =
      dispatch.role === "return-home" || !this.#awaitsEnd ? 0 : this.#stoppedMs + END_WAIT_MS - this.#clock.now();
    if (waitMs <= 0) this.#launch(dispatch);
    else this.#held = { dispatch, timer: this.#clock.after(waitMs, () => this.#release()) };
  }

  /** A move that is still held back must not leave after a newer flight command. */
  interruptHeld(newer: CommandDispatch): void {
    this.#held?.dispatch.interruptFor(newer);
  }

  noteEnded(dispatch: CommandDispatch, abandoned: boolean): void {
    if (this.#held?.dispatch === dispatch) {
      this.#held.timer.cancel();
      this.#held = undefined;
    } else if (this.#current?.dispatch === dispatch) {
      if (abandoned) this.#stopCurrent();
      else if (dispatch.role === "return-home" && !isReturning(returnStateOf(this.#state))) this.#current = undefined;
    }
  }

  /** A raw `moveTo` succeeds as it begins, but it is still cancelled with the rest of its expression. */
  noteDisowned(dispatch: CommandDispatch): void {
    if (this.#current?.dispatch === dispatch) this.#stopCurrent();
  }

  /** A return that the state still shows has been told to stop, or will be as soon as another motion begins. */
  get isGivingUpReturn(): boolean {
    const current = this.#current?.dispatch;
    return this.#stopping?.dispatch.role === "return-home" || (current?.role === "return-home" && current.isLive);
  }

  /** Stops a move, and a return home if asked to, that no action waits for any more. */
  stopUnattended(includingReturn: boolean): void {
    const dispatch = this.#current?.dispatch;
    if (!dispatch?.isLive && (includingReturn || dispatch?.role !== "return-home")) this.#stopCurrent();
  }

  /** After a new link, or an emergency stop. The drone may still be ending a move from before. */
  forget(): void {
    this.#current = this.#stopping = undefined;
    this.#owed.clear();
    this.#hasMovedBefore = false;
  }

  isForeign(event: Occurrence, dispatch: CommandDispatch): boolean {
    // NavigateHome has one definition for starting and stopping, so "pending" would pass for a stop too.
    if (dispatch.role === "stop") return event.kind.name === OLD_RETURN_STATE && isReturning(event.args);
    return event === this.#foreignEvent && (dispatch.role === "move-by" || dispatch.role === "move-to");
  }

  observe(event: Occurrence): void {
    const { name } = event.kind;
    if (name === MOVE_BY_END) this.#observeRelativeEnd(event);
    else if (name === MOVE_TO_CHANGED) this.#observeMoveTo(event);
    else if (name === RETURN_STATE || name === OLD_RETURN_STATE) this.#observeReturn(event);
    else if (name === FLYING_STATE) this.#observeFlyingState(event.args.state);
    else return;
    if (this.#held && !this.#awaitsEnd) this.#release();
  }

  get #awaitsEnd(): boolean {
    return this.#stopping !== undefined || !this.#owed.isEmpty;
  }

  #release(): void {
    const { dispatch, timer } = this.#held!;
    timer.cancel();
    this.#held = undefined;
    this.#launch(dispatch);
  }

  #launch(dispatch: CommandDispatch): void {
    this.#owed.forgetIgnored();
    if (!this.#hasMovedBefore && this.#state.latest(MOVE_BY_CHANGED)?.status === "RUNNING") {
      this.#owed.add({ request: undefined, isCertain: false, couldBegin: true });
    }
    this.#hasMovedBefore = true;
    const { args } = dispatch.command;
    const running = this.#state.latest(MOVE_TO_CHANGED);
    const twin = running?.status === "RUNNING" ? running : this.#stopping?.dispatch.command.args;
    const followsTwin = dispatch.role === "move-to" && twin !== undefined && hasTarget(args, twin);
    this.#stopping = undefined;
    this.#current = { dispatch, hasFlown: false, followsTwin };
    dispatch.transmit();
  }

  #stopCurrent(): void {
    const motion = this.#current;
    this.#current = undefined;
    if (motion?.dispatch.epoch === undefined) return;
    const { dispatch } = motion;
    const stop = this.#sendStop(dispatch);
    this.#stoppedMs = this.#clock.now();
    if (dispatch.role !== "move-by") {
      this.#stopping = stop && motion;
      return;
    }
    const { flyingStateWhenSent: was } = dispatch;
    const couldBegin = motion.hasFlown || was === undefined || canMove(was);
    this.#owed.add({ request: dispatch.command.args, isCertain: dispatch.acknowledgedMs !== undefined, couldBegin });
    // A Bebop is stopped by a move of no length, which has an end of its own.
    if (stop?.mustNotRepeat) this.#owed.add({ request: stop.args, isCertain: false, couldBegin });
  }

  #currentIf(role: CommandDispatch["role"], event: Occurrence): Motion | undefined {
    const current = this.#current;
    return current && current.dispatch.role === role && current.dispatch.precedes(event) ? current : undefined;
  }

  #observeRelativeEnd(event: Occurrence): void {
    const current = this.#currentIf("move-by", event);
    if (this.#owed.settle(event.args, current?.dispatch, this.#clock.now())) this.#foreignEvent = event;
    else if (current) this.#noteMoveEnded(event.args.error === "interrupted");
  }

  #noteMoveEnded(wasBrokenOff: boolean): void {
    this.#current = undefined;
    if (wasBrokenOff) this.brokenOffMs = this.#clock.now();
  }

  #observeMoveTo(event: Occurrence): void {
    const { status } = event.args;
    if (status !== "RUNNING" && this.#stopping?.dispatch.role === "move-to") this.#stopping = undefined;
    const current = this.#currentIf("move-to", event);
    if (!current || !hasTarget(current.dispatch.command.args, event.args)) return;
    if (status === "RUNNING") this.#owed.clear();
    else if (current.followsTwin && status !== "ERROR") this.#foreignEvent = event;
    else this.#noteMoveEnded(status === "CANCELED");
    current.followsTwin = false;
  }

  #observeReturn(event: Occurrence): void {
    if (isReturning(event.args)) return;
    if (this.#stopping?.dispatch.role === "return-home") this.#stopping = undefined;
    const current = this.#currentIf("return-home", event);
    if (current && !current.dispatch.isLive && event.kind.name === returnEventOf(current.dispatch))
      this.#current = undefined;
  }

  #observeFlyingState(flyingState: unknown): void {
    if (flyingState === "flying") {
      this.#owed.noteFlying();
      if (this.#current) this.#current.hasFlown = true;
    }
  }
}
