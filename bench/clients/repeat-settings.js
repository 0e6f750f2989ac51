// The loop of the settings job, the same for Voltige and the bare program.
import { finish, settings } from "./talk.js";

/** @param setMaxTilt Resolves to the drone's echo. */
export async function repeatSettings(setMaxTilt) {
  let startMs;
  for (let done = 0; done < settings.count; done++) {
    if (done === settings.warmUp) startMs = performance.now();
    const degrees = 10 + (done % 20);
    const { current } = await setMaxTilt(degrees);
    if (current !== degrees) throw new Error(`Set ${degrees}, but the echo was ${current}.`);
  }
  finish({ elapsedMs: performance.now() - startMs });
}
