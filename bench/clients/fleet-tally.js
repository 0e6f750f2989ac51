// The bookkeeping of the fleet job, the same for Voltige and the bare program. It needs --expose-gc.
import { cpuSeconds, finish, peakMemoryBytes, settings } from "./talk.js";

const { drones, rounds, warmUpRounds } = settings;

function liveBytes() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Call it before connecting, and its result for each attitude that is heard. */
export function tallyFleet() {
  const before = { liveBytes: liveBytes(), residentBytes: process.memoryUsage.rss() };
  let heard = 0;
  let start;
  return ({ yaw }) => {
    if (yaw === 0.5) heard++;
    if (heard === drones * warmUpRounds) start = { cpuS: cpuSeconds(), timeMs: performance.now() };
    if (heard < drones * rounds) return;
    finish({
      coreShare: (cpuSeconds() - start.cpuS) / ((performance.now() - start.timeMs) / 1000),
      residentBytes: peakMemoryBytes() - before.residentBytes,
      liveBytes: liveBytes() - before.liveBytes,
    });
  };
}
