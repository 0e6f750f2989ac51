import type { ProtocolVersion } from "./channel.js";

export const FrameType = { ack: 1, data: 2, lowLatency: 3, dataWithAck: 4 } as const;

export const BufferId = {
  ping: 0,
  pong: 1,
  commandsWithoutAck: 10,
  commands: 11,
  emergency: 12,
  /** Video on a Bebop. */
  lowPriorityEvents: 125,
  events: 126,
  eventsWithoutAck: 127,
} as const;

export const FIRST_MESSAGE_BUFFER_ID = 10;

const V1_HEADER_BYTES = 7;
/** In versions 2 and 3: the marker, type, buffer and sequence number, which the payload's length follows. */
const FIXED_HEADER_BYTES = 5;
const VERSION_MARKER_BASE = 10;
const MAX_VARINT_BYTES = 5;

/** The buffer on which `bufferId` is acknowledged, and the other way round. */
export const ackBufferOf = (bufferId: number) => bufferId ^ 0x80;

export const sequenceMaskOf = (version: ProtocolVersion) => (version === 1 ? 0xff : 0xffff);

export const sequenceBytesOf = (version: ProtocolVersion) => (version === 1 ? 1 : 2);

export const uint16At = (bytes: Uint8Array, offset: number) => bytes[offset]! | (bytes[offset + 1]! << 8);

/** The offset after the varint at `start`, or -1 if it is cut off or too long. */
export function varintEnd(bytes: Uint8Array, start: number, end: number): number {
  const limit = Math.min(end, start + MAX_VARINT_BYTES);
  for (let offset = start; offset < limit; offset++) if (bytes[offset]! < 0x80) return offset + 1;
  return -1;
}

export function varintValue(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let offset = end - 1; offset >= start; offset--) value = value * 0x80 + (bytes[offset]! & 0x7f);
  return value;
}

function varintBytes(value: number): number {
  let count = 1;
  while ((value >>>= 7) > 0) count++;
  return count;
}

function writeVarint(target: Uint8Array, offset: number, value: number): number {
  for (; value >= 0x80; value >>>= 7) target[offset++] = value | 0x80;
  target[offset] = value;
  return offset + 1;
}

function writeUint16(target: Uint8Array, offset: number, value: number): number {
  target[offset] = value;
  target[offset + 1] = value >>> 8;
  return offset + 2;
}

/** The size of the length that precedes a message in a payload. */
export function prefixBytes(version: ProtocolVersion, messageBytes: number): number {
  return version === 3 ? varintBytes(messageBytes) : version === 2 ? 2 : 0;
}

/** Returns the offset at which the message goes. */
export function writePrefix(version: ProtocolVersion, frame: Uint8Array, offset: number, messageBytes: number): number {
  if (version === 1) return offset;
  return version === 2 ? writeUint16(frame, offset, messageBytes) : writeVarint(frame, offset, messageBytes);
}

/** A frame with its header written. The caller must fill its last `payloadBytes`, which hold old memory. */
export function newFrame(
  version: ProtocolVersion,
  type: number,
  bufferId: number,
  sequence: number,
  payloadBytes: number,
): Uint8Array {
  const headerBytes = version === 1 ? V1_HEADER_BYTES : FIXED_HEADER_BYTES + varintBytes(payloadBytes);
  // From Node's pool: a typed array of its own would cost more than all the rest of sending.
  const frame = Buffer.allocUnsafe(headerBytes + payloadBytes);
  if (version === 1) {
    frame[0] = type;
    frame[1] = bufferId;
    frame[2] = sequence;
    frame.writeUInt32LE(frame.length, 3);
  } else {
    frame[0] = VERSION_MARKER_BASE + version;
    frame[1] = type;
    frame[2] = bufferId;
    writeVarint(frame, writeUint16(frame, 3, sequence), payloadBytes);
  }
  return frame;
}

export function ackFrame(version: ProtocolVersion, bufferId: number, sequence: number, acked: number): Uint8Array {
  const frame = newFrame(version, FrameType.ack, ackBufferOf(bufferId), sequence, sequenceBytesOf(version));
  if (version === 1) frame[frame.length - 1] = acked;
  else writeUint16(frame, frame.length - 2, acked);
  return frame;
}

/** The payload is `datagram` from `start` to `end`: passing offsets spares an object for each frame. */
export type FrameHandler = (
  type: number,
  bufferId: number,
  sequence: number,
  datagram: Uint8Array,
  start: number,
  end: number,
) => void;

/** Hands over each frame of a datagram. Returns false at a malformed one, after which nothing can be trusted. */
export function readFrames(version: ProtocolVersion, datagram: Uint8Array, handle: FrameHandler): boolean {
  const size = datagram.length;
  for (let at = 0, end; at < size; at = end) {
    if (version === 1) {
      const start = at + V1_HEADER_BYTES;
      if (start > size) return false;
      end = at + uint16At(datagram, at + 3) + uint16At(datagram, at + 5) * 0x10000;
      if (end < start || end > size) return false;
      handle(datagram[at]!, datagram[at + 1]!, datagram[at + 2]!, datagram, start, end);
    } else {
      // Like Parrot's receivers, take the marker of either version.
      const marked = datagram[at]! - VERSION_MARKER_BASE;
      const start = varintEnd(datagram, at + FIXED_HEADER_BYTES, size);
      if ((marked !== 2 && marked !== 3) || start < 0) return false;
      end = start + varintValue(datagram, at + FIXED_HEADER_BYTES, start);
      if (end > size) return false;
      handle(datagram[at + 1]!, datagram[at + 2]!, uint16At(datagram, at + 3), datagram, start, end);
    }
  }
  return true;
}
