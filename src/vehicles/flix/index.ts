/**
 * The Flix quadcopter, over MAVLink 2.
 * @module voltige/flix
 */
export type { Euler, Quaternion, Vector } from "./axes.js";
export type { VehicleOptions } from "../vehicle-connection.js";
export type { FlixOptions } from "./connection.js";
export { Flix } from "./flix.js";
export type { FlixWanted } from "./flix.js";
export type {
  MavlinkFieldSpecs,
  MavlinkFields,
  MavlinkHeader,
  MavlinkMessage,
  MavlinkName,
  MavlinkValue,
  UnknownMavlinkMessage,
} from "./mavlink/table.js";
export { Acc, Armed, Attitude, AttitudeEuler, Channels, Gyro, Landed, Mode, Motors } from "./messages.js";
export { Arm, Descend, Disarm, NamedValue, Print, Rates, SetMode, SetParam, Status, Voltage } from "./messages.js";
export type { FlixMode, FlixReading } from "./messages.js";
export type { FlixLog } from "./onboard-log.js";
export type { AttitudeSetpoint, FlixSticks, RatesSetpoint } from "./setpoints.js";
export type { FlixTopics } from "./topics.js";
