// An RTP packet (RFC 3550, 5.1).

export interface RtpPacket {
  readonly sequence: number;
  readonly timestamp: number;
  readonly ssrc: number;
  readonly payloadType: number;
  readonly isLast: boolean;
  /** From its id on. */
  readonly extension: Buffer | undefined;
  readonly payload: Buffer;
}

const HEADER_BYTES = 12;

/** Gives nothing for a malformed one. */
export function readPacket(data: Buffer): RtpPacket | undefined {
  const flags = data[0] ?? 0;
  if (data.length < HEADER_BYTES || flags >> 6 !== 2) return undefined;
  let start = HEADER_BYTES + 4 * (flags & 0x0f);
  let extension: Buffer | undefined;
  if (flags & 0x10) {
    if (start + 4 > data.length) return undefined;
    extension = data.subarray(start, (start += 4 + 4 * data.readUInt16BE(start + 2)));
  }
  const end = data.length - (flags & 0x20 ? data.at(-1)! : 0);
  if (start > end) return undefined;
  return {
    sequence: data.readUInt16BE(2),
    timestamp: data.readUInt32BE(4),
    ssrc: data.readUInt32BE(8),
    payloadType: data[1]! & 0x7f,
    isLast: data[1]! >= 0x80,
    extension,
    payload: data.subarray(start, end),
  };
}

/** How far `to` is ahead of `from`, or behind it, for numbers that wrap at 16 bits. */
export const sequenceStep = (from: number, to: number): number => ((to - from) << 16) >> 16;
