// AT commands as text. The link gives each its number as it leaves.
import type { StickPosition } from "../../craft/sticks.js";

export type AtCommand = readonly [name: string, ...args: (number | string)[]];

/** Each port's distance from that of the AT commands, which a simulator keeps too. */
export const PORT_OFFSETS = { navdata: -2, video: -1, commands: 0, control: 3 };
export const STANDARD_PORT = 5556;

/** The neutral setting of old trim and pad fields. */
const REF_FIXED = 0x11540000;
const REF_FLY = 1 << 9;
const REF_EMERGENCY = 1 << 8;

/** A float travels as the signed integer that has its bits. Adding 0 avoids a negative zero. */
export function floatBits(value: number): number {
  return new Int32Array(Float32Array.of(value + 0).buffer)[0]!;
}

export function formatAt([name, ...args]: AtCommand, sequence: number): string {
  return `AT*${name}=${[sequence, ...args.map((arg) => (typeof arg === "string" ? `"${arg}"` : arg))].join(",")}\r`;
}

export function ref(flies: boolean, togglesEmergency: boolean): AtCommand {
  return ["REF", REF_FIXED | (flies ? REF_FLY : 0) | (togglesEmergency ? REF_EMERGENCY : 0)];
}

/** With no tilt the flag stays clear, and the drone holds its position. Forward is negative on the wire. */
export function pcmd({ roll, pitch, gaz, yaw }: StickPosition): AtCommand {
  return [
    "PCMD",
    Number(roll !== 0 || pitch !== 0),
    ...[roll, -pitch, gaz, yaw].map((percent) => floatBits(percent / 100)),
  ];
}
