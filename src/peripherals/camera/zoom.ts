import { checkArity } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import type { Timer } from "../../base/clock.js";
import { type Duration, formatDuration } from "../../base/duration.js";
import { type ErrorCode, VoltigeError } from "../../base/errors.js";
import { all, type CommandExpression, type Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkRange } from "../../base/options.js";
import { act } from "../part.js";
import { Repeater } from "../repeater.js";
import { checkAllowed } from "../setting-values.js";
import { type Reading, readingOf } from "./reading.js";
import { task, type Task } from "../../expect/task.js";

/** Levels are magnifications, where 1 is the widest view. */
export interface ZoomState {
  /** It is `undefined` until the drone has reported one. */
  readonly level: number | undefined;
  readonly maxLevel: number;
  /** Beyond this the picture loses quality. */
  readonly maxLosslessLevel: number;
}

/** @internal */
export interface ZoomProtocol {
  readonly events: readonly { readonly name: string }[];
  /** Gives nothing while the camera cannot zoom. */
  readonly read: () => ZoomState | undefined;
  readonly reset: CommandExpression;
  target(mode: "level" | "velocity", value: number): CommandExpression;
  isLocked?(): boolean;
}

const LEVEL_TOLERANCE = 0.01;
/** A level that is only being passed does not last this long. */
const SETTLE_MS = 300;
const STALL_MS = 3000;

/** A camera's zoom. Its `value` is `undefined` while the camera cannot zoom. */
export class Zoom implements Reading<ZoomState> {
  readonly #drone: Drone;
  readonly #protocol: ZoomProtocol;
  readonly #reading: Reading<ZoomState>;
  readonly #repeater: Repeater;
  /** The action that waits for a level. */
  #pending: Task | undefined;

  /** @internal */
  constructor(drone: Drone, protocol: ZoomProtocol) {
    this.#drone = drone;
    this.#protocol = protocol;
    this.#reading = readingOf(drone, "camera.zoom", protocol.events, protocol.read);
    this.#repeater = new Repeater(drone);
  }

  get value(): ZoomState | undefined {
    return this.#reading.value;
  }

  onChange(listener: (value: ZoomState | undefined) => unknown): () => void {
    checkArity("onChange", arguments, 1);
    return this.#reading.onChange(listener);
  }

  /** Zooms to a level from 1 to `maxLevel`, and resolves on arrival. Cancelling it stops the zoom. */
  setLevel(level: number): Action<void> {
    checkArity("setLevel", arguments, 1);
    const label = `zoom.setLevel(${formatValue(level)})`;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return act(this.#drone, Zoom.prototype.setLevel, label, () => this.reaching(label, level));
  }

  /** @internal A level, as one step of a maneuver. */
  reaching(label: string, level: number): Expression {
    checkAllowed("The zoom level", level, { min: 1, max: this.#available(label).maxLevel });
    return this.#arrival(label, level, this.#protocol.target("level", level));
  }

  /**
   * Zooms at a share of the greatest speed, from -1 (out) to 1 (in). Like the sticks, it expires unless it is renewed,
   * and resolves then.
   * @param duration 400 ms by default, and at most 5 s.
   */
  setVelocity(velocity: number, duration?: Duration): Action<void> {
    checkArity("setVelocity", arguments, 2);
    const label = `zoom.setVelocity(${formatValue(velocity)})`;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- as above
    return act(this.#drone, Zoom.prototype.setVelocity, label, () => {
      const command = this.#protocol.target("velocity", checkRange("The zoom velocity", velocity, -1, 1));
      const durationMs = Repeater.checkDuration(duration, "setVelocity()");
      this.#available(label);
      this.#takeOver(undefined, label);
      const rest = this.#protocol.target("velocity", 0);
      return task(String(command), (holder) => this.#repeater.hold(holder, command, rest, durationMs));
    });
  }

  /** Goes back to the widest view. */
  reset(): Action<void> {
    checkArity("reset", arguments, 0);
    const label = "zoom.reset()";
    // eslint-disable-next-line @typescript-eslint/unbound-method -- as above
    return act(this.#drone, Zoom.prototype.reset, label, () => {
      this.#available(label);
      return all(this.#arrival(label, 1, undefined), this.#protocol.reset);
    });
  }

  #available(label: string): ZoomState {
    const { value } = this;
    if (value && !this.#protocol.isLocked?.()) return value;
    const reason = value ? "the flight mode has locked the zoom" : "the camera cannot zoom as it is set up now";
    throw new VoltigeError("unmet", `${label} was not sent: ${reason}`);
  }

  #takeOver(taker: Task | undefined, label: string): void {
    const replaced = this.#pending;
    this.#pending = taker;
    replaced?.fail({ code: "interrupted", message: `The zoom's target was replaced by ${label}` });
  }

  #arrival(label: string, level: number, command: CommandExpression | undefined): Expression {
    const detail = () => `the level is ${formatValue(this.value?.level ?? "not reported")}`;
    return task(`the zoom reaches ${formatValue(level)}`, (zooming) => {
      const fail = (code: ErrorCode, reason: string) => zooming.fail({ code, message: `${label} ${reason}` });
      let timer: Timer | undefined;
      const judge = (state: ZoomState | undefined) => {
        timer?.cancel();
        if (!state) return fail("interrupted", "was interrupted: the camera can no longer zoom");
        const stall = () => fail("timeout", `made no progress for ${formatDuration(STALL_MS)}; ${detail()}`);
        const hasArrived = Math.abs((state.level ?? NaN) - level) <= LEVEL_TOLERANCE;
        timer = hasArrived ? zooming.after(SETTLE_MS, () => zooming.succeed()) : zooming.after(STALL_MS, stall);
      };
      zooming.describe(detail);
      this.#takeOver(zooming, label);
      if (command) this.#repeater.send(command);
      else this.#repeater.halt();
      zooming.onEnd(this.onChange(judge));
      zooming.onEnd((hasSucceeded) => {
        if (this.#pending !== zooming) return;
        this.#pending = undefined;
        if (hasSucceeded) this.#repeater.halt();
        else this.#repeater.send(this.#protocol.target("velocity", 0));
      });
      judge(this.value);
    });
  }
}
