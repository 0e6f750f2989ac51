import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { workerData } from "node:worker_threads";
import { ALARM_KEY, CELLS } from "./watchdog.js";

const CHECK_MS = 100;
const LAST_WORDS_MS = 3000;

const cells: unknown = workerData;
if (!(cells instanceof Int32Array)) throw new Error("The watchdog was started without its cells.");

// Checks are counted rather than timed, so that a computer's sleep is not taken for a spin.
for (let silentMs = 0, lastBeats = 0; ;) {
  await sleep(CHECK_MS);
  const [beats, limitMs] = [Atomics.load(cells, CELLS.beats), Atomics.load(cells, CELLS.limitMs)];
  silentMs = beats === lastBeats && limitMs > 0 ? silentMs + CHECK_MS : 0;
  lastBeats = beats;
  if (silentMs > limitMs) break;
}

try {
  // Only the inspector can run code on a thread that is busy. It opens no port for this.
  const session = new (await import("node:inspector")).Session();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression: `globalThis[Symbol.for("${ALARM_KEY}")]()` });
  await sleep(LAST_WORDS_MS);
} finally {
  writeSync(2, "\nvoltige: it was killed, as a synchronous call did not return\n");
  process.kill(process.pid, "SIGKILL");
}
