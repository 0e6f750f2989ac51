// What a bridge and a script say to each other: one JSON object for each MQTT message. docs/bridge.md states it.
//
// A "line" is one connection of one script. Every time is on the bridge's monotonic clock.
import { isObject, isWhole } from "../../base/unknowns.js";
import type { LinkStats, Peer, SendOptions } from "../../link/channel.js";
import { BOOLEAN, conforms, INTEGER, type JsonSchema, listOf, NUMBER, objectOf, TEXT } from "../../record/json.js";

/** It rises with a change that the other end would misread. `v`, `line`, `hello` and `refusal` never change. */
export const WIRE_VERSION = 1;
/** Each end speaks at least this often. */
export const BEAT_MS = 100;
const MAX_PACKET_BYTES = 4 * 2 ** 20;
const MAX_ID_LENGTH = 64;

export type Order =
  | { readonly kind: "beat" | "bye" }
  | ({ readonly kind: "command"; readonly id: number; readonly bytes: string } & SendOptions)
  | { readonly kind: "withdraw"; readonly id: number };

/** `n` counts a line's packets from 1. `stampMs` is no later than the moment at which the packet left. */
export type Stamped = Order & { readonly n: number; readonly stampMs: number };

export interface Hello {
  readonly kind: "hello";
  readonly line: string;
  /** The same for all the lines of one `Drone`. */
  readonly script: string;
  /** These two come from the bridge's `time`, and prove that the hello is no old one. */
  readonly bridge?: string;
  readonly stampMs?: number;
}

export type ToBridge = { readonly line: string } & (Hello | Stamped | { readonly kind: "lost" });

/** A message of the drone's, or what has become of a command. Their order is that of the radio link. */
export interface Item {
  readonly bytes?: string;
  readonly id?: number;
  /** `acknowledged` and `givenUp` are final. Without it the command is still being sent. */
  readonly outcome?: string;
  readonly tries?: number;
}

export interface Welcome {
  readonly kind: "welcome";
  readonly timeMs: number;
  readonly leaseMs: number;
  readonly peer: Peer;
  readonly stats: LinkStats;
}

export interface News {
  readonly kind: "news";
  readonly n: number;
  readonly timeMs: number;
  readonly items: readonly Item[];
  readonly stats?: LinkStats;
}

export type Answer =
  | Welcome
  | News
  | { readonly kind: "time"; readonly timeMs: number }
  | { readonly kind: "refusal" | "end"; readonly reason: string }
  /** The bridge's will, which is for every line. */
  | { readonly kind: "gone" };

/** `bridge` is new for each of a bridge's connections to the broker. */
export type ToScript = Answer & { readonly line: string; readonly bridge: string };

/** A packet of another version, of which only the line is known. */
export interface Foreign {
  readonly kind: "foreign";
  readonly version: number;
  readonly line: string;
  readonly isHello: boolean;
}

type Properties = Record<string, JsonSchema>;

const shape = (required: Properties, optional: Properties = {}): JsonSchema => ({
  ...objectOf({ ...required, ...optional }),
  required: Object.keys(required),
});

const STAMP = { n: INTEGER, stampMs: NUMBER };
const PEER = shape({ protocolVersion: INTEGER }, { modelId: INTEGER, serial: TEXT, name: TEXT });
const STATS = shape({ framesReceived: INTEGER, quality: shape({}) }, { roundTripMs: NUMBER });
const ITEM = shape({}, { bytes: TEXT, id: INTEGER, outcome: TEXT, tries: INTEGER });

const TO_BRIDGE = new Map<unknown, JsonSchema>([
  ["hello", shape({ script: TEXT }, { bridge: TEXT, stampMs: NUMBER })],
  ["beat", shape(STAMP)],
  ["command", shape({ ...STAMP, id: INTEGER, bytes: TEXT, buffer: TEXT }, { alone: BOOLEAN, persistent: BOOLEAN })],
  ["withdraw", shape({ ...STAMP, id: INTEGER })],
  ["bye", shape(STAMP)],
  ["lost", shape({})],
]);

const TO_SCRIPT = new Map<unknown, JsonSchema>([
  ["time", shape({ bridge: TEXT, timeMs: NUMBER })],
  ["refusal", shape({ bridge: TEXT, reason: TEXT })],
  ["welcome", shape({ bridge: TEXT, timeMs: NUMBER, leaseMs: NUMBER, peer: PEER, stats: STATS })],
  ["news", shape({ bridge: TEXT, n: INTEGER, timeMs: NUMBER, items: listOf(ITEM) }, { stats: STATS })],
  ["end", shape({ bridge: TEXT, reason: TEXT })],
  ["gone", shape({ bridge: TEXT })],
]);

export function encodePacket(packet: ToBridge | ToScript): string {
  return JSON.stringify({ v: WIRE_VERSION, ...packet });
}

/** Gives nothing for what is no packet. If that was one of a line's, the gap in its numbers ends the line. */
function decode<Packet>(payload: Uint8Array, shapes: Map<unknown, JsonSchema>): Packet | Foreign | undefined {
  let parsed: unknown;
  try {
    if (payload.length <= MAX_PACKET_BYTES) parsed = JSON.parse(new TextDecoder().decode(payload));
  } catch {
    return undefined;
  }
  const { v: version, kind, line } = isObject(parsed) ? parsed : {};
  if (!isWhole(version) || typeof kind !== "string" || typeof line !== "string") return undefined;
  if (line.length > MAX_ID_LENGTH) return undefined;
  if (version !== WIRE_VERSION) return { kind: "foreign", version, line, isHello: kind === "hello" };
  const schema = shapes.get(kind);
  return schema && conforms(parsed, schema) ? (parsed as Packet) : undefined;
}

export const decodeForBridge = (payload: Uint8Array) => decode<ToBridge>(payload, TO_BRIDGE);
export const decodeForScript = (payload: Uint8Array) => decode<ToScript>(payload, TO_SCRIPT);
