export type { UpdateUnavailability } from "./device.js";
export type { Firmware } from "./manifest.js";
export type { UpdateOptions, UpdaterOptions } from "./options.js";
export type { FirmwareDownload, FirmwareJobEnding, FirmwareProgress, FirmwareUpdate } from "./progress.js";
export { Updater } from "./updater.js";
export type { FirmwareFetchOptions } from "./updater.js";
