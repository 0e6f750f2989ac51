/**
 * A drone's video and its metadata: live, recorded, decoded and played back.
 * @module voltige/video
 */
export { parseFrameMetadata } from "./metadata/parse.js";
export type { FrameMetadata } from "./metadata/types.js";
export type { Recording, RecordingSummary, RecordOptions } from "./mp4/recording.js";
export type {
  DecodedFrame,
  DecodeOptions,
  FrameReader,
  FramesOptions,
  VideoEnding,
  VideoFormat,
  VideoFrame,
  VideoOptions,
  VideoStats,
} from "./types.js";
export { VideoStream } from "./video-stream.js";
