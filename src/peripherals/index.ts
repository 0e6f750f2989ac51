/**
 * The parts of a drone: gimbal, cameras, piloting interfaces, media, flight plans, missions and updates. Each attaches
 * from outside, as `Gimbal.of(drone)` does.
 * @module voltige/peripherals
 */
export * from "./camera/index.js";
export * from "./flight-plan/index.js";
export * from "./gimbal/index.js";
export * from "./media/index.js";
export * from "./missions/index.js";
export * from "./piloting/index.js";
export * from "./updater/index.js";
export type { Range, Setting } from "./setting.js";
export { createSetting, type SettingSource } from "./drone-setting.js";
export { onePerDrone, startAction } from "./part.js";
