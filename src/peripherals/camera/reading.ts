import { checkArity } from "../../base/arguments.js";
import { Drone } from "../../drone/drone.js";
import { checkListener } from "../../base/listeners.js";
import { listenersFor } from "../part.js";
import { onPresenceChange } from "../presence.js";
import { isSameValue } from "../setting-values.js";

/** Something that a camera reports. */
export interface Reading<Value> {
  /** It is `undefined` while the drone is not connected, or the camera has no such thing. */
  readonly value: Value | undefined;
  /** Calls `listener` when the value comes, changes or goes. Returns the function that unsubscribes. */
  onChange(listener: (value: Value | undefined) => unknown): () => void;
}

/** @internal `read` is called only while connected, and can give something else only after one of `events`. */
export function readingOf<Value>(
  drone: Drone,
  name: string,
  events: readonly { readonly name: string }[],
  read: () => Value | undefined,
): Reading<Value> {
  const listeners = listenersFor(drone);
  const now = () => (drone.connected ? read() : undefined);
  let shown: Value | undefined;
  const refresh = () => {
    if (!listeners.has(name)) return;
    const value = now();
    if (!isSameValue(value, shown)) listeners.emit(name, (shown = value));
  };
  for (const event of events) Drone.sessionOf(drone).engine.listeners.add(event.name, refresh);
  onPresenceChange(drone, refresh);
  return {
    get value() {
      return now();
    },
    onChange(listener) {
      checkArity("onChange", arguments, 1);
      checkListener(listener);
      if (!listeners.has(name)) shown = now();
      return listeners.add(name, listener);
    },
  };
}
