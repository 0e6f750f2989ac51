import type { Point } from "../protocol.js";

const MAX_POINTS = 600;
const FIRST_SPACING_M = 0.2;

/** The way flown, in a bounded number of points: when it is full, every other one goes. */
export class Track {
  points: readonly Point[] = [];
  #spacingM = FIRST_SPACING_M;

  add([northM, eastM]: Point): void {
    const last = this.points.at(-1);
    if (last && Math.hypot(northM - last[0], eastM - last[1]) < this.#spacingM) return;
    if (this.points.length >= MAX_POINTS) {
      this.points = this.points.filter((_, index) => index % 2 === 0);
      this.#spacingM *= 1.5;
    }
    this.points = [...this.points, [Math.round(northM * 100) / 100, Math.round(eastM * 100) / 100]];
  }
}
