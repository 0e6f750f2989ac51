// Fields between tracks, without end. The drone starts on a pad in the middle of a lawn that is mown in squares.
import { seededRandom } from "../../random.js";
import { mix, type Picture, rgb } from "../picture.js";
import { HAZE, hazeAt, type Scanline, unit } from "./projection.js";

const { abs, ceil, floor, max, min, sqrt } = Math;

export const FIELD_M = 64;
const FIELDS_BEFORE_REPEAT = 16;
const STRIPE_M = 2;
const TRACK_WIDTH_M = 2.4;
const PAD_RADIUS_M = 1;

const LAWN = rgb(96, 148, 66);
const CROPS = [LAWN, rgb(72, 124, 62), rgb(134, 166, 76), rgb(204, 184, 104), rgb(112, 156, 84), rgb(150, 134, 96)];
const FAR_FIELDS = rgb(124, 152, 82);
const TRACK = rgb(196, 186, 156);
const PAD = rgb(64, 70, 78);
const PAINT = rgb(236, 236, 228);

/** For each field: its colour, and the strength of its squares and of its stripes in each direction. */
const FIELDS = (() => {
  const random = seededRandom(3, "fields");
  const pick = <Item>(items: readonly Item[]) => items[floor(random() * items.length)]!;
  const crop = () => [...pick(CROPS), ...pick([[0, 5, 0], [0, 0, 5], [4, 0, 0]])]; // prettier-ignore
  const fields = Array.from({ length: FIELDS_BEFORE_REPEAT ** 2 }, (_, index) => (index ? crop() : [...LAWN, 6, 0, 0]));
  return Float64Array.from(fields.flat());
})();

/** `min` is slow for fractions, since it minds NaN and the sign of zero. */
const least = (a: number, b: number) => (a < b ? a : b);

/** The pattern along one compass direction, as one row of pixels crosses it. */
class Axis {
  /** Which field, of those before they repeat. */
  field = 0;
  /** From -1 to 1. */
  stripe = 0.5;
  /** The share of the pixel that a track covers. */
  track = 0.5;
  /** The first pixel at which any of the three may be different. */
  untilX = 0;
  #startM = 0.5;
  #stepM = 0.5;
  #pxPerM = 0.5;
  #blurM = 0.5;
  #sharpness = 0.5;
  #stripeContrast = 0.5;

  begin(startM: number, stepM: number, blurM: number): void {
    this.untilX = 0;
    this.#startM = startM;
    this.#stepM = stepM;
    this.#pxPerM = 1 / (abs(stepM) + 1e-6);
    this.#blurM = blurM;
    this.#sharpness = 1 / blurM;
    this.#stripeContrast = unit(1.5 - (2 * blurM) / STRIPE_M);
  }

  moveTo(x: number): void {
    const metres = this.#startM + x * this.#stepM;
    const fields = metres * (1 / FIELD_M) + 0.5;
    const whole = floor(fields);
    const offTrackM = (0.5 - abs(fields - whole - 0.5)) * FIELD_M - TRACK_WIDTH_M / 2;
    const pairs = metres * (0.5 / STRIPE_M);
    const inStripeM = (abs(pairs - floor(pairs) - 0.5) - 0.25) * 2 * STRIPE_M;
    this.field = whole & (FIELDS_BEFORE_REPEAT - 1);
    this.track = least(unit(0.5 - offTrackM * this.#sharpness), TRACK_WIDTH_M * this.#sharpness);
    this.stripe = (2 * unit(0.5 + inStripeM * this.#sharpness) - 1) * this.#stripeContrast;
    const steadyM = least(this.#stripeContrast === 0 ? FIELD_M : abs(inStripeM), abs(offTrackM)) - this.#blurM * 0.5;
    this.untilX = x + 1 + (steadyM > 0 ? (steadyM * this.#pxPerM) | 0 : 0);
  }
}

const [north, east] = [new Axis(), new Axis()];

/** Paints runs of equal pixels at once, since most of a row lies between one edge and the next. */
export function paintGround(picture: Picture, y: number, line: Scanline): void {
  const { codedWidth, y: luma, cb, cr } = picture;
  north.begin(line.northM, line.stepNorthM, line.blurNorthM);
  east.begin(line.eastM, line.stepEastM, line.blurEastM);
  const haze = hazeAt(line.depthM);
  const merging = unit((line.blurNorthM + line.blurEastM) / (FIELD_M / 2));
  const clarity = (1 - haze) * (1 - merging);
  const [veilY, veilCb, veilCr] = mix(mix([0, 0, 0], FAR_FIELDS, merging), HAZE, haze);
  const [trackY, trackCb, trackCr] = TRACK;
  const rowAt = y * codedWidth;

  for (let x = 0; x < codedWidth;) {
    if (x >= north.untilX) north.moveTo(x);
    if (x >= east.untilX) east.moveTo(x);
    const end = min(codedWidth, north.untilX, east.untilX);
    const at = 6 * (north.field * FIELDS_BEFORE_REPEAT + east.field);
    const pattern = north.stripe * (east.stripe * FIELDS[at + 3]! + FIELDS[at + 4]!) + east.stripe * FIELDS[at + 5]!;
    const track = (north.track > east.track ? north.track : east.track) * clarity;
    const crop = clarity - track;
    const brightness = (veilY + (FIELDS[at]! + pattern) * crop + trackY * track) | 0;
    if ((y & 1) === 0) {
      const blue = (veilCb + FIELDS[at + 1]! * crop + trackCb * track) | 0;
      const red = (veilCr + FIELDS[at + 2]! * crop + trackCr * track) | 0;
      for (let half = (x + 1) >> 1; 2 * half < end; half++) {
        cb[(rowAt >> 2) + half] = blue;
        cr[(rowAt >> 2) + half] = red;
      }
    }
    while (x < end) luma[rowAt + x++] = brightness;
  }
  paintPad(picture, y, line);
}

/** Calls `paint` for each pixel of a row that lies on a disc on the ground, with the share of it that does. */
export function crossDisc(
  { codedWidth }: Picture,
  line: Scanline,
  disc: { readonly northM: number; readonly eastM: number; readonly radiusM: number },
  paint: (x: number, share: number, northM: number, eastM: number) => void,
): void {
  const { stepNorthM, stepEastM } = line;
  const northM = line.northM - disc.northM;
  const eastM = line.eastM - disc.eastM;
  const stepSquared = stepNorthM ** 2 + stepEastM ** 2;
  const nearestX = -(northM * stepNorthM + eastM * stepEastM) / stepSquared;
  const reachSquared = nearestX ** 2 - (northM ** 2 + eastM ** 2 - disc.radiusM ** 2) / stepSquared;
  if (reachSquared <= 0) return;
  const reach = sqrt(reachSquared);
  const blurM = (line.blurNorthM + line.blurEastM) / 2;
  for (let x = max(0, ceil(nearestX - reach)); x < min(codedWidth, nearestX + reach); x++) {
    const atNorthM = northM + x * stepNorthM;
    const atEastM = eastM + x * stepEastM;
    paint(x, unit((disc.radiusM - sqrt(atNorthM ** 2 + atEastM ** 2)) / blurM), atNorthM, atEastM);
  }
}

const PAD_DISC = { northM: 0, eastM: 0, radiusM: PAD_RADIUS_M };

/** A dark disc with a ring and an H. */
function paintPad(picture: Picture, y: number, line: Scanline): void {
  const blurM = (line.blurNorthM + line.blurEastM) / 2;
  crossDisc(picture, line, PAD_DISC, (x, share, northM, eastM) => {
    const along = abs(northM);
    const across = abs(eastM);
    const inRingM = 0.04 - abs(sqrt(along ** 2 + across ** 2) - 0.84);
    const inPostsM = min(0.45 - along, 0.06 - abs(across - 0.26));
    const inBarM = min(0.06 - along, 0.26 - across);
    const paint = unit(0.5 + max(inRingM, inPostsM, inBarM) / blurM);
    picture.blend(x, y, PAD, share, (PAINT[0] - PAD[0]) * paint);
  });
}
