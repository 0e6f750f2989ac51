// What is drawn over the picture: heading along the top, speed on the left and altitude on the right.
import { radians, wrapDeg } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import type { Group, Readings } from "../../protocol.js";
import { compass, fixed } from "../format.js";
import { drawHorizon, drawWings } from "./attitude.js";
import { COLOURS, type Surface } from "./surface.js";

const GLASS = "#060b1166";
const WINDOW = "#060b11e6";
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
const TAPE_WIDTH = 54;
const MARGIN = 14;

export interface HudValues {
  readonly readings: Readings;
  readonly stale: readonly Group[];
  /** Without a picture, an artificial horizon takes its place. */
  readonly hasPicture: boolean;
  readonly homeBearingDeg: number | undefined;
}

function pane(surface: Surface, x: number, y: number, width: number, height: number): void {
  const { pen } = surface;
  pen.beginPath();
  pen.roundRect(x, y, width, height, 6);
  pen.fillStyle = GLASS;
  pen.fill();
  pen.clip();
}

function drawHeading(surface: Surface, headingDeg: number, homeDeg: number | undefined, ink: string): void {
  const half = Math.min(230, surface.width * 0.28);
  const xOf = (degrees: number) => (wrapDeg(degrees - headingDeg) * half) / 55;
  surface.pen.translate(0, MARGIN - surface.height / 2);
  surface.within(() => {
    pane(surface, -half, 0, 2 * half, 32);
    for (let degrees = 0; degrees < 360; degrees += 5) {
      const x = xOf(degrees);
      if (Math.abs(x) > half) continue;
      surface.line(ink, 1, x, 32, x, degrees % 15 === 0 ? 24 : 28);
      const point = POINTS[degrees / 45];
      if (degrees % 15 === 0 && Math.abs(x) < half - 12 && Math.abs(x) > 38)
        surface.text(point ?? String(degrees), x, 13, point ? 13 : 10, point ? COLOURS.amber : ink);
    }
  });
  if (homeDeg !== undefined) {
    const x = clamp(xOf(homeDeg), -half + 8, half - 8);
    surface.shape(COLOURS.green, "#000a", x, 32, x + 8, 40, x + 8, 51, x - 8, 51, x - 8, 40);
    surface.text("H", x, 45, 10, COLOURS.well);
  }
  surface.shape(WINDOW, ink, -27, -3, 27, -3, 27, 23, 6, 23, 0, 30, -6, 23, -27, 23);
  surface.text(`${compass(headingDeg)}°`, 1, 11, 15, ink);
}

interface Tape {
  /** -1 for the left. */
  readonly side: 1 | -1;
  readonly value: number;
  readonly unit: string;
  readonly lowest: number;
  readonly ink: string;
}

function drawTape(surface: Surface, { side, value, unit, lowest, ink }: Tape): void {
  const half = Math.min(150, surface.height * 0.29);
  const pxPerUnit = half / 4.5;
  const out = (distance: number) => side * distance;
  surface.pen.translate(out(surface.width / 2 - MARGIN - TAPE_WIDTH), 0);
  surface.within(() => {
    pane(surface, Math.min(0, out(TAPE_WIDTH)), -half - 22, TAPE_WIDTH, 2 * half + 22);
    surface.text(unit, out(TAPE_WIDTH / 2), -half - 10, 10, ink);
    for (let step = -9; step <= 9; step++) {
      const mark = (Math.round(value * 2) + step) / 2;
      const y = (value - mark) * pxPerUnit;
      if (mark < lowest || Math.abs(y) > half - 6) continue;
      surface.line(ink, 1, 0, y, out(mark % 1 === 0 ? 10 : 5), y);
      if (mark % 1 === 0) surface.text(String(mark), out(16), y, 11, ink, side < 0 ? "right" : "left");
    }
  });
  const edge = out(TAPE_WIDTH + 5);
  surface.shape(WINDOW, ink, out(-4), 0, out(4), -7, out(4), -14, edge, -14, edge, 14, out(4), 14, out(4), 7);
  surface.text(fixed(value, Math.abs(value) < 99.9 ? 1 : 0), out(TAPE_WIDTH / 2 + 4), 1, 16, ink);
}

/** The camera is stabilised, so the picture stays level and these show how the vehicle leans. */
function drawReticle(surface: Surface, rollDeg: number): void {
  surface.pen.rotate(radians(rollDeg));
  for (const [colour, width] of [["#0005", 3.5] as const, [COLOURS.ink, 1.5] as const]) {
    surface.circle(7, undefined, colour, width);
    surface.line(colour, width, 0, -7, 0, -15);
    for (const side of [-1, 1]) {
      surface.line(colour, width, side * 7, 0, side * 22, 0);
      surface.line(colour, width, side * 60, 7, side * 60, 0, side * 130, 0);
    }
  }
}

export function drawHud(surface: Surface, { readings, stale, hasPicture, homeBearingDeg }: HudValues): void {
  const { width, height, pen } = surface;
  const { rollDeg, headingDeg, speedMps, altitudeM } = readings;
  const part = (group: Group, paint: (ink: string) => void) =>
    surface.within(() => {
      if (stale.includes(group)) pen.globalAlpha = 0.4;
      paint(stale.includes(group) ? COLOURS.dim : COLOURS.ink);
    });
  if (rollDeg !== undefined) {
    part("attitude", () => {
      if (hasPicture) return drawReticle(surface, rollDeg);
      drawHorizon(surface, readings, Math.hypot(width, height) / 2, height / 70);
      drawWings(surface, Math.min(140, width / 5));
    });
  }
  if (headingDeg !== undefined) part("attitude", (ink) => drawHeading(surface, headingDeg, homeBearingDeg, ink));
  if (speedMps !== undefined)
    part("speed", (ink) => drawTape(surface, { side: -1, value: speedMps, unit: "m/s", lowest: 0, ink }));
  if (altitudeM !== undefined)
    part("altitude", (ink) => drawTape(surface, { side: 1, value: altitudeM, unit: "ALT m", lowest: -Infinity, ink }));
}
