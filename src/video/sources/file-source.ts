import { constants, type FileHandle, open } from "node:fs/promises";
import { type EncodedPacket, EncodedPacketSink, Input, MP4, QTFF, StreamSource } from "mediabunny";
import { systemClock } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { createLogger } from "../../base/logger.js";
import { sleep } from "../../base/waiting.js";
import { isBytes } from "../../messages/values.js";
import { reasonOf } from "../../record/files.js";
import { printable } from "../../record/text.js";
import { isGreyMark } from "../h264/grey.js";
import { NAL, splitSized, typeOf } from "../h264/nal.js";
import { readAvcConfig } from "../h264/parameter-sets.js";
import { readSidecar, type SidecarFrames } from "../mp4/sidecar.js";
import { type Survey, survey, toMs } from "../mp4/survey.js";
import type { FrameSink, Playback, VideoSource } from "../source.js";

/** A player that has been held up for longer carries on from where it is, and does not rush. */
const MAX_LATE_MS = 250;
const MAX_READ_BYTES = 256 * 1024 * 1024;

/** An MP4 file, played at its own pace or at its readers'. */
export class FileSource implements VideoSource {
  readonly name: string;
  readonly path: string;
  readonly clock = systemClock;
  readonly logger = createLogger();
  readonly isLossless: boolean;
  playback: Playback | undefined;
  readonly #speed: number;
  #sink!: FrameSink;
  #signal!: AbortSignal;
  #file: FileHandle | undefined;
  #input: Input | undefined;
  #packets!: EncodedPacketSink;
  #survey!: Survey;
  #lengthBytes = 4;
  #notes: SidecarFrames = new Map();
  /** What is played next. */
  #next: EncodedPacket | null = null;
  /** The frame that a seek went to, until it has been played. */
  #target: EncodedPacket | undefined;
  /** A file that was trimmed keeps frames from before its start, for the decoder. */
  #shownFromMs = 0;
  /** A paused seek has passed over frames that are shown after its target, so playing on takes another seek. */
  #hasReadAhead = false;
  #hasPicture = false;
  #playing = new AbortController();

  constructor(path: string, speed: number) {
    this.name = this.path = path;
    this.#speed = speed;
    this.isLossless = speed === Infinity;
  }

  async start(sink: FrameSink, signal: AbortSignal): Promise<void> {
    [this.#sink, this.#signal] = [sink, signal];
    await this.#explaining(() => this.#open());
    this.#notes = await readSidecar(this.path, (text) => this.logger.warn?.(text));
    this.#play(false);
  }

  async close(): Promise<void> {
    this.#playing.abort();
    this.#input?.dispose();
    await this.#file?.close();
  }

  async #open(): Promise<void> {
    // A named pipe would otherwise hold up the opening for ever.
    const file = (this.#file = await open(this.path, constants.O_RDONLY | constants.O_NONBLOCK));
    const facts = await file.stat();
    if (!facts.isFile()) throw new Error(facts.isDirectory() ? "it is a folder" : "it is not a plain file");
    if (facts.size === 0) throw new Error("it is empty");
    const read = async (start: number, end: number) => {
      if (end - start > MAX_READ_BYTES) throw new Error(`a part of it is larger than ${MAX_READ_BYTES} bytes`);
      return (await file.read(new Uint8Array(end - start), 0, end - start, start)).buffer;
    };
    const source = new StreamSource({ getSize: () => facts.size, read, prefetchProfile: "fileSystem" });
    const input = (this.#input = new Input({ source, formats: [MP4, QTFF] }));
    if (!(await input.canRead())) throw new Error("it is not an MP4 file");
    const tracks = await input.getVideoTracks();
    const codecs = await Promise.all(tracks.map((track) => track.getCodec()));
    const track = tracks[codecs.indexOf("avc")];
    if (!track && tracks.length === 0) throw new Error("it has no video, or its recording was never finished");
    if (!track)
      throw new VoltigeError("unsupported", `The video in ${this.path} is ${codecs[0] ?? "not known"}, not H.264.`);
    const record: unknown = (await track.getDecoderConfig())?.description;
    if (!isBytes(record)) throw new Error("its video has no parameter sets");
    const { lengthBytes, units } = readAvcConfig(new Uint8Array(record));
    this.#lengthBytes = lengthBytes;
    this.#sink.parameterSets(units);
    this.#packets = new EncodedPacketSink(track);
    this.#next = await this.#packets.getFirstPacket();
    this.#survey = await survey(track, this.#packets);
    this.playback = {
      durationMs: this.#survey.durationMs,
      pause: () => Promise.resolve(this.#target ? this.#play(true) : this.#playing.abort()),
      resume: async () => (this.#hasReadAhead ? this.#seek(this.#shownFromMs, false) : this.#play(false)),
      seek: (timeMs, isPaused) => this.#seek(timeMs, isPaused),
    };
  }

  async #seek(timeMs: number, isPaused: boolean): Promise<void> {
    const packets = this.#packets;
    const [target, start] = await this.#explaining(async () => {
      const first = (await packets.getFirstPacket())!;
      let found = (await packets.getPacket(timeMs / 1000 + 1e-6)) ?? first;
      if (this.#unitsOf(found).some(isGreyMark)) found = (await packets.getNextPacket(found)) ?? found;
      const key = (await packets.getKeyPacket(found.timestamp)) ?? first;
      // From a recovery point, the picture is whole only by the next one.
      const isIdr = this.#unitsOf(key).some((unit) => typeOf(unit) === NAL.idr);
      return [found, isIdr ? key : ((await packets.getKeyPacket(key.timestamp - 0.001)) ?? first)];
    });
    [this.#target, this.#next, this.#shownFromMs] = [target, start, toMs(target.timestamp)];
    this.#sink.jump();
    this.#play(isPaused);
  }

  /** Replaces the playing under way. */
  #play(stopsAtTarget: boolean): void {
    this.#playing.abort();
    const { signal } = (this.#playing = new AbortController());
    this.#hasReadAhead = stopsAtTarget && this.#survey.isReordered;
    if (this.#signal.aborted) return;
    this.#explaining(() => this.#run(signal, stopsAtTarget)).catch((error: VoltigeError) => {
      if (!signal.aborted) this.#sink.fail(error);
    });
  }

  async #run(signal: AbortSignal, stopsAtTarget: boolean): Promise<void> {
    /** When time 0 was due. */
    let originMs = -Infinity;
    for (let packet = this.#next; packet; packet = this.#next) {
      const timeMs = toMs(packet.timestamp);
      const isTarget = packet.timestamp === this.#target?.timestamp;
      const isLeadIn = timeMs < this.#shownFromMs || (stopsAtTarget && !isTarget);
      const following = await this.#packets.getNextPacket(packet);
      if (this.#hasPicture) await this.#sink.whenWanted(this.isLossless);
      if (!isLeadIn && !this.isLossless && this.#hasPicture) {
        const lateMs = this.clock.now() - (originMs + timeMs / this.#speed);
        if (lateMs > MAX_LATE_MS) originMs = this.clock.now() - timeMs / this.#speed;
        else if (lateMs < 0) await sleep(-lateMs, this.clock, signal);
      }
      if (signal.aborted) return;
      this.#next = following;
      if (isTarget) this.#target = undefined;
      const data = this.#unitsOf(packet);
      const endsRun = isTarget && this.#hasReadAhead;
      this.#sink.frame({ data, timeMs, isLeadIn, endsRun, ...this.#notes.get(Math.round(timeMs)) });
      this.#hasPicture = this.#sink.counts.frames > 0;
      if (isTarget && stopsAtTarget) return;
    }
    // A file of one frame waits for its reader too.
    if (this.#hasPicture) await this.#sink.whenWanted(false);
    if (signal.aborted) return;
    const { durationMs, promisedMs } = this.#survey;
    if (promisedMs === undefined) return this.#sink.end("The file has ended.");
    const [had, promised] = [durationMs, promisedMs].map(formatDuration);
    throw new VoltigeError("interrupted", `${this.path} is cut short: it holds ${had} of its ${promised}.`);
  }

  #unitsOf({ data }: EncodedPacket): Uint8Array[] {
    const units = splitSized(data, this.#lengthBytes);
    if (!units) this.#sink.counts.malformed++;
    return units ?? [];
  }

  async #explaining<Value>(work: () => Promise<Value>): Promise<Value> {
    try {
      return await work();
    } catch (problem) {
      if (problem instanceof VoltigeError) throw problem;
      const reason = printable(reasonOf(problem, "read")).replace(/\.$/, "");
      throw invalidArgument(`Cannot play ${this.path}: ${reason}.`);
    }
  }
}
