// Fragmented MP4 (ISO 14496-12). It is written here because libraries end a fragment only at a key frame, which a
// drone's stream may never have: they would hold the whole flight in memory, and lose it in a crash.
import { sizeOf, uint } from "../h264/nal.js";
import { type Sps, writeAvcConfig } from "../h264/parameter-sets.js";

export const TICKS_PER_S = 90_000;

export interface Sample {
  readonly parts: readonly Uint8Array[];
  readonly durationTicks: number;
  /** From when it is decoded to when it is shown. */
  readonly delayTicks: number;
  /** A player that seeks may start here. */
  readonly isSync: boolean;
}

const TRACK = 1;
const SAMPLE_FLAGS = { sync: 0x0200_0000, other: 0x0101_0000 };
const OFFSETS_FROM_MOOF = 0x02_0000;
/** Version 1, with a data offset and each sample's duration, size, flags and delay. */
const RUN_FIELDS = 0x0100_0f01;
const VERSION_1 = 0x0100_0000;
const UNDETERMINED_LANGUAGE = 0x55c4_0000;

const words = (...values: number[]) => Buffer.concat(values.map((value) => uint(4, value)));
const zeros = (count: number) => new Uint8Array(count);
const text = (value: string) => Buffer.from(value, "latin1");
const box = (type: string, ...parts: Uint8Array[]) => Buffer.concat([words(8 + sizeOf(parts)), text(type), ...parts]);
const identity = () => words(0x1_0000, 0, 0, 0, 0x1_0000, 0, 0, 0, 0x4000_0000);

function sampleTable(sps: Sps, units: readonly Uint8Array[]): Buffer {
  const picture = [uint(2, sps.width), uint(2, sps.height), words(0x48_0000, 0x48_0000, 0), uint(2, 1), zeros(32)];
  const config = box("avcC", writeAvcConfig(sps, units));
  const entry = box("avc1", words(0, 1), zeros(16), ...picture, words(0x18_ffff), config);
  const empty = ["stts", "stsc", "stco"].map((type) => box(type, words(0, 0)));
  return box("stbl", box("stsd", words(0, 1), entry), ...empty, box("stsz", words(0, 0, 0)));
}

/** Always of one size, so that it can be written again with the duration once that is known. */
export function writeHeader(sps: Sps, units: readonly Uint8Array[], durationTicks?: number): Buffer {
  const size = words(sps.width * 0x1_0000, sps.height * 0x1_0000);
  const references = box("dinf", box("dref", words(0, 1), box("url ", words(1))));
  const media = box(
    "mdia",
    box("mdhd", words(0, 0, 0, TICKS_PER_S, 0, UNDETERMINED_LANGUAGE)),
    box("hdlr", words(0, 0), text("vide"), zeros(12), text("Voltige\0")),
    box("minf", box("vmhd", words(1, 0, 0)), references, sampleTable(sps, units)),
  );
  const duration = box(durationTicks === undefined ? "free" : "mehd", words(VERSION_1), uint(8, durationTicks ?? 0));
  const movie = box(
    "moov",
    box("mvhd", words(0, 0, 0, TICKS_PER_S, 0, 0x1_0000, 0x100_0000, 0, 0), identity(), zeros(24), words(TRACK + 1)),
    box("trak", box("tkhd", words(3, 0, 0, TRACK), zeros(24), identity(), size), media),
    box("mvex", duration, box("trex", words(0, TRACK, 1, 0, 0, 0))),
  );
  return Buffer.concat([box("ftyp", text("isom"), words(0x200), text("isomiso6avc1mp41")), movie]);
}

export function writeFragment(number: number, startTicks: number, samples: readonly Sample[]): Buffer {
  const table = samples.map(({ parts, durationTicks, delayTicks, isSync }) =>
    words(durationTicks, sizeOf(parts), SAMPLE_FLAGS[isSync ? "sync" : "other"], delayTicks),
  );
  const head = (dataOffset: number) => {
    const run = box("trun", words(RUN_FIELDS, samples.length, dataOffset), ...table);
    const start = box("tfdt", words(VERSION_1), uint(8, startTicks));
    const track = box("traf", box("tfhd", words(OFFSETS_FROM_MOOF, TRACK)), start, run);
    return box("moof", box("mfhd", words(0, number)), track);
  };
  const data = samples.flatMap(({ parts }) => parts);
  return Buffer.concat([head(head(0).length + 8), words(8 + sizeOf(data)), text("mdat"), ...data]);
}
