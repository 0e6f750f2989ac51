import { Picture, type PictureSize } from "../picture.js";
import type { View } from "../view.js";
import { paintGround } from "./ground.js";
import { Projection } from "./projection.js";
import { paintProps } from "./props.js";
import { paintHills, paintSky } from "./sky.js";
import { paintTimecode } from "./timecode.js";

const toStep = (value: number, steps: number) => Math.round(value * steps) / steps;

/** A hovering drone never quite stops. Movement far below a pixel is not worth a new picture. */
function settled(view: View): View {
  return {
    northM: toStep(view.northM, 1000),
    eastM: toStep(view.eastM, 1000),
    altitudeM: toStep(view.altitudeM, 1000),
    headingRad: toStep(view.headingRad, 10_000),
    pitchRad: view.pitchRad,
    zoom: view.zoom,
    markerNorthM: view.markerNorthM,
    markerEastM: view.markerEastM,
  };
}

/** Views with the same key look the same. */
export const keyOf = (view: View) => Object.values(settled(view)).join();

/** Draws the simulated world. The same view always gives the same pixels. */
export class Scene {
  readonly #world: Picture;
  readonly #stamped: Picture;
  #drawn = "";

  constructor(size: PictureSize) {
    this.#world = new Picture(size);
    this.#stamped = new Picture(size);
  }

  /** The picture is overwritten by the next. With `timeMs`, it shows that time in a corner. */
  draw(view: View, timeMs?: number): Picture {
    const key = keyOf(view);
    if (key !== this.#drawn) paintWorld(this.#world, new Projection(settled(view), this.#world));
    this.#drawn = key;
    if (timeMs === undefined) return this.#world;
    this.#stamped.bytes.set(this.#world.bytes);
    paintTimecode(this.#stamped, timeMs);
    return this.#stamped;
  }
}

function paintWorld(picture: Picture, projection: Projection): void {
  const lines = Array.from({ length: picture.codedHeight }, (_, y) => projection.scan(y, 0));
  for (const [y, line] of lines.entries()) {
    if (line) paintGround(picture, y, line);
    else if (y % 2 === 0) paintSky(picture, y, projection);
  }
  paintHills(picture, projection);
  paintProps(picture, projection, lines);
}
