import type { Condition } from "./reader.js";

/** Such as `1:05.2`. */
export function formatLogTime(timeMs: number): string {
  const tenths = Math.round(timeMs / 100);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

/** Text from a log, unable to drive a terminal. Line breaks stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** What people should know of a log that is not whole. */
export function noteOn(condition: Condition | undefined, endMs: number): string | undefined {
  if (condition === "cut") return `The log is cut off at ${formatLogTime(endMs)}: its recording was never finished.`;
  if (condition === "damaged") return `The log is damaged. What could be read ends at ${formatLogTime(endMs)}.`;
  return undefined;
}
