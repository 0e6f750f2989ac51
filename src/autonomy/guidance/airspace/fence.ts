import { clamp } from "../../../base/numbers.js";
import { capped, dot, level, minus, plus, type Vector, ZERO } from "../../../base/vector.js";
import { ceilingMOf, geofenceOf } from "../../../drone/reach.js";
import { invalidArgument } from "../../../base/errors.js";
import { checkKeys, checkRange } from "../../../base/options.js";
import type { StateView } from "../../../expect/names.js";
import type { Geo } from "../../geo/index.js";
import { MAX_RANGE_M } from "../mode-checks.js";
import { checkPlace, type GuidancePlace, locate } from "../places.js";

/** Limits of your own. The drone's `MaxAltitude` applies too, and so does its `MaxDistance` while that is switched on. */
export interface GuidanceFence {
  /** {@link Guidance.origin} by default. */
  readonly centre?: GuidancePlace;
  readonly radiusM?: number;
  /** Above the take-off point. */
  readonly maxAltitudeM?: number;
  /** 0.5 m by default. Lower it to fly below the take-off point. */
  readonly minAltitudeM?: number;
}

const DEFAULT_FLOOR_M = 0.5;
/** Room for the error of tracking. */
const SIDE_MARGIN_M = 0.5;
const TOP_MARGIN_M = 0.1;

export function checkFence(fence: GuidanceFence): GuidanceFence {
  checkKeys("guidance.geofence", fence, ["centre", "radiusM", "maxAltitudeM", "minAltitudeM"]);
  const { centre, radiusM, maxAltitudeM, minAltitudeM = DEFAULT_FLOOR_M } = fence;
  checkRange("guidance.geofence: minAltitudeM", minAltitudeM, -MAX_RANGE_M, MAX_RANGE_M);
  if (maxAltitudeM !== undefined)
    checkRange("guidance.geofence: maxAltitudeM", maxAltitudeM, minAltitudeM, MAX_RANGE_M);
  if (radiusM !== undefined) checkRange("guidance.geofence: radiusM", radiusM, 1, MAX_RANGE_M);
  if (centre === undefined) return Object.freeze({ ...fence });
  if (radiusM === undefined) throw invalidArgument("guidance.geofence has a centre, so it needs a radiusM.");
  return Object.freeze({ ...fence, centre: Object.freeze(checkPlace("guidance.geofence: centre", centre)) });
}

interface Circle {
  readonly centre: Vector;
  readonly radiusM: number;
}

/** The user's fence and the drone's own, as they stand at one moment. */
export class Fence {
  readonly floorM: number;
  readonly ceilingM: number;
  /** Whether it has a side or a top of which the drone knows nothing. */
  readonly isOwn: boolean;
  readonly #circles: Circle[] = [];

  constructor(own: GuidanceFence, state: StateView, origin: () => Geo) {
    this.isOwn = (own.radiusM ?? own.maxAltitudeM) !== undefined;
    this.floorM = own.minAltitudeM ?? DEFAULT_FLOOR_M;
    this.ceilingM = Math.min(own.maxAltitudeM ?? Infinity, ceilingMOf(state)) - TOP_MARGIN_M;
    const add = (centre: GuidancePlace | undefined, radiusM = Infinity) => {
      if (radiusM === Infinity) return;
      this.#circles.push({ centre: centre ? level(locate(centre, origin)) : ZERO, radiusM: radiusM - SIDE_MARGIN_M });
    };
    add(own.centre, own.radiusM);
    const drones = geofenceOf(state);
    add(drones?.centre, drones?.radiusM);
  }

  /** The point itself if it is inside, and else one on the edge near it. */
  nearest(point: Vector): Vector {
    const [northM, eastM] = this.#circles.reduce((inside, { centre, radiusM }) => {
      const offset = minus(inside, centre);
      const within = capped(offset, radiusM);
      return within === offset ? inside : plus(centre, within);
    }, level(point));
    return [northM, eastM, clamp(point[2], this.floorM, this.ceilingM)];
  }

  /** How far it is to the side of the fence along a level direction. From outside there is room only inwards. */
  roomM(from: Vector, direction: Vector): number {
    const rooms = this.#circles.map(({ centre, radiusM }) => {
      const offset = level(minus(from, centre));
      const outwardM = dot(offset, direction);
      return Math.sqrt(outwardM ** 2 + Math.max(0, radiusM ** 2 - dot(offset, offset))) - outwardM;
    });
    return Math.min(...rooms);
  }
}
