// Written from the offsets, apart from the client's layouts, so as to share no mistake with them.
import { degrees } from "../../../base/angles.js";
import { locationOf } from "../../flight/geometry.js";
import type { Flight, ArDrone2Phase } from "./flight.js";

const MAJOR_STATES: Record<ArDrone2Phase, number> = {
  landed: 2,
  flying: 3,
  hovering: 4,
  takingoff: 6,
  braking: 7,
  landing: 8,
  looping: 9,
};
/** By tag, with their headers, as firmware 2.4.8 sends them. */
const OPTION_BYTES = [
  148, 8, 52, 46, 16, 12, 88, 16, 24, 76, 56, 16, 44, 92, 108, 364, 328, 8, 40, 65, 12, 18, 75, 56, 72, 32, 8, 216,
];
const [DEMO, GPS] = [0, 27];
export const ALL_OPTIONS = 2 ** OPTION_BYTES.length - 1;

const millidegrees = (angleRad: number) => degrees(angleRad) * 1000;

/** Only these two are filled in. The others have their sizes, and zeros. */
function fill(tag: number, option: Buffer, flight: Flight, hasFix: boolean): void {
  if (tag === DEMO) {
    option.writeUInt32LE(MAJOR_STATES[flight.phase] << 16, 4);
    option.writeUInt32LE(Math.round(flight.batteryPercent), 8);
    [flight.pitchRad, flight.rollRad, flight.yawRad].forEach((rad, index) =>
      option.writeFloatLE(millidegrees(rad), 12 + 4 * index),
    );
    option.writeInt32LE(Math.round(flight.altitudeM * 1000), 24);
    flight.velocityMps.forEach((speedMps, index) => option.writeFloatLE(speedMps * 1000, 28 + 4 * index));
  } else if (tag === GPS) {
    const { latitude, longitude } = locationOf(flight);
    option.writeInt32LE(1, 196);
    if (!hasFix) return;
    [latitude, longitude, 40 + flight.altitudeM, 1].forEach((value, index) =>
      option.writeDoubleLE(value, 4 + 8 * index),
    );
    option.writeUInt32LE(1, 80);
    option.writeUInt32LE(9, 168);
  }
}

export interface Packet {
  readonly stateWord: number;
  readonly sequence: number;
  /** Bit n asks for tag n. */
  readonly options: number;
  readonly hasFix: boolean;
}

export function writeNavdata({ stateWord, sequence, options, hasFix }: Packet, flight: Flight): Buffer {
  const header = Buffer.from(Uint32Array.of(0x55667788, stateWord, sequence, 0).buffer);
  const blocks = OPTION_BYTES.flatMap((size, tag) => {
    if (((options >>> tag) & 1) === 0) return [];
    const option = Buffer.alloc(size);
    option.writeUInt32LE((size << 16) | tag, 0);
    fill(tag, option, flight, hasFix);
    return [option];
  });
  const body = Buffer.concat([header, ...blocks]);
  const sum = body.reduce((total, byte) => total + byte, 0);
  return Buffer.concat([body, Buffer.from(Uint32Array.of(0x0008ffff, sum).buffer)]);
}
