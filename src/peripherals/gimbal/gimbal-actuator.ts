import { attitude, axis_lock_state, max_speed } from "../../../generated/gimbal.js";
import type { Drone } from "../../drone/drone.js";
import { VoltigeError } from "../../base/errors.js";
import { isPresent, onPresenceChange } from "../presence.js";
import type { Range } from "../setting.js";
import type { Actuator, ActuatorListener } from "./actuator.js";
import { type GimbalAxis, type Readings, STEP_DEG } from "./readings.js";
import type { Owner, Steering } from "./steering.js";

const MIN_SPEED_DEG_PER_S = 0.1;
/** For a gimbal that has not said. */
const ASSUMED_MAX_SPEED_DEG_PER_S = 30;

/** One axis of Parrot's gimbal, in the frame that its stabilisation gives it. */
export class GimbalActuator implements Actuator {
  readonly name: GimbalAxis;
  readonly smallestStepDeg = STEP_DEG;
  readonly accelerationLimitsDegPerS2 = Object.freeze({ min: 0.1, max: 720 });
  readonly #drone: Drone;
  readonly #readings: Readings;
  readonly #steering: Steering;
  #listener: ActuatorListener | undefined;
  #isDriven = false;
  readonly #owner: Owner = {
    reported: () => this.#listener?.measured(),
    lost: (error) => this.#listener?.interrupted(error),
  };

  constructor(name: GimbalAxis, drone: Drone, readings: Readings, steering: Steering) {
    this.name = name;
    this.#drone = drone;
    this.#readings = readings;
    this.#steering = steering;
  }

  get positionDeg(): number | undefined {
    return this.#readings.angleDeg(this.name, this.#steering.frameOf(this.name));
  }

  get boundsDeg(): Range | undefined {
    return this.#readings.boundsDeg(this.name, this.#steering.frameOf(this.name));
  }

  /** The gimbal would fall behind a profile that is faster than its own setting. */
  get speedLimitsDegPerS(): Range {
    const max = this.#readings.latest(max_speed)?.[`current_${this.name}`] ?? NaN;
    return { min: MIN_SPEED_DEG_PER_S, max: max >= MIN_SPEED_DEG_PER_S ? max : ASSUMED_MAX_SPEED_DEG_PER_S };
  }

  get isMoving(): boolean {
    return this.#steering.isMoving(this.name);
  }

  drive(positionDeg: number): void {
    this.#readings.checkFree([this.name]);
    if (!this.boundsDeg) throw new VoltigeError("refused", "The gimbal has not reported its bounds");
    this.#isDriven = true;
    this.#steering.point(this.#owner, `a move of its ${this.name} axis`, { [this.name]: positionDeg });
  }

  release(hasArrived: boolean): void {
    this.#isDriven = false;
    this.#steering.release(this.#owner, hasArrived);
  }

  listen(listener: ActuatorListener): void {
    this.#listener = listener;
    const interrupt = (message: string) => listener.interrupted(new VoltigeError("interrupted", message));
    let frame = this.#readings.frameOf(this.name);
    this.#readings.on(attitude, () => {
      const before = frame;
      frame = this.#readings.frameOf(this.name);
      // A change of stabilisation that was asked for has taken the axis already, and a move may have followed it.
      const isUnasked =
        before !== undefined && frame !== before && !this.#steering.holds(this.#owner, this.name, frame);
      if (isUnasked) interrupt(`The gimbal's ${this.name} has changed to the ${frame} frame`);
      if (!this.#isDriven) listener.measured();
    });
    this.#readings.on(axis_lock_state, () => {
      if (this.#readings.lockedAxes.includes(this.name)) interrupt(`The gimbal's ${this.name} has been locked`);
    });
    onPresenceChange(this.#drone, () => {
      if (!isPresent(this.#drone)) listener.interrupted(new VoltigeError("disconnected", "The drone is gone"));
    });
  }
}
