import { alert, attitude, axis_lock_state, calibration_state, set_target } from "../../../generated/gimbal.js";
import { Drone } from "../../drone/drone.js";
import type { Clock } from "../../base/clock.js";
import { asVoltigeError, VoltigeError } from "../../base/errors.js";
import { type CommandExpression, Expression } from "../../expect/expression.js";
import type { Occurrence } from "../../expect/vehicle.js";
import { onPresenceChange } from "../presence.js";
import { Repeater } from "../repeater.js";
import {
  AXES,
  axesOf,
  gimbal_id,
  type GimbalAxis,
  type GimbalFrame,
  perAxis,
  type PerAxis,
  type Readings,
} from "./readings.js";
import { task } from "../../expect/task.js";

/** How long an axis may still turn, unseen, once it has been told to stop or given another target. */
const COASTING_MS = 500;

/** Whoever has an axis: an action, or an `Axis`. Each axis has at most one. */
export interface Owner {
  /** An attitude has come, after its latest target had left and in that target's frames. */
  reported?(): void;
  /** It has lost its axes, or another has taken one that it was the last to have. */
  lost(error: VoltigeError): void;
}

interface Claim {
  readonly frames: PerAxis<GimbalFrame>;
  /** Missing where it holds no position. */
  targetsDeg: PerAxis<number> | undefined;
  readonly isVelocity: boolean;
  sentEpoch: number | undefined;
}

export function targetCommand(
  mode: "position" | "velocity",
  values: PerAxis<number>,
  frames: PerAxis<GimbalFrame>,
): CommandExpression {
  const part = (axis: GimbalAxis) => [values[axis] === undefined ? "none" : frames[axis]!, values[axis] ?? 0] as const;
  return set_target(gimbal_id, mode, ...part("yaw"), ...part("pitch"), ...part("roll"));
}

/** Shares the gimbal's one target message between those who want an axis of it. */
export class Steering {
  readonly #readings: Readings;
  readonly #repeater: Repeater;
  readonly #clock: Clock;
  readonly #claims = new Map<Owner, Claim>();
  readonly #coastsUntilMs = { yaw: -Infinity, pitch: -Infinity, roll: -Infinity };
  /** The axes that arrived with the latest attitude. */
  readonly #arrivals = new Set<GimbalAxis>();
  readonly #latestOwners: { [Name in GimbalAxis]?: Owner } = {};
  /** The frame in which a new target for an axis is meant. */
  readonly frameOf: (axis: GimbalAxis) => GimbalFrame;

  constructor(drone: Drone, readings: Readings, frameOf: (axis: GimbalAxis) => GimbalFrame) {
    this.#readings = readings;
    this.#repeater = new Repeater(drone);
    this.#clock = Drone.sessionOf(drone).engine.clock;
    this.frameOf = frameOf;
    readings.on(attitude, (event) => this.#report(event));
    for (const event of [axis_lock_state, calibration_state, alert]) readings.on(event, () => this.#checkClaims());
    onPresenceChange(drone, () => this.#checkClaims());
  }

  /** Whether the axis has been told to turn, or has only just been told to stop. */
  isBusy(axis: GimbalAxis): boolean {
    const isClaimed = [...this.#claims.values()].some(({ frames }) => frames[axis]);
    return isClaimed || this.#clock.now() < this.#coastsUntilMs[axis];
  }

  /** The attitude that shows an arrival differs from the one before it, but is no sign of movement. */
  isMoving(axis: GimbalAxis): boolean {
    return this.isBusy(axis) || (!this.#arrivals.has(axis) && this.#readings.hasTurned(axis, this.frameOf(axis)));
  }

  holds(owner: Owner, axis: GimbalAxis, frame: GimbalFrame | undefined): boolean {
    return frame !== undefined && this.#claims.get(owner)?.frames[axis] === frame;
  }

  /** Gives `owner` these axes, and sends their position. Other axes go on to theirs. */
  point(owner: Owner, label: string, targetsDeg: PerAxis<number>, frames?: PerAxis<GimbalFrame>): void {
    const axes = axesOf(targetsDeg);
    const claim = this.#claims.get(owner) ?? this.#claim(owner, label, frames ?? perAxis(axes, this.frameOf), false);
    if (axes.some((axis) => claim.targetsDeg?.[axis] !== targetsDeg[axis])) claim.sentEpoch = undefined;
    claim.targetsDeg = targetsDeg;
    this.#sendPositions();
  }

  /** Gives `owner` every axis, and sends nothing more. */
  reserve(owner: Owner, label: string, sentEpoch: number): void {
    this.#claim(owner, label, perAxis(this.#readings.supportedAxes, this.frameOf), false).sentEpoch = sentEpoch;
    this.#repeater.halt();
  }

  /** A velocity takes every axis, since one message has one mode. */
  turn(label: string, shares: PerAxis<number>, durationMs: number): Expression<void> {
    const axes = this.#withBusy(axesOf(shares));
    const frames = perAxis(axes, this.frameOf);
    const velocity = targetCommand("velocity", { ...perAxis(axes, () => 0), ...shares }, frames);
    const isRest = axes.every((axis) => !shares[axis]);
    const rest = this.#rest(frames);
    return task(label, (turning) => {
      const owner = { lost: (error: VoltigeError) => turning.failWith(error) };
      turning.onEnd(() => this.#drop(owner, true));
      // A velocity that this one renews has ended well by the time that the others are interrupted.
      this.#repeater.hold(turning, velocity, rest, isRest ? 0 : durationMs);
      if (turning.isRunning) this.#claim(owner, label, frames, true);
    });
  }

  /** An owner that has not arrived leaves its axes where they are, and its target is not sent again. */
  release(owner: Owner, hasArrived: boolean): void {
    const claim = this.#drop(owner, !hasArrived);
    if (!claim) return;
    if (!hasArrived) return this.#stop(claim);
    for (const axis of axesOf(claim.frames)) {
      this.#coastsUntilMs[axis] = -Infinity;
      this.#arrivals.add(axis);
    }
  }

  /** Sends nothing more for `owner`, not even a stop, which would name a frame. */
  abandon(owner: Owner): void {
    if (!this.#drop(owner, false)) return;
    if (this.#claims.size > 0) this.#sendPositions();
    else this.#repeater.halt();
  }

  #claim(owner: Owner, label: string, frames: PerAxis<GimbalFrame>, isVelocity: boolean): Claim {
    const overlaps = (other: Claim) =>
      isVelocity || other.isVelocity || axesOf(frames).some((axis) => other.frames[axis]);
    const replaced = [...this.#claims].filter(([, other]) => overlaps(other)).map(([other]) => other);
    const claim = { frames, isVelocity, targetsDeg: undefined, sentEpoch: undefined };
    for (const other of replaced) this.#drop(other, true);
    this.#claims.set(owner, claim);
    const error = () => new VoltigeError("interrupted", `The gimbal's target was replaced by ${label}`);
    const formerOwners = axesOf(frames).flatMap((axis) => this.#latestOwners[axis] ?? []);
    for (const other of new Set([...replaced, ...formerOwners])) if (other !== owner) other.lost(error());
    for (const axis of axesOf(frames)) this.#latestOwners[axis] = owner;
    return claim;
  }

  #drop(owner: Owner, mayCoast: boolean): Claim | undefined {
    const claim = this.#claims.get(owner);
    this.#claims.delete(owner);
    for (const axis of claim && mayCoast ? axesOf(claim.frames) : []) {
      this.#coastsUntilMs[axis] = this.#clock.now() + COASTING_MS;
    }
    return claim;
  }

  #stop({ frames }: Claim): void {
    if ([...this.#claims.values()].some(({ targetsDeg }) => targetsDeg)) this.#sendPositions();
    else this.#repeater.send(this.#rest({ ...perAxis(this.#withBusy([]), this.frameOf), ...frames }));
  }

  #rest(frames: PerAxis<GimbalFrame>): CommandExpression {
    const zeros = perAxis(axesOf(frames), () => 0);
    return targetCommand("velocity", zeros, frames);
  }

  /** An axis that a message leaves out keeps its target, so one that has lost its owner must be in it, to stop. */
  #withBusy(axes: readonly GimbalAxis[]): GimbalAxis[] {
    return AXES.filter((axis) => axes.includes(axis) || this.isBusy(axis));
  }

  #sendPositions(): void {
    const claims = [...this.#claims.values()].filter(({ targetsDeg }) => targetsDeg);
    let frames = perAxis(this.#withBusy([]), this.frameOf);
    let targetsDeg = perAxis(axesOf(frames), (axis) => this.#readings.angleDeg(axis, frames[axis]!));
    for (const claim of claims) {
      frames = { ...frames, ...claim.frames };
      targetsDeg = { ...targetsDeg, ...claim.targetsDeg };
    }
    this.#repeater.send(targetCommand("position", targetsDeg, frames), (epoch) => {
      for (const claim of claims) claim.sentEpoch ??= epoch;
    });
  }

  #report({ epoch }: Occurrence): void {
    this.#arrivals.clear();
    for (const [owner, { frames, sentEpoch = Infinity }] of [...this.#claims]) {
      const isInFrame = axesOf(frames).every((axis) => this.#readings.frameOf(axis) === frames[axis]);
      if (epoch > sentEpoch && isInFrame && this.#claims.has(owner)) owner.reported?.();
    }
  }

  #checkClaims(): void {
    for (const [owner, claim] of [...this.#claims]) {
      try {
        this.#readings.checkFree(axesOf(claim.frames));
      } catch (thrown) {
        const { code, message } = asVoltigeError(thrown, "The gimbal");
        this.#drop(owner, true);
        if (code !== "disconnected" && !claim.isVelocity) this.#stop(claim);
        owner.lost(new VoltigeError(code === "disconnected" ? code : "interrupted", message));
      }
    }
  }
}
