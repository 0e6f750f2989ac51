import { clamp as clampBetween } from "../../base/numbers.js";
import type { Range } from "../setting.js";

export interface Kinematics {
  readonly positionDeg: number;
  readonly velocityDegPerS: number;
}

export interface Limits {
  readonly speedDegPerS: number;
  readonly accelerationDegPerS2: number;
}

/** An overrun that is smaller than this comes from rounding. */
const NEGLIGIBLE_DEG = 1e-6;

export const clamp = (value: number, { min, max }: Range): number => clampBetween(value, min, max);

/** Where it comes to rest if it brakes now. */
export function restingDeg({ positionDeg, velocityDegPerS }: Kinematics, accelerationDegPerS2: number): number {
  return positionDeg + (velocityDegPerS * Math.abs(velocityDegPerS)) / (2 * accelerationDegPerS2);
}

/** The given acceleration, unless that was lowered on the way and is now too little to stop within the bounds. */
export function brakingWithin(now: Kinematics, accelerationDegPerS2: number, bounds: Range | undefined): number {
  const restDeg = restingDeg(now, accelerationDegPerS2);
  const endDeg = bounds ? clamp(restDeg, bounds) : restDeg;
  const roomDeg = Math.abs(endDeg - now.positionDeg);
  const overruns = Math.abs(restDeg - endDeg) > NEGLIGIBLE_DEG && roomDeg > 0;
  return overruns ? Math.max(accelerationDegPerS2, now.velocityDegPerS ** 2 / (2 * roomDeg)) : accelerationDegPerS2;
}

/**
 * Follows, for `durationS`, the quickest way to rest at `targetDeg`: change speed, cruise, brake. It starts from any
 * velocity, so a new target or a new limit never makes the speed jump.
 */
export function advance(now: Kinematics, targetDeg: number, limits: Limits, durationS: number): Kinematics {
  const { speedDegPerS, accelerationDegPerS2: acceleration } = limits;
  // From here on, positive is the direction in which it will at last approach the target.
  const direction = targetDeg >= restingDeg(now, acceleration) ? 1 : -1;
  const distance = direction * (targetDeg - now.positionDeg);
  const initial = direction * now.velocityDegPerS;
  const peak = Math.min(speedDegPerS, Math.sqrt(Math.max(0, acceleration * distance + initial ** 2 / 2)));

  const rampS = Math.abs(peak - initial) / acceleration;
  const brakeS = peak / acceleration;
  const cruiseDeg = distance - ((initial + peak) / 2) * rampS - (peak / 2) * brakeS;
  const cruiseS = peak === speedDegPerS ? Math.max(0, cruiseDeg / peak) : 0;
  if (durationS >= rampS + cruiseS + brakeS) return { positionDeg: targetDeg, velocityDegPerS: 0 };

  let [travelled, velocity, leftS] = [0, initial, durationS];
  for (const [phaseS, change] of [
    [rampS, Math.sign(peak - initial) * acceleration],
    [cruiseS, 0],
    [brakeS, -acceleration],
  ] as const) {
    const spentS = Math.min(phaseS, leftS);
    travelled += (velocity + (change * spentS) / 2) * spentS;
    velocity += change * spentS;
    leftS -= spentS;
  }
  return { positionDeg: now.positionDeg + direction * travelled, velocityDegPerS: direction * velocity };
}
