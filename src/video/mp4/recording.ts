/// <reference lib="esnext.disposable" preserve="true" />
import { warnOfOptions } from "../../base/arguments.js";
import type { Timer } from "../../base/clock.js";
import { invalidArgument, messageOf } from "../../base/errors.js";
import { checkKeys } from "../../base/options.js";
import type { Feed } from "../feed.js";
import type { FrameQueue } from "../frame-queue.js";
import type { Picture } from "../hub.js";
import { checkFlag, checkText } from "../options.js";
import { Viewer } from "../viewer.js";
import { Muxer } from "./muxer.js";
import { openFiles, type RecordingFiles } from "./recording-files.js";
import { sidecarPathOf } from "./sidecar.js";
import { identityOf } from "../../record/file-identity.js";

/** A crash loses no more than this, and one frame. */
const FRAGMENT_MS = 500;
const MAX_FRAGMENT_FRAMES = 60;
/** Ten seconds, for a disk that stalls. */
const KEEP = 300;

export interface RecordOptions {
  /** Replaces files that exist. */
  readonly overwrite?: boolean;
}

export interface RecordingSummary {
  readonly frames: number;
  /** Missed because the disk was too slow. */
  readonly dropped: number;
  readonly durationMs: number;
  readonly sizeBytes: number;
}

/** An MP4 file that is being written. It is finished by `stop()`, or when its stream ends. */
export interface Recording extends AsyncDisposable {
  readonly path: string;
  /** Beside the video: `flight.metadata.jsonl` for `flight.mp4`. */
  readonly metadataPath: string;
  /** What has been written so far. */
  readonly summary: RecordingSummary;
  /** @internal Resolves once the files are closed, whatever the reason. */
  readonly whenOver: Promise<unknown>;
  /** Finishes the files, and throws `limit` if they could not be written. Safe to call twice. */
  stop(): Promise<RecordingSummary>;
}

class Recorder implements Recording {
  readonly path: string;
  readonly metadataPath: string;
  readonly whenOver: Promise<unknown>;
  readonly #feed: Feed;
  /** Missing for a stand-in, whose grey frames must not replace a real flight's. */
  readonly #files: RecordingFiles | undefined;
  readonly #queue: FrameQueue<Picture>;
  readonly #muxer = new Muxer();
  readonly #result: Promise<RecordingSummary>;
  #written = { frames: 0, durationMs: 0, sizeBytes: 0 };
  #writing: Promise<void> = Promise.resolve();
  #timer: Timer | undefined;

  constructor(feed: Feed, path: string, overwrite: boolean) {
    this.path = path;
    this.metadataPath = sidecarPathOf(path);
    this.#feed = feed;
    this.#files = feed.source.isStandIn ? undefined : openFiles(path, this.metadataPath, overwrite);
    this.#queue = feed.hub.subscribe(KEEP, true);
    this.#result = this.#run();
    this.whenOver = this.#result.catch((problem) =>
      feed.logger.warn?.(`The recording has stopped. ${messageOf(problem)}`),
    );
  }

  get summary(): RecordingSummary {
    return { ...this.#written, dropped: this.#queue.dropped };
  }

  stop(): Promise<RecordingSummary> {
    warnOfOptions("stop", arguments);
    this.#queue.end();
    return this.#result;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }

  async #run(): Promise<RecordingSummary> {
    const [viewer, muxer, files] = [new Viewer(true), this.#muxer, this.#files];
    // A stream that fails still leaves a good recording of what came before.
    const next = () => this.#queue.take().catch(() => undefined);
    try {
      for (let picture = await next(); picture; picture = await next()) {
        for (const view of viewer.see(picture)) muxer.add(view);
        if (muxer.pendingFrames >= MAX_FRAGMENT_FRAMES) this.#write(true);
        this.#timer ??= this.#writeLater();
        await this.#writing;
      }
      this.#write(false);
      await this.#writing;
      if (muxer.frames > 0) await files?.video.finish(muxer.header(true)).then(() => files.metadata.finish());
      return this.summary;
    } finally {
      this.#timer?.cancel();
      this.#feed.hub.unsubscribe(this.#queue);
      await this.#writing.catch(() => {});
      files?.video.close();
      files?.metadata.close();
    }
  }

  #writeLater(): Timer {
    return this.#feed.source.clock.after(FRAGMENT_MS, () => {
      this.#write(this.#muxer.pendingFrames > 1);
      this.#timer = this.#muxer.pendingFrames > 0 ? this.#writeLater() : undefined;
    });
  }

  #write(keepsLast: boolean): void {
    if (!keepsLast) this.#timer?.cancel();
    const piece = this.#muxer.take(keepsLast);
    if (!piece) return;
    const { frames, durationMs } = this.#muxer;
    this.#writing = this.#writing.then(async () => {
      // In this order, every frame that survives a crash has its metadata.
      await this.#files?.metadata.append(piece.metadata);
      await this.#files?.video.append(piece.video);
      this.#written = { frames, durationMs, sizeBytes: this.#written.sizeBytes + piece.video.length };
    });
    this.#writing.catch(() => this.#queue.abandon());
  }
}

export function startRecording(feed: Feed, path: string, options: RecordOptions): Recording {
  checkText("record(): the path", path);
  checkKeys("record()", options, ["overwrite"]);
  const playing = feed.source.path;
  const played = playing === undefined ? [] : [playing, sidecarPathOf(playing)].map(identityOf);
  const clash = [path, sidecarPathOf(path)].find((written) => played.includes(identityOf(written)));
  if (clash) throw invalidArgument(`Cannot write ${clash}: it is the file that is being played, or its metadata.`);
  return new Recorder(feed, path, checkFlag("record(): overwrite", options.overwrite));
}
