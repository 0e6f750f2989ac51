export { Cache } from "./cache.js";
export type { Camera2ConfigChange } from "../../peripherals/camera/camera2/configuration.js";
export type { Camera2ConfigValue } from "../../peripherals/camera/camera2/editor.js";
export type { ReadonlyCache } from "./cache.js";
export type {
  CheckedStates,
  StateDefinition,
  StateName,
  SupervisorDefinition,
  SupervisorMessageOf,
  SupervisorTypesOf,
  Transition,
} from "./definition.js";
export type {
  CameraCapabilities,
  CameraChoice,
  CameraGroupChoices,
  CameraGroupName,
  CameraManager,
  CameraParameters,
} from "./managers/camera.js";
export type { GeofenceManager, GeofenceSettings, GeofenceStatus } from "./managers/geofence.js";
export type { HomeManager, HomePositions } from "./managers/home.js";
export type { Managers } from "./managers/index.js";
export type { ObstacleAvoidanceManager, ObstacleAvoidanceStatus } from "./managers/obstacle-avoidance.js";
export type { TakeOffManager, TakeOffReadiness } from "./managers/take-off.js";
export type { SupervisorMessage, SupervisorMessages } from "./message.js";
export { MessageCenter } from "./messaging/center.js";
export type { AttachOptions } from "./messaging/center.js";
export type { Endpoint } from "./messaging/port.js";
export { defineService } from "./messaging/service.js";
export type { MessageDefinitions, Service, ServiceMessage, ServiceNotice } from "./messaging/service.js";
export type { ServiceAddress } from "./messaging/sockets.js";
export type { AdmittedBy, FieldArguments, FieldRules, ValueRule } from "./rules.js";
export type { SettingDefinitions, SettingValues } from "./settings.js";
export type { ActiveState, StateSurroundings, SupervisorTypes } from "./state.js";
export type { Statuses } from "./statuses.js";
export type { StateTelemetry } from "./telemetry.js";
export { Supervisor } from "./supervisor.js";
export type { SupervisorEvents } from "./supervisor.js";
