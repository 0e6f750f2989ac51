export type { Device, DeviceConnectOptions } from "./device.js";
export type { DiscoveryOptions } from "../discovery/scope.js";
export type { DeviceList, WaitForOptions } from "./device-list.js";
export type { SessionOptions } from "./options.js";
export type { PresetName, PresetValues, Presets, PresetsOfPart } from "./presets.js";
export { Session } from "./session.js";
export type { AutoConnection } from "./session.js";
export type { ConnectionCause, ConnectionState, Connector, DeviceState } from "./state.js";
