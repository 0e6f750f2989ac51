export type { UpdateUnavailability } from "./device.js";
export type { Firmware } from "./manifest.js";
export type { UpdateOptions, UpdaterOptions } from "./options.js";
export type { FirmwareDownload, FirmwareUpdate } from "./progress.js";
export { Updater } from "./updater.js";
