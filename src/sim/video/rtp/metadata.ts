// Frame metadata in its two fixed layouts, each a single RTP header extension.
import { degrees } from "../../../base/angles.js";
import { NO_POSITION } from "../../flight/geometry.js";
import { block, int } from "./fields.js";
import type { Readings } from "./readings.js";

const IDS = { v2: 0x5032, v3: 0x5033, timestamp: 0x4531 };
const NO_AIR_SPEED = -1;

const fixed = (sizeBytes: number, fractionBits: number, ...values: number[]) =>
  values.map((value) => int(sizeBytes, value * 2 ** fractionBits));
const bytes = (...values: number[]) => fixed(1, 0, ...values);

function extension(id: number, readings: Readings, rest: readonly Uint8Array[]): Uint8Array[] {
  const { latitude, longitude, altitude } = readings.location ?? NO_POSITION;
  const start = [
    ...fixed(4, 16, readings.altitudeM),
    ...fixed(4, 22, latitude, longitude),
    ...fixed(3, 8, altitude),
    ...bytes(readings.satellites),
    ...fixed(2, 8, ...readings.speedMps, NO_AIR_SPEED),
    ...fixed(2, 14, ...readings.droneAttitude),
  ];
  return [block(id, ...start, ...rest, block(IDS.timestamp, int(8, readings.captureUs)))];
}

export function metadataV2(readings: Readings): Uint8Array[] {
  return extension(IDS.v2, readings, [
    ...fixed(2, 14, ...readings.frameAttitude),
    ...fixed(2, 12, 0, readings.pitchRad),
    ...fixed(2, 8, readings.exposureMs),
    int(2, readings.isoGain),
    ...bytes(readings.stateNumber, Number(readings.isReturningHome), readings.rssiDbm, readings.batteryPercent),
  ]);
}

export function metadataV3(readings: Readings): Uint8Array[] {
  return extension(IDS.v3, readings, [
    ...fixed(2, 14, ...readings.baseAttitude, ...readings.frameAttitude),
    ...fixed(2, 8, readings.exposureMs),
    int(2, readings.isoGain),
    ...fixed(2, 14, ...readings.whiteBalanceGains),
    ...fixed(2, 8, ...readings.fieldOfViewRad.map(degrees)),
    int(3, readings.goodputKbps),
    ...bytes(readings.linkQuality, readings.rssiDbm, readings.batteryPercent),
    ...bytes(readings.stateNumber, Number(readings.isReturningHome)),
  ]);
}
