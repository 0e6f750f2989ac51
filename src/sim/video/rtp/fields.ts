/** A big-endian integer of 1 to 8 bytes, signed or not. A fraction is cut off towards zero. */
export function int(sizeBytes: number, value: number): Buffer {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigUInt64BE(BigInt.asUintN(64, BigInt(Math.trunc(value))));
  return bytes.subarray(8 - sizeBytes);
}

/** With zeros after it, up to a whole number of 32-bit words. */
export function words(...parts: readonly Uint8Array[]): Buffer {
  const sizeBytes = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat(parts, Math.ceil(sizeBytes / 4) * 4);
}

/** Two bytes, the number of words that follow, and those: the shape of a header extension and of an RTCP packet. */
export function block(id: number, ...parts: readonly Uint8Array[]): Buffer {
  const body = words(...parts);
  return Buffer.concat([int(2, id), int(2, body.length / 4), body]);
}
