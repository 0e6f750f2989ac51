import * as messages from "../../../generated/gimbal.js";
import { wrapDeg } from "../../base/angles.js";
import { Drone } from "../../drone/drone.js";
import { VoltigeError } from "../../base/errors.js";
import type { EventType } from "../../expect/expression.js";
import type { Occurrence } from "../../expect/vehicle.js";
import { isPresent, onPresenceChange } from "../presence.js";
import type { Range } from "../setting.js";
import { ARRIVAL_STEPS } from "./angles.js";

export type GimbalAxis = "yaw" | "pitch" | "roll";
/** `absolute` is from north and the horizon, `relative` from the drone's body. */
export type GimbalFrame = "absolute" | "relative";
/** A value for some of a gimbal's axes. */
export type PerAxis<Value> = { readonly [Name in GimbalAxis]?: Value };

export const AXES = ["yaw", "pitch", "roll"] as const;
/** The main gimbal. An ANAFI Ai has another, for its stereo camera. */
export const gimbal_id = 0;
export const STEP_DEG = 0.1;
export const isNear = (oneDeg: number, otherDeg: number): boolean =>
  Math.abs(wrapDeg(oneDeg - otherDeg)) <= STEP_DEG * ARRIVAL_STEPS;

type Keyed<Args> = EventType<Args, ReadonlyMap<number, Args>>;
type Bounds = messages.absolute_attitude_boundsArgs;
const BOUNDS = { absolute: messages.absolute_attitude_bounds, relative: messages.relative_attitude_bounds };

export function perAxis<Value>(
  axes: readonly GimbalAxis[],
  valueOf: (axis: GimbalAxis) => Value | undefined,
): PerAxis<Value> {
  return Object.fromEntries(
    axes.map((axis) => [axis, valueOf(axis)] as const).filter(([, value]) => value !== undefined),
  );
}

export const axesOf = (values: PerAxis<unknown>): GimbalAxis[] => AXES.filter((axis) => values[axis] !== undefined);

/** What the drone says of its gimbal. */
export class Readings {
  readonly #drone: Drone;
  #supportedAxes: readonly GimbalAxis[] = [];
  /** The latest that made sense. */
  #bounds: { [Frame in GimbalFrame]?: Bounds } = {};
  #attitudes: [before?: messages.attitudeArgs, latest?: messages.attitudeArgs] = [];

  constructor(drone: Drone) {
    this.#drone = drone;
    if (!this.latest(messages.gimbal_capabilities)) {
      if (!isPresent(drone)) throw new VoltigeError("disconnected", "The controller has no drone connected.");
      throw new VoltigeError(
        "unsupported",
        `${drone.info.drone?.model ?? drone.info.model ?? "This drone"} has no gimbal.`,
      );
    }
    const reload = () => {
      if (!isPresent(drone)) this.#bounds = {};
      this.#attitudes = [undefined, this.latest(messages.attitude)];
      this.#keep();
    };
    reload();
    onPresenceChange(drone, reload);
    for (const event of [messages.gimbal_capabilities, ...Object.values(BOUNDS)]) this.on(event, () => this.#keep());
    this.on(messages.attitude, () => (this.#attitudes = [this.#attitudes[1], this.latest(messages.attitude)]));
  }

  /** They are remembered while the drone is away. */
  get supportedAxes(): readonly GimbalAxis[] {
    return this.#supportedAxes;
  }

  get lockedAxes(): readonly GimbalAxis[] {
    if (!isPresent(this.#drone)) return this.#supportedAxes;
    const locked = this.latest(messages.axis_lock_state)?.locked;
    return this.#supportedAxes.filter((axis) => locked?.includes(axis));
  }

  get errors(): messages.alertArgs["error"] {
    return this.latest(messages.alert)?.error ?? [];
  }

  latest<Args>(event: Keyed<Args>): Args | undefined {
    return this.#drone.getState(event)?.get(gimbal_id);
  }

  /** Returns the function that unsubscribes. */
  on({ name }: { readonly name: string }, listener: (event: Occurrence) => unknown): () => void {
    const { listeners } = Drone.sessionOf(this.#drone).engine;
    return listeners.add(name, (event: Occurrence) => event.args.gimbal_id === gimbal_id && listener(event));
  }

  frameOf(axis: GimbalAxis): GimbalFrame | undefined {
    const attitude = this.latest(messages.attitude);
    return attitude && (attitude[`${axis}_frame_of_reference`] === "absolute" ? "absolute" : "relative");
  }

  angleDeg(axis: GimbalAxis, frame: GimbalFrame): number | undefined {
    const angleDeg = this.latest(messages.attitude)?.[`${axis}_${frame}`];
    return Number.isFinite(angleDeg) ? Math.round(angleDeg! * 100) / 100 + 0 : undefined;
  }

  /** Whether the last two attitudes differ. */
  hasTurned(axis: GimbalAxis, frame: GimbalFrame): boolean {
    const [before, latest] = this.#attitudes.map((attitude) => attitude?.[`${axis}_${frame}`]);
    return before !== undefined && latest !== undefined && !isNear(before, latest);
  }

  boundsDeg(axis: GimbalAxis, frame: GimbalFrame): Range | undefined {
    const bounds = this.#drone.connected ? this.#bounds[frame] : undefined;
    return bounds && { min: bounds[`min_${axis}`], max: bounds[`max_${axis}`] };
  }

  /** Throws unless the gimbal would take a target for these axes now. */
  checkFree(axes: readonly GimbalAxis[]): void {
    if (!isPresent(this.#drone)) throw new VoltigeError("disconnected", "There is no drone connected");
    const refuse = (reason: string) => new VoltigeError("refused", `The gimbal ${reason}`);
    for (const axis of axes) {
      this.checkSupported(axis);
      if (this.lockedAxes.includes(axis)) throw refuse(`has its ${axis} locked, as it does while it follows a target`);
    }
    if (!this.latest(messages.attitude)) throw refuse("has not reported its attitude yet");
    if (this.latest(messages.calibration_state)?.state === "in_progress") throw refuse("is calibrating");
    if (this.errors.includes("critical_error")) throw refuse("has a critical error, and the drone must be restarted");
  }

  checkSupported(axis: GimbalAxis): void {
    if (this.#supportedAxes.includes(axis)) return;
    const others = this.#supportedAxes.length > 0 ? `, only its ${this.#supportedAxes.join(" and ")}` : "";
    throw new VoltigeError("unsupported", `This gimbal's ${axis} cannot be controlled${others}.`);
  }

  #keep(): void {
    const capabilities = this.latest(messages.gimbal_capabilities);
    if (capabilities) this.#supportedAxes = Object.freeze(AXES.filter((axis) => capabilities.axes.includes(axis)));
    for (const frame of ["absolute", "relative"] as const) {
      const bounds = this.latest(BOUNDS[frame]);
      if (bounds && AXES.every((axis) => bounds[`min_${axis}`] <= bounds[`max_${axis}`])) this.#bounds[frame] = bounds;
    }
  }
}
