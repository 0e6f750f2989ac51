import { clamp } from "../../../base/numbers.js";
import { distance, minus, plus, unit, type Vector } from "../../../base/vector.js";
import type { Geo } from "../../geo/index.js";
import type { Fence } from "./fence.js";
import type { OccupancyGrid } from "./grid.js";

/** A way is in doubt when it comes this near to the clearance. */
export const TIGHT_M = 0.25;
/** Detours keep this much in hand, so that following one does not call for another. */
export const WIDE_M = 0.75;
const MIN_STRIDE_M = 0.2;
const LEAVING_SLOPE = 0.3;
const LOOK_AROUND_M = 1.5;

/** Where a mode may fly, at one moment. */
export class Airspace {
  readonly fence: Fence;
  readonly origin: () => Geo;
  /** Missing where there is nothing to avoid. */
  readonly #grid: OccupancyGrid | undefined;

  constructor(fence: Fence, grid: OccupancyGrid | undefined, origin: () => Geo) {
    this.fence = fence;
    this.origin = origin;
    this.#grid = grid?.size ? grid : undefined;
  }

  get hasObstacles(): boolean {
    return this.#grid !== undefined;
  }

  /** How much further than the clearance a point is from any obstacle, up to a metre and a half. */
  slackM(point: Vector): number {
    const grid = this.#grid;
    return grid ? grid.distanceM(point, grid.clearanceM + LOOK_AROUND_M) - grid.clearanceM : LOOK_AROUND_M;
  }

  /**
   * How far a straight way keeps `marginM` of slack, up to `limitM`. One that starts with less must not lose any,
   * and one that starts within the clearance must lead out of it.
   */
  freeM(from: Vector, direction: Vector, limitM: number, marginM = 0): number {
    if (!this.#grid) return limitM;
    let slackM = this.slackM(from);
    // From inside an obstacle there is no telling which way is out.
    if (slackM <= -this.#grid.clearanceM) return 0;
    const startM = slackM;
    const floorM = clamp(startM, 0, marginM);
    for (let freeM = 0; freeM < limitM;) {
      const nextM = Math.min(limitM, freeM + Math.max(MIN_STRIDE_M, slackM - floorM));
      slackM = this.slackM(plus(from, direction, nextM));
      if (slackM < Math.min(floorM, startM + LEAVING_SLOPE * nextM) - 1e-3) return freeM;
      freeM = nextM;
    }
    return limitM;
  }

  /** Whether the straight way keeps `marginM` of slack, or as much as its tighter end has. */
  isClear(from: Vector, to: Vector, marginM: number, limitM = Infinity): boolean {
    const lengthM = Math.min(distance(from, to), limitM);
    const neededM = clamp(this.slackM(to), 0, marginM);
    return this.freeM(from, unit(minus(to, from)), lengthM, neededM) >= lengthM;
  }
}
