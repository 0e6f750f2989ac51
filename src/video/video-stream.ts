/// <reference lib="esnext.disposable" preserve="true" />
import { checkArity, warnOfOptions } from "../base/arguments.js";
import { stackOf } from "../base/thrown.js";
import type { Craft } from "../craft/craft.js";
import { type Duration, formatDuration, toMilliseconds } from "../base/duration.js";
import { invalidArgument, messageOf, VoltigeError } from "../base/errors.js";
import { checkListener } from "../base/listeners.js";
import { checkChoice, checkInteger, checkKeys } from "../base/options.js";
import { Decoding } from "./decode/decoding.js";
import { Feed } from "./feed.js";
import { readerOf, type Supply } from "./frame-queue.js";
import { type Recording, type RecordOptions, startRecording } from "./mp4/recording.js";
import { checkFlag, checkVideoOptions } from "./options.js";
import type { Playback } from "./source.js";
import { sourceFor } from "./sources/choose.js";
import type * as Video from "./types.js";
import { frameOf, type View, Viewer } from "./viewer.js";

const DEFAULT_KEEP = 30;
const MAX_KEEP = 1000;

/**
 * H.264 video with its metadata: live from a drone, or played from its media or a file. Any number of readers,
 * decoders and recordings can share one.
 *
 * @example
 * ```ts
 * await using video = await VideoStream.open(drone);
 * for await (const frame of video) console.log(frame.metadata?.position);
 * ```
 */
export class VideoStream implements AsyncIterable<Video.VideoFrame>, AsyncDisposable {
  readonly #feed: Feed;
  /** Stops each reader, decoder and recording. */
  readonly #stops = new Set<() => unknown>();
  #controls: Promise<unknown> = Promise.resolve();
  #isPausedByUser = false;
  #closed: Promise<void> | undefined;

  /**
   * Resolves once the first frame has come. Sends no flight command.
   * @param from A connected drone, an `rtsp://` URL such as a media item's `replayUrl`, or the path of an MP4 file.
   * @example
   * ```ts
   * await using video = await VideoStream.open(drone);
   * const recording = video.record("flight.mp4");
   * await drone(delay("10s"));
   * await recording.stop();
   * ```
   */
  static async open(from: Craft | string | URL, options: Video.VideoOptions = {}): Promise<VideoStream> {
    checkArity("VideoStream.open", arguments, 2);
    const timeoutMs = checkVideoOptions(options);
    const feed = new Feed(await sourceFor(from, options), timeoutMs);
    const { signal } = options;
    const cancelled = () =>
      new VoltigeError("cancelled", `Opening ${feed.source.name} was cancelled.`, { cause: signal?.reason });
    const cancel = () => feed.fail(cancelled());
    if (signal?.aborted) throw cancelled();
    signal?.addEventListener("abort", cancel);
    await feed.open().finally(() => signal?.removeEventListener("abort", cancel));
    return new VideoStream(feed);
  }

  private constructor(feed: Feed) {
    if (!(feed instanceof Feed)) throw invalidArgument("A VideoStream is opened: await VideoStream.open(drone).");
    this.#feed = feed;
    if (feed.source.playback) feed.onBackedUp = () => void this.#holdForReader().catch(() => {});
    void feed.ended.then(({ error }) => {
      if (error && !feed.listeners.has("end")) feed.logger.warn?.(`The video has stopped. ${error.message}`);
    });
  }

  /** Of the latest frame. */
  get format(): Video.VideoFormat {
    return this.#feed.format!;
  }

  /** It is `undefined` for a live stream. */
  get durationMs(): number | undefined {
    return this.#feed.source.playback?.durationMs;
  }

  /** The `timeMs` of the latest frame. */
  get positionMs(): number {
    return this.#feed.positionMs ?? 0;
  }

  get isPaused(): boolean {
    return this.#isPausedByUser;
  }

  get stats(): Video.VideoStats {
    return { ...this.#feed.counts, framesDropped: this.#feed.hub.framesDropped };
  }

  /** Resolves when no more frames will come, and never rejects. */
  get ended(): Promise<Video.VideoEnding> {
    return this.#feed.ended;
  }

  /** The frames from now on. It ends with the stream, and throws if that fails. */
  frames(options: Video.FramesOptions = {}): Video.FrameReader<Video.VideoFrame> {
    checkArity("frames", arguments, 1);
    checkKeys("frames()", options, ["keep", "decodable"]);
    const keep = checkInteger("frames(): keep", options.keep ?? DEFAULT_KEEP, 1, MAX_KEEP);
    const isDecodable = checkFlag("frames(): decodable", options.decodable);
    const { hub } = this.#feed;
    const queue = hub.subscribe(keep, isDecodable);
    const viewer = new Viewer(isDecodable);
    let views: View[] = [];
    return this.#track({
      get dropped() {
        return queue.dropped;
      },
      async take() {
        if (views[0]?.picture.run !== hub.run) {
          const picture = await queue.take();
          views = picture ? viewer.see(picture) : [];
        }
        return views[0] && frameOf(views.shift()!);
      },
      stop() {
        views = [];
        hub.unsubscribe(queue);
      },
    });
  }

  [Symbol.asyncIterator](): Video.FrameReader<Video.VideoFrame> {
    return this.frames();
  }

  /** Pictures, decoded by an FFmpeg child process. If that is missing or dies, only this reader throws. */
  decode(options: Video.DecodeOptions = {}): Video.FrameReader<Video.DecodedFrame> {
    checkArity("decode", arguments, 1);
    return this.#track(new Decoding(this.#feed, options));
  }

  /** Starts to write an MP4 file, with the metadata beside it. Throws at once if they cannot be created. */
  record(path: string, options: RecordOptions = {}): Recording {
    checkArity("record", arguments, 2);
    this.#throwIfOver("record()");
    const recording = startRecording(this.#feed, path, options);
    const stop = () => recording.stop();
    this.#stops.add(stop);
    void recording.whenOver.then(() => this.#stops.delete(stop));
    return recording;
  }

  /** A listener that returns a promise gets its next frame after that. Returns the function that unsubscribes. */
  on(event: "frame", listener: (frame: Video.VideoFrame) => unknown): () => void;
  /** The size or the codec has changed. */
  on(event: "format", listener: (format: Video.VideoFormat) => unknown): () => void;
  /** No frame has come for 2 s. */
  on(event: "stalled", listener: () => unknown): () => void;
  on(event: "end", listener: (ending: Video.VideoEnding) => unknown): () => void;
  on(event: string, listener: (payload: never) => unknown): () => void {
    checkArity("on", arguments, 2);
    checkChoice("on()'s event", event, ["frame", "format", "stalled", "end"]);
    checkListener(listener);
    if (event !== "frame") return this.#feed.listeners.add(event, listener);
    const frames = this.frames();
    // A failure of the stream is told by "end".
    this.#callBack(frames, listener as (frame: Video.VideoFrame) => unknown).catch(() => {});
    return () => void frames.return();
  }

  /** Throws `unsupported` for a live stream, as do `resume` and `seek`. */
  pause(): Promise<void> {
    warnOfOptions("pause", arguments);
    return this.#control("pause()", async (playback) => {
      await this.#setPaused(playback, true);
      this.#isPausedByUser = true;
    });
  }

  resume(): Promise<void> {
    checkArity("resume", arguments, 0);
    return this.#control("resume()", async (playback) => {
      await this.#setPaused(playback, false);
      this.#isPausedByUser = false;
    });
  }

  /** Goes to a time since the start, and discards the frames that wait. While paused, it gives the one frame there. */
  seek(time: Duration): Promise<void> {
    checkArity("seek", arguments, 1);
    return this.#control("seek()", (playback) => {
      const timeMs = toMilliseconds(time, "seek(): the time");
      if (timeMs <= playback.durationMs) return playback.seek(timeMs, this.#feed.isPaused);
      const [asked, duration] = [timeMs, playback.durationMs].map(formatDuration);
      throw invalidArgument(`seek() cannot go to ${asked}: the video lasts ${duration}.`);
    });
  }

  /** Ends its readers, finishes its recordings, and leaves no socket, timer or child process. Safe to call twice. */
  close(): Promise<void> {
    warnOfOptions("close", arguments);
    return (this.#closed ??= this.#close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #close(): Promise<void> {
    this.#feed.finish({ reason: "closed", message: "close() was called." });
    await Promise.allSettled([this.ended, ...[...this.#stops].map((stop) => stop())]);
  }

  #track<Frame>(supply: Supply<Frame>): Video.FrameReader<Frame> {
    const stopSupply = supply.stop.bind(supply);
    const stop = async () => {
      await stopSupply();
      this.#stops.delete(stop);
    };
    this.#stops.add(stop);
    return readerOf(Object.assign(supply, { stop }));
  }

  async #callBack(frames: AsyncIterable<Video.VideoFrame>, listener: (frame: Video.VideoFrame) => unknown) {
    for await (const frame of frames) {
      try {
        await listener(frame);
      } catch (thrown) {
        this.#feed.logger.warn?.(`A listener for frame threw: ${stackOf(thrown) ?? messageOf(thrown)}`);
      }
    }
  }

  #throwIfOver(call: string): void {
    const { ending } = this.#feed;
    if (ending) throw new VoltigeError("disconnected", `${call} is too late: the video has ended. ${ending.message}`);
  }

  #control(call: string, work: (playback: Playback) => Promise<void>): Promise<void> {
    const result = this.#controls.then(() => {
      const { playback } = this.#feed.source;
      if (!playback) throw new VoltigeError("unsupported", `${call} is for a recording, and this video is live.`);
      this.#throwIfOver(call);
      return work(playback);
    });
    this.#controls = result.catch(() => {});
    return result;
  }

  async #setPaused(playback: Playback, isPaused: boolean): Promise<void> {
    if (this.#feed.isPaused === isPaused) return;
    await (isPaused ? playback.pause() : playback.resume());
    this.#feed.isPaused = isPaused;
  }

  /** A drone's media does not run away from a script that opens it now and reads it later. */
  async #holdForReader(): Promise<void> {
    await this.#control("pause()", (playback) => this.#setPaused(playback, true));
    await this.#feed.hub.whenFlowing;
    await this.#control("resume()", (playback) => this.#setPaused(playback, this.#isPausedByUser));
  }
}
