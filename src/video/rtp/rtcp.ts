// The reports that go beside RTP (RFC 3550, 6), with Parrot's exchange of clocks.
import { uint } from "../h264/nal.js";

const TYPES = { senderReport: 200, receiverReport: 201, description: 202, bye: 203, application: 204 };
const CLOCK_SUBTYPE = 1;
const PARROT = "ARST";
const NAME = "voltige";

export interface SenderNews {
  /** The middle 32 bits of a sender report's time. */
  reportTime?: number;
  /** When the sender sent its clock, in its own microseconds. */
  clockUs?: Buffer;
  /** The reason for leaving, which may be empty. */
  bye?: string;
}

/** Takes what can be read, and passes over the rest. */
export function readRtcp(data: Buffer): SenderNews {
  const news: SenderNews = {};
  for (let at = 0; at + 4 <= data.length && data[at]! >> 6 === 2;) {
    const packet = data.subarray(at, (at += 4 + 4 * data.readUInt16BE(at + 2)));
    if (at > data.length) break;
    const [count, type] = [packet[0]! & 0x1f, packet[1]];
    if (type === TYPES.senderReport && packet.length >= 28) news.reportTime = packet.readUInt32BE(10);
    if (type === TYPES.bye) {
      const reasonAt = 5 + 4 * count;
      news.bye = packet.toString("utf8", reasonAt, reasonAt + (packet[reasonAt - 1] ?? 0)).replace(/\0+$/, "");
    }
    const isParrots = type === TYPES.application && packet.toString("latin1", 8, 12) === PARROT;
    if (isParrots && count === CLOCK_SUBTYPE && packet.length >= 36) news.clockUs = packet.subarray(28, 36);
  }
  return news;
}

export interface Reception {
  readonly ssrc: number;
  /** Since the last report, from 0 to 1. */
  readonly lostShare: number;
  readonly lost: number;
  readonly highestSequence: number;
  readonly jitterTicks: number;
  readonly reportTime: number;
  readonly sinceReportMs: number;
}

export interface ClockReply {
  readonly theirsUs: Buffer;
  readonly receivedMs: number;
  readonly nowMs: number;
}

const word = (value: number) => uint(4, value >>> 0);

function packetOf(type: number, count: number, parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  const words = Math.ceil(body.length / 4);
  return Buffer.concat([Uint8Array.of(0x80 | count, type), uint(2, words), body], 4 + 4 * words);
}

function blockOf(reception: Reception): Uint8Array[] {
  const { ssrc, lostShare, lost, highestSequence, jitterTicks, reportTime, sinceReportMs } = reception;
  const loss = Math.min(255, Math.floor(lostShare * 256)) * 2 ** 24 + Math.min(lost, 0x7fffff);
  return [ssrc, loss, highestSequence, jitterTicks, reportTime, sinceReportMs * 65.536].map(word);
}

export function writeReport(ownSsrc: number, reception: Reception | undefined, clock?: ClockReply): Buffer {
  const own = word(ownSsrc);
  const packets = [
    packetOf(TYPES.receiverReport, reception ? 1 : 0, [own, ...(reception ? blockOf(reception) : [])]),
    packetOf(TYPES.description, 1, [own, Uint8Array.of(1, NAME.length), Buffer.from(`${NAME}\0`)]),
  ];
  if (clock) {
    const times = [clock.receivedMs, clock.nowMs].map((timeMs) => uint(8, Math.round(timeMs * 1000) % 2 ** 48));
    packets.push(packetOf(TYPES.application, CLOCK_SUBTYPE, [own, Buffer.from(PARROT), clock.theirsUs, ...times]));
  }
  return Buffer.concat(packets);
}
