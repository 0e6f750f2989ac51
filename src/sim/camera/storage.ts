import { EventEmitter } from "eventemitter3";
import type { Moment } from "../video/moment.js";
import type { SimulatedMedia } from "./truth.js";

/** The drone's calendar starts at the same moment in every run. */
export const CALENDAR_ORIGIN_MS = Date.UTC(2024, 5, 1, 12);

const CAPACITY_BYTES = 16e9;
const FIRST_MEDIA_ID = 10_000_001;

/** One picture, or one video. */
export interface StoredFile {
  readonly resourceId: string;
  readonly mediaId: string;
  readonly type: SimulatedMedia["type"];
  readonly sizeBytes: number;
  readonly durationMs: number;
  /** One for a picture. */
  readonly moments: readonly Moment[];
}

/** The memory card. It survives a reboot. */
export class Storage extends EventEmitter<{ saved: [media: SimulatedMedia] }> {
  /** Replaced and never changed, so that a snapshot costs no copy. */
  media: readonly SimulatedMedia[] = [];
  /** By resource id, the oldest first. */
  readonly files = new Map<string, StoredFile>();
  freeBytes = CAPACITY_BYTES;
  #nextId = FIRST_MEDIA_ID;

  /** Returns the media id. */
  save(capture: Omit<SimulatedMedia, "mediaId">, moments: readonly Moment[]): string {
    const { type, durationMs, pictures } = capture;
    const mediaId = String(this.#nextId++);
    const media = Object.freeze({ mediaId, ...capture });
    const [extension, sizeBytes] = type === "video" ? ["MP4", media.sizeBytes] : ["JPG", media.sizeBytes / pictures];
    for (const [index, shown] of (type === "video" ? [moments] : moments.map((moment) => [moment])).entries()) {
      const resourceId = `${mediaId}${String(index + 1).padStart(4, "0")}.${extension}`;
      this.files.set(resourceId, { resourceId, mediaId, type, sizeBytes, durationMs, moments: shown });
    }
    this.media = Object.freeze([...this.media, media]);
    this.freeBytes = Math.max(0, this.freeBytes - media.sizeBytes);
    this.emit("saved", media);
    return mediaId;
  }

  filesOf(mediaId: string): StoredFile[] {
    return [...this.files.values()].filter((file) => file.mediaId === mediaId);
  }

  /** A media goes with its last file. */
  remove(file: StoredFile): void {
    if (!this.files.delete(file.resourceId)) return;
    this.freeBytes += file.sizeBytes;
    const without = (media: SimulatedMedia) =>
      media.pictures > 1
        ? [Object.freeze({ ...media, pictures: media.pictures - 1, sizeBytes: media.sizeBytes - file.sizeBytes })]
        : [];
    this.media = Object.freeze(
      this.media.flatMap((media) => (media.mediaId === file.mediaId ? without(media) : media)),
    );
  }
}
