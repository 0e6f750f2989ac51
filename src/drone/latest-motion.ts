import type { Occurrence } from "../expect/vehicle.js";
import type { CommandDispatch } from "./dispatch.js";
import {
  canMove,
  FLYING_STATE,
  flyingStateOf,
  MOVE_BY_END,
  MOVE_TO_CHANGED,
  OLD_RETURN_STATE,
  isMotion,
  RETURN_STATE,
  type StateView,
} from "./flight-state.js";
import type { Motions } from "./motions.js";

/**
 * The move or return home that was last asked for, until the drone has answered it. The drone's state lags behind a
 * request, and a Bebop's never shows a relative move.
 */
export class LatestMotion {
  readonly #state: StateView;
  #dispatch: CommandDispatch | undefined;
  #isAbandoned = false;

  constructor(state: StateView) {
    this.#state = state;
  }

  /** Not one that found the drone unable to move, and so was ignored. */
  get dispatch(): CommandDispatch | undefined {
    const was = this.#dispatch?.flyingStateWhenSent;
    return was === undefined || canMove(was) || this.#dispatch?.role === "return-home" ? this.#dispatch : undefined;
  }

  begin(dispatch: CommandDispatch): void {
    if (!isMotion(dispatch.role)) return;
    this.#dispatch = dispatch;
    this.#isAbandoned = false;
  }

  /** Interrupts the action that waits for it, if one does. */
  abandon(message: string): void {
    const dispatch = this.#dispatch;
    if (dispatch?.isLive) dispatch.owner.action.fail({ code: "interrupted", message });
    else if (dispatch) this.noteEnded(dispatch, true);
  }

  noteEnded(dispatch: CommandDispatch, abandoned: boolean): void {
    if (dispatch !== this.#dispatch) return;
    this.#isAbandoned = abandoned;
    // A relative move that is being stopped lasts for as long as the drone is seen to fly it.
    const isBraking = dispatch.role === "move-by" && flyingStateOf(this.#state) === "flying";
    if (dispatch.epoch === undefined || (abandoned && !isBraking)) this.forget();
  }

  observe(event: Occurrence, motions: Motions): void {
    const dispatch = this.#dispatch;
    if (!dispatch?.precedes(event) || !this.#isEndedBy(event, dispatch)) return;
    if (this.#isAbandoned || !motions.isForeign(event, dispatch)) this.forget();
  }

  forget(): void {
    this.#dispatch = undefined;
  }

  #isEndedBy({ kind: { name }, args }: Occurrence, { role, isLive, command }: CommandDispatch): boolean {
    if (name === FLYING_STATE) {
      return role !== "return-home" && (!canMove(args.state) || (!isLive && args.state === "hovering"));
    }
    if (role === "move-by") return name === MOVE_BY_END;
    if (role === "move-to") return name === MOVE_TO_CHANGED && (!isLive || args.latitude === command.args.latitude);
    return name === RETURN_STATE || name === OLD_RETURN_STATE;
  }
}
