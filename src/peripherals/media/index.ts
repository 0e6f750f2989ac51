export { Media } from "./media.js";
export type {
  DownloadOptions,
  DownloadProgress,
  DownloadedFile,
  MediaChange,
  MediaFacts,
  MediaItem,
  MediaReference,
  MediaResource,
} from "./types.js";
