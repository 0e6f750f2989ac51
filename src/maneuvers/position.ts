import { checkArity } from "../base/arguments.js";
import type { Position } from "../base/places.js";
import { Drone } from "../drone/drone.js";
import { positionIn } from "../telemetry/state.js";

/**
 * Where the drone is, or `undefined` without a GPS fix or before it has told its altitude.
 * @example
 * ```ts
 * const here = positionOf(drone);
 * if (!here) throw new Error("The drone has no GPS fix.");
 * await drone(goTo({ ...here, altitudeM: 10 }));
 * ```
 */
export function positionOf(drone: Drone): Position | undefined {
  checkArity("positionOf", arguments, 1);
  const { engine, isConnected } = Drone.sessionOf(drone);
  return isConnected ? positionIn(engine.state) : undefined;
}
