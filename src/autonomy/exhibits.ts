// What runs beside a drone and can be watched. A cockpit reads this, so that autonomy need not know of cockpits.
import { ownDroneOf } from "../maneuvers/loan.js";

/** `part` is the running object itself, which the cockpit asks for a snapshot a few times a second. */
export interface Exhibit {
  readonly kind: "supervisor" | "pipeline";
  readonly part: object;
}

const exhibits = new WeakMap<object, Set<Exhibit>>();

/** Returns the function that withdraws it. */
export function showInCockpit(given: object, exhibit: Exhibit): () => void {
  const drone = ownDroneOf(given);
  const shown = exhibits.get(drone) ?? new Set();
  exhibits.set(drone, shown.add(exhibit));
  return () => void shown.delete(exhibit);
}

export function exhibitsOf(drone: object): readonly Exhibit[] {
  return [...(exhibits.get(drone) ?? [])];
}
