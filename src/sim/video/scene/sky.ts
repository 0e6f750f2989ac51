// A layer of clouds, and hills that are too far away ever to come nearer.
import { seededRandom } from "../../random.js";
import { mix, type Picture, rgb } from "../picture.js";
import { HAZE, type Projection, unit } from "./projection.js";

const { atan, cos, exp, floor, max, min, round, sin, sqrt } = Math;

const ZENITH = rgb(58, 122, 208);
const CLOUD = rgb(250, 250, 252);
const CLOUDS_ABOVE_M = 900;
const CLOUD_TEXELS = 128;
const CLOUD_TEXEL_M = 70;
const MIST_RAD = 0.014;

/** Each range's height is a sum of waves around the compass. The farther comes first. */
const RANGES = [
  { colour: rgb(156, 180, 204), heightRad: 0.036, waves: [5, 11, 23, 47] },
  { colour: rgb(138, 168, 172), heightRad: 0.016, waves: [7, 13, 29, 61] },
];

/** How much cloud there is, from 0 to 1, on a square that tiles. */
const COVER = (() => {
  const random = seededRandom(5, "clouds");
  const density = new Float32Array(CLOUD_TEXELS ** 2);
  const ease = (share: number) => share * share * (3 - 2 * share);
  for (let cells = 8; cells <= 64; cells *= 2) {
    const knots = Float32Array.from({ length: cells * cells }, random);
    const warp = (texel: number) => floor((texel * cells) / CLOUD_TEXELS) + ease(((texel * cells) / CLOUD_TEXELS) % 1);
    for (let at = 0; at < density.length; at++) {
      density[at]! += (4 / cells) * sample(knots, cells, warp(at % CLOUD_TEXELS), warp(floor(at / CLOUD_TEXELS)));
    }
  }
  return density.map((value) => ease(unit((value - 0.48) * 4)));
})();

/** `side` is a power of two. */
function sample(texels: Float32Array, side: number, u: number, v: number): number {
  const left = floor(u);
  const top = floor(v);
  const mask = side - 1;
  const upper = (top & mask) * side;
  const lower = ((top + 1) & mask) * side;
  const right = u - left;
  const above = texels[upper + (left & mask)]! * (1 - right) + texels[upper + ((left + 1) & mask)]! * right;
  const below = texels[lower + (left & mask)]! * (1 - right) + texels[lower + ((left + 1) & mask)]! * right;
  return above + (below - above) * (v - top);
}

/** Paints row `y` and the next alike: the sky is soft enough for half the resolution. */
export function paintSky(picture: Picture, y: number, projection: Projection): void {
  const { codedWidth, y: luma, cb, cr } = picture;
  const line = projection.scan(y, projection.heightM + CLOUDS_ABOVE_M);
  if (!line) return;
  const rise = CLOUDS_ABOVE_M / line.depthM;
  const clear = mix(HAZE, ZENITH, 1 - exp(-3.5 * rise));
  const opacity = 0.9 * unit((rise - 0.04) * 7);
  const [toY, toCb, toCr] = [CLOUD[0] - clear[0], CLOUD[1] - clear[1], CLOUD[2] - clear[2]];
  const [stepU, stepV] = [line.stepEastM / CLOUD_TEXEL_M, line.stepNorthM / CLOUD_TEXEL_M];
  const [u, v] = [line.eastM / CLOUD_TEXEL_M, line.northM / CLOUD_TEXEL_M];
  for (let x = 0, at = y * codedWidth, chromaAt = at >> 2; x < codedWidth; x += 2, at += 2, chromaAt++) {
    const cloud = opacity * sample(COVER, CLOUD_TEXELS, u + x * stepU, v + x * stepV);
    luma[at] = luma[at + 1] = luma[at + codedWidth] = luma[at + codedWidth + 1] = (clear[0] + toY * cloud) | 0;
    cb[chromaAt] = clear[1] + toCb * cloud;
    cr[chromaAt] = clear[2] + toCr * cloud;
  }
}

export function paintHills(picture: Picture, { view, focalPx, horizonY }: Projection): void {
  if (horizonY < 0 || horizonY > 2 * picture.codedHeight) return;
  const aheadPx = focalPx / cos(view.pitchRad);
  const bottom = min(picture.codedHeight, round(horizonY));
  for (let x = 0; x < picture.codedWidth; x++) {
    const rightPx = x + 0.5 - picture.width / 2;
    const bearingRad = view.headingRad + atan(rightPx / aheadPx);
    const pxPerRad = sqrt(aheadPx ** 2 + rightPx ** 2) / cos(view.pitchRad);
    for (const { colour, heightRad, waves } of RANGES) {
      let height = 1;
      for (const wave of waves) height += (2.2 / wave) * sin(wave * (bearingRad + 1));
      const top = horizonY - height * heightRad * pxPerRad;
      for (let y = max(0, floor(top)); y < bottom; y++) {
        const mist = unit(1 - (horizonY - y) / (MIST_RAD * pxPerRad));
        picture.blend(x, y, colour, unit(y + 1 - top), mist * (HAZE[0] - colour[0]));
      }
    }
  }
}
