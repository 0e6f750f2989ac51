import * as gimbal from "../../../generated/gimbal.js";
import { degrees, wrapRad } from "../../base/angles.js";
import type { Timer } from "../../base/clock.js";
import { clamp } from "../../base/numbers.js";
import { STEP_S } from "../flight/airframe.js";
import type { Flight } from "../flight/flight.js";
import { Setting, within } from "../setting.js";
import type { CommandOf, Vehicle } from "../vehicle.js";

const gimbal_id = 0;
const PITCH_DEG = { min: -90, max: 90 };
const STEPS_PER_DEG = 10;
const SPEED_DEGPS = { min: 1, max: 180 };
const DEFAULT_SPEED_DEGPS = 60;
const OFFSET_DEG = { min: -5, max: 5 };
/** It closes in on a target, and does not stop dead. */
const LAG_S = 0.08;
const CALIBRATION_MS = 5000;
const REPORT_MS = 200;
/** Events are most of what a simulated flight costs, so a gimbal that is left alone reports less often. */
const IDLE_REPORT_MS = 1000;
const BUSY_MS = 2000;

type Frame = "absolute" | "relative";
/** A velocity lasts until another target comes, or the link goes. */
type Goal = { readonly pitchDeg: number } | { readonly speedShare: number };

const toStep = (angleDeg: number) => Math.round(angleDeg * STEPS_PER_DEG) / STEPS_PER_DEG + 0;

/** An ANAFI's gimbal. Only its pitch can be controlled: it keeps the horizon level, and faces where the drone does. */
export class Gimbal {
  /** A Bebop has no gimbal, and tilts its picture by cropping a wider one. */
  cropTiltDeg = 0;
  readonly #vehicle: Vehicle;
  readonly #flight: Flight;
  readonly #maxSpeedDegps: Setting<number>;
  #frame: Frame = "absolute";
  /** In `#frame`. */
  #pitchDeg = 0;
  #goal: Goal | undefined;
  #aim: (() => number | undefined) | undefined;
  #offsetsDeg = { pitch: 0, roll: 0 };
  #isCorrectingOffsets = false;
  #calibration: Timer | undefined;
  #busyUntilMs = 0;
  #reportedMs = 0;

  constructor(vehicle: Vehicle, flight: Flight) {
    this.#vehicle = vehicle;
    this.#flight = flight;
    this.#describe();
    this.#maxSpeedDegps = new Setting(vehicle, DEFAULT_SPEED_DEGPS, (speed) => this.#announceMaxSpeed(speed));
    this.#maxSpeedDegps.setBy(gimbal.set_max_speed, (args) =>
      args.gimbal_id === gimbal_id ? within(args.pitch, SPEED_DEGPS) : undefined,
    );
    // Like the sticks it is repeated, so losing one to a fault would show nothing.
    vehicle.answer(gimbal.set_target, (args) => args.gimbal_id === gimbal_id && this.#setTarget(args));
    this.#handle(gimbal.reset_orientation, () => this.#isFree && this.#pursue({ pitchDeg: 0 }));
    this.#addOffsets();
    this.#addCalibration();
    if (!vehicle.has(gimbal.attitude)) return;

    this.#report();
    vehicle.time.onStep(() => (this.#goal || this.#aim) && this.#step());
    vehicle.time.onLatest(REPORT_MS, () => {
      const nowMs = vehicle.time.now();
      if (nowMs < this.#busyUntilMs || nowMs - this.#reportedMs >= IDLE_REPORT_MS) this.#report();
    });
    vehicle.on("connected", () => this.#keepBusy());
    vehicle.on("disconnected", () => this.#goal && "speedShare" in this.#goal && (this.#goal = undefined));
    vehicle.on("reboot", () => this.#restart());
  }

  /** Where the camera really points, above the horizon. */
  get pitchDeg(): number {
    return toStep(this.#pitchIn("absolute") + this.#offsetsDeg.pitch + this.cropTiltDeg);
  }

  /**
   * Locks the pitch against the controller and points it by itself, as a look-at does.
   * @param aim Gives the pitch above the horizon at each step, or nothing to stay. Without it the pitch is free again.
   */
  lock(aim: (() => number | undefined) | undefined): void {
    if (aim || this.#aim) this.#goal = undefined;
    this.#aim = aim;
    if (aim) this.#useFrame("absolute");
    this.#vehicle.states.update(gimbal.axis_lock_state, { gimbal_id, locked: aim ? ["pitch"] : [] });
  }

  get #isFree(): boolean {
    return !this.#aim && !this.#calibration;
  }

  #handle<Args extends { gimbal_id: number }>(
    message: CommandOf<Args>,
    run: (args: Args) => void,
    refuse?: () => void,
  ) {
    this.#vehicle.handle(message, { run: (args) => args.gimbal_id === gimbal_id && run(args), refuse });
  }

  #describe(): void {
    const { states } = this.#vehicle;
    const pitch = { gimbal_id, min_pitch: PITCH_DEG.min, max_pitch: PITCH_DEG.max };
    const bounds = { ...pitch, min_yaw: 0, max_yaw: 0, min_roll: 0, max_roll: 0 };
    // It comes before every other event of the gimbal.
    states.update(gimbal.gimbal_capabilities, { gimbal_id, model: "main", axes: ["pitch"] });
    states.update(gimbal.relative_attitude_bounds, bounds);
    states.update(gimbal.absolute_attitude_bounds, bounds);
    states.update(gimbal.axis_lock_state, { gimbal_id, locked: [] });
    states.update(gimbal.alert, { gimbal_id, error: [] });
    states.update(gimbal.stabilization_state, { gimbal_id, state: "active" });
  }

  #setTarget({ control_mode, pitch_frame_of_reference: frame, pitch }: gimbal.set_targetArgs): void {
    this.#keepBusy();
    if (frame === "none" || !this.#isFree) return;
    this.#useFrame(frame);
    if (control_mode === "position") this.#pursue({ pitchDeg: toStep(within(pitch, PITCH_DEG)) });
    else this.#pursue(pitch === 0 ? undefined : { speedShare: clamp(pitch, -1, 1) });
  }

  #pursue(goal: Goal | undefined): void {
    this.#goal = goal;
    this.#keepBusy();
  }

  #keepBusy(): void {
    this.#busyUntilMs = this.#vehicle.time.now() + BUSY_MS;
  }

  #useFrame(frame: Frame): void {
    this.#pitchDeg = within(this.#pitchIn(frame), PITCH_DEG);
    this.#frame = frame;
  }

  #pitchIn(frame: Frame): number {
    if (frame === this.#frame) return this.#pitchDeg;
    const noseDownDeg = degrees(this.#flight.body.forwardTiltRad);
    return this.#pitchDeg + (frame === "relative" ? noseDownDeg : -noseDownDeg);
  }

  #step(): void {
    const aimDeg = this.#aim?.();
    const goal = aimDeg === undefined ? this.#goal : { pitchDeg: toStep(within(aimDeg, PITCH_DEG)) };
    if (!goal) return;
    const maxDegps = this.#maxSpeedDegps.value;
    const speedDegps =
      "speedShare" in goal
        ? goal.speedShare * maxDegps
        : clamp((goal.pitchDeg - this.#pitchDeg) / LAG_S, -maxDegps, maxDegps);
    this.#pitchDeg = within(this.#pitchDeg + speedDegps * STEP_S, PITCH_DEG);
    this.#keepBusy();
    if (!("pitchDeg" in goal) || Math.abs(goal.pitchDeg - this.#pitchDeg) > 0.001) return;
    this.#pitchDeg = goal.pitchDeg;
    this.#goal = undefined;
  }

  #report(): void {
    const { body } = this.#flight;
    this.#reportedMs = this.#vehicle.time.now();
    this.#vehicle.states.announce(gimbal.attitude, {
      gimbal_id,
      yaw_frame_of_reference: "relative",
      pitch_frame_of_reference: this.#frame,
      roll_frame_of_reference: "absolute",
      yaw_relative: 0,
      pitch_relative: toStep(this.#pitchIn("relative")),
      roll_relative: toStep(-degrees(body.rightTiltRad)),
      yaw_absolute: toStep(degrees(wrapRad(body.headingRad))),
      pitch_absolute: toStep(this.#pitchIn("absolute")),
      roll_absolute: 0,
    });
  }

  #restart(): void {
    this.#endCalibration("failure");
    this.#correctOffsets(false);
    this.#goal = undefined;
    this.#frame = "absolute";
    this.#pitchDeg = 0;
  }

  /** One speed serves every axis. */
  #announceMaxSpeed(speedDegps: number): void {
    const { min, max } = SPEED_DEGPS;
    this.#vehicle.settings.announce(gimbal.max_speed, {
      gimbal_id,
      ...{ min_bound_yaw: min, max_bound_yaw: max, current_yaw: speedDegps },
      ...{ min_bound_pitch: min, max_bound_pitch: max, current_pitch: speedDegps },
      ...{ min_bound_roll: min, max_bound_roll: max, current_roll: speedDegps },
    });
  }

  #addOffsets(): void {
    const repeat = () => this.#correctOffsets(this.#isCorrectingOffsets);
    const set = ({ pitch, roll }: gimbal.set_offsetsArgs) => {
      if (!this.#isCorrectingOffsets) return;
      this.#offsetsDeg = { pitch: within(pitch, OFFSET_DEG), roll: within(roll, OFFSET_DEG) };
      repeat();
    };
    repeat();
    this.#handle(gimbal.start_offsets_update, () => this.#correctOffsets(true), repeat);
    this.#handle(gimbal.stop_offsets_update, () => this.#correctOffsets(false), repeat);
    this.#handle(gimbal.set_offsets, set, repeat);
  }

  #correctOffsets(isActive: boolean): void {
    const { min, max } = OFFSET_DEG;
    this.#isCorrectingOffsets = isActive;
    this.#vehicle.settings.announce(gimbal.offsets, {
      gimbal_id,
      update_state: isActive ? "active" : "inactive",
      ...{ min_bound_yaw: 0, max_bound_yaw: 0, current_yaw: 0 },
      ...{ min_bound_pitch: min, max_bound_pitch: max, current_pitch: this.#offsetsDeg.pitch },
      ...{ min_bound_roll: min, max_bound_roll: max, current_roll: this.#offsetsDeg.roll },
    });
  }

  #addCalibration(): void {
    const { states, send, time } = this.#vehicle;
    const refuse = () => send(gimbal.calibration_result, { gimbal_id, result: "failure" });
    const calibrate = () => {
      if (this.#flight.state !== "landed") return refuse();
      this.#goal = undefined;
      this.#calibration ??= time.after(CALIBRATION_MS, () => this.#endCalibration("success"));
      states.announce(gimbal.calibration_state, { gimbal_id, state: "in_progress" });
    };
    states.update(gimbal.calibration_state, { gimbal_id, state: "ok" });
    this.#handle(gimbal.calibrate, calibrate, refuse);
    this.#handle(gimbal.cancel_calibration, () => this.#endCalibration("canceled"));
    this.#flight.onState(() => this.#endCalibration("failure"));
  }

  #endCalibration(result: gimbal.calibration_resultArgs["result"]): void {
    if (!this.#calibration) return;
    this.#calibration.cancel();
    this.#calibration = undefined;
    this.#vehicle.states.announce(gimbal.calibration_state, {
      gimbal_id,
      state: result === "success" ? "ok" : "required",
    });
    this.#vehicle.send(gimbal.calibration_result, { gimbal_id, result });
  }
}
