import { checkArity, warnOfOptions } from "../../base/arguments.js";
import * as messages from "../../../generated/gimbal.js";
import { Drone } from "../../drone/drone.js";
import type { Decide } from "../../maneuvers/maneuver.js";
import type { Action } from "../../expect/action.js";
import type { Duration } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import type { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkListener, type Listeners } from "../../base/listeners.js";
import { checkChoice } from "../../base/options.js";
import { act, listenersFor, onePerDrone } from "../part.js";
import { isPresent, onPresenceChange } from "../presence.js";
import type { Range, Setting } from "../setting.js";
import { isSameValue } from "../setting-values.js";
import { Axis } from "./axis.js";
import { calibration } from "./calibration.js";
import { Control, type GimbalControl } from "./control.js";
import { GimbalActuator } from "./gimbal-actuator.js";
import { AXES, gimbal_id, type GimbalAxis, type GimbalFrame, perAxis, type PerAxis, Readings } from "./readings.js";
import { maxSpeedSetting, offsetsSetting, stabilisationSetting } from "./settings.js";
import { Steering } from "./steering.js";

const STATE_EVENTS = [
  messages.gimbal_capabilities,
  messages.attitude,
  messages.axis_lock_state,
  messages.absolute_attitude_bounds,
  messages.relative_attitude_bounds,
  messages.offsets,
  messages.calibration_state,
  messages.alert,
];
const TOPIC = "the gimbal";

/** The mount of a drone's main camera. Angles are in degrees; positive is up, clockwise and to the right. */
export class Gimbal {
  static readonly #of = onePerDrone((drone) => new Gimbal(drone));

  readonly maxSpeedDegPerS: Setting<PerAxis<number>, PerAxis<Range>>;
  /** A stabilised axis keeps its `absolute` angle as the drone leans and turns. Any other keeps its `relative` one. */
  readonly stabilisation: Setting<PerAxis<boolean>, PerAxis<readonly boolean[]>>;
  /** Corrections of the axes that have one, as for a tilted horizon. They change only while `isCorrectingOffsets`. */
  readonly offsetsDeg: Setting<PerAxis<number>, PerAxis<Range>>;

  readonly #drone: Drone;
  readonly #readings: Readings;
  readonly #steering: Steering;
  readonly #control: Control;
  readonly #listeners: Listeners;
  readonly #axes: { [Name in GimbalAxis]?: Axis } = {};
  #shown: unknown;

  private constructor(drone: Drone) {
    const readings = (this.#readings = new Readings(drone));
    this.#drone = drone;
    this.#steering = new Steering(drone, readings, (axis) =>
      this.stabilisation.value?.[axis] ? "absolute" : "relative",
    );
    this.#control = new Control(Drone.sessionOf(drone).engine, readings, this.#steering);
    this.maxSpeedDegPerS = maxSpeedSetting(drone, readings);
    this.stabilisation = stabilisationSetting(drone, readings, this.#steering);
    this.offsetsDeg = offsetsSetting(drone, readings);
    this.#listeners = listenersFor(drone);
    for (const event of STATE_EVENTS) readings.on(event, () => this.#announce());
    onPresenceChange(drone, () => this.#announce());
  }

  /**
   * Throws `unsupported` where the drone has none, as a Bebop.
   * @example
   * ```ts
   * await Gimbal.of(drone).control({ mode: "position", pitch: -45 });
   * ```
   */
  static of(drone: Drone): Gimbal {
    checkArity("Gimbal.of", arguments, 1);
    return Gimbal.#of(drone);
  }

  /** The axes that can be controlled. */
  get supportedAxes(): readonly GimbalAxis[] {
    return this.#readings.supportedAxes;
  }

  /** Those that cannot be controlled now: the drone is steering them, or is not connected. */
  get lockedAxes(): readonly GimbalAxis[] {
    return this.#readings.lockedAxes;
  }

  /** How far each supported axis turns, in the frame that its stabilisation gives it. */
  get boundsDeg(): PerAxis<Range> {
    return perAxis(this.supportedAxes, (axis) => this.#readings.boundsDeg(axis, this.#steering.frameOf(axis)));
  }

  /** The angle of each supported axis, in both frames. Both are empty while the drone is not connected. */
  get attitude(): Readonly<Record<GimbalFrame, PerAxis<number>>> {
    const inFrame = (frame: GimbalFrame) => perAxis(this.supportedAxes, (axis) => this.#readings.angleDeg(axis, frame));
    return { absolute: inFrame("absolute"), relative: inFrame("relative") };
  }

  get isCorrectingOffsets(): boolean {
    return this.#readings.latest(messages.offsets)?.update_state === "active";
  }

  get calibrationState(): messages.calibration_stateArgs["state"] | undefined {
    return this.#readings.latest(messages.calibration_state)?.state;
  }

  /** What is wrong with it now. */
  get errors(): messages.alertArgs["error"] {
    return this.#readings.errors;
  }

  /** Calls `listener` when any property but a setting changes. Returns the function that unsubscribes. */
  onChange(listener: (gimbal: Gimbal) => unknown): () => void {
    checkArity("onChange", arguments, 1);
    checkListener(listener);
    if (!this.#listeners.has(TOPIC)) this.#shown = this.#snapshot();
    return this.#listeners.add(TOPIC, listener);
  }

  /** Smooth and precise control of one axis. Throws `unsupported` for one that cannot be controlled. */
  axis(name: GimbalAxis): Axis {
    checkArity("axis", arguments, 1);
    this.#readings.checkSupported(checkChoice("axis()", name, AXES));
    return (this.#axes[name] ??= Axis.on(
      new GimbalActuator(name, this.#drone, this.#readings, this.#steering),
      Drone.sessionOf(this.#drone).engine,
    ));
  }

  /* eslint-disable @typescript-eslint/unbound-method -- each only marks where the stack starts */

  /**
   * Turns to a position at the maximum speed, and resolves on arrival. Or turns at a velocity, and resolves when that
   * has expired or been renewed. A stabilised axis is meant in the `absolute` frame, any other in the `relative` one.
   * @param duration Of a velocity: 400 ms by default, and at most 5 s.
   */
  control(control: GimbalControl, duration?: Duration): Action<void> {
    checkArity("control", arguments, 2);
    const label = `gimbal.control(${formatValue(control)})`;
    return this.#act(Gimbal.prototype.control, () => this.#control.any(label, control, duration), label);
  }

  /** Turns back to level and straight ahead, and resolves on arrival. */
  reset(): Action<void> {
    checkArity("reset", arguments, 0);
    return this.#act(Gimbal.prototype.reset, () => this.#control.reset("gimbal.reset()"));
  }

  startOffsetsCorrection(): Action<void> {
    checkArity("startOffsetsCorrection", arguments, 0);
    return this.#act(Gimbal.prototype.startOffsetsCorrection, () => messages.start_offsets_update({ gimbal_id }));
  }

  stopOffsetsCorrection(): Action<void> {
    warnOfOptions("stopOffsetsCorrection", arguments);
    return this.#act(Gimbal.prototype.stopOffsetsCorrection, () => messages.stop_offsets_update({ gimbal_id }));
  }

  /** Resolves once it has succeeded. The drone must stand still on level ground. Cancelling the action cancels it. */
  calibrate(): Action<void> {
    checkArity("calibrate", arguments, 0);
    const { engine } = Drone.sessionOf(this.#drone);
    return this.#act(Gimbal.prototype.calibrate, () => calibration(engine, this.#readings));
  }

  /** Cancels the calibration that is under way, whoever began it. */
  cancelCalibration(): Action<void> {
    warnOfOptions("cancelCalibration", arguments);
    return this.#act(Gimbal.prototype.cancelCalibration, () => {
      if (this.calibrationState === "in_progress") return messages.cancel_calibration({ gimbal_id });
      throw new VoltigeError("refused", "The gimbal is not calibrating");
    });
  }

  /* eslint-enable @typescript-eslint/unbound-method */

  /** @internal A position, as one step of a maneuver. */
  pointing(label: string, targetsDeg: PerAxis<number>, timeoutMs: number | undefined): Expression {
    return this.#control.position(label, targetsDeg, timeoutMs);
  }

  #act(entry: (...args: never[]) => unknown, decide: Decide, label = `gimbal.${entry.name}()`): Action<void> {
    return act(this.#drone, entry, label, (situation) => {
      if (isPresent(this.#drone)) return decide(situation);
      throw new VoltigeError("disconnected", "The controller has no drone connected");
    });
  }

  #snapshot(): unknown {
    const { supportedAxes, lockedAxes, boundsDeg, attitude, isCorrectingOffsets, calibrationState, errors } = this;
    return [supportedAxes, lockedAxes, boundsDeg, attitude, isCorrectingOffsets, calibrationState, errors];
  }

  #announce(): void {
    if (!this.#listeners.has(TOPIC)) return;
    const snapshot = this.#snapshot();
    if (isSameValue(snapshot, this.#shown)) return;
    this.#shown = snapshot;
    this.#listeners.emit(TOPIC, this);
  }
}
