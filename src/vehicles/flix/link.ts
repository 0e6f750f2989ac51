import type { Clock, Timer } from "../../base/clock.js";
import { codeOf } from "../../base/thrown.js";
import { Arrivals } from "../arrivals.js";
import { type Endpoint, localAddressFor, LOOPBACK, type Network, type UdpPort } from "../network.js";
import { type AnyMessage, decodeFrames, encodeFrame, frameOf, type Sender } from "./mavlink/frame.js";
import type { MavlinkFields, MavlinkMessage, MavlinkName } from "./mavlink/table.js";

/** The vehicle listens on this port, and sends to it too. */
export const STANDARD_PORT = 14550;
/** Where a proxy sends for scripts, and for QGroundControl. */
export const PROXY_PORTS = { script: 14555, groundStation: 14560 };
export const SILENCE_MS = 3000;
export const STATION_HEARTBEAT = { type: 6, autopilot: 8, system_status: 4, mavlink_version: 3 };
const HEARTBEAT_MS = 1000;
const REPLY_MS = 100;
/** A sequence number that is further behind than this has come round, after a burst was lost. */
const MAX_LATENESS = 64;

export interface LinkOptions {
  readonly network: Network;
  readonly clock: Clock;
  readonly host: string;
  readonly port: number | undefined;
  readonly localAddress: string | undefined;
  readonly localPort: number | undefined;
  readonly systemId: number;
  readonly received: (message: AnyMessage) => void;
  readonly sent: (name: MavlinkName, fields: object, frame: Uint8Array) => void;
  readonly fellSilent: () => void;
}

/** MAVLink with one vehicle, directly or through a proxy. */
export class FlixLink {
  readonly stats = { framesSent: 0, framesReceived: 0, framesLost: 0, malformedFrames: 0 };
  readonly systemId: number;
  isProxied = false;
  /** The id of a vehicle that was heard, and is not the one that was asked for. */
  otherSystemId: number | undefined;
  readonly #options: LinkOptions;
  readonly #arrivals: Arrivals<AnyMessage>;
  #socket: UdpPort | undefined;
  #host = "";
  /** Learnt from the vehicle where the user named none, since a simulator cannot have the standard one. */
  #port: number | undefined;
  #lastSequence: number | undefined;
  #heardMs = 0;
  #heartbeat: Timer | undefined;
  #silence: Timer | undefined;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.systemId = options.systemId;
    this.#port = options.port;
    this.#arrivals = new Arrivals(options.clock);
  }

  get localPort(): number | undefined {
    return this.#socket?.port;
  }

  async open(): Promise<void> {
    const { network, host, localAddress, localPort } = this.#options;
    this.#host = await network.lookUp(host);
    const bind = (at: Endpoint) => network.bind(at, (datagram, from) => this.#receive(datagram, from));
    try {
      this.#socket = await bind({ host: localAddressFor(this.#host, localAddress), port: localPort ?? STANDARD_PORT });
      this.isProxied = localPort === PROXY_PORTS.script && this.#port === undefined;
    } catch (problem) {
      if (localPort !== undefined || codeOf(problem) !== "EADDRINUSE") throw problem;
      this.#socket = await bind({ host: LOOPBACK, port: PROXY_PORTS.script });
      this.isProxied = true;
    }
    if (this.isProxied) [this.#host, this.#port] = [LOOPBACK, undefined];
    this.#beat();
  }

  async close(): Promise<void> {
    this.#heartbeat?.cancel();
    this.#silence?.cancel();
    await this.#socket?.close();
  }

  send<Name extends MavlinkName>(name: Name, fields: Partial<MavlinkFields<Name>>): void {
    const frame = encodeFrame(name, fields, this.#sender);
    if (this.#transmit(frame)) this.#options.sent(name, fields, frame);
  }

  sendPayload(id: number, crcExtra: number, payload: Uint8Array): void {
    this.#transmit(frameOf(id, crcExtra, payload, this.#sender));
  }

  /** The fields of the next such message that passes `test`, or `undefined` if none comes in time. */
  async next<Name extends MavlinkName>(
    name: Name,
    test: (fields: MavlinkFields<Name>) => boolean,
    signal: AbortSignal,
    limitMs = REPLY_MS,
  ): Promise<MavlinkFields<Name> | undefined> {
    const fieldsOf = (message: AnyMessage) => (message as MavlinkMessage).fields as MavlinkFields<Name>;
    const found = await this.#arrivals.next((one) => one.name === name && test(fieldsOf(one)), limitMs, signal);
    return found && fieldsOf(found);
  }

  get #sender(): Sender {
    return { sequence: this.stats.framesSent % 256, systemId: this.isProxied ? 254 : 255, componentId: 0 };
  }

  #transmit(frame: Uint8Array): boolean {
    // What holds the standard port may be another client and no proxy. It would take us for its vehicle.
    if (!this.#socket || (this.isProxied && this.#port === undefined)) return false;
    this.stats.framesSent++;
    this.#socket.send(frame, { host: this.#host, port: this.#port ?? STANDARD_PORT });
    return true;
  }

  readonly #beat = (): void => {
    this.#heartbeat?.cancel();
    this.send("HEARTBEAT", STATION_HEARTBEAT);
    this.#heartbeat = this.#options.clock.after(HEARTBEAT_MS, this.#beat);
  };

  #receive(datagram: Uint8Array, from: Endpoint): void {
    const namedPort = this.isProxied ? undefined : this.#options.port;
    const isHeard = this.#silence !== undefined;
    if (from.host !== this.#host || from.port !== (namedPort ?? (isHeard ? this.#port : from.port))) return;
    const messages = decodeFrames(datagram);
    if (messages.length === 0) this.stats.malformedFrames++;
    for (const message of messages) {
      if (message.systemId === this.systemId) this.#take(message, from);
      else if (message.name === "HEARTBEAT" && message.fields.type !== STATION_HEARTBEAT.type)
        this.otherSystemId = message.systemId;
    }
  }

  #take(message: AnyMessage, from: Endpoint): void {
    if (message.name !== undefined) this.#heardMs = this.#options.clock.now();
    if (!this.#silence) {
      if (message.name === undefined) return;
      this.#port = from.port;
      this.#watchSilence();
      // It sends telemetry only once it has heard a frame.
      this.#beat();
    }
    const gap = (message.sequence - (this.#lastSequence ?? message.sequence - 1) + 255) % 256;
    const isLate = gap >= 256 - MAX_LATENESS;
    if (!isLate) [this.stats.framesLost, this.#lastSequence] = [this.stats.framesLost + gap, message.sequence];
    this.stats.framesReceived++;
    this.#options.received(message);
    this.#arrivals.emit(message);
  }

  readonly #watchSilence = (): void => {
    const leftMs = this.#heardMs + SILENCE_MS - this.#options.clock.now();
    this.#silence = leftMs > 0 ? this.#options.clock.after(leftMs, this.#watchSilence) : undefined;
    if (this.#silence) return;
    this.#lastSequence = undefined;
    this.#options.fellSilent();
  };
}
