export type { MissionInfo } from "../../../codegen/mission/manifest.js";
export type { MissionArchive, MissionArchiveOptions } from "./archive.js";
export { Missions } from "./missions.js";
export type { InstalledMission, MissionInstallOptions, MissionState } from "./missions.js";
