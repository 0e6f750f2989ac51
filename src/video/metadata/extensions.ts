// Metadata as it travels, in the header extensions of a frame's RTP packets.

export const FORM_IDS = { v1: 0x5031, v2: 0x5032, v3: 0x5033, piece: 0x5062 };

const PIECE_HEADER_BYTES = 8;

/** Gives nothing unless every piece of the protobuf message is there, in its place. */
export function joinPieces(pieces: readonly Buffer[]): Buffer | undefined {
  const parts: Buffer[] = [];
  let sizeBytes = 0;
  for (const piece of pieces) {
    if (piece.length < PIECE_HEADER_BYTES || piece.length !== 4 + 4 * piece.readUInt16BE(2)) return undefined;
    const packed = piece.readUInt16BE(4);
    const [last, index, padding] = [(packed >> 9) & 0x3f, (packed >> 2) & 0x3f, packed & 3];
    if (last !== pieces.length - 1 || index !== parts.length || piece.readUInt16BE(6) !== sizeBytes) return undefined;
    parts.push(piece.subarray(PIECE_HEADER_BYTES, piece.length - padding));
    sizeBytes += parts.at(-1)!.length;
  }
  return sizeBytes > 0 ? Buffer.concat(parts) : undefined;
}

/** What `parseFrameMetadata` takes, out of a frame's extensions. Those of other makers are passed over. */
export function metadataIn(extensions: readonly Buffer[]): Buffer | undefined {
  const withId = (...ids: number[]) => extensions.filter((extension) => ids.includes(extension.readUInt16BE(0)));
  return withId(FORM_IDS.v2, FORM_IDS.v3)[0] ?? joinPieces(withId(FORM_IDS.piece));
}
