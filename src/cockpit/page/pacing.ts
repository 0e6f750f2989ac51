import { clamp } from "../../base/numbers.js";

/** Just under two frames of a 60 Hz screen. */
const MIN_PERIOD_MS = 30;
const MAX_PERIOD_MS = 250;
/** Drawing gets this share of the page's time. The sticks and the decoder need the rest. */
const SHARE = 0.4;

/** Calls `draw` 30 times a second, or less often on a computer that is slow at it. */
export function drawRegularly(draw: () => void): void {
  let costMs = 0;
  let drawnMs = -Infinity;
  const frame = (nowMs: number) => {
    requestAnimationFrame(frame);
    if (nowMs - drawnMs < clamp(costMs / SHARE, MIN_PERIOD_MS, MAX_PERIOD_MS)) return;
    drawnMs = nowMs;
    const startMs = performance.now();
    // This runs once the browser has laid the page out and painted it, which is most of the cost.
    setTimeout(() => (costMs += (performance.now() - startMs - costMs) / 4));
    draw();
  };
  requestAnimationFrame(frame);
}
