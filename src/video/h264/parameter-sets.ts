// What we need of the sequence and picture parameter sets (H.264, 7.3.2).
import { invalidArgument } from "../../base/errors.js";
import { BitReader } from "./bits.js";
import { bufferOf, NAL, sized, typeOf, unescape } from "./nal.js";

export interface Sps {
  readonly id: number;
  readonly bytes: Uint8Array;
  readonly codec: string;
  /** After cropping. */
  readonly width: number;
  readonly height: number;
  readonly macroblocks: number;
  /** 0 for grey, 1 for 4:2:0, 2 for 4:2:2, 3 for 4:4:4. */
  readonly chromaFormat: number;
  readonly hasSeparatePlanes: boolean;
  /** Bits beyond 8, of luma and of chroma. */
  readonly extraDepths: readonly number[];
  readonly frameNumberBits: number;
  /** 0 where slices do not state their order. */
  readonly orderBits: number;
  readonly hasOrderDeltas: boolean;
  readonly mayHaveFields: boolean;
  readonly hasFieldPairs: boolean;
}

export interface Pps {
  readonly id: number;
  readonly spsId: number;
  readonly bytes: Uint8Array;
}

const HIGH_PROFILES = [100, 110, 122, 244, 44, 83, 86, 118, 128, 138, 139, 134, 135];
/** Of level 6.2, the highest. */
const MAX_MACROBLOCKS = 139_264;
const MAX_SIDE_MACROBLOCKS = 1055;
const MAX_SET_BYTES = 4096;

function readerOf(unit: Uint8Array): BitReader {
  if (unit.length > MAX_SET_BYTES) throw invalidArgument(`a parameter set is larger than ${MAX_SET_BYTES} bytes`);
  return new BitReader(unescape(unit.subarray(1)));
}

function skipScalingLists(reader: BitReader, count: number): void {
  for (let list = 0; list < count; list++) {
    if (!reader.flag()) continue;
    for (let left = list < 6 ? 16 : 64, scale = 8; left > 0 && scale !== 0; left--) {
      scale = (scale + reader.signed()) & 0xff;
    }
  }
}

function readColour(reader: BitReader, profile: number) {
  if (!HIGH_PROFILES.includes(profile)) return { chromaFormat: 1, hasSeparatePlanes: false, extraDepths: [0, 0] };
  const chromaFormat = reader.unsigned(3);
  const hasSeparatePlanes = chromaFormat === 3 && reader.flag();
  const extraDepths = [reader.unsigned(6), reader.unsigned(6)];
  reader.flag(); // lossless
  if (reader.flag()) skipScalingLists(reader, chromaFormat === 3 ? 12 : 8);
  return { chromaFormat, hasSeparatePlanes, extraDepths };
}

function readOrder(reader: BitReader) {
  const type = reader.unsigned(2);
  if (type !== 1) return { orderBits: type === 0 ? reader.unsigned(12) + 4 : 0, hasOrderDeltas: false };
  const hasOrderDeltas = !reader.flag();
  reader.signed();
  reader.signed();
  for (let left = reader.unsigned(255); left > 0; left--) reader.signed();
  return { orderBits: 0, hasOrderDeltas };
}

export function readSps(unit: Uint8Array): Sps {
  const reader = readerOf(unit);
  const profileAndLevel = reader.bits(24);
  const id = reader.unsigned(31);
  const colour = readColour(reader, profileAndLevel >> 16);
  const frameNumberBits = reader.unsigned(12) + 4;
  const order = readOrder(reader);
  reader.unsigned(16); // reference frames
  reader.flag(); // gaps in frame numbers
  const columns = reader.unsigned(MAX_SIDE_MACROBLOCKS) + 1;
  const mapRows = reader.unsigned(MAX_SIDE_MACROBLOCKS) + 1;
  const mayHaveFields = !reader.flag();
  const hasFieldPairs = mayHaveFields && reader.flag();
  reader.flag(); // direct inference
  const isCropped = reader.flag();
  const crop = () => (isCropped ? reader.unsigned() + reader.unsigned() : 0);
  const fields = mayHaveFields ? 2 : 1;
  const width = columns * 16 - crop() * ([1, 2].includes(colour.chromaFormat) ? 2 : 1);
  const height = (mapRows * 16 - crop() * (colour.chromaFormat === 1 ? 2 : 1)) * fields;
  const macroblocks = columns * mapRows * fields;
  if (width < 1 || height < 1 || macroblocks > MAX_MACROBLOCKS) throw invalidArgument("a picture's size is impossible");
  const codec = `avc1.${profileAndLevel.toString(16).padStart(6, "0")}`;
  const layout = { width, height, macroblocks, frameNumberBits, mayHaveFields, hasFieldPairs };
  return { id, bytes: Buffer.from(unit), codec, ...layout, ...colour, ...order };
}

export function readPps(unit: Uint8Array): Pps {
  const reader = readerOf(unit);
  return { id: reader.unsigned(255), spsId: reader.unsigned(31), bytes: Buffer.from(unit) };
}

/** The `avcC` record of MP4 and FLV, with the picture parameter sets that are among `units`. */
export function writeAvcConfig(sps: Sps, units: readonly Uint8Array[]): Uint8Array {
  const ppsList = units.filter((unit) => typeOf(unit) === NAL.pps).slice(0, 255);
  const colour = [0xfc | sps.chromaFormat, ...sps.extraDepths.map((depth) => 0xf8 | depth), 0];
  return Buffer.concat([
    Uint8Array.of(1, ...sps.bytes.subarray(1, 4), 0xff, 0xe1),
    ...sized([sps.bytes], 2),
    Uint8Array.of(ppsList.length),
    ...sized(ppsList, 2),
    Uint8Array.from(HIGH_PROFILES.includes(sps.bytes[1]!) ? colour : []),
  ]);
}

/** Throws if the record is cut short. */
export function readAvcConfig(record: Uint8Array): { lengthBytes: number; units: Uint8Array[] } {
  const data = bufferOf(record);
  const units: Uint8Array[] = [];
  let at = 5;
  for (const countMask of [0x1f, 0xff]) {
    for (let left = data.readUInt8(at++) & countMask; left > 0; left--) {
      units.push(data.subarray(at + 2, (at += 2 + data.readUInt16BE(at))));
    }
  }
  return { lengthBytes: (data[4]! & 3) + 1, units };
}
