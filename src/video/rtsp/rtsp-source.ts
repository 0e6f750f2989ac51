import type { Clock, Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { waitAtMost } from "../../base/waiting.js";
import { clamp } from "../../base/numbers.js";
import type { MediaTime } from "../rtp/media-time.js";
import { bindPair } from "../rtp/ports.js";
import { Receiver } from "../rtp/receiver.js";
import { type FrameSink, type Playback, relayTo, type VideoSource } from "../source.js";
import { type Endpoint, RtspConnection, UDP_ONLY } from "./connection.js";
import { chooseTrack, readDescription, resolveControl } from "./description.js";
import { numberIn, readRange, type RtspMessage } from "./message.js";

const KEEP_ALIVE = { shareOfTimeout: 0.4, usualMs: 2000, minMs: 200, maxMs: 60_000, maxFailures: 3 };
const SESSION_NOT_FOUND = 454;
/** How servers refuse a method, or a range, that they do not know. */
const UNKNOWN_METHOD: unknown[] = [400, 404, 405, 451, 501, 551];
const UNKNOWN_RANGE: unknown[] = [400, 457];
const TEARDOWN_MS = 500;
/** A replay that falls silent this near its end has ended, said or not. One that ends before is cut short. */
const END_MARGIN_MS = 1000;

export interface RtspOptions {
  /** Sent as it is. */
  readonly url: string;
  readonly endpoint: Endpoint;
  readonly clock: Clock;
  readonly time: MediaTime;
  readonly camera: string | undefined;
}

/** One RTSP session, live or a replay. */
export class RtspSource implements VideoSource {
  readonly name: string;
  readonly clock: Clock;
  playback: Playback | undefined;
  readonly #options: RtspOptions;
  #sink!: FrameSink;
  #connection: RtspConnection | undefined;
  #receiver: Receiver | undefined;
  #control: string | undefined;
  #url: string;
  #session: string | undefined;
  #keepAliveTimer: Timer | undefined;
  #endTimer: Timer | undefined;
  /** In a replay, of the latest frame or seek. */
  #positionMs = 0;
  #isPlaying = false;
  #isClosed = false;

  constructor(options: RtspOptions) {
    this.#options = options;
    this.name = this.#url = options.url;
    this.clock = options.clock;
  }

  get isWaiting(): boolean {
    return this.#receiver?.isPaused === true;
  }

  get hint(): string | undefined {
    return this.#isPlaying ? this.#receiver?.hint : "The server has not answered.";
  }

  async start(sink: FrameSink, signal: AbortSignal): Promise<void> {
    this.#sink = sink;
    const connection = (this.#connection = new RtspConnection(this.#options.endpoint, this.clock, {
      request: (request) => this.#answer(request),
      // Some servers hang up right after their goodbye.
      lost: (error) => this.#receiver?.isLeaving || sink.fail(error),
    }));
    const abort = () => void connection.close();
    signal.addEventListener("abort", abort);
    await this.#negotiate(connection).finally(() => signal.removeEventListener("abort", abort));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#keepAliveTimer?.cancel();
    this.#endTimer?.cancel();
    await this.#receiver?.close();
    // A drone serves few sessions, and would keep this one for a minute.
    if (this.#session) await waitAtMost(this.#request("TEARDOWN"), TEARDOWN_MS, this.clock);
    await this.#connection?.close();
  }

  async #negotiate(connection: RtspConnection): Promise<void> {
    const { url, camera, clock, time } = this.#options;
    const offer = await connection.request("OPTIONS", url).catch((problem: VoltigeError) => {
      if (!UNKNOWN_METHOD.includes(problem.cause)) throw problem;
    });
    const { headers, body } = await connection.request("DESCRIBE", url, { Accept: "application/sdp" });
    const description = readDescription(body);
    const track = chooseTrack(description, camera, url);
    const base = headers.get("content-base") ?? headers.get("content-location") ?? url;
    this.#url = resolveControl(base, description.control);
    this.#control = track.control;
    this.#sink.parameterSets(track.parameterSets);

    const { localAddress = "127.0.0.1", remoteAddress = "" } = connection.socket;
    const ports = await bindPair(localAddress, remoteAddress).catch((problem: unknown) => {
      throw new VoltigeError("connect-failed", `No local UDP port can be had for video: ${messageOf(problem)}.`);
    });
    const { durationMs } = description;
    const sink = durationMs === undefined ? this.#sink : this.#watchingForEnd(durationMs);
    const onBye = (message: string) => (this.#isPlaying || !this.playback) && this.#end(message);
    const receiver = new Receiver({ ports, clock, sink, time, payloadType: track.payloadType!, onBye });
    this.#receiver = receiver;

    const Transport = `RTP/AVP/UDP;unicast;client_port=${ports.stream.number}-${ports.control.number}`;
    const setup = (await connection.request("SETUP", resolveControl(base, track.control), { Transport })).headers;
    this.#session = setup.get("session")?.split(";")[0]!.trim();
    if (!this.#session) throw new VoltigeError("refused", `The server of ${url} named no session.`);
    if (/\/TCP|interleaved|multicast/i.test(setup.get("transport") ?? "")) {
      throw new VoltigeError("refused", `The server of ${url} insists on another transport. ${UDP_ONLY}`);
    }
    receiver.senderControlPort = controlPortIn(setup.get("transport"));
    if (durationMs !== undefined) this.playback = this.#playbackOf(durationMs);
    await (durationMs === undefined ? this.#playOn() : this.#play("0-"));
    this.#isPlaying = true;
    const timeoutS = numberIn(setup.get("session"), "timeout");
    const { shareOfTimeout, usualMs, minMs, maxMs } = KEEP_ALIVE;
    const periodMs = timeoutS ? clamp(timeoutS * 1000 * shareOfTimeout, minMs, maxMs) : usualMs;
    const lacksMethod = offer?.headers.get("public")?.includes("GET_PARAMETER") === false;
    this.#keepAlive(periodMs, 0, lacksMethod ? "OPTIONS" : "GET_PARAMETER");
  }

  #request(method: string, headers = {}): Promise<RtspMessage> {
    return this.#connection!.request(method, this.#url, { Session: this.#session, ...headers });
  }

  /** Parrot's server refuses a PLAY that has no range. */
  async #play(range: string, seekMs?: number): Promise<void> {
    const receiver = this.#receiver!;
    let jump: { firstSequence: number | undefined } | undefined;
    receiver.hold();
    try {
      const { headers } = await this.#request("PLAY", { Range: `npt=${range}`, Scale: "1" });
      const info = headers.get("rtp-info");
      const startMs = readRange(headers.get("range"))[0] ?? seekMs;
      if (this.playback && startMs !== undefined) this.#options.time.set(startMs, numberIn(info, "rtptime"));
      if (seekMs === undefined) return;
      jump = { firstSequence: numberIn(info, "seq") };
      this.#positionMs = seekMs;
      this.#sink.jump();
    } finally {
      if (!this.#isClosed) receiver.release(jump);
    }
  }

  /** From where it stands. Not every server knows `now`. */
  #playOn(): Promise<void> {
    return this.#play("now-").catch((problem: VoltigeError) => {
      if (!UNKNOWN_RANGE.includes(problem.cause)) throw problem;
      return this.#play(`${seconds(this.#positionMs)}-`);
    });
  }

  /** The server has ended the stream. */
  #end(message: string): void {
    const durationMs = this.playback?.durationMs ?? 0;
    if (this.#positionMs >= durationMs - END_MARGIN_MS) return this.#sink.end(message);
    const [reached, duration] = [this.#positionMs, durationMs].map(formatDuration);
    this.#sink.fail(new VoltigeError("interrupted", `The replay stopped at ${reached} of ${duration}. ${message}`));
  }

  #playbackOf(durationMs: number): Playback {
    const whileStill = async (isPlaying: boolean, change: () => Promise<unknown>) => {
      this.#endTimer?.cancel();
      await change();
      this.#endTimer?.cancel();
      this.#isPlaying = isPlaying;
    };
    return {
      durationMs,
      pause: () => whileStill(false, () => this.#request("PAUSE")),
      resume: () => whileStill(true, () => this.#playOn()),
      seek: (timeMs, isPaused) =>
        whileStill(!isPaused, () => this.#play(`${seconds(timeMs)}-${isPaused ? seconds(timeMs + 1) : ""}`, timeMs)),
    };
  }

  #watchingForEnd(durationMs: number): FrameSink {
    const sink = this.#sink;
    const end = () => this.#isPlaying && sink.end("The media has ended.");
    return {
      ...relayTo(sink),
      frame: (frame) => {
        this.#positionMs = frame.timeMs;
        this.#endTimer?.cancel();
        const isNearEnd = frame.timeMs >= durationMs - END_MARGIN_MS;
        this.#endTimer = isNearEnd ? this.clock.after(2 * END_MARGIN_MS, end) : undefined;
        sink.frame(frame);
      },
    };
  }

  #keepAlive(periodMs: number, failures: number, method: string): void {
    if (this.#isClosed) return;
    this.#keepAliveTimer = this.clock.after(periodMs, () => {
      this.#request(method).then(
        () => this.#keepAlive(periodMs, 0, method),
        ({ cause, message }: VoltigeError) => {
          if (UNKNOWN_METHOD.includes(cause)) return this.#keepAlive(periodMs, 0, "OPTIONS");
          const isLost = cause === SESSION_NOT_FOUND || failures + 1 === KEEP_ALIVE.maxFailures;
          if (isLost) this.#sink.fail(new VoltigeError("disconnected", `The video's session is lost. ${message}`));
          else this.#keepAlive(periodMs, failures + 1, method);
        },
      );
    });
  }

  #answer({ method, detail: uri, headers, body }: RtspMessage): string {
    const isOtherSession = headers.has("session") && headers.get("session")!.split(";")[0]!.trim() !== this.#session;
    if (method === "TEARDOWN") {
      if (isOtherSession) return "454 Session Not Found";
      this.#session = undefined;
      this.#end("The server has ended the stream.");
    } else if (method === "ANNOUNCE") {
      const isOurs = [this.#url, this.name].some((url) => pathOf(url) === pathOf(uri));
      const isGone = () => !readDescription(body).tracks.some(({ control }) => control === this.#control);
      if (isOurs && this.#control !== undefined && isGone()) {
        this.#sink.fail(new VoltigeError("interrupted", `${this.name} no longer offers this video.`));
      }
    } else if (method !== "OPTIONS" && method !== "GET_PARAMETER") return "501 Not Implemented";
    return "200 OK";
  }
}

const seconds = (timeMs: number) => (timeMs / 1000).toFixed(3);

const pathOf = (uri: string) => uri.replace(/^rtsp:\/\/[^/]*/i, "").replace(/^\/|\/$/g, "");

function controlPortIn(transport: string | undefined): number | undefined {
  const [, first, second] = /server_port=(\d+)(?:-(\d+))?/i.exec(transport ?? "") ?? [];
  const port = second ? Number(second) : Number(first) + 1;
  return port >= 1 && port <= 0xffff ? port : undefined;
}
