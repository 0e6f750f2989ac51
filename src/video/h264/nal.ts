// NAL units, and the two ways of joining them.

export const NAL = { slice: 1, idr: 5, sei: 6, sps: 7, pps: 8, delimiter: 9 } as const;

const START_CODE = Uint8Array.of(0, 0, 0, 1);
const SHORT_START_CODE = START_CODE.subarray(1);

export const typeOf = (unit: Uint8Array): number => (unit[0] ?? 0) & 0x1f;
export const isSlice = (unit: Uint8Array): boolean => typeOf(unit) === NAL.slice || typeOf(unit) === NAL.idr;
export const isParameterSet = (unit: Uint8Array): boolean => typeOf(unit) === NAL.sps || typeOf(unit) === NAL.pps;

/** The same memory, with the methods of a `Buffer`. */
export const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Takes out the bytes that keep start codes from appearing inside a unit. The result is a copy. */
export function unescape(unit: Uint8Array): Uint8Array {
  const plain = Buffer.allocUnsafe(unit.length);
  let length = 0;
  let zeros = 0;
  for (const byte of unit) {
    if (zeros < 2 || byte !== 3) plain[length++] = byte;
    zeros = byte === 0 ? zeros + 1 : 0;
  }
  return plain.subarray(0, length);
}

export function escape(plain: Uint8Array): Uint8Array {
  const escaped: number[] = [];
  let zeros = 0;
  for (const byte of plain) {
    if (zeros === 2 && byte <= 3) {
      escaped.push(3);
      zeros = 0;
    }
    escaped.push(byte);
    zeros = byte === 0 ? zeros + 1 : 0;
  }
  return Buffer.from(escaped);
}

export function splitAnnexB(bytes: Uint8Array): Uint8Array[] {
  const data = bufferOf(bytes);
  const units: Uint8Array[] = [];
  for (let at = data.indexOf(SHORT_START_CODE); at >= 0;) {
    const start = at + SHORT_START_CODE.length;
    at = data.indexOf(SHORT_START_CODE, start);
    let end = at < 0 ? data.length : at;
    while (end > start && data[end - 1] === 0) end--;
    if (end > start) units.push(data.subarray(start, end));
  }
  return units;
}

export const joinAnnexB = (units: readonly Uint8Array[]): Uint8Array =>
  Buffer.concat(units.flatMap((unit) => [START_CODE, unit]));

/** Units that each follow their length, as in MP4 and in RTP's aggregates. Gives nothing if they do not add up. */
export function splitSized(bytes: Uint8Array, lengthBytes: number): Uint8Array[] | undefined {
  const data = bufferOf(bytes);
  const units: Uint8Array[] = [];
  for (let at = 0; at < data.length;) {
    const start = at + lengthBytes;
    if (start > data.length) return undefined;
    at = start + data.readUIntBE(at, lengthBytes);
    if (at > data.length) return undefined;
    if (at > start) units.push(data.subarray(start, at));
  }
  return units;
}

export function uint(sizeBytes: number, value: number): Buffer {
  const bytes = Buffer.alloc(sizeBytes);
  const used = Math.min(sizeBytes, 6);
  bytes.writeUIntBE(value < 0 ? value + 2 ** (8 * used) : value, sizeBytes - used, used);
  return bytes;
}

/** The parts to write, each unit after its length. */
export const sized = (units: readonly Uint8Array[], lengthBytes = 4): Uint8Array[] =>
  units.flatMap((unit) => [uint(lengthBytes, unit.length), unit]);

export const sizeOf = (parts: readonly Uint8Array[]): number => parts.reduce((sum, part) => sum + part.length, 0);
