// The listener of the events jobs, the same for Voltige and the bare program.
import { cpuSeconds, finish, settings } from "./talk.js";

const { count, warmUp, burst, pauseMs } = settings;
const neverNotified = new Int32Array(new SharedArrayBuffer(4));

/** @param describeEnd Gives what the client holds after the last event. */
export function tallyEvents(describeEnd) {
  let heard = 0;
  let rollSum = 0;
  let startCpuS;
  return ({ roll }) => {
    heard++;
    rollSum += roll;
    if (heard === warmUp) startCpuS = cpuSeconds();
    if (roll === count) finish({ cpuS: cpuSeconds() - startCpuS, heard, rollSum, ...describeEnd() });
    // Blocking takes no CPU time, and lets the whole of the next burst gather in the socket.
    if (pauseMs && heard % burst === 0) Atomics.wait(neverNotified, 0, 0, pauseMs);
  };
}
