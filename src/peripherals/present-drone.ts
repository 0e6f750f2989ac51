import { Drone } from "../drone/drone.js";
import { Relay } from "../drone/relay.js";
import { VoltigeError } from "../base/errors.js";
import { task } from "../expect/task.js";

const OUTDATED = task("a part of an earlier drone", () => {
  const message = "This part belongs to a drone that the controller has left. Get it again, with its of(drone)";
  throw new VoltigeError("disconnected", message);
});

const views = new WeakMap<Relay, { readonly drone: Drone; readonly droneChanges: number }>();
const isView = new WeakSet<Drone>();

/**
 * The drone that a part attaches to. Behind a controller that is a second object for the same link, which is
 * disconnected for good once the controller has another drone. So no part, whatever it remembers, reads or commands
 * a drone other than its own.
 */
export function presentDroneOf(link: Drone): Drone {
  const session = Drone.sessionOf(link);
  if (isView.has(link) || !session.info.isController) return link;
  const relay = Relay.of(session.engine);
  const { droneChanges } = relay;
  const known = views.get(relay);
  if (known?.droneChanges === droneChanges) return known.drone;

  const isCurrent = () => relay.droneChanges === droneChanges;
  const start: Drone["start"] = (expression, ...rest) => link.start(isCurrent() ? expression : OUTDATED, ...rest);
  const drone = Object.defineProperties(Drone.of(session), {
    connected: { get: () => isCurrent() && link.connected },
    start: { value: start },
  });
  isView.add(drone);
  views.set(relay, { drone, droneChanges });
  return drone;
}
