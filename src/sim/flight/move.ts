import { radians } from "../../base/angles.js";
import { clamp } from "../../base/numbers.js";
import type { ReceivedCommand } from "../observation.js";
import type { Vehicle } from "../vehicle.js";
import type { Speeds } from "./autopilot.js";
import type { Flight, Task } from "./flight.js";
import { groundDistanceM, length, type Point } from "./geometry.js";

/** A move that the limits cut short by more than this has not arrived. */
const MAX_SHORTFALL_M = 0.1;
const MAX_HORIZONTAL_MPS = 15;

/** `blocked`: it stopped at the ceiling, the geofence or the ground, or lost the GPS that it needs. */
export type MoveEnd = "arrived" | "blocked" | "interrupted";

/** The speed limits of the `move.extended_` commands, in m/s and degrees per second. */
export interface AskedSpeeds {
  readonly max_horizontal_speed: number;
  readonly max_vertical_speed?: number;
  readonly max_yaw_rotation_speed?: number;
}

export interface MovePlan {
  readonly command: ReceivedCommand;
  readonly target: Point;
  readonly headingRad: number;
  readonly speeds: AskedSpeeds;
  readonly turnsFirst?: boolean;
  readonly needsGps?: boolean;
  /** Tells the controller. */
  readonly onEnd: (end: MoveEnd, successor?: Task) => void;
}

/** A straight flight to a point, within the limits. It also ends when the drone notices that the link is lost. */
export class Move implements Task {
  readonly plan: MovePlan;
  readonly #vehicle: Vehicle;
  readonly #flight: Flight;
  readonly #start: Point;
  readonly #driftAtStart: { northM: number; eastM: number };
  #isTurning: boolean;

  constructor(vehicle: Vehicle, flight: Flight, plan: MovePlan) {
    const { northM, eastM, altitudeM } = flight.body;
    this.plan = plan;
    this.#vehicle = vehicle;
    this.#flight = flight;
    this.#start = { northM, eastM, altitudeM };
    this.#driftAtStart = { ...flight.autopilot.drift };
    this.#isTurning = plan.turnsFirst ?? false;
  }

  /** How far the drone believes that it has come. */
  get progress(): Point {
    const { body } = this.#flight;
    const start = this.#drifted(this.#start);
    return {
      northM: body.northM - start.northM,
      eastM: body.eastM - start.eastM,
      altitudeM: body.altitudeM - start.altitudeM,
    };
  }

  begin(): void {
    this.#flight.begin(this);
    this.#vehicle.did("began-move", this.plan.command);
  }

  step(): void {
    const { autopilot, hasFix } = this.#flight;
    if (!this.#vehicle.isConnected) return this.#flight.abandonTask();
    if (this.plan.needsGps && !hasFix) {
      this.#flight.release();
      return this.#end("blocked");
    }
    const wanted = this.#drifted(this.#isTurning ? this.#start : this.plan.target);
    const target = autopilot.permitted(wanted);
    if (!autopilot.steer(target, this.plan.headingRad, this.#speeds())) return;
    if (this.#isTurning) return void (this.#isTurning = false);
    const shortfallM = length(groundDistanceM(wanted, target), wanted.altitudeM - target.altitudeM);
    this.#flight.arrive();
    this.#end(shortfallM > MAX_SHORTFALL_M ? "blocked" : "arrived");
  }

  interrupt(successor: Task | undefined): void {
    this.#end("interrupted", successor);
  }

  #end(end: MoveEnd, successor?: Task): void {
    this.#vehicle.did(end === "arrived" ? "finished-move" : "stopped-move", this.plan.command);
    this.plan.onEnd(end, successor);
  }

  #drifted({ northM, eastM, altitudeM }: Point): Point {
    const { drift } = this.#flight.autopilot;
    return {
      northM: northM + drift.northM - this.#driftAtStart.northM,
      eastM: eastM + drift.eastM - this.#driftAtStart.eastM,
      altitudeM,
    };
  }

  #speeds(): Speeds {
    const { maxVerticalMps, maxYawDegps } = this.#flight.autopilot.limits;
    const asked = this.plan.speeds;
    return {
      horizontalMps: clamp(asked.max_horizontal_speed, 0.1, MAX_HORIZONTAL_MPS),
      verticalMps: clamp(asked.max_vertical_speed ?? Infinity, 0.1, maxVerticalMps),
      yawRadps: radians(clamp(asked.max_yaw_rotation_speed ?? Infinity, 1, maxYawDegps)),
    };
  }
}
