import type { Identity } from "../identity.js";
import { block, int } from "./fields.js";

const TYPES = { senderReport: 200, description: 202, goodbye: 203, application: 204 };
const ITEMS = { cname: 1, name: 2, tool: 6, private: 8 };
const ARST = Buffer.from("ARST");
const SUBTYPES = { clock: 1, event: 3 };
const EVENTS = { reconfigure: 1, "resolution change": 2, "photo trigger": 3 };

const packet = (type: number, count: number, ssrc: number, ...parts: Uint8Array[]) =>
  block(0x8000 | (count << 8) | type, int(4, ssrc), ...parts);
const counted = (...parts: Uint8Array[]) => Buffer.concat([int(1, Buffer.concat(parts).length), ...parts]);
const item = (type: number, ...parts: Uint8Array[]) => Buffer.concat([int(1, type), counted(...parts)]);

/** A drone's NTP time is its uptime. */
export function senderReport(ssrc: number, nowMs: number, rtpTime: number, packets: number, payloadBytes: number) {
  const ntp = [nowMs / 1000, ((nowMs % 1000) / 1000) * 2 ** 32];
  return packet(TYPES.senderReport, 0, ssrc, ...[...ntp, rtpTime, packets, payloadBytes].map((value) => int(4, value)));
}

export function description(ssrc: number, { serial, name, firmware, details }: Identity, isFull: boolean): Buffer {
  const more = () => [
    item(ITEMS.name, Buffer.from(name)),
    item(ITEMS.tool, Buffer.from(firmware)),
    ...Object.entries({ ...details, camera_type: "front" }).map(([prefix, value]) =>
      item(ITEMS.private, counted(Buffer.from(prefix)), Buffer.from(value)),
    ),
  ];
  return packet(
    TYPES.description,
    1,
    ssrc,
    item(ITEMS.cname, Buffer.from(serial)),
    ...(isFull ? more() : []),
    int(1, 0),
  );
}

export const goodbye = (ssrc: number, reason: string) => packet(TYPES.goodbye, 1, ssrc, counted(Buffer.from(reason)));

export const event = (ssrc: number, name: keyof typeof EVENTS) =>
  packet(TYPES.application, SUBTYPES.event, ssrc, ARST, Uint8Array.of(1, EVENTS[name]));

/** The viewer's time as it last sent it, and ours when that came. */
export interface ClockEcho {
  readonly theirs: Uint8Array;
  readonly receivedMs: number;
}

export const clockOffset = (ssrc: number, { theirs, receivedMs }: ClockEcho, nowMs: number) =>
  packet(TYPES.application, SUBTYPES.clock, ssrc, ARST, theirs, int(8, receivedMs * 1000), int(8, nowMs * 1000));

/** The time at which a viewer sent this compound packet, if it says so. */
export function viewerClockIn(compound: Buffer): Uint8Array | undefined {
  for (let at = 0; at + 36 <= compound.length; at += 4 + 4 * compound.readUInt16BE(at + 2)) {
    const isClock = compound[at + 1] === TYPES.application && (compound[at]! & 0x1f) === SUBTYPES.clock;
    if (isClock && ARST.equals(compound.subarray(at + 8, at + 12))) return compound.subarray(at + 28, at + 36);
  }
  return undefined;
}
