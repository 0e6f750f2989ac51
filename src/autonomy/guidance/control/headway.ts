import { dot, lengthOf, level, minus, unit, type Vector } from "../../../base/vector.js";

const BLOCKED_S = 4;
/** With nothing in the way it is given longer, as for turning back from full speed. */
const UNBLOCKED_S = 10;
const PROGRESS_M = 0.4;
/** For a crawl, this share of what was wanted is progress too. */
const PROGRESS_SHARE = 0.25;
const DRIFT_MPS = 0.3;
const DRIFT_S = 3;

/** Tells when a drone that is asked to move gets nowhere. */
export class Headway {
  #point: Vector | undefined;
  #waitedS = 0;
  #wantedM = 0;
  #madeM = 0;
  #drift: { readonly speedMps: number; lastedS: number } | undefined;

  /** Whether it goes the wrong way and does not slow down. Left to itself, a drone tilts further and holds its place. */
  isBlownAway(velocity: Vector, wanted: Vector | undefined, spanS: number): boolean {
    const speedMps = wanted ? -dot(velocity, unit(level(wanted))) : 0;
    if (speedMps < DRIFT_MPS) this.#drift = undefined;
    else if (this.#drift && speedMps > this.#drift.speedMps - DRIFT_MPS) this.#drift.lastedS += spanS;
    else this.#drift = { speedMps, lastedS: 0 };
    return (this.#drift?.lastedS ?? 0) > DRIFT_S;
  }

  /** @param wanted The velocity that would bring it nearer, or nothing if it is where it should be. */
  isStuck(point: Vector, wanted: Vector | undefined, isBlocked: boolean, spanS: number): boolean {
    const moved = minus(point, this.#point ?? point);
    this.#point = point;
    this.#waitedS += spanS;
    if (wanted) {
      this.#wantedM += lengthOf(wanted) * spanS;
      this.#madeM = Math.max(-PROGRESS_M, this.#madeM + dot(moved, unit(wanted)));
    }
    const isCrawling = this.#waitedS > BLOCKED_S / 2 && this.#madeM > Math.max(0.05, PROGRESS_SHARE * this.#wantedM);
    if (!wanted || this.#madeM > PROGRESS_M || isCrawling) this.#waitedS = this.#wantedM = this.#madeM = 0;
    return this.#waitedS > (isBlocked ? BLOCKED_S : UNBLOCKED_S);
  }
}
