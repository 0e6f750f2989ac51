import { Drone } from "../drone/drone.js";
import { CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION } from "../drone/info.js";

/** Whether a message would reach the drone itself. A controller can be connected and have no drone. */
export function isPresent(drone: Drone): boolean {
  if (!drone.connected) return false;
  const { isController, drone: relayed } = drone.info;
  return !isController || relayed !== undefined;
}

/** Calls `listener` whenever {@link isPresent} may have changed. The state is forgotten then, with no event to say so. */
export function onPresenceChange(drone: Drone, listener: () => void): void {
  const { listeners } = Drone.sessionOf(drone).engine;
  for (const topic of ["connected", "disconnected", CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION]) {
    listeners.add(topic, listener);
  }
}
