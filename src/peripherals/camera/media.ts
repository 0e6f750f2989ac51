// This file imports nothing, so that the types of `voltige/maneuvers` stay small.

/** A photo, a series of photos or a video that the drone has saved. */
export interface SavedMedia {
  /** What the drone's media server knows it by. */
  readonly mediaId: string;
}
