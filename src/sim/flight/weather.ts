import { radians } from "../../base/angles.js";
import type { Wind } from "../faults.js";
import type { Random } from "../random.js";
import { STEP_S, type Velocity } from "./airframe.js";

const MAX_GUST_SHARE = 0.2;
const GUST_LENGTH_S = 3;
const DEFAULT_FROM_DEG = 270;

/** The movement of the air at this moment. */
export class Weather implements Velocity {
  northMps = 0;
  eastMps = 0;
  readonly #random: Random;
  #gustShare = 0;
  #nextGustShare = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  step({ speedMps, fromDeg = DEFAULT_FROM_DEG }: Wind): void {
    if (this.#random() < STEP_S / GUST_LENGTH_S) this.#nextGustShare = (2 * this.#random() - 1) * MAX_GUST_SHARE;
    this.#gustShare += ((this.#nextGustShare - this.#gustShare) * STEP_S * 2) / GUST_LENGTH_S;
    const gustingMps = speedMps * (1 + this.#gustShare);
    this.northMps = -gustingMps * Math.cos(radians(fromDeg));
    this.eastMps = -gustingMps * Math.sin(radians(fromDeg));
  }
}
