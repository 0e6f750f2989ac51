export type { Device, DeviceConnectOptions } from "./device.js";
export type { DeviceList } from "./device-list.js";
export type { SessionOptions } from "./options.js";
export type { Presets, PresetValues } from "./presets.js";
export { Session } from "./session.js";
export type { ConnectionCause, ConnectionState, Connector, DeviceState } from "./state.js";
