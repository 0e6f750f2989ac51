import type { Timer } from "../../base/clock.js";
import type { ReceivedCommand } from "../observation.js";
import type { FlyingState } from "../state.js";
import type { Vehicle } from "../vehicle.js";
import { Airframe } from "./airframe.js";
import { Autopilot, NEUTRAL_STICKS, type Speeds, type Sticks } from "./autopilot.js";
import { Weather } from "./weather.js";

const MOTOR_RAMP_MS = 1000;
const TAKE_OFF_ALTITUDE_M = 1;
const TAKE_OFF_SPEEDS: Speeds = { horizontalMps: 1, verticalMps: 0.7, yawRadps: 1 };
const MOTOR_STOP_MS = 500;
const CRASH_SPEED_MPS = 8;

/** Something that the drone flies by itself, such as a move. There is at most one at a time. */
export interface Task {
  /** It goes on until stopped and is steered with the sticks, as a point of interest is. At rest the drone hovers. */
  readonly isPiloted?: boolean;
  /** Steers for one step. */
  step(): void;
  /** The task has to give way: to another, to the sticks, to a landing or to the motors' stop. */
  interrupt(successor: Task | undefined): void;
}

/** `cause` is the command that led to the state, if one did. */
type StateListener = (state: FlyingState, cause: ReceivedCommand | undefined) => void;

/** The flying state machine of a multicopter. It knows no message: parts translate to and from it. */
export class Flight {
  readonly body = new Airframe();
  readonly autopilot: Autopilot;
  /** Parts add their reasons not to take off. */
  readonly takeOffChecks: (() => boolean)[] = [() => !this.hasCrashed];
  sticks: Sticks = NEUTRAL_STICKS;
  hasCrashed = false;

  readonly #vehicle: Vehicle;
  readonly #weather: Weather;
  readonly #listeners: StateListener[] = [];
  #state: FlyingState = "landed";
  /** The command that led to the present state. */
  #cause: ReceivedCommand | undefined;
  #nextState: Timer | undefined;
  #task: Task | undefined;
  #hoversNotBeforeMs = 0;

  constructor(vehicle: Vehicle) {
    this.#vehicle = vehicle;
    this.#weather = new Weather(vehicle.random("gusts"));
    this.autopilot = new Autopilot(this.body, this.#weather);
    vehicle.time.onStep(() => this.#step());
    vehicle.on("reboot", () => this.state !== "landed" && this.cutMotors());
  }

  get state(): FlyingState {
    return this.#state;
  }

  get task(): Task | undefined {
    return this.#task;
  }

  /** Hovering or flying: the only states in which it takes on a task. */
  get isUnderWay(): boolean {
    return this.#state === "hovering" || this.#state === "flying";
  }

  get areMotorsOn(): boolean {
    return this.#state !== "landed" && this.#state !== "emergency";
  }

  get hasFix(): boolean {
    return !this.#vehicle.conditions.gpsLoss;
  }

  get areSticksNeutral(): boolean {
    const { roll, pitch, yaw, gaz } = this.sticks;
    return roll === 0 && pitch === 0 && yaw === 0 && gaz === 0;
  }

  onState(listener: StateListener): void {
    this.#listeners.push(listener);
  }

  takeOff(command: ReceivedCommand): void {
    if (this.#state !== "landed" || !this.takeOffChecks.every((passes) => passes())) return;
    this.autopilot.takeOffPoint = { northM: this.body.northM, eastM: this.body.eastM, altitudeM: 0 };
    this.autopilot.drift.northM = this.autopilot.drift.eastM = 0;
    this.#enter("motor_ramping", command);
    this.#nextState = this.#vehicle.time.after(MOTOR_RAMP_MS, () => {
      this.#vehicle.did("began-take-off", command);
      this.#enter("takingoff", command);
    });
  }

  land(command?: ReceivedCommand): void {
    if (!this.areMotorsOn || this.#state === "landing" || this.#state === "emergency_landing") return;
    this.#vehicle.did("began-landing", command);
    this.#enter("landing", command);
  }

  /** A landing that nothing cancels. */
  forceLanding(): void {
    if (!this.areMotorsOn || this.#state === "emergency_landing") return;
    this.#vehicle.did("began-landing");
    this.#enter("emergency_landing");
  }

  cutMotors(command?: ReceivedCommand): void {
    this.#vehicle.did("cut-motors", command);
    this.#enter("emergency", command);
  }

  /** Replaces the task under way. Call it only while `isUnderWay`. */
  begin(task: Task): void {
    this.#interruptTask(task);
    this.#task = task;
    if (!task.isPiloted) this.#enter("flying");
  }

  /** Interrupts the task under way, and brakes. */
  abandonTask(): void {
    this.#interruptTask();
  }

  /** The task has ended by itself, and the drone brakes if it has to. */
  release(): void {
    this.#task = undefined;
  }

  /** The task has arrived. A real drone reports that either before or after `hovering`, so here chance decides. */
  arrive(): void {
    this.release();
    if (this.#vehicle.random("event order")() < 0.5) this.#enter("hovering");
    else this.#hoversNotBeforeMs = this.#vehicle.time.now() + 300;
  }

  #step(): void {
    this.#weather.step(this.#vehicle.conditions.wind);
    this.autopilot.sense(this.hasFix);
    switch (this.#state) {
      case "takingoff":
        return this.#climb();
      case "hovering":
      case "flying":
        return this.#fly();
      case "landing":
        if (this.sticks.gaz > 0 && !this.body.isOnGround) return this.#enter("flying");
        return this.#comeDown();
      case "emergency_landing":
      case "emergency":
        return this.#comeDown();
    }
  }

  #climb(): void {
    const { takeOffPoint, drift } = this.autopilot;
    const target = this.autopilot.permitted({
      northM: takeOffPoint.northM + drift.northM,
      eastM: takeOffPoint.eastM + drift.eastM,
      altitudeM: TAKE_OFF_ALTITUDE_M,
    });
    this.autopilot.steer(target, this.body.headingRad, TAKE_OFF_SPEEDS);
    if (this.body.altitudeM < target.altitudeM - 0.02) return;
    this.#vehicle.did("took-off", this.#cause);
    this.#enter("hovering");
  }

  #fly(): void {
    if (this.#task?.isPiloted) return this.#flyPiloted(this.#task);
    if (!this.areSticksNeutral) {
      this.#interruptTask();
      this.#enter("flying");
    }
    if (this.#task) return this.#task.step();
    this.autopilot.obey(this.sticks);
    const isAtRest = this.autopilot.speedMps < 0.2 && Math.abs(this.body.upMps) < 0.2 && this.body.yawRadps === 0;
    if (isAtRest && this.areSticksNeutral && this.#vehicle.time.now() >= this.#hoversNotBeforeMs) {
      this.#enter("hovering");
    }
  }

  #flyPiloted(task: Task): void {
    task.step();
    const speedMps = Math.max(this.autopilot.speedMps, Math.abs(this.body.upMps));
    // Two thresholds, so that a slow drift does not make the state flutter.
    if (!this.areSticksNeutral || speedMps > 0.5) this.#enter("flying");
    else if (speedMps < 0.2) this.#enter("hovering");
  }

  #comeDown(): void {
    const { body } = this;
    if (body.isOnGround) {
      this.#nextState ??= this.#vehicle.time.after(MOTOR_STOP_MS, () => {
        if (this.#state !== "emergency") this.#vehicle.did("landed", this.#cause);
        this.#enter("landed");
      });
      return;
    }
    if (this.#state === "emergency") body.fall(this.#weather);
    else this.autopilot.descend();
    if (body.altitudeM > 0 || body.impactMps <= CRASH_SPEED_MPS) return;
    this.hasCrashed = true;
    this.#vehicle.did("crashed");
  }

  #enter(state: FlyingState, cause?: ReceivedCommand): void {
    if (state === this.#state) return;
    this.#nextState?.cancel();
    this.#nextState = undefined;
    this.#state = state;
    this.#cause = cause;
    if (!this.isUnderWay) this.#interruptTask();
    for (const listener of this.#listeners) listener(state, cause);
  }

  #interruptTask(successor?: Task): void {
    const task = this.#task;
    this.#task = undefined;
    task?.interrupt(successor);
  }
}
