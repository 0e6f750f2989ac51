import { distance, lengthOf, type Vector } from "../../../base/vector.js";
import type { StickPosition } from "../../../craft/sticks.js";
import type { Airspace } from "../airspace/airspace.js";
import { Corrector, type Obstruction, restrain, targetOf } from "../airspace/corrector.js";
import type { GuidanceOutput } from "../mode.js";
import { Headway } from "./headway.js";
import type { Samples, Sensors } from "./sensors.js";
import { Tracker } from "./tracker.js";

/** Nearer than this, the drone is where it was asked to be. */
export const ARRIVAL_M = 0.25;
const STILL_MPS = 0.04;
const MAX_SPAN_S = 0.2;

/** Flies a mode's outputs: corrects them, tracks them, and notices when that leads nowhere. */
export class Pilot {
  /** Why it is stuck, while it is. */
  stuckReason: string | undefined;
  readonly #sensors: Sensors;
  readonly #tracker: Tracker;
  readonly #corrector = new Corrector();
  readonly #headway = new Headway();
  #obstruction: Obstruction | undefined;
  #isAskedToMove = false;
  #flownMs: number | undefined;

  constructor(sensors: Sensors, samples: Samples) {
    this.#sensors = sensors;
    this.#tracker = new Tracker(sensors, samples);
  }

  correct(output: GuidanceOutput, here: Vector, airspace: Airspace, nowMs: number): void {
    const { northMps = 0, eastMps = 0, upMps = 0 } = output;
    const isAway = distance(targetOf(output, here), here) > ARRIVAL_M;
    this.#isAskedToMove = isAway || lengthOf([northMps, eastMps, upMps]) > STILL_MPS;
    this.#obstruction = this.#corrector.correct(output, here, airspace, nowMs);
  }

  /** @param stepMs When the output was given. */
  fly(output: GuidanceOutput, stepMs: number, samples: Samples, airspace: Airspace, nowMs: number): StickPosition {
    const { limits } = this.#sensors;
    const forecast = this.#tracker.forecast(samples, nowMs);
    const wanted = this.#tracker.wish(output, (nowMs - stepMs) / 1000, forecast, limits);
    const { wish, obstruction: restraint } = restrain(wanted, forecast, airspace, limits);

    const obstruction = this.#obstruction ?? restraint;
    const spanS = Math.min(MAX_SPAN_S, (nowMs - (this.#flownMs ?? nowMs)) / 1000);
    this.#flownMs = nowMs;
    const heading = this.#isAskedToMove ? wanted.velocity : undefined;
    // Over a slow link everything is done more gently, and takes longer.
    const waitS = spanS / (1 + this.#sensors.roundTripS);
    const isStuck = this.#headway.isStuck(this.#sensors.pointOf(samples), heading, obstruction !== undefined, waitS);
    const isBlownAway = this.#headway.isBlownAway(samples.velocity.values, heading, spanS);
    const reason =
      obstruction && !isBlownAway
        ? `${obstruction} is in the way`
        : "the drone makes no headway, as when the wind is too strong for its MaxTilt";
    this.stuckReason = isStuck || isBlownAway ? (this.stuckReason ?? reason) : undefined;

    const asked: Vector = [output.northMps ?? 0, output.eastMps ?? 0, 0];
    const sticks = this.#tracker.sticks(wish, restraint ? undefined : asked, forecast, limits, nowMs);
    this.#sensors.echo.order(sticks, limits.tiltDeg, nowMs);
    return sticks;
  }

  rest(nowMs: number): void {
    this.#tracker.rest(nowMs);
  }
}
