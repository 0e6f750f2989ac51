import { radians } from "../../../base/angles.js";
import type { Point, Readings } from "../../protocol.js";
import { COLOURS, type Surface } from "./surface.js";

const MIN_RANGE_M = 5;

/** The next of 5, 10, 15, 20, 30, 50, 100, … */
function roundUp(metres: number): number {
  const decade = 10 ** Math.floor(Math.log10(metres));
  return decade * [1, 1.5, 2, 3, 5, 10].find((step) => step * decade >= metres)!;
}

function drawRose(surface: Surface, radius: number, headingDeg: number | undefined): void {
  const { pen } = surface;
  for (let degrees = 0; degrees < 360; degrees += 10) {
    const [x, y] = [Math.sin(radians(degrees)), -Math.cos(radians(degrees))];
    const [from, to] = [radius + 2, radius + (degrees % 30 === 0 ? 10 : 6)];
    const letter = "NESW"[degrees / 90];
    if (letter) surface.text(letter, x * (radius + 7), y * (radius + 7) + 1, 10, degrees ? COLOURS.ink : COLOURS.amber);
    else surface.line(COLOURS.dim, 1, x * from, y * from, x * to, y * to);
  }
  if (headingDeg === undefined) return;
  surface.within(() => {
    pen.rotate(radians(headingDeg));
    surface.shape(COLOURS.accent, undefined, 0, -radius, -5, -radius + 9, 5, -radius + 9);
  });
}

/** North is up, and the whole track is in view. */
export function drawMap(surface: Surface, { position, home, headingDeg }: Readings, track: readonly Point[]): void {
  const { pen, width, height } = surface;
  const outer = Math.min(width, height) / 2 - 2;
  const radius = outer - 14;
  surface.circle(outer, COLOURS.well, COLOURS.line, 1.5);
  surface.circle(radius, "#0c141c", COLOURS.line);
  drawRose(surface, radius, headingDeg);
  const way = position ? [...track, position] : track;
  if (way.length === 0) return surface.text("NO POSITION", 0, 0, 11, COLOURS.dim);

  const all = home ? [...way, home] : way;
  const middleOf = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
  const [midNorthM, midEastM] = [middleOf(all.map(([north]) => north)), middleOf(all.map(([, east]) => east))];
  const farthestM = Math.max(...all.map(([north, east]) => Math.hypot(north - midNorthM, east - midEastM)));
  const rangeM = roundUp(Math.max(MIN_RANGE_M, farthestM * 1.25));
  const xyOf = ([north, east]: Point) =>
    [((east - midEastM) * radius) / rangeM, ((midNorthM - north) * radius) / rangeM] as const;

  surface.circle(radius / 2, undefined, COLOURS.line);
  surface.line(COLOURS.line, 1, -radius, 0, radius, 0);
  surface.line(COLOURS.line, 1, 0, -radius, 0, radius);
  surface.text(rangeM < 1000 ? `${rangeM} m` : `${rangeM / 1000} km`, radius - 5, 9, 10, COLOURS.dim, "right");
  if (home && position) {
    pen.setLineDash([2, 5]);
    surface.line(COLOURS.dim, 1, ...xyOf(home), ...xyOf(position));
    pen.setLineDash([]);
  }
  surface.line(`${COLOURS.accent}30`, 6, ...way.flatMap(xyOf));
  surface.line(COLOURS.accent, 1.75, ...way.flatMap(xyOf));
  if (home) {
    surface.within(() => {
      pen.translate(...xyOf(home));
      surface.circle(8, COLOURS.well, COLOURS.green, 1.5);
      surface.text("H", 0, 1, 10, COLOURS.green);
    });
  }
  if (!position) return;
  pen.translate(...xyOf(position));
  pen.rotate(radians(headingDeg ?? 0));
  surface.shape(COLOURS.amber, "#000", 0, -10, 7, 8, 0, 4, -7, 8);
}
