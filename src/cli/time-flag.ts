import { toMilliseconds } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";

/** In milliseconds. A bare number other than 0 is refused, since whoever types one more likely means seconds. */
export function parseTime(flag: string, text: string, { mayBeZero = false } = {}): number {
  if (mayBeZero && text === "0") return 0;
  if (!/^[\d.]+\s*(ms|s|min|h)$/.test(text.trim()) || !(mayBeZero || parseFloat(text)))
    throw invalidArgument(`${flag} takes a time with its unit, such as 10s or 2min; got "${text}".`);
  return toMilliseconds(text, flag);
}
