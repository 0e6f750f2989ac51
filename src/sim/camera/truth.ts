/** A photo, a series of photos or a video that the simulated camera has saved. */
export interface SimulatedMedia {
  readonly mediaId: string;
  readonly type: "photo" | "video";
  /** How a photo was taken. */
  readonly photoMode?: "single" | "bracketing" | "burst" | "time_lapse" | "gps_lapse";
  /** It is 0 for a video. */
  readonly pictures: number;
  /** In the vehicle's time. */
  readonly startMs: number;
  readonly durationMs: number;
  readonly sizeBytes: number;
}

export type SimulatedCameraMode = "photo" | "recording";

/** The truth about the camera. */
export interface SimulatedCamera {
  readonly mode: SimulatedCameraMode;
  readonly isRecording: boolean;
  readonly zoomLevel: number;
  /** What it has saved, the oldest first. */
  readonly media: readonly SimulatedMedia[];
}
