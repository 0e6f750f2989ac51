import { isOneOf, jsonObjectIn, memberOf } from "../../base/unknowns.js";
import { AXES, type Deflection, ORDERS, type PageMessage } from "../protocol.js";

const MAX_PLAYBACK_SPEED = 64;

const isWithin = (value: unknown, min: number, max: number): value is number =>
  typeof value === "number" && value >= min && value <= max;

const isDeflection = (given: unknown): given is Deflection =>
  AXES.every((axis) => isWithin(memberOf(given, axis), -1, 1));

/** Nothing, for what our page would not send. */
export function parsePageMessage(text: string): PageMessage | undefined {
  const { kind, seenMs, order, deflection, isAttentive, positionMs, isPlaying, speed } = jsonObjectIn(text);
  if (!isWithin(seenMs, 0, Number.MAX_VALUE)) return undefined;
  if (kind === "order") return isOneOf(order, ORDERS) ? { kind, seenMs, order } : undefined;
  if (kind === "sticks") {
    if (typeof isAttentive !== "boolean" || !isDeflection(deflection)) return undefined;
    const { roll, pitch, yaw, gaz, gimbal } = deflection;
    return { kind, seenMs, isAttentive, deflection: { roll, pitch, yaw, gaz, gimbal } };
  }
  if (kind !== "playback" || (isPlaying !== undefined && typeof isPlaying !== "boolean")) return undefined;
  if (positionMs !== undefined && !isWithin(positionMs, 0, Number.MAX_VALUE)) return undefined;
  if (speed !== undefined && !isWithin(speed, 1 / MAX_PLAYBACK_SPEED, MAX_PLAYBACK_SPEED)) return undefined;
  return { kind, seenMs, positionMs, isPlaying, speed };
}
