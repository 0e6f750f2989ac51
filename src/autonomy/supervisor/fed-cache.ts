import { Drone } from "../../drone/drone.js";
import { onPresenceChange } from "../../peripherals/presence.js";
import { Cache, type ReadonlyCache } from "./cache.js";

/** As `onePerDrone`, for what can be made while the link is down. */
export function perDrone<Part>(create: (drone: Drone) => Part): (drone: Drone) => Part {
  const parts = new WeakMap<Drone, Part>();
  return (drone) => {
    if (!parts.has(drone)) parts.set(drone, create(drone));
    return parts.get(drone)!;
  };
}

/** A cache of what `read` makes of the drone's state, which can change only with the link, `events` or `source`. */
export function fedCache<Values extends object>(
  drone: Drone,
  events: readonly { readonly name: string }[],
  read: () => Values,
  source?: { onChange(listener: () => void): unknown },
): ReadonlyCache<Values> {
  const { listeners, logger } = Drone.sessionOf(drone).engine;
  const cache = new Cache(read(), logger);
  const refresh = () => cache.set(read());
  for (const { name } of events) listeners.add(name, refresh);
  onPresenceChange(drone, refresh);
  source?.onChange(refresh);
  // Read afresh, since an earlier listener of the same event may ask before the cache has had its turn.
  return {
    get values() {
      return read();
    },
    get(key) {
      // That refuses a misspelt key.
      cache.get(key);
      return read()[key];
    },
    onChange: cache.onChange.bind(cache),
  };
}
