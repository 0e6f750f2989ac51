// Where each dialect keeps the fields of each item.
import type { FlightPlanDialect, FlightPlanItem } from "./items.js";

export const FRAME = { aboveSea: 0, noPlace: 2, aboveTakeOff: 3 } as const;

export interface Param {
  /** From 1 to 7, as MAVLink counts. */
  readonly slot: number;
  /** Its bounds, or the number for each of its values. */
  readonly allowed: readonly [min: number, max: number] | ReadonlyMap<string | boolean, number>;
  readonly isOptional?: true;
  /** What is written when it is left out, and reads as left out. */
  readonly absent?: number;
  readonly isWhole?: true;
}

export interface Layout {
  readonly type: FlightPlanItem["type"];
  readonly command: number;
  readonly params?: Readonly<Record<string, Param>>;
  readonly place?: "required" | "optional";
  /** By slot: what is always written. */
  readonly fixed?: Readonly<Record<number, number>>;
  /** A line for which this is false means something else, and is kept as `other`. */
  readonly fits?: (params: readonly number[]) => boolean;
}

const DAY_S = 86_400;
const required = (slot: number, min: number, max: number): Param => ({ slot, allowed: [min, max] });
const optional = (slot: number, min: number, max: number): Param => ({ slot, allowed: [min, max], isOptional: true });
const orZero = (slot: number, min: number, max: number): Param => ({ ...optional(slot, min, max), absent: 0 });
const count = (slot: number): Param => ({ ...orZero(slot, 0, 1_000_000), isWhole: true });
const choice = (slot: number, numbers: Record<string, number>): Param => ({
  slot,
  allowed: new Map(Object.entries(numbers)),
});
const flag = (slot: number, on: number, off: number): Param => ({
  slot,
  allowed: new Map([
    [true, on],
    [false, off],
  ]),
  isOptional: true,
  absent: off,
});

export const PLACE: Readonly<Record<string, Param>> = {
  latitude: required(5, -90, 90),
  longitude: required(6, -180, 180),
  altitudeM: required(7, -1000, 10_000),
};

const headingDeg = optional(4, -360, 360);
const tiltDeg = required(1, -180, 180);
const ROI_AT_PLACE = 3;
const GIMBAL_BY_ANGLES = 2;
const roi: Layout = {
  type: "roi",
  command: 201,
  place: "required",
  fixed: { 1: ROI_AT_PLACE },
  fits: ([mode]) => mode === ROI_AT_PLACE,
};
const gimbal = { type: "gimbal", command: 205, fixed: { 7: GIMBAL_BY_ANGLES } } as const;

const COMMON: readonly Layout[] = [
  {
    type: "waypoint",
    command: 16,
    place: "required",
    params: { holdS: orZero(1, 0, DAY_S), radiusM: orZero(2, 0, 10_000), headingDeg },
  },
  { type: "returnHome", command: 20 },
  { type: "delay", command: 112, params: { durationS: required(1, 0, DAY_S) } },
  // MAVLink's other delay, which Parrot's own examples use.
  { type: "delay", command: 93, params: { durationS: required(1, 0, DAY_S) } },
  {
    type: "speed",
    command: 178,
    params: { isAirspeed: flag(1, 0, 1), speedMps: required(2, 0.01, 100) },
    // The throttle stays as it is, and the speed is not relative.
    fixed: { 3: -1, 4: 0 },
    fits: ([, , , relative]) => !relative,
  },
  { type: "stopPhotos", command: 2001 },
  { type: "startVideo", command: 2500 },
  { type: "stopVideo", command: 2501 },
  {
    type: "panorama",
    command: 2800,
    params: {
      horizontalDeg: orZero(1, -3600, 3600),
      verticalDeg: orZero(2, -180, 180),
      horizontalDegPerS: orZero(3, -360, 360),
      verticalDegPerS: orZero(4, -360, 360),
    },
  },
  {
    type: "viewMode",
    command: 50_000,
    params: {
      mode: choice(1, { absolute: 0, continuous: 1, roi: 2 }),
      roiIndex: { ...count(2), absent: -1 },
    },
  },
];

/** An item is written by the first layout of its type. */
export const LAYOUTS: Readonly<Record<FlightPlanDialect, readonly Layout[]>> = {
  legacy: [
    ...COMMON,
    { type: "land", command: 21 },
    { type: "takeOff", command: 22 },
    roi,
    { ...gimbal, params: { tiltDeg } },
    {
      type: "startPhotos",
      command: 2000,
      params: {
        intervalS: orZero(1, 0, DAY_S),
        count: count(2),
        format: { ...choice(3, { rectilinear: 12, fullFrame: 13, fullFrameDng: 14 }), isOptional: true, absent: 0 },
      },
      // A Bebop's app names its formats by fractions.
      fits: ([, , format]) => !(format! % 1),
    },
    {
      type: "stillCaptureMode",
      command: 50_001,
      params: { mode: choice(1, { timeLapse: 0, gpsLapse: 1 }), interval: required(2, 0, DAY_S) },
    },
  ],
  standard: [
    ...COMMON,
    { type: "land", command: 21, place: "optional", params: { headingDeg } },
    { type: "takeOff", command: 22, place: "optional", params: { headingDeg } },
    { type: "roi", command: 195, place: "required" },
    roi,
    { type: "roiOff", command: 197 },
    { ...gimbal, params: { tiltDeg, yawDeg: optional(3, -360, 360) } },
    {
      type: "photosByDistance",
      command: 206,
      params: { distanceM: required(1, 0, 10_000), takesOneNow: flag(3, 1, 0) },
    },
    { type: "photosByTime", command: 214, params: { intervalMs: required(1, -1, DAY_S * 1000) } },
    { type: "startPhotos", command: 2000, params: { intervalS: orZero(2, 0, DAY_S), count: count(3) } },
    { type: "other", command: 50_001, fits: () => false },
  ],
};
