import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import type { Engine } from "../../expect/engine.js";
import type { Failure } from "../../expect/vehicle.js";
import { REPEAT_PERIOD_MS } from "../repeater.js";
import type { Actuator } from "./actuator.js";
import { ARRIVAL_STEPS, formatDeg, tidy } from "./angles.js";
import { advance, brakingWithin, clamp, type Kinematics, type Limits, restingDeg } from "./profile.js";
import { failureFrom } from "../../expect/steps/step.js";

/** How long after the end of its profile the actuator may take to get there and say so. */
const SETTLING_MS = 5000;

export function failureOf(thrown: unknown, { name }: Actuator): Failure {
  return failureFrom(thrown, `The ${name} actuator`);
}

/** Leads an actuator along a profile, in the actuator's own angles, until it has been measured at its goal. */
export class Motion {
  readonly #actuator: Actuator;
  readonly #engine: Engine;
  readonly #limits: () => Limits;
  readonly #onEnd: (failure: Failure | undefined) => void;
  /** The point last given to the actuator. It is kept after an arrival, and dropped after a failure. */
  #setpoint: Kinematics | undefined;
  #goalDeg: number | undefined;
  /** When the goal itself was first given to the actuator. */
  #settlingSinceMs: number | undefined;
  #timer: Timer | undefined;
  #drivenMs = -Infinity;

  constructor(actuator: Actuator, engine: Engine, limits: () => Limits, onEnd: (failure?: Failure) => void) {
    this.#actuator = actuator;
    this.#engine = engine;
    this.#limits = limits;
    this.#onEnd = onEnd;
  }

  get isUnderWay(): boolean {
    return this.#goalDeg !== undefined;
  }

  /** Where a new move would start from. */
  get startDeg(): number | undefined {
    const setpointDeg = this.#setpoint?.positionDeg;
    const isCurrent = setpointDeg !== undefined && (this.isUnderWay || this.isAt(setpointDeg));
    return isCurrent ? setpointDeg : this.#actuator.positionDeg;
  }

  /** Whether the latest measurement is at the step that is nearest to `angleDeg`. */
  isAt(angleDeg: number): boolean {
    const { positionDeg = NaN, smallestStepDeg } = this.#actuator;
    return Math.abs(positionDeg - this.#reachable(angleDeg)) <= smallestStepDeg * ARRIVAL_STEPS;
  }

  /** The actuator must have a position. */
  aim(angleDeg: number): void {
    if (!this.isUnderWay) this.#setpoint = { positionDeg: this.startDeg!, velocityDegPerS: 0 };
    const goalDeg = this.#reachable(angleDeg);
    if (goalDeg !== this.#goalDeg) this.#settlingSinceMs = undefined;
    this.#goalDeg = goalDeg;
    if (this.#timer) return;
    const waitMs = this.#drivenMs + REPEAT_PERIOD_MS - this.#engine.clock.now();
    if (waitMs > 0) this.#timer = this.#engine.clock.after(waitMs, this.#tick);
    else this.#tick();
  }

  /** Comes to rest as soon as the acceleration allows, and returns where. Only while under way. */
  brake(): number {
    const setpoint = this.#setpoint!;
    const stepDeg = this.#actuator.smallestStepDeg;
    // Half a step further, so that the nearest step is never one that it would have to come back to.
    const marginDeg = (Math.sign(setpoint.velocityDegPerS) * stepDeg) / 2;
    const restDeg = this.#reachable(restingDeg(setpoint, this.#limits().accelerationDegPerS2) + marginDeg);
    this.aim(restDeg);
    return restDeg;
  }

  measured(): void {
    if (this.#settlingSinceMs !== undefined && this.isAt(this.#goalDeg!)) this.end(undefined);
  }

  end(failure: Failure | undefined): void {
    const wasUnderWay = this.isUnderWay;
    this.#timer?.cancel();
    this.#timer = this.#goalDeg = this.#settlingSinceMs = undefined;
    if (failure) this.#setpoint = undefined;
    try {
      if (wasUnderWay) this.#actuator.release?.(!failure);
    } catch (thrown) {
      failure ??= failureOf(thrown, this.#actuator);
    }
    this.#onEnd(failure);
  }

  #reachable(angleDeg: number): number {
    const { smallestStepDeg, boundsDeg } = this.#actuator;
    const steppedDeg = tidy(Math.round(angleDeg / smallestStepDeg) * smallestStepDeg);
    return boundsDeg ? clamp(steppedDeg, boundsDeg) : steppedDeg;
  }

  readonly #tick = (): void => {
    const { clock, vehicle } = this.#engine;
    if (vehicle.authority.isScriptOut) return this.end({ code: "cancelled", message: "The script has lost control" });
    const nowMs = clock.now();
    const goalDeg = this.#goalDeg!;
    if (nowMs - (this.#settlingSinceMs ?? nowMs) >= SETTLING_MS) return this.end(this.#shortfall(goalDeg));
    // Set before driving, so that it comes before a repeat of this point that is due at the same time.
    this.#timer = clock.after(REPEAT_PERIOD_MS, this.#tick);
    this.#drivenMs = nowMs;
    try {
      const { speedDegPerS, accelerationDegPerS2: wanted } = this.#limits();
      const accelerationDegPerS2 = brakingWithin(this.#setpoint!, wanted, this.#actuator.boundsDeg);
      // A late timer slows the move. Making up for the time would take a jump.
      const next = advance(this.#setpoint!, goalDeg, { speedDegPerS, accelerationDegPerS2 }, REPEAT_PERIOD_MS / 1000);
      this.#setpoint = next;
      if (next.positionDeg === goalDeg && next.velocityDegPerS === 0) this.#settlingSinceMs ??= nowMs;
      this.#actuator.drive(next.positionDeg);
    } catch (thrown) {
      this.end(failureOf(thrown, this.#actuator));
    }
  };

  #shortfall(goalDeg: number): Failure {
    const { name, positionDeg } = this.#actuator;
    const isElsewhere = positionDeg !== undefined && !this.isAt(goalDeg);
    const state = isElsewhere ? `was still ${formatDeg(Math.abs(goalDeg - positionDeg))} away` : "had not reported";
    return { code: "timeout", message: `The ${name} axis ${state} ${formatDuration(SETTLING_MS)} after it was due` };
  }
}
