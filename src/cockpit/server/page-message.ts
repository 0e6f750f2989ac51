import { AXES, type Deflection, type Order, ORDERS, type PageMessage } from "../protocol.js";

const MAX_PLAYBACK_SPEED = 64;

const isWithin = (value: unknown, min: number, max: number): value is number =>
  typeof value === "number" && value >= min && value <= max;

function parseJson(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** Nothing, for what our page would not send. */
export function parsePageMessage(text: string): PageMessage | undefined {
  const { kind, seenMs, order, deflection, isAttentive, positionMs, isPlaying, speed } = parseJson(text);
  if (!isWithin(seenMs, 0, Number.MAX_VALUE)) return undefined;
  if (kind === "order") return ORDERS.includes(order as Order) ? { kind, seenMs, order: order as Order } : undefined;
  if (kind === "sticks") {
    const axes = AXES.map((axis) => [axis, (deflection as Record<string, unknown> | undefined)?.[axis]] as const);
    if (typeof isAttentive !== "boolean" || !axes.every(([, share]) => isWithin(share, -1, 1))) return undefined;
    return { kind, seenMs, isAttentive, deflection: Object.fromEntries(axes) as Deflection };
  }
  if (kind !== "playback" || (isPlaying !== undefined && typeof isPlaying !== "boolean")) return undefined;
  if (positionMs !== undefined && !isWithin(positionMs, 0, Number.MAX_VALUE)) return undefined;
  if (speed !== undefined && !isWithin(speed, 1 / MAX_PLAYBACK_SPEED, MAX_PLAYBACK_SPEED)) return undefined;
  return { kind, seenMs, positionMs, isPlaying, speed };
}
