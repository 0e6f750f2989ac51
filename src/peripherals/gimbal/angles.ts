import type { Range } from "../setting.js";
import { isWithin } from "../setting-values.js";

/** A measurement within this share of a step is at its target. A whole step would let a move of one step pass unmade. */
export const ARRIVAL_STEPS = 0.75;

/** Without the digits that binary fractions leave, and without a negative zero. */
export const tidy = (angleDeg: number): number => Math.round(angleDeg * 1e9) / 1e9 + 0;

export const formatDeg = (angleDeg: number): string => `${Math.round(angleDeg * 100) / 100 + 0}°`;

/** Of the angles that point the same way as `angleDeg`, the one within the bounds that is nearest to `fromDeg`. */
export function nearestTurn(angleDeg: number, fromDeg: number, bounds: Range | undefined): number | undefined {
  const nearestDeg = angleDeg + 360 * Math.round((fromDeg - angleDeg) / 360);
  return [nearestDeg, nearestDeg - 360, nearestDeg + 360]
    .filter((candidate) => !bounds || isWithin(tidy(candidate), bounds))
    .sort((one, other) => Math.abs(one - fromDeg) - Math.abs(other - fromDeg))[0];
}

/** An angle that keeps what each addition rounds off, so that a million small steps add up to their true sum. */
export class ExactAngle {
  readonly #sumDeg: number;
  readonly #lostDeg: number;

  constructor(sumDeg: number, lostDeg = 0) {
    this.#sumDeg = sumDeg;
    this.#lostDeg = lostDeg;
  }

  get deg(): number {
    return this.#sumDeg + this.#lostDeg;
  }

  plus(stepDeg: number): ExactAngle {
    const sumDeg = this.#sumDeg + stepDeg;
    const takenDeg = sumDeg - this.#sumDeg;
    return new ExactAngle(sumDeg, this.#lostDeg + (this.#sumDeg - (sumDeg - takenDeg)) + (stepDeg - takenDeg));
  }
}
