// Frame metadata as a `vmeta.TimedMetadata` message, in pieces. It shares no schema and no library with the client.
import { block, int } from "./fields.js";
import type { Readings } from "./readings.js";

const ID = 0x5062;
const PIECE_BYTES = 300;
/** How far the sea is above the WGS 84 ellipsoid where the drone starts. */
const GEOID_HEIGHT_M = 44.6;
const PILOTING_MODES = { manual: 1, returnHome: 2 };

function varint(value: number): Buffer {
  const bytes = [];
  for (; value >= 0x80; value = Math.floor(value / 0x80)) bytes.push(0x80 | (value % 0x80));
  return Buffer.of(...bytes, value);
}

function field(number: number, wireType: number, ...parts: Uint8Array[]): Buffer {
  return Buffer.concat([varint(8 * number + wireType), ...parts]);
}

const uint = (number: number, value: number) => field(number, 0, varint(value));
const sint = (number: number, value: number) => uint(number, value < 0 ? -2 * value - 1 : 2 * value);
const float = (number: number, value: number) => field(number, 5, Buffer.from(Float32Array.of(value).buffer));
const double = (number: number, value: number) => field(number, 1, Buffer.from(Float64Array.of(value).buffer));
const floats = (first: number, values: readonly number[]) => values.map((value, index) => float(first + index, value));
const vector = (number: number, values: readonly number[]) => message(number, ...floats(1, values));

function message(number: number, ...fields: Uint8Array[]): Buffer {
  const body = Buffer.concat(fields);
  return field(number, 2, varint(body.length), body);
}

function location(number: number, { location, satellites }: Readings): Buffer {
  if (!location) return Buffer.of();
  const { latitude, longitude, altitude } = location;
  const place = [latitude, longitude, altitude + GEOID_HEIGHT_M].map((value, index) => double(1 + index, value));
  return message(number, ...place, uint(4, satellites), ...floats(5, [1, 1]), double(7, altitude));
}

function timedMetadata(readings: Readings): Buffer {
  const position = [readings.northM, readings.eastM, -readings.altitudeM];
  const drone = [
    vector(1, readings.droneAttitude),
    location(2, readings),
    double(3, readings.altitudeM),
    vector(4, readings.speedMps),
    sint(5, readings.batteryPercent),
    uint(7, readings.stateNumber),
    vector(9, position),
    vector(10, position),
    uint(12, readings.isReturningHome ? PILOTING_MODES.returnHome : PILOTING_MODES.manual),
    double(13, readings.altitudeM),
  ];
  const camera = [
    uint(1, readings.captureUs),
    vector(2, readings.baseAttitude),
    vector(3, readings.frameAttitude),
    float(4, readings.exposureMs),
    uint(5, readings.isoGain),
    ...floats(6, [...readings.whiteBalanceGains, ...readings.fieldOfViewRad]),
    vector(12, position),
    location(13, readings),
    vector(14, [0.5, 0.5]),
    float(16, readings.zoom),
  ];
  const wifi = message(1, uint(1, readings.goodputKbps), uint(2, readings.linkQuality), sint(3, readings.rssiDbm));
  return Buffer.concat([message(1, ...drone), message(2, ...camera), message(3, wifi)]);
}

export function metadataProtobuf(readings: Readings): Uint8Array[] {
  const whole = timedMetadata(readings);
  const count = Math.ceil(whole.length / PIECE_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const piece = whole.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
    return block(ID, int(2, (count - 1) * 512 + index * 4 + (-piece.length & 3)), int(2, index * PIECE_BYTES), piece);
  });
}
