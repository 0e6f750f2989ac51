import type { Duration } from "../base/duration.js";
import type { VoltigeError } from "../base/errors.js";
import type { FrameMetadata } from "./metadata/types.js";

export interface VideoFormat {
  /** Pixels. */
  readonly width: number;
  readonly height: number;
  /** As WebCodecs names it, such as `"avc1.4d4028"`. */
  readonly codec: string;
}

/** One H.264 picture. */
export interface VideoFrame extends VideoFormat {
  /** Its NAL units, each after a start code (Annex B). */
  readonly data: Uint8Array;
  /** Since the first frame of a live stream, or the place in a recording. */
  readonly timeMs: number;
  /** It is an IDR frame, at which any decoder can start. An ANAFI's live stream has none. */
  readonly isKey: boolean;
  /** No part of it was lost. */
  readonly isComplete: boolean;
  /** A decoder that was given this reader's frames so far shows it without damage. */
  readonly isClean: boolean;
  /** To be decoded and not shown: a made-up grey start, or the way up to a seek's target. Only with `decodable`. */
  readonly isHidden: boolean;
  readonly metadata: FrameMetadata | undefined;
}

export type PixelFormat = "rgb" | "yuv" | "jpeg";

export interface DecodedFrame {
  /** `rgb`: three bytes a pixel, row by row. `yuv`: the planes Y, U and V, in 4:2:0. `jpeg`: a whole file. */
  readonly data: Uint8Array;
  readonly format: PixelFormat;
  readonly width: number;
  readonly height: number;
  readonly timeMs: number;
  /** False while a loss may still show in the picture. */
  readonly isClean: boolean;
  readonly metadata: FrameMetadata | undefined;
}

/** Frames to read with `for await`. Leaving the loop ends this reader, and not the stream. */
export interface FrameReader<Frame> extends AsyncIterableIterator<Frame> {
  /** How many frames it has missed by being slow. */
  readonly dropped: number;
  return(): Promise<IteratorResult<Frame>>;
}

export interface VideoOptions {
  /** How long to wait for the first frame, and later for the next. 10 s by default. */
  readonly timeout?: Duration;
  /** Cancels the opening. */
  readonly signal?: AbortSignal;
  /** Of a drone with several, by its name or its type, such as `"vertical"`. */
  readonly camera?: string;
  /** For a file: how many times as fast as real time it plays. `Infinity` waits for the readers and drops nothing. */
  readonly speed?: number;
}

export interface FramesOptions {
  /** How many frames wait for a slow reader. 30 by default. */
  readonly keep?: number;
  /** Begins with a key frame, made up if need be, and does so again after each drop, seek or change of format. */
  readonly decodable?: boolean;
}

export interface DecodeOptions {
  /** `rgb` by default. */
  readonly format?: PixelFormat;
  /** Scales the picture. With only one of the two, it keeps its shape. */
  readonly width?: number;
  readonly height?: number;
  /** How many pictures wait for a slow reader. 1 by default, which is always the latest. */
  readonly keep?: number;
  /** The program to run. By default `VOLTIGE_FFMPEG`, or else `ffmpeg` on the `PATH`. */
  readonly ffmpeg?: string;
}

/** Counts since the stream was opened. */
export interface VideoStats {
  readonly frames: number;
  /** Frames of which a part was lost. */
  readonly framesIncomplete: number;
  /** Missed by slow readers, over all of them. */
  readonly framesDropped: number;
  readonly bytes: number;
  readonly packets: number;
  readonly packetsLost: number;
  /** Packets, frames and metadata that could not be read. */
  readonly malformed: number;
}

export interface VideoEnding {
  /** `finished`: the file, the server or the drone's connection came to its end. */
  readonly reason: "closed" | "finished" | "failed";
  readonly message: string;
  /** What iterators throw, if it failed. */
  readonly error?: VoltigeError;
}
