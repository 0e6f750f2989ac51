/**
 * Expressions that end when the drone has finished, not when it has begun.
 * @module voltige/maneuvers
 */
import { Drone } from "../drone/drone.js";
import { type Position, positionIn } from "../drone/flight-state.js";

export type { Position } from "../drone/flight-state.js";
export { pointGimbal } from "./gimbal.js";
export { takePhoto } from "./photo.js";
export { land, takeOff } from "../drone/flight/ground.js";
export { goTo, move } from "../drone/flight/moves.js";
export type { Offset } from "../drone/flight/moves.js";
export { returnHome } from "../drone/flight/return-home.js";

/** Where the drone is, or `undefined` without a GPS fix. */
export function positionOf(drone: Drone): Position | undefined {
  const { engine, isConnected } = Drone.sessionOf(drone);
  return isConnected ? positionIn(engine.state) : undefined;
}
