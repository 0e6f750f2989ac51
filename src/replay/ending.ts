import { formatLogTime, noteOn } from "../record/text.js";

/** How a replay ended. */
export interface ReplayEnding {
  /**
   * - `finished`: the log was played to its end.
   * - `cut`: so was this one, but its recording had stopped short, as after `kill -9`.
   * - `damaged`: the rest could not be read.
   * - `stopped`: `disconnect()` was called.
   */
  readonly reason: "finished" | "cut" | "damaged" | "stopped";
  /** The same as a sentence, with the time. */
  readonly message: string;
  /** Where a command first departed from the flight, if one did. */
  readonly departure?: string;
}

/** @internal */
export function endingOf(condition: "whole" | "cut" | "damaged" | "stopped", timeMs: number): ReplayEnding {
  const time = formatLogTime(timeMs);
  if (condition === "stopped") return { reason: condition, message: `The replay was stopped at ${time}.` };
  if (condition === "whole") return { reason: "finished", message: `The log has ended, at ${time}.` };
  return { reason: condition, message: noteOn(condition, timeMs)! };
}
