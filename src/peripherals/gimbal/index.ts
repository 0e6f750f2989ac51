export type { Clock, Timer } from "../../base/clock.js";
export type { Actuator, ActuatorListener } from "./actuator.js";
export { Axis } from "./axis.js";
export type { GimbalControl } from "./control.js";
export { Gimbal } from "./gimbal.js";
export type { GimbalAxis, GimbalFrame, PerAxis } from "./readings.js";
