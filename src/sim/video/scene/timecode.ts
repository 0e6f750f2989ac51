import { type Picture, rgb } from "../picture.js";

/** Five rows of three dots, an octal digit to a row. */
const DIGITS = [0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717];
const SIGNS: Record<string, number> = { ":": 0o02020, ".": 0o00002 };
const DOT_PX = 2;
const MARGIN_PX = 8;
const INK = rgb(240, 240, 240);

/** Writes minutes, seconds and hundredths in the lower left corner, so that a still scene is a moving picture too. */
export function paintTimecode(picture: Picture, timeMs: number): void {
  const text = new Date(timeMs).toISOString().slice(14, 22);
  const top = picture.height - MARGIN_PX - 5 * DOT_PX;
  for (const [index, character] of [...text].entries()) {
    const dots = SIGNS[character] ?? DIGITS[Number(character)]!;
    for (let y = 0; y < 5 * DOT_PX; y++) {
      for (let x = 0; x < 3 * DOT_PX; x++) {
        const isInked = (dots >> (14 - 3 * Math.floor(y / DOT_PX) - Math.floor(x / DOT_PX))) & 1;
        if (isInked) picture.blend(MARGIN_PX + 4 * DOT_PX * index + x, top + y, INK, 0.8);
      }
    }
  }
}
