/**
 * A drone's video and its metadata: live, recorded, decoded and played back.
 * @module voltige/video
 */
export { parseFrameMetadata } from "./metadata/parse.js";
export type {
  CameraMetadata,
  FrameLocation,
  FrameMetadata,
  ImageArea,
  ImagePoint,
  LinkMetadata,
  LocalPosition,
  NorthEastDown,
  Quaternion,
  SeenObject,
  ThermalSpot,
} from "./metadata/types.js";
export type { Recording, RecordingSummary, RecordOptions } from "./mp4/recording.js";
export type {
  DecodeOptions,
  DecodedFrame,
  FrameReader,
  FramesOptions,
  PixelFormat,
  VideoEnding,
  VideoFormat,
  VideoFrame,
  VideoOptions,
  VideoStats,
} from "./types.js";
export { VideoStream } from "./video-stream.js";
