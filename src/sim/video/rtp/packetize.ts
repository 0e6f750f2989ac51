// H.264 in RTP (RFC 6184), by the choices of Parrot's sender.

const PACKET_BYTES = 1400;
export const RTP_HEADER_BYTES = 12;
const STAP_A = 0x18;
const FU_A = 28;

export interface Payload {
  readonly extension: Uint8Array | undefined;
  readonly parts: Uint8Array[];
}

/** @param extensions One for each of the first packets. */
export function packetize(units: readonly Uint8Array[], extensions: readonly Uint8Array[]): Payload[] {
  const packets: Payload[] = [];
  const overheadBytes = () => RTP_HEADER_BYTES + (extensions[packets.length]?.length ?? 0);
  const add = (...parts: Uint8Array[]) => packets.push({ extension: extensions[packets.length], parts });
  /** What is left in the STAP-A that is being filled. */
  let roomBytes = 0;

  for (const unit of units) {
    const size = Uint8Array.of(unit.length >> 8, unit.length);
    const aloneBytes = overheadBytes() + unit.length;
    // A still picture would fit into one packet, which is too few for metadata in pieces.
    if (2 + unit.length <= roomBytes && packets.length >= extensions.length) {
      packets.at(-1)!.parts.push(size, unit);
      roomBytes -= 2 + unit.length;
    } else if (aloneBytes < 0.75 * PACKET_BYTES) {
      add(Uint8Array.of(STAP_A), size, unit);
      roomBytes = PACKET_BYTES - aloneBytes - 3;
    } else if (aloneBytes <= PACKET_BYTES) {
      add(unit);
      roomBytes = 0;
    } else {
      for (let start = 1; start < unit.length;) {
        const end = start + PACKET_BYTES - overheadBytes() - 2;
        const edges = (start === 1 ? 0x80 : 0) | (end >= unit.length ? 0x40 : 0);
        add(Uint8Array.of((unit[0]! & 0xe0) | FU_A, edges | (unit[0]! & 0x1f)), unit.subarray(start, end));
        start = end;
      }
      roomBytes = 0;
    }
  }
  return packets;
}
