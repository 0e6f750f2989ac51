import type { SimulatedMedia } from "./truth.js";

const CAPACITY_BYTES = 16e9;
const FIRST_MEDIA_ID = 10_000_001;

/** The memory card. It survives a reboot. */
export class Storage {
  /** Replaced and never changed, so that a snapshot costs no copy. */
  media: readonly SimulatedMedia[] = [];
  freeBytes = CAPACITY_BYTES;
  #nextId = FIRST_MEDIA_ID;

  /** Returns the media id. */
  save(media: Omit<SimulatedMedia, "mediaId">): string {
    const mediaId = String(this.#nextId++);
    this.media = Object.freeze([...this.media, Object.freeze({ mediaId, ...media })]);
    this.freeBytes = Math.max(0, this.freeBytes - media.sizeBytes);
    return mediaId;
  }
}
