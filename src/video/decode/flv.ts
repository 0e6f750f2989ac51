// FLV is the plainest container that gives FFmpeg each frame whole and with a time, by which we know its picture.
import { sized, sizeOf, uint } from "../h264/nal.js";
import { writeAvcConfig } from "../h264/parameter-sets.js";
import type { View } from "../viewer.js";

const FILE_HEADER = Buffer.from("464c5601010000000900000000", "hex");
const VIDEO_TAG = 9;
const KINDS = { config: [0x17, 0], key: [0x17, 1], other: [0x27, 1] };

function tag(kind: keyof typeof KINDS, decodeMs: number, showMs: number, parts: Uint8Array[]): Buffer {
  const body = [Uint8Array.from(KINDS[kind]), uint(3, showMs - decodeMs), ...parts];
  const time = [uint(3, decodeMs % 2 ** 24), Uint8Array.of(decodeMs / 2 ** 24)];
  const head = [Uint8Array.of(VIDEO_TAG), uint(3, sizeOf(body)), ...time, uint(3, 0)];
  return Buffer.concat([...head, ...body, uint(4, sizeOf(head) + sizeOf(body))]);
}

export function flvStart({ picture, units }: View): Buffer {
  return Buffer.concat([FILE_HEADER, tag("config", 0, 0, [writeAvcConfig(picture.sps, units)])]);
}

export function flvFrame({ picture, units, isGrey }: View, decodeMs: number, showMs: number): Buffer {
  return tag(isGrey || picture.isIdr ? "key" : "other", decodeMs, showMs, sized(units));
}
