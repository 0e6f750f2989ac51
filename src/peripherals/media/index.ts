export { Media } from "./media.js";
export type { DownloadedFile, DownloadProgress, MediaChange, MediaItem, MediaResource } from "./types.js";
