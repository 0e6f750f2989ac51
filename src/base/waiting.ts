import type { Clock } from "./clock.js";

/** Resolves when `promise` settles, the time is up or `signal` aborts, whichever is first. It leaves no timer behind. */
export function waitAtMost(
  promise: Promise<unknown>,
  limitMs: number,
  clock: Clock,
  signal?: AbortSignal,
): Promise<void> {
  return new Promise((resolve) => {
    const finish = () => {
      timer.cancel();
      signal?.removeEventListener("abort", finish);
      resolve();
    };
    const timer = clock.after(limitMs, finish);
    signal?.addEventListener("abort", finish);
    promise.then(finish, finish);
    if (signal?.aborted) finish();
  });
}

export function sleep(durationMs: number, clock: Clock, signal?: AbortSignal): Promise<void> {
  return waitAtMost(new Promise(() => {}), durationMs, clock, signal);
}
