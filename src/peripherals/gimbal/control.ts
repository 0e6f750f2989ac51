import { max_speed, reset_orientation } from "../../../generated/gimbal.js";
import { type Duration, formatDuration } from "../../base/duration.js";
import type { Engine } from "../../expect/engine.js";
import { invalidArgument } from "../../base/errors.js";
import type { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys, checkRange } from "../../base/options.js";
import { Repeater } from "../repeater.js";
import { isWithin } from "../setting-values.js";
import { formatDeg } from "./angles.js";
import { AXES, axesOf, gimbal_id, type GimbalFrame, isNear, perAxis, type PerAxis, type Readings } from "./readings.js";
import type { Owner, Steering } from "./steering.js";
import { task, type Task } from "../../expect/task.js";

/** A target for the gimbal. An axis that is left out is not moved. */
export interface GimbalControl extends PerAxis<number> {
  /** A `position` is in degrees. A `velocity` is a share of the maximum speed, from -1 to 1. */
  readonly mode: "position" | "velocity";
}

/** The deadline of a position is this, and half as long again as the turn takes at the maximum speed. */
const ARRIVAL_MS = 5000;
const MARGIN = 1.5;
const ASSUMED_SPEED_DEG_PER_S = 10;

/** The axes of `given` that have a value. There must be one. */
export function checkAxes(taker: string, given: PerAxis<unknown>, limit: number, unit: string): PerAxis<number> {
  const axes = axesOf(given);
  if (axes.length === 0) throw invalidArgument(`${taker} needs at least one of ${AXES.join(", ")}.`);
  return perAxis(axes, (axis) => checkRange(`${taker}: ${axis}, ${unit},`, given[axis], -limit, limit));
}

interface Destination {
  readonly targetsDeg: PerAxis<number>;
  readonly frames: PerAxis<GimbalFrame>;
  /** Replaces the default deadline. */
  readonly timeoutMs?: number | undefined;
}

/** Makes the expressions that move the gimbal. Each method throws where the gimbal would ignore the request. */
export class Control {
  readonly #engine: Engine;
  readonly #readings: Readings;
  readonly #steering: Steering;

  constructor(engine: Engine, readings: Readings, steering: Steering) {
    this.#engine = engine;
    this.#readings = readings;
    this.#steering = steering;
  }

  any(label: string, control: GimbalControl, duration: Duration | undefined): Expression {
    checkKeys("control()", control, ["mode", ...AXES]);
    if (checkChoice("control(): mode", control.mode, ["position", "velocity"]) === "position") {
      if (duration !== undefined) throw invalidArgument("control() takes a duration only with a velocity.");
      return this.position(label, checkAxes("control()", control, 360, "in degrees"));
    }
    const shares = checkAxes("control()", control, 1, "as a share of the maximum speed");
    const durationMs = Repeater.checkDuration(duration, "control()");
    this.#readings.checkFree(axesOf(shares));
    return this.#steering.turn(`a velocity for ${formatDuration(durationMs)}`, shares, durationMs);
  }

  position(label: string, targetsDeg: PerAxis<number>, timeoutMs?: number): Expression {
    const axes = axesOf(targetsDeg);
    this.#readings.checkFree(axes);
    const frames = perAxis(axes, this.#steering.frameOf);
    for (const axis of axes) {
      const bounds = this.#readings.boundsDeg(axis, frames[axis]!);
      if (!bounds || isWithin(targetsDeg[axis], bounds)) continue;
      const range = `from ${formatDeg(bounds.min)} to ${formatDeg(bounds.max)}`;
      throw invalidArgument(`The gimbal's ${axis} turns ${range}; got ${formatValue(targetsDeg[axis])}.`);
    }
    return this.#arrival({ targetsDeg, frames, timeoutMs }, (owner) => this.#steering.point(owner, label, targetsDeg));
  }

  /** No event tells the default orientation. It is taken to be level and straight ahead. */
  reset(label: string): Expression {
    const axes = this.#readings.supportedAxes;
    this.#readings.checkFree(axes);
    const frames = perAxis(axes, (axis) => (axis === "yaw" ? "relative" : this.#steering.frameOf(axis)));
    const reserve = (owner: Owner) => this.#steering.reserve(owner, label, this.#engine.commandLeft());
    return this.#arrival({ targetsDeg: perAxis(axes, () => 0), frames }, reserve).and(reset_orientation({ gimbal_id }));
  }

  #arrival(destination: Destination, send: (owner: Owner) => void): Expression {
    const { targetsDeg, frames, timeoutMs } = destination;
    const axes = axesOf(targetsDeg);
    const label = `arrival at ${axes.map((axis) => `${axis} ${formatDeg(targetsDeg[axis]!)}`).join(", ")}`;
    return task(label, (control) => {
      // On its way to somewhere else it may only be passing through, or not have left yet.
      const needed = axes.some((axis) => this.#steering.isMoving(axis)) ? 2 : 1;
      let reportsThere: number | undefined;
      const reported = () => {
        const isThere = axes.every((axis) =>
          isNear(this.#readings.angleDeg(axis, frames[axis]!) ?? NaN, targetsDeg[axis]!),
        );
        reportsThere = isThere ? (reportsThere ?? 0) + 1 : 0;
        if (reportsThere >= needed) control.succeed();
      };
      const owner: Owner = { reported, lost: (error) => control.failWith(error) };
      control.describe(() => this.#whereabouts(destination, reportsThere !== undefined));
      if (timeoutMs === undefined) this.#setDeadline(destination, control);
      send(owner);
      control.onEnd((hasArrived) => this.#steering.release(owner, hasArrived));
    });
  }

  #setDeadline({ targetsDeg, frames }: Destination, control: Task<void>): void {
    const turnsMs = axesOf(targetsDeg).map((axis) => {
      const turnDeg = Math.abs(targetsDeg[axis]! - (this.#readings.angleDeg(axis, frames[axis]!) ?? 0));
      const speed = this.#readings.latest(max_speed)?.[`current_${axis}`] ?? NaN;
      return (1000 * turnDeg) / (speed > 0 ? speed : ASSUMED_SPEED_DEG_PER_S);
    });
    const deadlineMs = ARRIVAL_MS + MARGIN * Math.max(0, ...turnsMs);
    const message = `The gimbal did not arrive within ${formatDuration(deadlineMs)}`;
    control.after(deadlineMs, () => control.fail({ code: "timeout", message }));
  }

  #whereabouts({ frames }: Destination, hasReported: boolean): string {
    const angles = axesOf(frames).flatMap((axis) => {
      const frame = this.#readings.frameOf(axis);
      const angleDeg = frame && this.#readings.angleDeg(axis, frame);
      return angleDeg === undefined ? [] : `${axis} at ${formatDeg(angleDeg)} ${frame}`;
    });
    const { errors } = this.#readings;
    return [
      ...(hasReported ? [] : ["no attitude in its frame since it was sent"]),
      ...angles,
      ...(errors.length > 0 ? [`the gimbal reports ${errors.join(" and ")}`] : []),
    ].join("; ");
  }
}
