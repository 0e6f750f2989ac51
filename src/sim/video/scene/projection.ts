import { rotate } from "../../../base/angles.js";
import { type PictureSize, rgb } from "../picture.js";
import { focalLengthPx, type View } from "../view.js";

/** What everything fades to, at the horizon. */
export const HAZE = rgb(200, 218, 228);
const HAZE_DISTANCE_M = 1100;
/** Above the feet of the drone. */
const LENS_HEIGHT_M = 0.2;

export const hazeAt = (distanceM: number) => 1 - Math.exp(-distanceM / HAZE_DISTANCE_M);
export const unit = (value: number) => (value < 0 ? 0 : value > 1 ? 1 : value);

/** Where a row of pixels meets a level plane. Without roll that is a straight line, crossed at an even pace. */
export interface Scanline {
  /** Of its first pixel. */
  readonly northM: number;
  readonly eastM: number;
  /** From one pixel to the next. */
  readonly stepNorthM: number;
  readonly stepEastM: number;
  /** How much of the plane one pixel covers. Finer detail than this would flicker. */
  readonly blurNorthM: number;
  readonly blurEastM: number;
  readonly depthM: number;
}

/** A pinhole camera. */
export class Projection {
  readonly view: View;
  readonly focalPx: number;
  readonly heightM: number;
  /** The row of the horizon, which may be far outside the picture. */
  readonly horizonY: number;
  readonly #size: PictureSize;
  readonly #cos: number;
  readonly #sin: number;

  constructor(view: View, size: PictureSize) {
    this.view = view;
    this.focalPx = focalLengthPx(size, view.zoom);
    this.heightM = view.altitudeM + LENS_HEIGHT_M;
    this.horizonY = size.height / 2 + this.focalPx * Math.tan(view.pitchRad);
    this.#size = size;
    this.#cos = Math.cos(view.pitchRad);
    this.#sin = Math.sin(view.pitchRad);
  }

  /** Where a point is in the picture. It is behind the camera unless `depthM` is positive. */
  locate(northM: number, eastM: number, altitudeM: number) {
    const [aheadM, rightM] = rotate(northM - this.view.northM, eastM - this.view.eastM, this.view.headingRad);
    const upM = altitudeM - this.heightM;
    const depthM = aheadM * this.#cos + upM * this.#sin;
    const pxPerM = this.focalPx / depthM;
    const y = this.#size.height / 2 - (upM * this.#cos - aheadM * this.#sin) * pxPerM;
    return { x: this.#size.width / 2 + rightM * pxPerM, y, depthM, pxPerM };
  }

  /** It is `undefined` if row `y` looks away from the plane at `altitudeM`. */
  scan(y: number, altitudeM: number): Scanline | undefined {
    const { view, focalPx } = this;
    const up = (this.#size.height / 2 - y - 0.5) / focalPx;
    const rise = this.#sin + up * this.#cos;
    const depthM = (altitudeM - this.heightM) / rise;
    if (!(depthM > 0 && depthM < Infinity)) return undefined;
    const stepM = depthM / focalPx;
    const aheadM = depthM * (this.#cos - up * this.#sin);
    const [northM, eastM] = rotate(aheadM, (0.5 - this.#size.width / 2) * stepM, -view.headingRad);
    const [cos, sin] = [Math.cos(view.headingRad), Math.sin(view.headingRad)];
    const rowGapM = stepM / Math.abs(rise);
    // The columns fan out, so towards the sides a row's depth blurs across the view too.
    const acrossM = stepM + (0.25 * rowGapM * this.#cos) / view.zoom;
    return {
      northM: view.northM + northM,
      eastM: view.eastM + eastM,
      stepNorthM: -sin * stepM,
      stepEastM: cos * stepM,
      blurNorthM: Math.hypot(rowGapM * cos, acrossM * sin),
      blurEastM: Math.hypot(rowGapM * sin, acrossM * cos),
      depthM,
    };
  }
}
