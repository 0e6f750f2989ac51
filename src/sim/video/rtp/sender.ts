import type { RemoteInfo, Socket } from "node:dgram";
import type { Clock, Timer } from "../../../base/clock.js";
import { Radio } from "../../radio.js";
import type { Vehicle } from "../../vehicle.js";
import type { Frame } from "../frames.js";
import { identityOf } from "../identity.js";
import type { Interruption, Viewer } from "../live.js";
import { metadataProtobuf } from "./metadata-protobuf.js";
import { metadataV2, metadataV3 } from "./metadata.js";
import { packetize, RTP_HEADER_BYTES } from "./packetize.js";
import type { PortPair } from "./ports.js";
import { readingsOf } from "./readings.js";
import * as rtcp from "./rtcp.js";

const PAYLOAD_TYPE = 96;
const TICKS_PER_MS = 90;
const REPORT_MS = 100;
const REPORTS_PER_CLOCK = 5;
const REPORTS_PER_FULL_DESCRIPTION = 20;

const METADATA = { v2: metadataV2, v3: metadataV3, protobuf: metadataProtobuf };
export type MetadataForm = keyof typeof METADATA;

export interface SenderOptions {
  readonly vehicle: Vehicle;
  readonly clock: Clock;
  readonly form: MetadataForm;
  readonly from: PortPair;
  readonly to: { readonly host: string; readonly rtpPort: number; readonly rtcpPort: number };
}

/** Sends frames and reports to one viewer, through the same faults as the command link. */
export class Sender implements Viewer {
  readonly ssrc: number;
  /** Of the next packet. */
  sequence: number;
  readonly #options: SenderOptions;
  readonly #radio: Radio;
  readonly #timeOffset: number;
  #packets = 0;
  #payloadBytes = 0;
  #reports = 0;
  #reporting: Timer | undefined;
  #echo: rtcp.ClockEcho = { theirs: new Uint8Array(8), receivedMs: 0 };

  constructor(options: SenderOptions) {
    const { vehicle, clock, from } = options;
    const random = (bits: number) => Math.floor(vehicle.random("video")() * 2 ** bits);
    this.ssrc = random(32);
    this.sequence = random(16);
    this.#options = options;
    this.#timeOffset = random(32);
    this.#radio = new Radio(clock, random(32), () => vehicle.conditions);
    from.rtcp.on("message", this.#hear);
  }

  rtpTimeAt(atMs: number): number {
    return (this.#timeOffset + Math.round(atMs * TICKS_PER_MS)) >>> 0;
  }

  show(frame: Frame): void {
    const { form, from, to } = this.#options;
    const payloads = packetize(frame.units, METADATA[form](readingsOf(frame)));
    for (const [index, { extension, parts }] of payloads.entries()) {
      const header = Buffer.allocUnsafe(RTP_HEADER_BYTES);
      header[0] = extension ? 0x90 : 0x80;
      header[1] = (index === payloads.length - 1 ? 0x80 : 0) | PAYLOAD_TYPE;
      header.writeUInt16BE(this.sequence, 2);
      header.writeUInt32BE(this.rtpTimeAt(frame.atMs), 4);
      header.writeUInt32BE(this.ssrc, 8);
      const packet = Buffer.concat(extension ? [header, extension, ...parts] : [header, ...parts]);
      this.sequence = (this.sequence + 1) & 0xffff;
      this.#packets++;
      this.#payloadBytes += packet.length - RTP_HEADER_BYTES - (extension?.length ?? 0);
      this.#send(from.rtp, to.rtpPort, packet);
    }
    if (!this.#reporting) this.#keepReporting();
  }

  interrupt(why: Interruption): void {
    this.#report(
      rtcp.event(this.ssrc, why),
      rtcp.goodbye(this.ssrc, why === "photo trigger" ? why : "configuration change"),
    );
  }

  sayGoodbye(reason: string): void {
    this.#report(rtcp.goodbye(this.ssrc, reason));
  }

  /** Leaves the ports open. */
  close(): void {
    this.#reporting?.cancel();
    this.#radio.close();
    this.#options.from.rtcp.off("message", this.#hear);
  }

  readonly #hear = (compound: Buffer, { address }: RemoteInfo) => {
    const theirs = address === this.#options.to.host ? rtcp.viewerClockIn(compound) : undefined;
    if (theirs) this.#radio.carry("up", theirs, () => (this.#echo = { theirs, receivedMs: this.#options.clock.now() }));
  };

  #keepReporting(): void {
    const { clock } = this.#options;
    this.#reporting = clock.after(REPORT_MS, () => this.#keepReporting());
    this.#report(
      ...(this.#reports % REPORTS_PER_CLOCK === 0 ? [rtcp.clockOffset(this.ssrc, this.#echo, clock.now())] : []),
    );
    this.#reports++;
  }

  #report(...more: Uint8Array[]): void {
    const { vehicle, clock, from, to } = this.#options;
    const nowMs = clock.now();
    const report = rtcp.senderReport(this.ssrc, nowMs, this.rtpTimeAt(nowMs), this.#packets, this.#payloadBytes);
    const description = rtcp.description(
      this.ssrc,
      identityOf(vehicle),
      this.#reports % REPORTS_PER_FULL_DESCRIPTION === 0,
    );
    this.#send(from.rtcp, to.rtcpPort, Buffer.concat([report, description, ...more]));
  }

  #send(socket: Socket, port: number, datagram: Uint8Array): void {
    this.#radio.carry("down", datagram, () => socket.send(datagram, port, this.#options.to.host));
  }
}
