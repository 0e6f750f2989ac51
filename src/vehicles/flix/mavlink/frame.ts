import { layoutNamed, layoutWithId, readPayload, writePayload } from "./payload.js";
import type { MavlinkFields, MavlinkHeader, MavlinkMessage, MavlinkName, UnknownMavlinkMessage } from "./table.js";

const START_V1 = 0xfe;
const START_V2 = 0xfd;
const HEADER_BYTES = { [START_V1]: 6, [START_V2]: 10 };
const CHECKSUM_BYTES = 2;
const IS_SIGNED = 1;
const SIGNATURE_BYTES = 13;
/** The rest of a longer datagram is not searched for frames. */
const MAX_DATAGRAM_BYTES = 4096;

export type Sender = Omit<MavlinkHeader, "id">;
export type AnyMessage = MavlinkMessage | UnknownMavlinkMessage;

/** CRC-16/MCRF4XX. */
function checksumOf(bytes: Uint8Array, crcExtra: number): number {
  let crc = 0xffff;
  for (let index = 0; index <= bytes.length; index++) {
    crc ^= bytes[index] ?? crcExtra;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  }
  return crc;
}

/** @internal */
export function frameOf(id: number, crcExtra: number, payload: Uint8Array, from: Sender): Buffer {
  const length = Math.max(1, payload.findLastIndex(Boolean) + 1);
  const end = HEADER_BYTES[START_V2] + length;
  const frame = Buffer.alloc(end + CHECKSUM_BYTES);
  frame.set([START_V2, length, 0, 0, from.sequence, from.systemId, from.componentId, id, id >> 8, id >> 16]);
  frame.set(payload.subarray(0, length), HEADER_BYTES[START_V2]);
  frame.writeUInt16LE(checksumOf(frame.subarray(1, end), crcExtra), end);
  return frame;
}

/** @internal */
export function encodeFrame<Name extends MavlinkName>(name: Name, fields: Partial<MavlinkFields<Name>>, from: Sender) {
  const layout = layoutNamed(name);
  return frameOf(layout.id, layout.crcExtra, writePayload(layout, fields), from);
}

function frameAt(bytes: Buffer): [message: AnyMessage, sizeBytes: number] | undefined {
  const [start, length = 0, flags = 0] = bytes;
  if (start !== START_V1 && (start !== START_V2 || flags > IS_SIGNED)) return undefined;
  const isV1 = start === START_V1;
  const end = HEADER_BYTES[start] + length;
  const sizeBytes = end + CHECKSUM_BYTES + (!isV1 && flags === IS_SIGNED ? SIGNATURE_BYTES : 0);
  if (sizeBytes > bytes.length) return undefined;
  const at = isV1 ? 2 : 4;
  const [sequence, systemId, componentId] = [bytes.readUInt8(at), bytes.readUInt8(at + 1), bytes.readUInt8(at + 2)];
  const header = { id: isV1 ? bytes[5]! : bytes.readUIntLE(7, 3), sequence, systemId, componentId };
  const payload = bytes.subarray(HEADER_BYTES[start], end);
  const layout = layoutWithId(header.id);
  // Without a checksum to go by, only a frame that ends with its datagram is believed.
  if (!layout) return sizeBytes === bytes.length ? [{ ...header, name: undefined, payload }, sizeBytes] : undefined;
  if (bytes.readUInt16LE(end) !== checksumOf(bytes.subarray(1, end), layout.crcExtra)) return undefined;
  return [{ ...header, name: layout.name, fields: readPayload(layout, payload) } as MavlinkMessage, sizeBytes];
}

/** The frames of one datagram, in MAVLink 1 or 2. Nothing is carried over, so a cut frame holds up no other. */
export function decodeFrames(datagram: Uint8Array): AnyMessage[] {
  const bytes = Buffer.from(datagram.buffer, datagram.byteOffset, Math.min(datagram.length, MAX_DATAGRAM_BYTES));
  const messages: AnyMessage[] = [];
  for (let offset = 0; offset < bytes.length;) {
    const [message, sizeBytes = 1] = frameAt(bytes.subarray(offset)) ?? [];
    if (message) messages.push(message);
    offset += sizeBytes;
  }
  return messages;
}
