import type { Clock } from "../base/clock.js";
import { invalidArgument, VoltigeError } from "../base/errors.js";
import { tell, warnOfThrow } from "./callbacks.js";
import type { ChannelListener, LinkStats, Outgoing, ProtocolVersion, SendListener, SendOptions } from "./channel.js";
import {
  ackBufferOf,
  ackFrame,
  BufferId,
  FIRST_MESSAGE_BUFFER_ID,
  type FrameHandler,
  FrameType,
  newFrame,
  prefixBytes,
  readFrames,
  sequenceBytesOf,
  uint16At,
  writePrefix,
} from "./frame.js";
import { MAX_SPLIT_MESSAGE_BYTES, MAX_UNSPLIT_MESSAGE_BYTES } from "./limits.js";
import { Meter } from "./meter.js";
import { Pinger } from "./pinger.js";
import { ReceiveBuffer } from "./receive-buffer.js";
import { SendBuffer } from "./send-buffer.js";
import type { Wire } from "./wire.js";

export interface LinkOptions {
  readonly role: "controller" | "device";
  readonly version: ProtocolVersion;
  readonly clock: Clock;
  /** Must not change the datagram, which may be sent again, nor call `receive` before it returns. */
  readonly transmit: (datagram: Uint8Array) => void;
  readonly listener: ChannelListener;
}

const BUFFERS_BY_ROLE = {
  controller: { ACK: BufferId.commands, NON_ACK: BufferId.commandsWithoutAck, HIGH_PRIO: BufferId.emergency },
  device: { ACK: BufferId.events, NON_ACK: BufferId.eventsWithoutAck, HIGH_PRIO: BufferId.events },
} as const;

const ALREADY_SENT: Outgoing = Object.freeze({ tries: 1, withdraw() {} });
const NEVER_SENT: Outgoing = Object.freeze({ tries: 0, withdraw() {} });

/** Either end of a connection after its handshake: datagrams in, messages out, and the reverse. */
export class Link {
  readonly #options: LinkOptions;
  readonly #wire: Wire;
  readonly #meter = new Meter();
  readonly #pinger: Pinger;
  readonly #sendBuffers = new Map<number, SendBuffer>();
  readonly #receiveBuffers = new Map<number, ReceiveBuffer>();
  #unacknowledgedSequence = 0;
  #ackSequence = 0;
  #receivedAtMs = 0;
  #isOpen = true;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.#wire = {
      version: options.version,
      clock: options.clock,
      meter: this.#meter,
      transmit: (frame) => this.#transmit(frame),
      deliver: (message) => this.#deliver(message),
      fail: (reason) => this.fail(reason),
    };
    this.#pinger = new Pinger(this.#wire);
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get stats(): LinkStats {
    return this.#meter.stats(this.#options.clock.now());
  }

  get silenceMs(): number {
    return this.#options.clock.now() - this.#receivedAtMs;
  }

  /** Never throws. The messages are views of `datagram`, so the caller must not use its memory again. */
  receive(datagram: Uint8Array): void {
    if (!this.#isOpen) return;
    this.#receivedAtMs = this.#options.clock.now();
    this.#meter.advanceTo(this.#receivedAtMs);
    if (!readFrames(this.#options.version, datagram, this.#receiveFrame)) this.#meter.malformedFrames++;
    if (this.#options.role === "controller") this.#pinger.keepAlive(this.#receivedAtMs);
  }

  /** Once the link has ended, a message goes nowhere and nothing is reported of it. */
  send(message: Uint8Array, options: SendOptions, listener?: SendListener): Outgoing {
    const { role, version } = this.#options;
    checkSize(message, version, options.buffer);
    if (!this.#isOpen) return NEVER_SENT;
    const bufferId = BUFFERS_BY_ROLE[role][options.buffer];
    if (options.buffer === "NON_ACK") return this.#sendWithoutAck(bufferId, message, listener);
    let buffer = this.#sendBuffers.get(bufferId);
    if (!buffer) this.#sendBuffers.set(bufferId, (buffer = new SendBuffer(this.#wire, bufferId)));
    return buffer.send(message, options, listener);
  }

  ping(): void {
    if (this.#isOpen) this.#pinger.ping();
  }

  /** Pings the peer for up to `durationMs`, and tells whether it is there. */
  probe(durationMs: number): Promise<boolean> {
    return this.#isOpen ? this.#pinger.probe(durationMs) : Promise.resolve(false);
  }

  /** Ends the link and tells its listener why. */
  fail(reason: string): void {
    if (!this.#isOpen) return;
    this.close();
    try {
      this.#options.listener.down(reason);
    } catch (thrown) {
      warnOfThrow(thrown);
    }
  }

  close(): void {
    this.#isOpen = false;
    this.#pinger.stop();
    for (const buffer of this.#sendBuffers.values()) buffer.stop();
    this.#sendBuffers.clear();
    this.#receiveBuffers.clear();
  }

  #sendWithoutAck(bufferId: number, message: Uint8Array, listener: SendListener | undefined): Outgoing {
    const { version } = this.#options;
    const payloadBytes = prefixBytes(version, message.length) + message.length;
    const frame = newFrame(version, FrameType.data, bufferId, this.#unacknowledgedSequence++, payloadBytes);
    frame.set(message, writePrefix(version, frame, frame.length - payloadBytes, message.length));
    this.#transmit(frame);
    if (this.#isOpen) tell(listener, "sent");
    if (this.#isOpen) tell(listener, "acknowledged");
    return ALREADY_SENT;
  }

  readonly #receiveFrame: FrameHandler = (type, bufferId, sequence, datagram, start, end) => {
    if (!this.#isOpen) return;
    if (type < FrameType.ack || type > FrameType.dataWithAck) return void this.#meter.malformedFrames++;
    const nowMs = this.#receivedAtMs;
    this.#meter.framesReceived++;
    this.#pinger.heard(nowMs);

    if (bufferId === BufferId.ping) return this.#pinger.receivePing(type, sequence, datagram.subarray(start, end));
    if (bufferId === BufferId.pong) return this.#pinger.receivePong(datagram.subarray(start, end), nowMs);
    if (type === FrameType.ack) return this.#receiveAck(bufferId, datagram, start, end);
    if (bufferId < FIRST_MESSAGE_BUFFER_ID || this.#isVideo(type, bufferId)) return;

    const buffer = this.#receiveBuffers.get(bufferId) ?? this.#openReceiveBuffer(bufferId, sequence);
    if (type === FrameType.dataWithAck) buffer.receiveWithAck(sequence, datagram, start, end);
    else buffer.receiveWithoutAck(sequence, datagram, start, end, nowMs);
  };

  #isVideo(type: number, bufferId: number): boolean {
    return type === FrameType.lowLatency && bufferId === BufferId.lowPriorityEvents && this.#options.version === 1;
  }

  #openReceiveBuffer(bufferId: number, firstSequence: number): ReceiveBuffer {
    const buffer = new ReceiveBuffer(this.#wire, bufferId, firstSequence, this.#acknowledge);
    this.#receiveBuffers.set(bufferId, buffer);
    return buffer;
  }

  #receiveAck(bufferId: number, datagram: Uint8Array, start: number, end: number): void {
    const { version } = this.#options;
    if (end - start !== sequenceBytesOf(version)) return void this.#meter.malformedFrames++;
    const sequence = version === 1 ? datagram[start]! : uint16At(datagram, start);
    this.#sendBuffers.get(ackBufferOf(bufferId))?.receiveAck(sequence, this.#receivedAtMs);
  }

  readonly #acknowledge = (bufferId: number, sequence: number) => {
    this.#transmit(ackFrame(this.#options.version, bufferId, this.#ackSequence++, sequence));
  };

  #transmit(frame: Uint8Array): void {
    if (!this.#isOpen) return;
    this.#meter.framesSent++;
    try {
      this.#options.transmit(frame);
    } catch (thrown) {
      warnOfThrow(thrown);
    }
  }

  #deliver(message: Uint8Array): void {
    if (!this.#isOpen) return;
    try {
      this.#options.listener.message(message);
    } catch (thrown) {
      warnOfThrow(thrown);
    }
  }
}

export function checkSize({ length }: Uint8Array, version: ProtocolVersion, buffer: SendOptions["buffer"]): void {
  if (length === 0) throw invalidArgument("A message cannot be empty.");
  const maxBytes = version === 3 && buffer === "ACK" ? MAX_SPLIT_MESSAGE_BYTES : MAX_UNSPLIT_MESSAGE_BYTES[version];
  if (length <= maxBytes) return;
  throw new VoltigeError(
    "limit",
    `A message of ${length} bytes is too large: protocol version ${version} carries at most ${maxBytes} on its ${buffer} buffer.`,
  );
}
