// What stands on the ground: trees along the tracks, and the marker. All of it is made of balls.
import { seededRandom } from "../../random.js";
import { type Colour, mix, type Picture, rgb } from "../picture.js";
import { crossDisc, FIELD_M } from "./ground.js";
import { HAZE, hazeAt, type Projection, type Scanline, unit } from "./projection.js";

const { abs, ceil, floor, max, min } = Math;

const MARKER_RADIUS_M = 0.5;
const MARKER = rgb(232, 16, 20);
const TRUNK = rgb(84, 72, 56);
const SHADOW = rgb(24, 48, 36);
const LEAVES = [rgb(52, 104, 56), rgb(70, 122, 54), rgb(44, 92, 62)];
const TREE_COUNT = 220;
const WOODED_FIELDS = 8;

interface Ball {
  readonly northM: number;
  readonly eastM: number;
  /** Of its centre. */
  readonly altitudeM: number;
  readonly radiusM: number;
  readonly colour: Colour;
}

const TREES: readonly Ball[] = (() => {
  const random = seededRandom(2, "trees");
  return Array.from({ length: TREE_COUNT }, (_, index) => {
    const besideTrackM = (floor((random() - 0.5) * WOODED_FIELDS) + 0.5) * FIELD_M + (random() < 0.5 ? -4 : 4);
    const alongM = (random() - 0.5) * WOODED_FIELDS * FIELD_M;
    const radiusM = 1.6 + 1.4 * random();
    const [northM, eastM] = index % 2 ? [besideTrackM, alongM] : [alongM, besideTrackM];
    return { northM, eastM, altitudeM: radiusM + 1.2, radiusM, colour: LEAVES[index % LEAVES.length]! };
  });
})();

/** @param lines The ground's, by row. */
export function paintProps(picture: Picture, projection: Projection, lines: readonly (Scanline | undefined)[]): void {
  const { markerNorthM: northM, markerEastM: eastM } = projection.view;
  const marker = { northM, eastM, altitudeM: MARKER_RADIUS_M, radiusM: MARKER_RADIUS_M, colour: MARKER };
  const inSight = (balls: readonly Ball[]) =>
    balls
      .map((ball) => ({ ball, at: projection.locate(ball.northM, ball.eastM, ball.altitudeM) }))
      .filter(({ ball, at }) => at.depthM > ball.radiusM)
      .filter(({ ball, at }) => abs(at.x - picture.width / 2) < picture.width / 2 + 3 * ball.radiusM * at.pxPerM)
      .sort((a, b) => b.at.depthM - a.at.depthM);
  // The marker comes last, so that nothing hides it from a script.
  const props = [...inSight(TREES), ...inSight([marker])];

  for (const { ball } of props) paintShadow(picture, projection, lines, ball);
  for (const { ball, at } of props) {
    const haze = ball === marker ? 0 : hazeAt(at.depthM);
    const foot = projection.locate(ball.northM, ball.eastM, 0);
    if (ball !== marker && foot.depthM > 1) paintTrunk(picture, at, foot, 0.2 * at.pxPerM, mix(TRUNK, HAZE, haze));
    const relief = ball === marker ? 11 : 22 * (1 - haze);
    paintBall(picture, at, ball.radiusM * at.pxPerM, mix(ball.colour, HAZE, haze), relief);
  }
}

type Pixel = { readonly x: number; readonly y: number };

function paintShadow(picture: Picture, projection: Projection, lines: readonly (Scanline | undefined)[], ball: Ball) {
  const disc = { northM: ball.northM, eastM: ball.eastM + 0.3 * ball.altitudeM, radiusM: ball.radiusM };
  const { y: middle, pxPerM, depthM } = projection.locate(disc.northM, disc.eastM, 0);
  const [reach, strength] = [2 * disc.radiusM * pxPerM, 0.4 * (1 - hazeAt(depthM))];
  for (let y = max(0, floor(middle - reach)); y < min(lines.length, middle + reach); y++) {
    const line = lines[y];
    if (line) crossDisc(picture, line, disc, (x, share) => picture.blend(x, y, SHADOW, strength * share));
  }
}

function paintTrunk(picture: Picture, top: Pixel, foot: Pixel, halfWidth: number, colour: Colour): void {
  for (let y = max(0, ceil(top.y)); y < min(picture.codedHeight, foot.y); y++) {
    const middle = top.x + ((foot.x - top.x) * (y - top.y)) / (foot.y - top.y);
    for (let x = max(0, floor(middle - halfWidth)); x < min(picture.codedWidth, middle + halfWidth); x++) {
      picture.blend(x, y, colour, unit(halfWidth + 0.5 - abs(x + 0.5 - middle)));
    }
  }
}

/** `relief` is how much lighter, in steps of luma, the upper left is. */
function paintBall(picture: Picture, centre: Pixel, radius: number, colour: Colour, relief: number): void {
  const [left, right] = [max(0, floor(centre.x - radius)), min(picture.codedWidth, centre.x + radius)];
  for (let y = max(0, floor(centre.y - radius)); y < min(picture.codedHeight, centre.y + radius); y++) {
    const down = (y + 0.5 - centre.y) / radius;
    for (let x = left; x < right; x++) {
      const across = (x + 0.5 - centre.x) / radius;
      const squared = across * across + down * down;
      const share = unit(0.5 + ((1 - squared) * radius) / 2);
      if (share > 0) picture.blend(x, y, colour, share, relief * (0.4 - 0.8 * squared - 0.5 * across - 0.8 * down));
    }
  }
}
