// Silence shows nothing. Whatever concludes from the absence of news counts only the time in which the vehicle was heard.
import { type Clock, soon, type Timer } from "../base/clock.js";

/** The way to tell whether the vehicle itself is heard, and not just a controller or a bridge in front of it. */
export interface Ear {
  /** A simulator that flies fast does not speed this up. */
  readonly hearingClock: Clock;
  silenceMs(): number;
  /** Asks for a sign of life, where the protocol has a way. */
  ping(): void;
}

/** `faint` is a gap that a lossy link explains. After `lost`, anything may have happened. */
export type Reception = "clear" | "faint" | "lost";

const BEAT_MS = 100;
/** Telemetry comes five times a second. */
const PING_AFTER_MS = 250;
const CLEAR_MS = 450;
const LOST_MS = 1000;

export function receptionOf(ear: Ear): Reception {
  const silenceMs = ear.silenceMs();
  return silenceMs <= CLEAR_MS ? "clear" : silenceMs <= LOST_MS ? "faint" : "lost";
}

/** Calls `beat` ten times a second, and pings a vehicle that has nothing to say. */
export function listenTo(ear: Ear, beat: (reception: Reception) => void): Timer {
  const tick = () => {
    timer = ear.hearingClock.after(BEAT_MS, tick);
    if (ear.silenceMs() >= PING_AFTER_MS) ear.ping();
    if (timer) beat(receptionOf(ear));
  };
  let timer: Timer | undefined = ear.hearingClock.after(BEAT_MS, tick);
  // Sending can end the link, which must not happen under the caller.
  soon(() => timer && ear.ping());
  return { cancel: () => (timer = void timer?.cancel()) };
}
