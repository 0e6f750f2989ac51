/**
 * The parts of a drone: gimbal, cameras and piloting interfaces. Each attaches from outside, as `Gimbal.of(drone)` does.
 * @module voltige/peripherals
 */
export * from "./camera/index.js";
export * from "./gimbal/index.js";
export * from "./piloting/index.js";
export type { Range, Setting } from "./setting.js";
