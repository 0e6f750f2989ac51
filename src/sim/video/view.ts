import { radians } from "../../base/angles.js";
import type { Point } from "../flight/geometry.js";
import type { PictureSize } from "./picture.js";

/** All that decides what the camera sees. It never rolls. */
export interface View extends Readonly<Point> {
  /** Clockwise from north. */
  readonly headingRad: number;
  /** Of the camera, above the horizon. */
  readonly pitchRad: number;
  readonly zoom: number;
  readonly markerNorthM: number;
  readonly markerEastM: number;
}

export const VIDEO_SIZE: PictureSize = { width: 640, height: 360 };
/** The live picture in photo mode has the shape of the sensor. */
export const PREVIEW_SIZE: PictureSize = { width: 480, height: 360 };
export const PHOTO_SIZE: PictureSize = { width: 1024, height: 768 };

const WIDEST_VIEW_RAD = radians(69);

export function focalLengthPx({ width }: PictureSize, zoom: number): number {
  return (zoom * width) / 2 / Math.tan(WIDEST_VIEW_RAD / 2);
}

export function fieldOfViewRad(size: PictureSize, zoom: number): [horizontal: number, vertical: number] {
  const angleOf = (pixels: number) => 2 * Math.atan(pixels / 2 / focalLengthPx(size, zoom));
  return [angleOf(size.width), angleOf(size.height)];
}
