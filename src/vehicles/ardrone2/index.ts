/**
 * The Parrot AR.Drone 2.0.
 * @module voltige/ardrone2
 */
export { ArDrone2 } from "./ardrone2.js";
export type { VehicleOptions } from "../vehicle-connection.js";
export type { ArDroneConfigIds } from "./configuration.js";
export type { ArDrone2Options } from "./connection.js";
export { Altitude, Attitude, Battery, Flags, FlyingState, Gps, Velocity } from "./messages.js";
export { Animate, CalibrateMagnetometer, ClearEmergency, Emergency, FlatTrim, Land, Leds } from "./messages.js";
export { SetCamera, SetConfig, SetResolution, TakeOff } from "./messages.js";
export type {
  Animation,
  ArDroneCamera,
  ArDroneFlyingState,
  ArDroneResolution,
  ArDroneStateArgs,
  LedPattern,
} from "./messages.js";
export { Move } from "./move.js";
export { parseNavdata } from "./navdata/parse.js";
export type { Navdata, NavdataFlag } from "./navdata/parse.js";
