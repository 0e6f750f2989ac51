import { radians } from "../../../base/angles.js";
import type { Readings } from "../../protocol.js";
import { COLOURS, type Surface } from "./surface.js";

const BANK_MARKS = [-60, -45, -30, -20, -10, 10, 20, 30, 45, 60];

/** Sky, ground and the pitch ladder, out to `reach` from the middle. */
export function drawHorizon(
  surface: Surface,
  { rollDeg = 0, pitchDeg = 0 }: Readings,
  reach: number,
  pxPerDeg: number,
) {
  const { pen } = surface;
  surface.within(() => {
    pen.rotate(radians(-rollDeg));
    pen.translate(0, pitchDeg * pxPerDeg);
    const depth = reach + 90 * pxPerDeg;
    for (const [side, near, far] of [
      [-1, COLOURS.skyLow, COLOURS.skyHigh],
      [1, COLOURS.groundHigh, COLOURS.groundLow],
    ] as const) {
      const shade = pen.createLinearGradient(0, 0, 0, side * 36 * pxPerDeg);
      shade.addColorStop(0, near);
      shade.addColorStop(1, far);
      pen.fillStyle = shade;
      pen.fillRect(-reach, 0, 2 * reach, side * depth);
    }
    surface.line(COLOURS.ink, 1.5, -reach, 0, reach, 0);
    for (let degrees = -90; degrees <= 90; degrees += 5) {
      if (degrees === 0 || Math.abs(degrees - pitchDeg) > 22) continue;
      const [y, half] = [-degrees * pxPerDeg, pxPerDeg * (degrees % 10 === 0 ? 8 : 3.5)];
      surface.line(COLOURS.ink, 1, -half, y, half, y);
      if (degrees % 10 !== 0) continue;
      for (const side of [-1, 1]) surface.text(String(Math.abs(degrees)), side * (half + 11), y, 10, COLOURS.ink);
    }
  });
}

/** The vehicle, seen from behind. */
export function drawWings(surface: Surface, span: number): void {
  for (const [colour, width] of [["#000a", 6] as const, [COLOURS.amber, 3] as const]) {
    for (const side of [-1, 1])
      surface.line(colour, width, side * span, 0, side * span * 0.36, 0, side * span * 0.36, 7);
    surface.circle(width / 2 + 1, colour);
  }
}

export function drawBall(surface: Surface, readings: Readings): void {
  const { pen, width, height } = surface;
  const outer = Math.min(width, height) / 2 - 2;
  const radius = outer - 14;
  surface.circle(outer, COLOURS.well, COLOURS.line, 1.5);
  if (readings.rollDeg === undefined) return surface.text("NO ATTITUDE", 0, 0, 11, COLOURS.dim);
  surface.within(() => {
    surface.circle(radius, undefined);
    pen.clip();
    drawHorizon(surface, readings, radius, Math.max(2.5, radius / 32));
    const rim = pen.createRadialGradient(0, 0, radius * 0.7, 0, 0, radius);
    rim.addColorStop(0, "#0000");
    rim.addColorStop(1, "#0007");
    pen.fillStyle = rim;
    pen.fillRect(-radius, -radius, 2 * radius, 2 * radius);
    pen.rotate(radians(-readings.rollDeg!));
    surface.shape(COLOURS.amber, "#000a", 0, -radius + 1, -7, -radius + 13, 7, -radius + 13);
  });
  for (const degrees of BANK_MARKS) {
    surface.within(() => {
      pen.rotate(radians(degrees));
      surface.line(COLOURS.ink, 1.5, 0, -radius - 2, 0, -radius - (degrees % 30 === 0 ? 11 : 6));
    });
  }
  surface.shape(COLOURS.ink, undefined, 0, -radius - 1, -6, -radius - 11, 6, -radius - 11);
  drawWings(surface, radius * 0.68);
}
