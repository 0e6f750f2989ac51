import { stackOf } from "../base/thrown.js";
import type { SendListener, SendNews } from "./channel.js";

function describe(thrown: unknown): string {
  try {
    return String(stackOf(thrown) ?? thrown);
  } catch {
    return "What it threw cannot be shown as text.";
  }
}

/** Reports what a callback threw. The link carries on, because a drone in the air needs it. */
export function warnOfThrow(thrown: unknown): void {
  process.emitWarning("A callback of the link threw.", { type: "VoltigeWarning", detail: describe(thrown) });
}

export function tell(listener: SendListener | undefined, news: SendNews): void {
  try {
    listener?.[news]();
  } catch (thrown) {
    warnOfThrow(thrown);
  }
}
