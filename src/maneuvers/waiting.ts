import { formatDuration } from "../base/duration.js";
import type { Expression } from "../expect/expression.js";
import { task } from "../expect/task.js";
import type { Situation } from "./maneuver.js";

/** On the link's clock: a doubt ends after some seconds of that, however fast a simulator flies. */
const PATIENCE_MS = 20_000;

/** Waits until the authority's account of the flight passes a test, or fails as a timeout. */
export function until(what: string, { vehicle }: Situation, isDone: () => boolean): Expression<void> {
  return task(what, (waiting) => {
    if (isDone()) return waiting.succeed();
    waiting.onEnd(vehicle.course.comparison.onReview(() => isDone() && waiting.succeed()));
    const message = `Still waiting for ${what} after ${formatDuration(PATIENCE_MS)}`;
    waiting.after(PATIENCE_MS, () => waiting.fail({ code: "timeout", message }), vehicle.rules.hearingClock);
  });
}
