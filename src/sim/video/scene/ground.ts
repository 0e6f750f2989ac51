// Fields between tracks, without end. The drone starts on a pad in the middle of a lawn that is mown in squares.
import { seededRandom } from "../../random.js";
import { mix, type Picture, rgb } from "../picture.js";
import { HAZE, hazeAt, type Scanline, unit } from "./projection.js";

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
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)]!;
  const crop = () => [...pick(CROPS), ...pick([[0, 5, 0], [0, 0, 5], [4, 0, 0]])]; // prettier-ignore
  const fields = Array.from({ length: FIELDS_BEFORE_REPEAT ** 2 }, (_, index) => (index ? crop() : [...LAWN, 6, 0, 0]));
  return Float64Array.from(fields.flat());
})();

/** The pattern along one compass direction, smoothed for one row of pixels. */
class Axis {
  /** Which field, of those before they repeat. */
  field = 0;
  /** From -1 to 1. */
  stripe = 0.5;
  /** The share of the pixel that a track covers. */
  track = 0.5;
  /** How far the three stay as they are, in metres either way. */
  steadyM = 0.5;
  #blurM = 0.5;
  #stripeContrast = 0.5;

  blur(blurM: number): void {
    this.#blurM = blurM;
    this.#stripeContrast = unit(1.5 - (1.5 * blurM) / STRIPE_M);
  }

  moveTo(metres: number): void {
    const blurM = this.#blurM;
    const fields = metres / FIELD_M + 0.5;
    const whole = Math.floor(fields);
    this.field = whole & (FIELDS_BEFORE_REPEAT - 1);
    const offTrackM = (0.5 - Math.abs(fields - whole - 0.5)) * FIELD_M - TRACK_WIDTH_M / 2;
    this.track = Math.min(unit(0.5 - offTrackM / blurM), TRACK_WIDTH_M / blurM);
    const pairs = metres / (2 * STRIPE_M);
    const inStripeM = (Math.abs(pairs - Math.floor(pairs) - 0.5) - 0.25) * 2 * STRIPE_M;
    this.stripe = (2 * unit(0.5 + inStripeM / blurM) - 1) * this.#stripeContrast;
    const stripeSteadyM = this.#stripeContrast === 0 ? FIELD_M : Math.abs(inStripeM);
    this.steadyM = Math.min(stripeSteadyM, Math.abs(offTrackM)) - blurM / 2;
  }
}

const [north, east] = [new Axis(), new Axis()];

/** Paints runs of equal pixels at once, since most of a row lies between one edge and the next. */
export function paintGround(picture: Picture, y: number, line: Scanline): void {
  const { codedWidth, y: luma, cb, cr } = picture;
  const { northM, eastM, stepNorthM, stepEastM } = line;
  north.blur(line.blurNorthM);
  east.blur(line.blurEastM);
  const haze = hazeAt(line.depthM);
  const merging = unit((2 * Math.max(line.blurNorthM, line.blurEastM)) / FIELD_M);
  const clarity = (1 - haze) * (1 - merging);
  const veil = mix(mix([0, 0, 0], FAR_FIELDS, merging), HAZE, haze);
  const [pxPerNorthM, pxPerEastM] = [1 / (Math.abs(stepNorthM) + 1e-9), 1 / (Math.abs(stepEastM) + 1e-9)];
  const rowAt = y * codedWidth;

  for (let x = 0; x < codedWidth;) {
    north.moveTo(northM + x * stepNorthM);
    east.moveTo(eastM + x * stepEastM);
    const steadyPx = Math.min(north.steadyM * pxPerNorthM, east.steadyM * pxPerEastM, codedWidth);
    const end = Math.min(codedWidth, x + 1 + (steadyPx > 0 ? steadyPx | 0 : 0));
    const at = 6 * (north.field * FIELDS_BEFORE_REPEAT + east.field);
    const pattern = north.stripe * (east.stripe * FIELDS[at + 3]! + FIELDS[at + 4]!) + east.stripe * FIELDS[at + 5]!;
    const track = Math.max(north.track, east.track) * clarity;
    const crop = clarity - track;
    const brightness = (veil[0] + (FIELDS[at]! + pattern) * crop + TRACK[0] * track) | 0;
    if (y % 2 === 0) {
      const blue = (veil[1] + FIELDS[at + 1]! * crop + TRACK[1] * track) | 0;
      const red = (veil[2] + FIELDS[at + 2]! * crop + TRACK[2] * track) | 0;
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
  const reach = Math.sqrt(reachSquared);
  const blurM = (line.blurNorthM + line.blurEastM) / 2;
  for (let x = Math.max(0, Math.ceil(nearestX - reach)); x < Math.min(codedWidth, nearestX + reach); x++) {
    const atNorthM = northM + x * stepNorthM;
    const atEastM = eastM + x * stepEastM;
    paint(x, unit((disc.radiusM - Math.sqrt(atNorthM ** 2 + atEastM ** 2)) / blurM), atNorthM, atEastM);
  }
}

const PAD_DISC = { northM: 0, eastM: 0, radiusM: PAD_RADIUS_M };

/** A dark disc with a ring and an H. */
function paintPad(picture: Picture, y: number, line: Scanline): void {
  const blurM = (line.blurNorthM + line.blurEastM) / 2;
  crossDisc(picture, line, PAD_DISC, (x, share, northM, eastM) => {
    const along = Math.abs(northM);
    const across = Math.abs(eastM);
    const inRingM = 0.04 - Math.abs(Math.sqrt(along ** 2 + across ** 2) - 0.84);
    const inPostsM = Math.min(0.45 - along, 0.06 - Math.abs(across - 0.26));
    const inBarM = Math.min(0.06 - along, 0.26 - across);
    const paint = unit(0.5 + Math.max(inRingM, inPostsM, inBarM) / blurM);
    picture.blend(x, y, PAD, share, (PAINT[0] - PAD[0]) * paint);
  });
}
