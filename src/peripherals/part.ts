import { Drone } from "../drone/drone.js";
import { type Decide, maneuver } from "../maneuvers/maneuver.js";
import type { Action } from "../expect/action.js";
import { VoltigeError } from "../base/errors.js";
import type { Expression } from "../expect/expression.js";
import { Listeners } from "../base/listeners.js";
import { presentDroneOf } from "./present-drone.js";

/**
 * Gives each drone one instance of a part. `create` throws `unsupported` where the drone has none. Behind a controller
 * each further drone gets a new instance, and the earlier ones stay disconnected.
 */
export function onePerDrone<Part>(create: (drone: Drone) => Part): (drone: Drone) => Part {
  const parts = new WeakMap<Drone, Part>();
  return (given) => {
    const { engine } = Drone.sessionOf(given);
    const drone = presentDroneOf(given);
    let part = parts.get(drone);
    if (part !== undefined) return part;
    // Without a link there is no state, and so no telling what the drone has.
    if (engine.refusal) throw new VoltigeError(engine.refusal.code, engine.refusal.message);
    parts.set(drone, (part = create(drone)));
    return part;
  };
}

/**
 * Starts what a part's method was asked for. `decide` runs at once, and what it throws becomes the action's failure.
 * @param entry The method that the user called, so that a failure's stack starts at their line.
 */
export function act<Value = void>(
  drone: Drone,
  entry: (...args: never[]) => unknown,
  label: string,
  decide: Decide,
  options: { readonly isFlight?: boolean; readonly result?: (value: unknown) => Value } = {},
): Action<Value> {
  const expression: Expression<Value> = maneuver(label, decide, { isFlight: false, ...options });
  return drone.start(expression, undefined, entry);
}

/** A part's listeners. Like the drone's, one that throws is a warning and stops nothing. */
export function listenersFor(drone: Drone): Listeners {
  return new Listeners(Drone.sessionOf(drone).engine.logger);
}
