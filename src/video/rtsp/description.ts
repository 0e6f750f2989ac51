// What a server offers, out of its SDP.
import { createRequire } from "node:module";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { readRange } from "./message.js";

/** What we use of sdp-transform, which has no types. It keeps the attributes that it does not know as `invalid`. */
interface Section {
  readonly type?: string;
  readonly description?: string | number;
  readonly control?: string | number;
  readonly rtp?: { payload?: number; codec?: string | number }[];
  readonly fmtp?: { payload?: number; config?: string | number }[];
  readonly invalid?: { value?: string | number }[];
  readonly media?: Section[];
}

export interface Track {
  readonly name: string;
  readonly type: string | undefined;
  readonly isDefault: boolean;
  readonly control: string;
  /** Missing unless it is H.264. */
  readonly payloadType: number | undefined;
  readonly parameterSets: Uint8Array[];
}

export interface Description {
  readonly control: string | undefined;
  /** Missing for a live stream. */
  readonly durationMs: number | undefined;
  readonly tracks: Track[];
}

/** The library's patterns are slow on lines far longer than any real one. */
const MAX_LINE_LENGTH = 2000;
const MAX_LINES = 1000;

let library: { parse(text: string): Section } | undefined;

function attributeOf({ invalid = [] }: Section, name: string): string | undefined {
  const texts = invalid.map(({ value }) => String(value));
  return texts.find((text) => text === name || text.startsWith(`${name}:`))?.slice(name.length + 1);
}

function trackOf(section: Section, session: Section): Track {
  const parrot = (name: string) =>
    attributeOf(section, `X-com-parrot-${name}`) ?? attributeOf(session, `X-com-parrot-${name}`);
  const payloadType = section.rtp?.find(({ codec }) => String(codec).toUpperCase() === "H264")?.payload;
  const config = String(section.fmtp?.find(({ payload }) => payload === payloadType)?.config);
  const sets = /sprop-parameter-sets=([^; ]+)/i.exec(config)?.[1]?.split(",") ?? [];
  const control = String(section.control ?? "*");
  return {
    name: String(section.description ?? control),
    type: parrot("camera-type"),
    isDefault: parrot("default-media") !== undefined,
    control,
    payloadType,
    parameterSets: sets.map((text) => Buffer.from(text, "base64")),
  };
}

export function readDescription(text: string): Description {
  library ??= createRequire(import.meta.url)("sdp-transform") as NonNullable<typeof library>;
  const lines = text.split(/[\r\n]+/, MAX_LINES).filter((line) => line.length <= MAX_LINE_LENGTH);
  const session = library.parse(lines.map((line) => line.trim()).join("\n"));
  const media = session.media ?? [];
  // A stream that is alone needs no name of its own.
  const videos = media.filter(({ type, control }) => type === "video" && (control !== undefined || media.length === 1));
  const range = [session, ...videos].map((section) => attributeOf(section, "range")).find(Boolean);
  return {
    control: session.control === undefined ? undefined : String(session.control),
    durationMs: readRange(range)[1] || undefined,
    tracks: videos.map((section) => trackOf(section, session)),
  };
}

/** @param url Names the stream in errors. */
export function chooseTrack({ tracks }: Description, camera: string | undefined, url: string): Track {
  if (tracks.length === 0) throw new VoltigeError("refused", `${url} has no video to play for now.`);
  const matches = (text: string | undefined) => text?.toLowerCase() === camera?.toLowerCase();
  const named = camera === undefined ? tracks : tracks.filter(({ name, type }) => matches(name) || matches(type));
  if (named.length === 0) {
    const known = tracks.map(({ name, type }) => formatValue(name) + (type ? ` (${formatValue(type)})` : ""));
    throw invalidArgument(`${url} has no camera ${formatValue(camera)}. It has ${known.join(", ")}.`);
  }
  const usable = named.filter(({ payloadType }) => payloadType !== undefined);
  const track = usable.find(({ isDefault }) => isDefault) ?? usable.find(({ type }) => type === "front") ?? usable[0];
  if (!track) throw new VoltigeError("unsupported", `The video of ${url} is not H.264.`);
  return track;
}

export function resolveControl(base: string, control: string | undefined): string {
  if (control === undefined || control === "*") return base;
  return /^rtsp:\/\//i.test(control) ? control : `${base.replace(/\/$/, "")}/${control}`;
}
