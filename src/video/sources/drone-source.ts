import { VideoEnableChanged } from "../../../generated/ardrone3/MediaStreamingState.js";
import { Drone } from "../../drone/drone.js";
import { servicesOf } from "../../drone/services.js";
import type { Session } from "../../drone/session.js";
import type { Clock } from "../../base/clock.js";
import { asVoltigeError, invalidArgument, VoltigeError } from "../../base/errors.js";
import type { Logger } from "../../base/logger.js";
import { sleep } from "../../base/waiting.js";
import { MediaTime } from "../rtp/media-time.js";
import { RtspSource } from "../rtsp/rtsp-source.js";
import { type FrameSink, relayTo, type VideoSource } from "../source.js";
import { ArStreamSource, speaksArStream } from "./arstream-source.js";
import { StandInSource } from "./stand-in-source.js";

const RETRY_MS = 500;

/** A drone's live video for as long as the drone is connected. It is asked for again whenever it is lost. */
export class DroneSource implements VideoSource {
  readonly name: string;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly #drone: Drone;
  readonly #session: Session;
  readonly #camera: string | undefined;
  readonly #time: MediaTime;
  #current: VideoSource;
  #problem: VoltigeError | undefined;
  #following: Promise<void> | undefined;

  constructor(drone: Drone, camera: string | undefined) {
    const { authority, engine, linkClock, dialer } = (this.#session = Drone.sessionOf(drone));
    const { refusal } = authority;
    if (refusal) throw new VoltigeError(refusal.code, refusal.message);
    this.#drone = drone;
    this.#camera = camera;
    this.name = dialer.address;
    this.clock = linkClock;
    this.logger = engine.logger;
    this.#time = new MediaTime(linkClock);
    this.#current = this.#choose();
  }

  get isStandIn(): boolean {
    return this.#current.isStandIn === true;
  }

  get isWaiting(): boolean {
    return !this.#session.isInTouch || this.#current.isWaiting === true;
  }

  get hint(): string | undefined {
    return this.#problem?.message ?? this.#current.hint;
  }

  /** What goes wrong before the first frame ends the opening at once, with its own reason. */
  start(sink: FrameSink, signal: AbortSignal): Promise<void> {
    // It is read for its end alone, which is the end of the script's connection.
    const life = this.#drone.events(VideoEnableChanged);
    const outlive = async () => {
      while (!(await life.next()).done);
      sink.end("The drone was disconnected.");
    };
    outlive().catch((error: VoltigeError) => sink.fail(error));
    this.#following = this.#follow(sink, signal).finally(() => life.return?.());
    return Promise.resolve();
  }

  async close(): Promise<void> {
    await this.#following;
  }

  async #follow(sink: FrameSink, signal: AbortSignal): Promise<void> {
    let hasWorked = false;
    const frame: FrameSink["frame"] = (given) => {
      hasWorked = true;
      this.#problem = undefined;
      sink.frame(given);
    };
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      if (this.#session.isInTouch || isFirst) {
        const problem = await this.#attempt({ ...relayTo(sink), frame }, signal, isFirst);
        if (problem && !hasWorked) return sink.fail(problem);
        this.#problem = problem;
      }
      await sleep(RETRY_MS, this.clock, signal);
    }
  }

  /** Lasts until the video or the link is lost. After a reconnection the drone has forgotten it, or has other ports. */
  async #attempt(sink: FrameSink, signal: AbortSignal, isFirst: boolean): Promise<VoltigeError | undefined> {
    const over = new AbortController();
    const whenOver = new Promise((resolve) => over.signal.addEventListener("abort", resolve));
    let problem: VoltigeError | undefined;
    const stop = () => over.abort();
    const fail = (error: VoltigeError) => {
      if (!over.signal.aborted) problem = error;
      stop();
    };
    signal.addEventListener("abort", stop);
    const unsubscribe = this.#drone.on("disconnected", ({ reason }) =>
      fail(new VoltigeError("disconnected", `The link to the drone was lost: ${reason}.`)),
    );
    let source: VideoSource | undefined;
    try {
      source = this.#current = isFirst ? this.#current : this.#choose();
      await source.start({ ...sink, fail }, over.signal);
    } catch (error) {
      fail(asVoltigeError(error, "Starting the video"));
    }
    await whenOver;
    signal.removeEventListener("abort", stop);
    unsubscribe();
    await source?.close();
    return problem;
  }

  #choose(): VideoSource {
    const [drone, clock, time, camera] = [this.#drone, this.clock, this.#time, this.#camera];
    const { host, localAddress, ports } = servicesOf(drone, "Video");
    if (host === undefined) return new StandInSource(drone, time);
    if (speaksArStream(drone)) {
      if (camera !== undefined) throw invalidArgument("VideoStream.open(): this drone has no camera to choose.");
      return new ArStreamSource(drone, host, localAddress, time);
    }
    const url = `rtsp://${host}${ports.rtsp === 554 ? "" : `:${ports.rtsp}`}/live`;
    return new RtspSource({ url, endpoint: { host, port: ports.rtsp, localAddress }, clock, time, camera });
  }
}
