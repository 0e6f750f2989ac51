// Between a VideoStream and wherever its frames come from.
import type { Clock } from "../base/clock.js";
import type { VoltigeError } from "../base/errors.js";
import type { Logger } from "../base/logger.js";
import type { FrameMetadata } from "./metadata/types.js";

/** An object with a `() => VideoSource` under this key can be given to `VideoStream.open`. */
export const VIDEO_SOURCE = Symbol.for("voltige.videoSource");

/** One picture. Its bytes are the stream's to keep. */
export interface SourceFrame {
  /** Annex B, or its NAL units. */
  readonly data: Uint8Array | readonly Uint8Array[];
  readonly timeMs: number;
  readonly isIncomplete?: boolean;
  /** Something between this frame and the last may have been lost. */
  readonly followsLoss?: boolean;
  /** It comes before the target of a seek, and only decoders need it. */
  readonly isLeadIn?: boolean;
  /** Only a jump follows, so a decoder has to give up the pictures that it holds back. */
  readonly endsRun?: boolean;
  /** As `parseFrameMetadata` takes it. */
  readonly metadataBytes?: Uint8Array | undefined;
  readonly metadata?: FrameMetadata;
}

/** Nothing here throws, and all of it does nothing once the stream has ended. */
export interface FrameSink {
  readonly counts: { readonly frames: number; packets: number; packetsLost: number; malformed: number };
  frame(frame: SourceFrame): void;
  /** Parameter sets that came apart from the frames. Without any, the known ones no longer hold. */
  parameterSets(units?: readonly Uint8Array[]): void;
  /** The frames from now on belong to another place in the recording. */
  jump(): void;
  /** Resolves once there is a reader and, with `room`, once every reader has room. */
  whenWanted(room: boolean): Promise<void>;
  /** @param message A sentence, such as "The file has ended." */
  end(message: string): void;
  fail(error: VoltigeError): void;
}

/** Calls come one at a time. */
export interface Playback {
  readonly durationMs: number;
  pause(): Promise<void>;
  resume(): Promise<void>;
  /** While paused, it gives the one frame there. */
  seek(timeMs: number, isPaused: boolean): Promise<void>;
}

export interface VideoSource {
  /** For people, as in "No video came from …". */
  readonly name: string;
  readonly clock: Clock;
  readonly logger?: Logger;
  /** Known once started, for a recording. */
  readonly playback?: Playback | undefined;
  /** Silence is to be expected for now, and is no failure. */
  readonly isWaiting?: boolean;
  /** A sentence on why no frame may be coming. */
  readonly hint?: string | undefined;
  /** It waits for its readers, so none may drop a frame. */
  readonly isLossless?: boolean;
  /** The file that is read, which a recording must not replace. */
  readonly path?: string;
  /** Its frames are grey and nobody's, as in a rehearsal: they need no decoder, and are not worth a file. */
  readonly isStandIn?: boolean;
  /** Frames may come before it resolves. `signal` aborts when the stream ends, and `close` follows. */
  start(sink: FrameSink, signal: AbortSignal): Promise<void>;
  /** Called once, after `start` has settled either way. Leaves no socket or timer. */
  close(): Promise<void>;
}

/** A sink that passes everything on, for a source to replace some of. */
export function relayTo(sink: FrameSink): FrameSink {
  return {
    counts: sink.counts,
    frame: (frame) => sink.frame(frame),
    parameterSets: (units) => sink.parameterSets(units),
    jump: () => sink.jump(),
    whenWanted: (room) => sink.whenWanted(room),
    end: (message) => sink.end(message),
    fail: (error) => sink.fail(error),
  };
}
