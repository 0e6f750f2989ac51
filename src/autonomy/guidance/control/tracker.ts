import { degrees, radians, wrapDeg } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { capped, lengthOf, level, minus, plus, scaled, turned, unit, type Vector, ZERO } from "../../../base/vector.js";
import type { StickPosition } from "../../../craft/sticks.js";
import { stoppingSpeed } from "../braking.js";
import { MAX_SPEED_MPS, TICK_MS } from "../mode-checks.js";
import type { GuidanceOutput } from "../mode.js";
import { type Forecast, Predictor } from "./predictor.js";
import { GRAVITY_MPS2, type Limits, type Samples, type Sensors } from "./sensors.js";

const DEFAULT_SPEED_MPS = 5;
const CATCH_UP_MPS = 2;
const VERTICAL_BRAKING_MPS2 = 1.5;
const TURN_BRAKING_DEG_PER_S2 = 120;
const SMOOTHING_S = 0.2;
/** More than this would be a lurch, whatever tilt is allowed. */
const MAX_ACCELERATION_MPS2 = 3;

/** The velocity that would meet an output. */
export interface Wish {
  readonly velocity: Vector;
  /** Whether the output has a horizontal part. Without one the drone holds its own position. */
  readonly steers: boolean;
  readonly turnDegPerS: number;
}

/** Closes a gap in proportion when it is small, and no faster than it can brake when it is large. */
function closingSpeed(gap: number, braking: number, timeS: number): number {
  return Math.sign(gap) * stoppingSpeed(Math.abs(gap), braking, timeS);
}

/** Turns outputs into sticks: position into velocity, velocity into acceleration, and that into tilt. */
export class Tracker {
  readonly #predictor: Predictor;
  /** The velocity that was asked for, smoothed. How far it lags gives the acceleration to feed forward. */
  #smoothed: Vector | undefined;
  #steeredMs: number | undefined;

  constructor(sensors: Sensors, samples: Samples) {
    this.#predictor = new Predictor(sensors, samples);
  }

  forecast(samples: Samples, nowMs: number): Forecast {
    return this.#predictor.forecast(samples, nowMs);
  }

  /** @param ageS Since the step that gave the output. */
  wish(output: GuidanceOutput, ageS: number, forecast: Forecast, limits: Limits): Wish {
    const { northM, eastM, northMps, eastMps, altitudeM, upMps = 0, headingDeg, turnDegPerS = 0 } = output;
    const { point, loopS } = forecast;
    const aheadS = ageS + forecast.leadS;
    const asked: Vector = [northMps ?? 0, eastMps ?? 0, upMps];
    const gap = minus(plus([northM ?? 0, eastM ?? 0, altitudeM ?? 0], asked, aheadS), point);

    const closingMps = closingSpeed(lengthOf(level(gap)), limits.accelerationMps2, 0.9 + 0.8 * loopS);
    const maxMps = output.maxSpeedMps ?? Math.max(DEFAULT_SPEED_MPS, lengthOf(level(asked)) + CATCH_UP_MPS);
    const over = plus(level(asked), unit(level(gap)), northM === undefined ? 0 : closingMps);
    const [north, east] = capped(over, Math.min(maxMps, MAX_SPEED_MPS));
    const up = upMps + (altitudeM === undefined ? 0 : closingSpeed(gap[2], VERTICAL_BRAKING_MPS2, 0.5 + loopS));
    const turnDeg = headingDeg === undefined ? 0 : wrapDeg(headingDeg + turnDegPerS * aheadS - forecast.headingDeg);
    const turn = turnDegPerS + closingSpeed(turnDeg, TURN_BRAKING_DEG_PER_S2, 0.25 + loopS / 2);
    return {
      velocity: [north, east, clamp(up, -limits.verticalMps, limits.verticalMps)],
      steers: (northM ?? northMps ?? eastMps) !== undefined,
      turnDegPerS: clamp(turn, -limits.turnDegPerS, limits.turnDegPerS),
    };
  }

  /** @param asked The output's own velocity, unless the wish has been cut short. */
  sticks(wish: Wish, asked: Vector | undefined, forecast: Forecast, limits: Limits, nowMs: number): StickPosition {
    const spanS = clamp((nowMs - (this.#steeredMs ?? -Infinity)) / 1000, 0, (4 * TICK_MS) / 1000);
    this.#steeredMs = nowMs;
    const percent = (share: number) => Math.round(100 * clamp(share, -1, 1)) + 0;
    const gaz = percent(wish.velocity[2] / limits.verticalMps);
    const yaw = percent(wish.turnDegPerS / limits.turnDegPerS);
    const forward = this.#feedForward(wish.steers ? asked : undefined, spanS, limits);
    const thrust = wish.steers ? this.#thrust(wish, forward, forecast, limits, spanS) : undefined;
    const [upMps, turnDegPerS] = [(gaz * limits.verticalMps) / 100, (yaw * limits.turnDegPerS) / 100];
    this.#predictor.note({ atMs: nowMs, thrust, upMps, turnDegPerS });
    if (!thrust) return { roll: 0, pitch: 0, yaw, gaz };

    const [pitch = 0, roll = 0] = turned(thrust, -forecast.headingDeg).map((mps2) =>
      percent(degrees(Math.atan(mps2 / GRAVITY_MPS2)) / limits.tiltDeg),
    );
    // To a drone, no tilt at all means "brake", which is not meant when it is coasting with the wind.
    const isCoasting = pitch === 0 && roll === 0 && lengthOf(level(wish.velocity)) > 0.1;
    return { roll, pitch: isCoasting ? 1 : pitch, yaw, gaz };
  }

  /** The sticks have been centred. */
  rest(nowMs: number): void {
    this.#smoothed = undefined;
    this.#predictor.note({ atMs: nowMs, thrust: undefined, upMps: 0, turnDegPerS: 0 });
  }

  #feedForward(asked: Vector | undefined, spanS: number, limits: Limits): Vector {
    const before = this.#smoothed ?? asked;
    this.#smoothed = asked && before && plus(before, minus(asked, before), spanS / (SMOOTHING_S + spanS));
    if (!asked || !this.#smoothed) return ZERO;
    return capped(scaled(minus(asked, this.#smoothed), 1 / SMOOTHING_S), 1.5 * limits.accelerationMps2);
  }

  #thrust(wish: Wish, forward: Vector, { velocity, leadS, loopS }: Forecast, limits: Limits, spanS: number): Vector {
    const shortfall = level(minus(plus(wish.velocity, forward, leadS), velocity));
    const wanted = plus(forward, shortfall, 1 / (0.45 + 0.7 * loopS));
    const thrust = minus(capped(wanted, MAX_ACCELERATION_MPS2), this.#predictor.disturbance);
    const { latestThrust } = this.#predictor;
    const change = capped(minus(thrust, latestThrust), GRAVITY_MPS2 * radians(limits.tiltDegPerS) * spanS);
    return capped(plus(latestThrust, change), GRAVITY_MPS2 * Math.tan(radians(limits.tiltDeg)));
  }
}
