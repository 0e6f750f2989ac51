/**
 * The drone, and the expressions that it runs.
 * @module voltige
 */
export { Drone } from "./drone/drone.js";
export type { DroneStats } from "./drone/drone.js";
export type { DeviceInfo, DroneInfo } from "./drone/info.js";
export type { ConnectOptions, EventsOptions, RunOptions } from "./craft/options.js";
export type { StickInput } from "./craft/sticks.js";
export type { Action, ActionStatus, Outcome } from "./expect/action.js";
export type { Duration } from "./base/duration.js";
export type { ReceivedMessage } from "./expect/engine.js";
export { VoltigeError } from "./base/errors.js";
export type { ErrorCode } from "./base/errors.js";
export type { EventStream } from "./expect/event-stream.js";
export { all, any, delay, sequence } from "./expect/expression.js";
export type {
  CommandExpression,
  Conjunction,
  EventExpression,
  EventType,
  Expression,
  ValueOf,
} from "./expect/expression.js";
export type { Logger } from "./base/logger.js";
export type { AbortMode } from "./craft/abort-modes.js";
export type { Craft } from "./craft/craft.js";
export type { LinkStats } from "./link/channel.js";
export { enumNumbers } from "./messages/catalog.js";
