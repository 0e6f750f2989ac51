import type { Tracker } from "./capture/tracker.js";
import { type Reading, readingOf } from "./reading.js";

/** What is left until a lapse takes its next picture. */
export type PhotoProgress =
  | { readonly mode: "time_lapse"; readonly remainingS: number }
  | { readonly mode: "gps_lapse"; readonly remainingM: number };

/** @internal `latest` gives the latest `event`, which counts only if it came during the present capture. */
export function photoProgressOf<Countdown extends { readonly mode: string | number }>(
  { drone, engine, protocol }: Tracker,
  event: { readonly name: string },
  latest: () => Countdown | undefined,
  remainingIn: (countdown: Countdown) => number,
): Reading<PhotoProgress> {
  let outdated: Countdown | undefined;
  const noteIdleness = () => void (protocol.photo.status() !== "active" && (outdated = latest()));
  const names = [...protocol.stateNames, event.name];
  noteIdleness();
  for (const name of names) engine.listeners.add(name, noteIdleness);

  const events = names.map((name) => ({ name }));
  return readingOf(drone, "camera.photoProgress", events, (): PhotoProgress | undefined => {
    const countdown = latest();
    if (!countdown || countdown === outdated || protocol.photo.status() !== "active") return undefined;
    const { mode } = countdown;
    if (mode === "time_lapse") return { mode, remainingS: remainingIn(countdown) };
    return mode === "gps_lapse" ? { mode, remainingM: remainingIn(countdown) } : undefined;
  });
}
