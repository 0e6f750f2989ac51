import type { Clock } from "../base/clock.js";
import type { Call } from "./call.js";
import { warnOfThrow } from "./callbacks.js";
import type { Channel, ChannelListener } from "./channel.js";
import type { Request } from "./handshake.js";
import { LinkChannel } from "./link-channel.js";
import { Link } from "./link.js";
import type { DatagramPort } from "./transport.js";

/** Calls `deliver` when the datagram is to arrive: now, later, twice or never. "up" is towards the device. */
export type Carry = (direction: "up" | "down", datagram: Uint8Array, deliver: (datagram: Uint8Array) => void) => void;

export interface SessionOptions {
  readonly clock: Clock;
  readonly host: string;
  readonly request: Request;
  readonly datagrams: DatagramPort;
  readonly carry: Carry | undefined;
}

const PROBE_AFTER_HANG_UP_MS = 1000;
const PROBE_FOR_RIVAL_MS = 500;
/** A controller asks for the announcement just before its handshake, or within this time after it. */
const ANNOUNCEMENT_GRACE_MS = 1000;

/** A device's link to one controller. No frame says that a controller has left, so it has to be found out. */
export class DeviceSession {
  readonly #options: SessionOptions;
  readonly #link: Link;
  readonly #startedAtMs: number;
  #listener: ChannelListener | undefined;
  #announcement: Call | undefined;
  /** The controller has closed its announcement connection, and answered no ping since. */
  #hasHungUp = false;

  constructor(options: SessionOptions) {
    const { clock, request, datagrams, carry } = options;
    this.#options = options;
    this.#startedAtMs = clock.now();
    const send = (datagram: Uint8Array) => datagrams.send(datagram, request.port);
    const receive = (datagram: Uint8Array) => this.#link.receive(datagram);
    this.#link = new Link({
      role: "device",
      version: request.version,
      clock,
      transmit: carried(carry, "down", send),
      listener: {
        message: (bytes) => this.#listener?.message(bytes),
        down: (reason) => {
          void datagrams.close();
          this.#listener?.down(reason);
        },
      },
    });
    datagrams.receive = carried(carry, "up", receive);
  }

  get isOpen(): boolean {
    return this.#link.isOpen;
  }

  start(accept: (channel: Channel) => ChannelListener): void {
    const { request, datagrams, host } = this.#options;
    const peer = { protocolVersion: request.version, name: request.name, host, videoPorts: request.videoPorts };
    try {
      this.#listener = accept(new LinkChannel(this.#link, peer, datagrams.number, () => datagrams.close()));
    } catch (thrown) {
      warnOfThrow(thrown);
      this.end("the device could not accept the controller");
    }
  }

  end(reason: string): void {
    this.#link.fail(reason);
  }

  /** Takes the latest announcement connection that can be this controller's as its sign of life. */
  watch(announcement: Call, host: string): void {
    const { clock, host: ourHost } = this.#options;
    if (host !== ourHost || clock.now() - this.#startedAtMs > ANNOUNCEMENT_GRACE_MS || this.#hasHungUp) return;
    this.#announcement = announcement;
    void announcement.whenEnded.then(async () => {
      if (this.#announcement !== announcement) return;
      this.#hasHungUp = true;
      if (await this.#link.probe(PROBE_AFTER_HANG_UP_MS)) this.#hasHungUp = false;
      else this.end("the controller disconnected");
    });
  }

  /** Another handshake has come. Ends this session unless its controller is still there, and tells whether it is. */
  async holdsAgainst(host: string, port: number): Promise<boolean> {
    const isSamePort = host === this.#options.host && port === this.#options.request.port;
    if (!isSamePort && !this.#hasHungUp && (await this.#link.probe(PROBE_FOR_RIVAL_MS))) return true;
    this.end("the controller disconnected");
    return false;
  }
}

function carried(carry: Carry | undefined, direction: "up" | "down", deliver: (datagram: Uint8Array) => void) {
  if (!carry) return deliver;
  return (datagram: Uint8Array) => {
    try {
      // A copy, so that a fault that damages it spares the frame that is kept for resending.
      carry(direction, new Uint8Array(datagram), deliver);
    } catch (thrown) {
      warnOfThrow(thrown);
    }
  };
}
