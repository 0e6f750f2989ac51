import type { Timer } from "../../base/clock.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import type { FrameSink, VideoSource } from "../../video/source.js";
import type { TcpLink } from "../network.js";
import type { ArDroneConnection } from "./connection.js";
import { type PaveFrame, PaveReader } from "./pave.js";

const SILENCE_MS = 1000;
const RETRY_MS = 200;

/** The drone's video port. A change of camera or codec can end or stall the connection, so it is made again. */
export class PaveSource implements VideoSource {
  readonly name: string;
  readonly clock: VideoSource["clock"];
  readonly logger: VideoSource["logger"];
  hint: string | undefined;
  readonly #connection: ArDroneConnection;
  #link: TcpLink | undefined;
  #timer: Timer | undefined;
  #first: { readonly frameMs: number; readonly atMs: number } | undefined;
  #lastNumber: number | undefined;

  constructor(connection: ArDroneConnection) {
    this.#connection = connection;
    this.name = `the AR.Drone at ${connection.info.address}`;
    this.clock = connection.linkClock;
    this.logger = connection.engine.logger;
  }

  get isWaiting(): boolean {
    return this.#connection.isAlive && !this.#connection.isConnected;
  }

  start(sink: FrameSink): Promise<void> {
    this.#connect(sink, this.clock.now());
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.#hangUp();
    return Promise.resolve();
  }

  #hangUp(): void {
    const link = this.#link;
    this.#link = this.#first = this.#lastNumber = undefined;
    this.#timer?.cancel();
    link?.close();
  }

  #connect(sink: FrameSink, startMs: number): void {
    this.#hangUp();
    if (!this.#connection.isAlive) return sink.end("The drone was disconnected.");
    const retryAfter = (delayMs: number) => {
      this.#timer?.cancel();
      this.#timer = this.clock.after(delayMs, () => this.#connect(sink, startMs));
    };
    const reader = new PaveReader();
    const link = (this.#link = this.#connection.link.connect("video", {
      data: (bytes) => {
        if (this.#link !== link) return;
        retryAfter(this.#connection.isAlive ? SILENCE_MS : 0);
        const { resyncs } = reader;
        for (const frame of reader.push(bytes)) this.#pass(frame, sink, startMs);
        sink.counts.malformed += reader.resyncs - resyncs;
      },
      closed: (error) => {
        if (this.#link !== link) return;
        if (error) this.hint = `Its video port did not answer (${messageOf(error)}).`;
        retryAfter(RETRY_MS);
      },
    }));
    retryAfter(SILENCE_MS);
  }

  #pass({ codec, isIdr, frameNumber, timeMs, payload }: PaveFrame, sink: FrameSink, startMs: number): void {
    sink.counts.packets++;
    if (codec !== "h264")
      return sink.fail(new VoltigeError("unsupported", 'The drone sends MPEG-4. SetResolution("360p") chooses H.264.'));
    // A stream can begin with frames that refer to ones that were never sent.
    if (payload.length === 0 || (!this.#first && !isIdr)) return;
    const first = (this.#first ??= { frameMs: timeMs, atMs: this.clock.now() - startMs });
    const followsLoss = !isIdr && frameNumber !== this.#lastNumber! + 1;
    this.#lastNumber = frameNumber;
    sink.frame({ data: payload, timeMs: first.atMs + ((timeMs - first.frameMs) | 0), followsLoss });
  }
}
