// The measure of the video job, the same for Voltige and the bare program.
import { cpuSeconds, settings } from "./talk.js";

/** Gives the function to call for each frame. `onDone` gets the percentage of a core used after the warm-up. */
export function tallyFrames(onDone) {
  let frames = 0;
  let start;
  return () => {
    if (++frames === settings.warmUp) start = { cpuS: cpuSeconds(), atMs: performance.now() };
    if (frames === settings.count) onDone((100_000 * (cpuSeconds() - start.cpuS)) / (performance.now() - start.atMs));
  };
}
