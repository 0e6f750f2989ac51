// Media and resources as the web server describes them.
import { CALENDAR_ORIGIN_MS, type StoredFile } from "../camera/storage.js";
import type { SimulatedMedia } from "../camera/truth.js";
import { locationOf, START } from "../flight/geometry.js";
import { PHOTO_SIZE, VIDEO_SIZE } from "../video/view.js";

function common({ mediaId, resourceId, type, durationMs, moments }: StoredFile) {
  const moment = moments[0]!;
  return {
    media_id: mediaId,
    type: type.toUpperCase(),
    datetime: new Date(CALENDAR_ORIGIN_MS + moment.timeMs).toISOString().replace(/[-:]/g, "").replace(/\..*/, "+0000"),
    thumbnail: `/data/thumbnails/${resourceId}`,
    ...(moment.hasFix && { gps: { ...locationOf(moment), altitude: START.elevationM + moment.altitudeM } }),
    ...(type === "video" && { duration: durationMs, replay_url: `replay/${resourceId}`, video_mode: "Standard" }),
  };
}

export function describeResource(file: StoredFile) {
  const isVideo = file.type === "video";
  return {
    ...common(file),
    resource_id: file.resourceId,
    url: `/data/media/${file.resourceId}`,
    format: isVideo ? "MP4" : "JPG",
    size: file.sizeBytes,
    ...(isVideo ? VIDEO_SIZE : PHOTO_SIZE),
    storage: "removable_storage",
  };
}

export function describeMedia({ sizeBytes, photoMode }: SimulatedMedia, files: readonly StoredFile[], runId: string) {
  return {
    ...common(files[0]!),
    size: sizeBytes,
    run_id: runId,
    photo_mode: photoMode?.replace("_", "").toUpperCase(),
    resources: files.map(describeResource),
  };
}
