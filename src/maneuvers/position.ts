import { checkArity } from "../base/arguments.js";
import { Drone } from "../drone/drone.js";
import { type Position, positionIn } from "../drone/flight-state.js";

/** Where the drone is, or `undefined` without a GPS fix. */
export function positionOf(drone: Drone): Position | undefined {
  checkArity("positionOf", arguments, 1);
  const { engine, isConnected } = Drone.sessionOf(drone);
  return isConnected ? positionIn(engine.state) : undefined;
}
