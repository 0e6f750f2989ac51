// The metadata beside a recording: a line of JSON for each frame, after one that names the format.
import { createReadStream } from "node:fs";
import { codeOf } from "../../base/thrown.js";
import { jsonObjectIn } from "../../base/unknowns.js";
import { reasonOf } from "../../record/files.js";
import { bufferOf } from "../h264/nal.js";
import type { SourceFrame } from "../source.js";
import type { View } from "../viewer.js";

const FORMAT = "voltige-video-metadata";
const VERSION = 1;
/** Nine hours at 30 frames a second. */
const MAX_FRAMES = 1_000_000;
const MAX_LINE_LENGTH = 1024 * 1024;

export const SIDECAR_HEADER = `${JSON.stringify({ format: FORMAT, version: VERSION })}\n`;

/** By their time, in whole milliseconds. */
export type SidecarFrames = Map<number, Pick<SourceFrame, "isIncomplete" | "followsLoss" | "metadataBytes">>;

export const sidecarPathOf = (videoPath: string): string => `${videoPath.replace(/\.mp4$/i, "")}.metadata.jsonl`;

const base64 = (bytes: Uint8Array) => bufferOf(bytes).toString("base64");

export function sidecarLine({ picture, isClean }: View, timeMs: number): string {
  const { isComplete, followsLoss, metadata, metadataBytes } = picture;
  const userData = metadata?.userData?.map((item) => ({ ...item, data: base64(item.data) }));
  const line = {
    timeMs: Math.round(timeMs * 1000) / 1000,
    isComplete,
    followsLoss,
    isClean,
    metadata: userData ? { ...metadata, userData } : metadata,
    raw: metadata && metadataBytes && base64(metadataBytes),
  };
  return `${JSON.stringify(line)}\n`;
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/[\r\n]/);
    rest = lines.pop()!;
    if (rest.length > MAX_LINE_LENGTH) throw new Error(`a line is longer than ${MAX_LINE_LENGTH} characters`);
    yield* lines.filter((line) => line.trim() !== "");
  }
  // A crash can leave a last line that is cut short.
  if ("timeMs" in jsonObjectIn(rest)) yield rest;
}

/** A video plays without this file, so what is wrong with it is a warning. */
export async function readSidecar(videoPath: string, warn: (text: string) => void): Promise<SidecarFrames> {
  const path = sidecarPathOf(videoPath);
  const frames: SidecarFrames = new Map();
  let [count, firstBad] = [0, Infinity];
  try {
    for await (const line of linesOf(path)) {
      const { format, version, timeMs, isComplete, followsLoss, raw } = jsonObjectIn(line);
      if (count++ === 0) {
        if (format !== FORMAT) throw new Error("it is not Voltige's video metadata");
        if (version !== VERSION) throw new Error(`its version is not ${VERSION}, which this release reads`);
      } else if (typeof timeMs === "number") {
        if (frames.size === MAX_FRAMES) throw new Error(`it has more than ${MAX_FRAMES} frames`);
        const metadataBytes = typeof raw === "string" ? Buffer.from(raw, "base64") : undefined;
        frames.set(Math.round(timeMs), {
          isIncomplete: isComplete === false,
          followsLoss: followsLoss === true,
          metadataBytes,
        });
      } else firstBad = Math.min(firstBad, count);
    }
    if (firstBad <= count) throw new Error(`its entry ${firstBad} is damaged`);
  } catch (problem) {
    if (codeOf(problem) !== "ENOENT") warn(`Metadata in ${path} is left out: ${reasonOf(problem, "read")}.`);
  }
  return frames;
}
