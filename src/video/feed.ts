import type { Timer } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { VoltigeError } from "../base/errors.js";
import { Listeners } from "../base/listeners.js";
import { createLogger, type Logger } from "../base/logger.js";
import { Analyser } from "./h264/analyser.js";
import { sizeOf, splitAnnexB } from "./h264/nal.js";
import { Hub } from "./hub.js";
import { parseFrameMetadata } from "./metadata/parse.js";
import type { FrameSink, SourceFrame, VideoSource } from "./source.js";
import type { VideoEnding, VideoFormat } from "./types.js";

export const STALL_MS = 2000;
/** Silence is counted in ticks, so that a process that was held up does not blame the drone. */
const TICK_MS = 250;

/** A source from its start to its end: reads its frames, hands them on, and notices when they stop. */
export class Feed implements FrameSink {
  readonly counts = { frames: 0, framesIncomplete: 0, bytes: 0, packets: 0, packetsLost: 0, malformed: 0 };
  readonly source: VideoSource;
  readonly hub: Hub;
  readonly logger: Logger;
  readonly listeners: Listeners;
  /** Resolves once the source is closed. */
  readonly ended: Promise<VideoEnding>;
  ending: VideoEnding | undefined;
  format: VideoFormat | undefined;
  /** Missing until there has been a frame. */
  positionMs: number | undefined;
  isPaused = false;
  onBackedUp = () => {};
  readonly #timeoutMs: number;
  readonly #analyser = new Analyser();
  readonly #stopping = new AbortController();
  #started: Promise<void> = Promise.resolve();
  #markEnded!: (ending: Promise<VideoEnding>) => void;
  #markOpen = () => {};
  #watchdog: Timer | undefined;
  #silentMs = 0;
  #unexcusedMs = 0;
  #unreadFrames = 0;
  #hasSkipped = false;

  constructor(source: VideoSource, timeoutMs: number) {
    this.source = source;
    this.#timeoutMs = timeoutMs;
    this.hub = new Hub(source.clock);
    this.logger = source.logger ?? createLogger();
    this.listeners = new Listeners(this.logger);
    this.ended = new Promise((resolve) => (this.#markEnded = resolve));
  }

  /** Resolves at the first frame, or throws and leaves nothing open. */
  async open(): Promise<void> {
    const hasFrame = new Promise<void>((resolve) => (this.#markOpen = resolve));
    // A file has no stalls, only readers to wait for.
    if (this.source.path === undefined) this.#watch();
    this.#started = this.source.start(this, this.#stopping.signal).catch((error: VoltigeError) => this.fail(error));
    await Promise.all([this.#started, hasFrame]);
    this.hub.isPlayback = this.source.playback !== undefined;
    if (this.format && !this.ending?.error) return;
    const { error, message } = await this.ended;
    throw error ?? new VoltigeError("refused", `No video came from ${this.source.name}. ${message}`);
  }

  frame(frame: SourceFrame): void {
    if (this.ending) return;
    const { data, timeMs, metadataBytes, isLeadIn = false, endsRun = false } = frame;
    const analysis = this.#tolerate(() => this.#analyser.read(ArrayBuffer.isView(data) ? splitAnnexB(data) : data));
    if (!analysis) {
      this.#hasSkipped ||= frame.followsLoss === true || frame.isIncomplete === true;
      return void this.#unreadFrames++;
    }
    const isComplete = !frame.isIncomplete && analysis.hasFirstSlice;
    const followsLoss = frame.followsLoss === true || analysis.followsGap || this.#hasSkipped;
    const metadata = metadataBytes ? this.#tolerate(() => parseFrameMetadata(metadataBytes)) : frame.metadata;
    const place = { index: this.counts.frames++, run: this.hub.run, timeMs, isLeadIn, endsRun };
    this.counts.bytes += sizeOf(analysis.units);
    if (!isComplete) this.counts.framesIncomplete++;
    if (!isLeadIn) this.positionMs = timeMs;
    this.#silentMs = this.#unexcusedMs = this.#unreadFrames = 0;
    this.#hasSkipped = false;
    this.hub.push({ ...analysis, ...place, isComplete, followsLoss, metadata, metadataBytes });
    if (this.hub.isBackedUp) this.onBackedUp();
    if (analysis.startsAfresh) this.#noteFormat(analysis.sps);
  }

  parameterSets(units?: readonly Uint8Array[]): void {
    if (units) this.#tolerate(() => this.#analyser.learn(units));
    else this.#analyser.forget();
  }

  jump(): void {
    this.hub.jump();
  }

  async whenWanted(room: boolean): Promise<void> {
    await this.hub.whenFlowing;
    if (room) await this.hub.whenRoom();
  }

  end(message: string): void {
    this.finish({ reason: "finished", message });
  }

  fail(error: VoltigeError): void {
    this.finish({ reason: "failed", message: error.message, error });
  }

  finish(ending: VideoEnding): void {
    this.hub.end(ending.error, ending.reason === "closed");
    if (this.ending) return;
    this.ending = ending;
    this.#watchdog?.cancel();
    this.#stopping.abort();
    this.#markOpen();
    this.#markEnded(this.#closeSource(ending));
  }

  async #closeSource(ending: VideoEnding): Promise<VideoEnding> {
    // A source can end from within its `start`, before that has given its promise.
    await Promise.resolve();
    await this.#started;
    await this.source.close().catch(() => {});
    this.listeners.emit("end", ending);
    return ending;
  }

  #noteFormat({ width, height, codec }: VideoFormat): void {
    const before = this.format;
    if (before?.width === width && before.height === height && before.codec === codec) return;
    this.format = { width, height, codec };
    this.#markOpen();
    this.listeners.emit("format", this.format);
  }

  #tolerate<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch {
      return void this.counts.malformed++;
    }
  }

  #watch(): void {
    const tickMs = Math.min(TICK_MS, this.#timeoutMs / 4);
    this.#watchdog = this.source.clock.after(tickMs, () => {
      this.#watch();
      if (this.isPaused) return void (this.#silentMs = this.#unexcusedMs = 0);
      const wasStalled = this.#silentMs >= STALL_MS;
      this.#silentMs += tickMs;
      this.#unexcusedMs = this.format && this.source.isWaiting ? 0 : this.#unexcusedMs + tickMs;
      if (!wasStalled && this.#silentMs >= STALL_MS) this.listeners.emit("stalled");
      if (this.#unexcusedMs >= this.#timeoutMs) this.#giveUp();
    });
  }

  #giveUp(): void {
    const { name, hint } = this.source;
    const cause = this.#unreadFrames > 0 ? "Data arrives, but not H.264 with its parameter sets (SPS and PPS)." : hint;
    const what = `No video came from ${name} for ${formatDuration(this.#timeoutMs)}.`;
    this.fail(new VoltigeError("timeout", cause ? `${what} ${cause}` : what));
  }
}
