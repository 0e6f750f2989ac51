import type { Clock, Timer } from "../../base/clock.js";
import { printable } from "../../record/text.js";
import { bufferOf } from "../h264/nal.js";
import type { FrameSink } from "../source.js";
import { Depacketiser } from "./depacketiser.js";
import type { MediaTime } from "./media-time.js";
import { readPacket, type RtpPacket, sequenceStep } from "./packet.js";
import type { PortPair } from "./ports.js";
import { Reorderer } from "./reorderer.js";
import { Reporter } from "./reporter.js";
import { readRtcp } from "./rtcp.js";

const REPORT_MS = 100;
/** After these the drone carries on, with new parameter sets. */
const PAUSE_REASONS = ["configuration change", "photo trigger"];
const MAX_PAUSE_MS = 60_000;
/** The last frames come by another port than the goodbye, and may be behind it. */
const BYE_GRACE_MS = 250;
const MAX_HELD_PACKETS = 8192;

export interface ReceiverOptions {
  readonly ports: PortPair;
  readonly clock: Clock;
  readonly sink: FrameSink;
  readonly time: MediaTime;
  readonly payloadType: number;
  /** @param message A sentence. */
  onBye(message: string): void;
}

/** The receiving end of one RTP session: packets in, frames and reports out. */
export class Receiver {
  /** Where reports go. */
  senderControlPort: number | undefined;
  readonly #options: ReceiverOptions;
  readonly #reorderer: Reorderer;
  readonly #depacketiser: Depacketiser;
  readonly #reporter: Reporter;
  #reportTimer: Timer | undefined;
  #byeTimer: Timer | undefined;
  #held: RtpPacket[] | undefined;
  #pausedAtMs = -Infinity;
  /** Of the latest packet. */
  #heardType: number | undefined;

  constructor(options: ReceiverOptions) {
    const { ports, clock, sink, time, payloadType } = (this.#options = options);
    this.#reporter = new Reporter(clock);
    const depacketiser = (this.#depacketiser = new Depacketiser({
      frame: ({ timestamp, units, ...rest }) => sink.frame({ data: units, timeMs: time.timeMsOf(timestamp), ...rest }),
      malformed: () => sink.counts.malformed++,
    }));
    this.#reorderer = new Reorderer(clock, {
      packet: (packet, lost) => {
        this.#reporter.passed(lost);
        sink.counts.packetsLost += lost;
        if (lost > 0) depacketiser.lose();
        if (packet.payloadType === payloadType) depacketiser.push(packet);
      },
      restarted() {
        depacketiser.lose();
        depacketiser.flush();
        time.restart();
      },
    });
    time.restart();
    depacketiser.lose();
    ports.stream.receive = (datagram) => this.#receive(bufferOf(datagram));
    ports.control.receive = (datagram) => this.#receiveControl(bufferOf(datagram));
    this.#report();
  }

  /** The drone has said that it stops for a moment. */
  get isPaused(): boolean {
    return this.#options.clock.now() - this.#pausedAtMs < MAX_PAUSE_MS;
  }

  /** The sender has said goodbye. */
  get isLeaving(): boolean {
    return this.#byeTimer !== undefined;
  }

  get hint(): string | undefined {
    const { payloadType, ports } = this.#options;
    if (this.#heardType === payloadType) return undefined;
    if (this.#heardType !== undefined) return `Packets come with payload type ${this.#heardType}, not ${payloadType}.`;
    const port = ports.stream.number;
    return `Nothing has reached local UDP port ${port}. A firewall on this computer is the likely cause.`;
  }

  /** Keeps packets back until `release`, since they can overtake the reply that says what they are. */
  hold(): void {
    this.#held ??= [];
    this.#forgetBye();
  }

  /** @param jump After a seek, with the first packet of the new place if that is known. */
  release(jump?: { firstSequence: number | undefined }): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    if (jump) {
      this.#forgetBye();
      const ssrc = held.at(-1)?.ssrc ?? this.#reorderer.ssrc;
      const sequence = jump.firstSequence;
      this.#reorderer.reset(ssrc === undefined || sequence === undefined ? undefined : { ssrc, sequence });
      this.#depacketiser.discard();
      if (sequence === undefined) return;
    }
    const first = jump?.firstSequence;
    for (const packet of held) {
      if (first === undefined || sequenceStep(first, packet.sequence) >= 0) this.#reorderer.push(packet);
    }
  }

  async close(): Promise<void> {
    const { stream, control } = this.#options.ports;
    stream.receive = control.receive = () => {};
    this.#reportTimer?.cancel();
    this.#byeTimer?.cancel();
    this.#reorderer.reset();
    await Promise.all([stream.close(), control.close()]);
  }

  /** It was the end of what is no longer being played. */
  #forgetBye(): void {
    this.#byeTimer?.cancel();
    this.#byeTimer = undefined;
  }

  #receive(datagram: Buffer): void {
    const { counts } = this.#options.sink;
    const packet = readPacket(datagram);
    if (!packet) return void counts.malformed++;
    counts.packets++;
    this.#heardType = packet.payloadType;
    if (this.#options.clock.now() - this.#pausedAtMs > BYE_GRACE_MS) this.#pausedAtMs = -Infinity;
    this.#reporter.arrived(packet);
    if (!this.#held) this.#reorderer.push(packet);
    else if (this.#held.length < MAX_HELD_PACKETS) this.#held.push(packet);
  }

  #receiveControl(datagram: Buffer): void {
    const { clock, sink } = this.#options;
    const news = readRtcp(datagram);
    this.#reporter.heard(news);
    const reason = news.bye;
    if (reason === undefined) return;
    if (PAUSE_REASONS.includes(reason)) {
      if (!this.isPaused) sink.parameterSets();
      this.#pausedAtMs = clock.now();
      return;
    }
    this.#byeTimer ??= clock.after(BYE_GRACE_MS, () => {
      this.#reorderer.flush();
      this.#depacketiser.lose();
      this.#depacketiser.flush();
      this.#options.onBye(`The sender has ended the stream${reason && ` (${printable(reason)})`}.`);
    });
  }

  #report(): void {
    const { ports, clock } = this.#options;
    this.#reportTimer = clock.after(REPORT_MS, () => this.#report());
    const { ssrc, next } = this.#reorderer;
    if (this.senderControlPort) ports.control.send(this.#reporter.write(ssrc, next - 1), this.senderControlPort);
  }
}
