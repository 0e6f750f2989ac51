/**
 * Expressions that end when the drone has finished, not when it has begun.
 * @module voltige/maneuvers
 */
export type { Position } from "../base/places.js";
export { pointGimbal } from "../peripherals/gimbal/point-gimbal.js";
export { takePhoto } from "../peripherals/camera/take-photo.js";
export { land, takeOff } from "../maneuvers/ground.js";
export { goTo, move } from "../maneuvers/moves.js";
export type { GoToOptions, MoveOptions, Offset } from "../maneuvers/moves.js";
export { maneuver, type ManeuverBody } from "../maneuvers/own-maneuver.js";
export { returnHome } from "../maneuvers/return-home.js";
export { positionOf } from "../maneuvers/position.js";
