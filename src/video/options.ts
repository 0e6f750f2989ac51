import { toMilliseconds } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { checkKeys, checkRange, checkSignal } from "../base/options.js";
import type { VideoOptions } from "./types.js";

const DEFAULT_TIMEOUT_MS = 10_000;

export function checkFlag(what: string, value: unknown): boolean {
  if (value === undefined || typeof value === "boolean") return value ?? false;
  throw invalidArgument(`${what} must be true or false; got ${formatValue(value)}.`);
}

export function checkText(what: string, value: unknown): string {
  if (typeof value === "string" && value !== "" && !value.includes("\0")) return value;
  throw invalidArgument(`${what} must be a string that is not empty; got ${formatValue(value)}.`);
}

/** Returns the timeout. */
export function checkVideoOptions(options: VideoOptions): number {
  checkKeys("VideoStream.open()", options, ["timeout", "signal", "camera", "speed"]);
  checkSignal("VideoStream.open(): signal", options.signal);
  if (options.camera !== undefined) checkText("VideoStream.open(): camera", options.camera);
  if (options.speed !== undefined) checkRange("VideoStream.open(): speed", options.speed, 0.01, Infinity);
  return toMilliseconds(options.timeout ?? DEFAULT_TIMEOUT_MS, "VideoStream.open(): timeout");
}
