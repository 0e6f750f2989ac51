// ARStream2: plain RTP to the ports that the handshake named, switched on and off by a command.
import { VideoEnable } from "../../../generated/ardrone3/MediaStreaming.js";
import { VideoEnableChanged } from "../../../generated/ardrone3/MediaStreamingState.js";
import { codeOf } from "../../base/thrown.js";
import { Drone } from "../../drone/drone.js";
import type { Clock } from "../../base/clock.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { videoPortsBeside } from "../../link/handshake.js";
import { modelOf, traitsOf } from "../../models/models.js";
import type { MediaTime } from "../rtp/media-time.js";
import { bindPair } from "../rtp/ports.js";
import { Receiver } from "../rtp/receiver.js";
import type { FrameSink, VideoSource } from "../source.js";

const PAYLOAD_TYPE = 96;
const STOP_MS = 1000;

export function speaksArStream(drone: Drone): boolean {
  const { info, channel, engine } = Drone.sessionOf(drone);
  const { modelId } = info.drone ?? info;
  if (modelOf(modelId)) return traitsOf(modelId).video === "arstream";
  // A Bebop does not announce itself. An ANAFI may name the same ports, but it has a gimbal.
  const { videoPorts, rtspPort, protocolVersion } = channel.peer;
  const hasGimbal = engine.state.latest("gimbal.gimbal_capabilities") !== undefined;
  return videoPorts !== undefined && rtspPort === undefined && protocolVersion === 1 && !hasGimbal;
}

export class ArStreamSource implements VideoSource {
  readonly name: string;
  readonly clock: Clock;
  readonly #drone: Drone;
  readonly #localAddress: string | undefined;
  readonly #time: MediaTime;
  #receiver: Receiver | undefined;
  #unsubscribe = () => {};

  constructor(drone: Drone, host: string, localAddress: string | undefined, time: MediaTime) {
    this.name = host;
    this.clock = Drone.sessionOf(drone).linkClock;
    this.#drone = drone;
    this.#localAddress = localAddress;
    this.#time = time;
  }

  get isWaiting(): boolean {
    return this.#receiver?.isPaused === true;
  }

  get hint(): string | undefined {
    return this.#receiver?.hint;
  }

  async start(sink: FrameSink, signal: AbortSignal): Promise<void> {
    const { peer, localPort } = Drone.sessionOf(this.#drone).channel;
    const wanted = videoPortsBeside(localPort!);
    const address = this.#localAddress ?? (this.name.startsWith("127.") ? "127.0.0.1" : "0.0.0.0");
    const ports = await bindPair(address, this.name, wanted).catch((problem: unknown) => {
      const reason =
        codeOf(problem) === "EADDRINUSE"
          ? "one is in use. This drone has one stream, which any number of readers can share"
          : messageOf(problem);
      const message = `The video comes to local UDP ports ${wanted.stream} and ${wanted.control}, but ${reason}.`;
      throw new VoltigeError("connect-failed", message);
    });
    const [clock, time, onBye] = [this.clock, this.#time, (message: string) => sink.end(message)];
    this.#receiver = new Receiver({ ports, clock, sink, time, payloadType: PAYLOAD_TYPE, onBye });
    this.#receiver.senderControlPort = peer.videoPorts?.control;
    this.#unsubscribe = this.#drone.on(VideoEnableChanged({ enabled: "error" }), () =>
      sink.fail(new VoltigeError("refused", "The drone reports that it cannot send its video.")),
    );
    // The frames are the proof. A drone whose video is on already may have nothing to answer.
    await this.#drone(VideoEnable(1).noExpect(), { signal });
  }

  async close(): Promise<void> {
    if (!this.#receiver) return;
    this.#unsubscribe();
    await this.#receiver.close();
    if (this.#drone.connected) await this.#drone(VideoEnable(0).noExpect().timeout(STOP_MS)).wait(2 * STOP_MS);
  }
}
