import { rotate, wrapRad } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { STEP_MS } from "../../flight/airframe.js";
import { Body } from "../body.js";
import type { Arena } from "../arena.js";
import type { Settings } from "./settings.js";

export type ArDrone2Phase = "landed" | "takingoff" | "flying" | "braking" | "hovering" | "looping" | "landing";

export interface Movement {
  /** Otherwise it holds its position. */
  readonly leans: boolean;
  /** From -1 to 1, with the wire's signs: forward is a negative pitch. */
  readonly roll: number;
  readonly pitch: number;
  readonly gaz: number;
  readonly yaw: number;
}

export const NO_MOVEMENT: Movement = { leans: false, roll: 0, pitch: 0, gaz: 0, yaw: 0 };
const GRAVITY_MPS2 = 9.81;
const DRAG_PER_S = 0.5;
const STEP_S = STEP_MS / 1000;
const SPIN_UP_MS = 1000;
const TAKE_OFF_M = 0.8;
const TRANSIT_MPS = 0.6;
const FLIGHT_TIME_S = 720;
const LOW_BATTERY_PERCENT = 15;
const EMPTY_BATTERY_PERCENT = 5;

/** @internal How an AR.Drone flies. */
export class Flight extends Body {
  phase: ArDrone2Phase = "landed";
  emergency: "user" | "cut-out" | undefined;
  movement = NO_MOVEMENT;
  /** Positive is right side down, nose up, and clockwise. */
  rollRad = 0;
  pitchRad = 0;
  yawRad = 0;
  batteryPercent = 100;
  /** A trim in the air takes a lean for level, and the drone then drifts. */
  trim = { rollRad: 0, pitchRad: 0 };
  readonly #arena: Arena;
  readonly #settings: Settings;
  #phaseEndMs = 0;

  constructor(arena: Arena, settings: Settings) {
    super();
    this.#arena = arena;
    this.#settings = settings;
    arena.time.onStep(() => this.#step());
  }

  get isBatteryLow(): boolean {
    return this.batteryPercent < LOW_BATTERY_PERCENT;
  }

  get takesSticks(): boolean {
    return ["flying", "braking", "hovering"].includes(this.phase);
  }

  /** Forward and right. */
  get velocityMps(): [number, number] {
    return rotate(this.northMps, this.eastMps, this.yawRad);
  }

  /** Follows the level of the take-off bit, for each `REF`. */
  want(flies: boolean): void {
    if (!flies) this.phase = this.phase === "landed" ? "landed" : "landing";
    else if (this.emergency || this.isBatteryLow || this.hasCrashed) return;
    else if (this.phase === "landed") this.#enter("takingoff", SPIN_UP_MS);
    else if (this.phase === "landing") this.#enter("takingoff", 0);
  }

  cutMotors(emergency?: Flight["emergency"]): void {
    [this.phase, this.emergency] = ["landed", emergency];
  }

  animate(durationMs: number): void {
    if (this.takesSticks) this.#enter("looping", durationMs);
  }

  #enter(phase: ArDrone2Phase, durationMs: number): void {
    [this.phase, this.#phaseEndMs] = [phase, this.#arena.time.now() + durationMs];
  }

  #advancePhase(): void {
    const isTimeUp = this.#arena.time.now() >= this.#phaseEndMs;
    if (this.batteryPercent < EMPTY_BATTERY_PERCENT) this.want(false);
    if (this.phase === "landing" && this.altitudeM === 0) this.phase = "landed";
    else if (this.phase === "takingoff" ? this.altitudeM >= TAKE_OFF_M : this.phase === "looping" && isTimeUp)
      this.phase = "braking";
    else if (this.takesSticks)
      this.phase = this.movement.leans ? "flying" : Math.hypot(...this.velocityMps) > 0.3 ? "braking" : "hovering";
  }

  #wantedClimbMps(): number {
    if (this.phase === "takingoff") return this.#arena.time.now() >= this.#phaseEndMs ? TRANSIT_MPS : -TRANSIT_MPS;
    if (this.phase === "landing") return -TRANSIT_MPS;
    const wantedMps = this.takesSticks
      ? (this.movement.gaz * this.#settings.number("control:control_vz_max")) / 1000
      : 0;
    const headroomM = this.#settings.number("control:altitude_max") / 1000 - this.altitudeM;
    return Math.max(0.2 - this.altitudeM, Math.min(wantedMps, headroomM));
  }

  #step(): void {
    this.#advancePhase();
    const { conditions } = this.#arena;
    if (this.phase === "landed") {
      this.rollRad = this.pitchRad = 0;
      return this.step(STEP_S, [0, 0, -GRAVITY_MPS2], conditions, DRAG_PER_S);
    }
    const maxTiltRad = this.#settings.number("control:euler_angle_max");
    const [forwardMps, rightMps] = this.velocityMps;
    const { roll, pitch, yaw } = this.movement;
    const [rollRad, pitchRad] =
      this.phase === "flying"
        ? [roll * maxTiltRad, pitch * maxTiltRad]
        : [clamp(-rightMps, -0.3, 0.3), clamp(forwardMps, -0.3, 0.3)];
    this.rollRad += (rollRad + this.trim.rollRad - this.rollRad) * 0.25;
    this.pitchRad += (pitchRad + this.trim.pitchRad - this.pitchRad) * 0.25;
    if (this.takesSticks) this.yawRad += yaw * this.#settings.number("control:control_yaw") * STEP_S;
    this.yawRad = wrapRad(this.yawRad);

    const [forward, right] = [-GRAVITY_MPS2 * Math.tan(this.pitchRad), GRAVITY_MPS2 * Math.tan(this.rollRad)];
    const up = 5 * (this.#wantedClimbMps() - this.upMps) + DRAG_PER_S * this.upMps;
    this.step(STEP_S, [...rotate(forward, right, -this.yawRad), up], conditions, DRAG_PER_S);
    this.batteryPercent = Math.max(0, this.batteryPercent - (100 * STEP_S) / FLIGHT_TIME_S);
  }
}
