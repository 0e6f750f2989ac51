// A client gets its settings as JSON in its first argument, and answers the harness in lines of JSON.
import { readFileSync, writeSync } from "node:fs";

export const settings = JSON.parse(process.argv[2]);

export function sayReady() {
  writeSync(1, '"ready"\n');
}

export function finish(result = {}) {
  writeSync(1, `${JSON.stringify(result)}\n`);
  process.exit(0);
}

/** Of all threads, in the kernel too. */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function peakMemoryBytes() {
  // On Linux, maxRSS starts from the size of the parent process.
  if (process.platform !== "linux") return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]) * 1024;
}
