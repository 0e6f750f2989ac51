// Versions 2 and 3: fixed-point fields at fixed places, and then optional blocks.
import { invalidArgument } from "../../base/errors.js";
import { isOnGlobe } from "../../base/places.js";
import type { FrameLocation, FrameMetadata, Quaternion, ThermalSpot } from "./types.js";
import { ANIMATIONS, CALIBRATIONS, fieldOfView, FLYING_STATES, named, present } from "./values.js";

type Part = Partial<FrameMetadata>;

const BASE_BYTES = { v2: 56, v3: 72 };
const MODES = ["manual", "return_home", "flight_plan", "tracking", "magic_carpet", "move_to", "unknown"] as const;
const V2_ANIMATIONS = ["none", "orbit", "boomerang", "parabola", "zenith"];

const i16 = (data: Buffer, at: number, shift: number) => data.readInt16BE(at) / 2 ** shift;
const u16 = (data: Buffer, at: number, shift: number) => data.readUInt16BE(at) / 2 ** shift;
const i32 = (data: Buffer, at: number, shift: number) => data.readInt32BE(at) / 2 ** shift;
const bit = (data: Buffer, at: number, index: number) => ((data.readUInt8(at) >> index) & 1) === 1;

function quaternion(data: Buffer, at: number): Quaternion {
  return { w: i16(data, at, 14), x: i16(data, at + 2, 14), y: i16(data, at + 4, 14), z: i16(data, at + 6, 14) };
}

function place(data: Buffer, at: number, rest: object = { altitudeAmslM: i32(data, at + 8, 16) }) {
  const location: FrameLocation = { latitude: i32(data, at, 22), longitude: i32(data, at + 4, 22), ...rest };
  return isOnGlobe(location) ? location : undefined;
}

function spot(data: Buffer, index: number): ThermalSpot | undefined {
  const at = 4 + 6 * index;
  if (!bit(data, 23, index)) return undefined;
  return { x: i16(data, at, 5), y: i16(data, at + 2, 5), temperatureK: i16(data, at + 4, 5) };
}

const BLOCKS: Readonly<Record<number, (data: Buffer) => Part>> = {
  0x4531: (data) => ({ timestampUs: Number(data.readBigUInt64BE(4)) }),
  0x4532: (data) => ({
    automation: present({
      target: place(data, 4),
      isFollowing: bit(data, 16, 0) && bit(data, 16, 1),
      isLookingAt: bit(data, 16, 0) && !bit(data, 16, 1),
      isAngleLocked: bit(data, 16, 2),
      animation: named(V2_ANIMATIONS, data.readUInt8(17)),
    }),
  }),
  0x4533: (data) => ({
    automation: present({
      target: place(data, 4),
      destination: place(data, 16),
      isFollowing: bit(data, 29, 0),
      isLookingAt: bit(data, 29, 1),
      isAngleLocked: bit(data, 29, 2),
      animation: named(ANIMATIONS, data.readUInt8(28)),
    }),
  }),
  0x4534: (data) => ({
    thermal: present({
      calibration: named(CALIBRATIONS, data.readUInt8(22)),
      min: spot(data, 0),
      max: spot(data, 1),
      probe: spot(data, 2),
    }),
  }),
  0x4536: (data) => ({
    imageLocations: [
      present({
        x: u16(data, 4, 14),
        y: u16(data, 6, 14),
        position: place(data, 8),
        precisionM: data.readUInt32BE(20) / 2 ** 16,
        gridPrecisionM: data.readUInt32BE(24) / 2 ** 16,
      }),
    ],
  }),
};

function readV2(data: Buffer) {
  return {
    batteryPercent: data[55]!,
    flyingState: named(FLYING_STATES, data[52]! & 0x7f),
    camera: {
      attitude: quaternion(data, 36),
      panRad: i16(data, 44, 12),
      tiltRad: i16(data, 46, 12),
      exposureMs: i16(data, 48, 8),
      isoGain: u16(data, 50, 0),
      isBinned: bit(data, 52, 7),
    },
    links: [{ kind: "wifi", rssiDbm: data.readInt8(54) }],
  } satisfies Part;
}

function readV3(data: Buffer) {
  return {
    batteryPercent: data[69]!,
    flyingState: named(FLYING_STATES, data[70]!),
    camera: present({
      attitude: quaternion(data, 44),
      baseAttitude: quaternion(data, 36),
      exposureMs: u16(data, 52, 8),
      isoGain: u16(data, 54, 0),
      redGain: u16(data, 56, 14),
      blueGain: u16(data, 58, 14),
      fieldOfView: fieldOfView("deg", u16(data, 60, 8), u16(data, 62, 8)),
    }),
    links: [{ kind: "wifi", goodputKbps: data.readUIntBE(64, 3), quality: data[67]!, rssiDbm: data.readInt8(68) }],
  } satisfies Part;
}

/** A header of an id and a count of words, with those words. */
function blockAt(data: Buffer, at: number): Buffer {
  const size = 4 + 4 * data.readUInt16BE(at + 2);
  if (at + size > data.length) throw invalidArgument(`it states ${size} bytes where ${data.length - at} are left`);
  return data.subarray(at, at + size);
}

export function readFixedForm(form: "v2" | "v3", given: Buffer): FrameMetadata {
  const data = blockAt(given, 0);
  if (data.length < BASE_BYTES[form]) throw invalidArgument(`it has ${data.length} bytes of ${BASE_BYTES[form]}`);
  const modeAt = form === "v2" ? 53 : 71;
  const airSpeedMps = i16(data, 26, 8);
  const metadata: FrameMetadata = present({
    form,
    position: place(data, 8, { altitudeAmslM: data.readIntBE(16, 3) / 2 ** 8, satellites: data[19] }),
    groundDistanceM: i32(data, 4, 16),
    attitude: quaternion(data, 28),
    speedMps: { north: i16(data, 20, 8), east: i16(data, 22, 8), down: i16(data, 24, 8) },
    airSpeedMps: airSpeedMps < 0 ? undefined : airSpeedMps,
    pilotingMode: named(MODES, data[modeAt]! & 0x7f),
    isAnimating: bit(data, modeAt, 7),
    ...(form === "v2" ? readV2(data) : readV3(data)),
  });
  for (let at = BASE_BYTES[form]; at < data.length;) {
    const block = blockAt(data, at);
    Object.assign(metadata, BLOCKS[block.readUInt16BE(0)]?.(block));
    at += block.length;
  }
  return metadata;
}
