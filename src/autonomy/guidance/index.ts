export type { GuidanceFence } from "./airspace/fence.js";
export type { OccupancyGrid } from "./airspace/grid.js";
export { Guidance, type GuidanceEvents } from "./guidance.js";
export type { GuidanceContext, GuidanceMode, GuidanceOutput, GuidanceTelemetry, GuidanceTrigger } from "./mode.js";
export type { GuidanceConfigs, GuidanceOptions } from "./modes/configs.js";
export type { GuidancePlace } from "./places.js";
