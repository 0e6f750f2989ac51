// A recording as an MP4. Its size is listed before any frame is drawn, and its md5 must be the same at each reading,
// which no muxer offers: so the frames are followed by zeros up to that size, and then by the index.
import type { StoredFile } from "../camera/storage.js";
import { Footage } from "../video/footage.js";
import { FRAME_MS } from "../video/frames.js";
import type { Encoder } from "../video/h264/encoder.js";
import { FRAMES_PER_SECOND } from "../video/h264/headers.js";
import { int } from "../video/rtp/fields.js";
import { VIDEO_SIZE } from "../video/view.js";

const ZEROS = new Uint8Array(256 * 1024);
const ONE = 0x10000;
const UPRIGHT = [ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000];

/** A number is a 32-bit field. */
type Field = number | string | Uint8Array;

const bytesOf = (fields: readonly Field[]) =>
  Buffer.concat(fields.map((field) => (typeof field === "number" ? int(4, field) : Buffer.from(field))));

function box(type: string, ...fields: Field[]): Buffer {
  const body = bytesOf(fields);
  return bytesOf([8 + body.length, type, body]);
}

function sampleDescription({ sps, pps }: Encoder): Buffer {
  const sets = [int(1, 0xe1), int(2, sps.length), sps, int(1, 1), int(2, pps.length), pps];
  const configuration = box("avcC", int(1, 1), sps.subarray(1, 4), int(1, 0xff), ...sets);
  const [size, dots] = [VIDEO_SIZE.width * ONE + VIDEO_SIZE.height, 72 * ONE];
  return box("avc1", 0, 1, 0, 0, 0, 0, size, dots, dots, 0, int(2, 1), new Uint8Array(32), 0x0018ffff, configuration);
}

/** Its unit of time is the frame. */
function index(encoder: Encoder, firstByte: number, frameSizes: number[], keyFrames: number[]): Buffer {
  const count = frameSizes.length;
  const samples = box(
    "stbl",
    box("stsd", 0, 1, sampleDescription(encoder)),
    box("stts", 0, 1, count, 1),
    box("stss", 0, keyFrames.length, bytesOf(keyFrames)),
    box("stsc", 0, 1, 1, count, 1),
    box("stsz", 0, 0, count, bytesOf(frameSizes)),
    box("stco", 0, 1, firstByte),
  );
  const media = box(
    "mdia",
    box("mdhd", 0, 0, 0, FRAMES_PER_SECOND, count, 0x55c40000),
    box("hdlr", 0, 0, "vide", 0, 0, 0, "Front camera\0"),
    box("minf", box("vmhd", 1, 0, 0), box("dinf", box("dref", 0, 1, box("url ", 1))), samples),
  );
  const track = box(
    "tkhd",
    3,
    0,
    0,
    1,
    0,
    count,
    0,
    0,
    0,
    0,
    ...UPRIGHT,
    VIDEO_SIZE.width * ONE,
    VIDEO_SIZE.height * ONE,
  );
  const movie = box(
    "mvhd",
    0,
    0,
    0,
    FRAMES_PER_SECOND,
    count,
    ONE,
    0x01000000,
    0,
    0,
    ...UPRIGHT,
    new Uint8Array(24),
    2,
  );
  return box("moov", movie, box("trak", track, media));
}

export function* videoOf(file: StoredFile): Generator<Uint8Array> {
  const footage = new Footage(file);
  const frameSizes = new Array<number>(Math.max(1, Math.round(file.durationMs / FRAME_MS))).fill(0);
  const keyFrames = [...frameSizes.keys()].flatMap((frame) => (frame % FRAMES_PER_SECOND === 0 ? frame + 1 : []));
  const type = box("ftyp", "isom", 0x200, "isomavc1mp41");
  const dataBytes = file.sizeBytes - type.length - index(footage.encoder, 0, frameSizes, keyFrames).length;
  const dataHead = bytesOf([1, "mdat", int(8, dataBytes)]);
  yield Buffer.concat([type, dataHead]);

  let roomBytes = dataBytes - dataHead.length;
  for (const frame of frameSizes.keys()) {
    const sample = bytesOf(footage.frameAt(frame * FRAME_MS).units.flatMap((unit) => [unit.length, unit]));
    roomBytes -= frameSizes[frame] = sample.length;
    if (roomBytes < 0) throw new Error(`the frames of ${file.resourceId} are larger than the file`);
    yield sample;
  }
  for (; roomBytes > 0; roomBytes -= ZEROS.length) yield ZEROS.subarray(0, roomBytes);
  yield index(footage.encoder, type.length + dataHead.length, frameSizes, keyFrames);
}
