// What a flight log holds. docs/flight-logs.md states it for other readers, and every log ever written must open.
import { BINARY, BOOLEAN, INTEGER, type JsonSchema, listOf, NUMBER, objectOf, TEXT } from "./json.js";

/** It rises only with a change that an older reader would misread. New channels, fields and values leave it alone. */
export const FORMAT_VERSION = 1;
/** The MCAP metadata record that holds `format` and `protocol`. */
export const METADATA_NAME = "voltige";
export const ARSDK = "arsdk";
/** The `protocol` of a log that holds only a pipeline. */
export const NO_VEHICLE = "none";

export interface MessageBody {
  /** The whole message, in base64. */
  readonly bytes: string;
  readonly args?: Readonly<Record<string, unknown>>;
  readonly blanked?: boolean;
  /** For one that an action sent, the `id` of its request. */
  readonly command?: number;
}

/** What became of a command that an action asked for. Only the request has more than `id` and `stage`. */
export interface CommandBody {
  readonly id: number;
  readonly stage: "requested" | "acknowledged" | "undelivered";
  readonly label?: string;
  readonly bytes?: string;
}

export interface ActionBody {
  readonly id: number;
  readonly stage: "started" | "ended";
  readonly label: string;
  readonly outcome?: string;
  readonly code?: string;
  readonly explanation?: string;
}

export interface LoggedVehicle {
  readonly model?: string;
  readonly modelId?: number;
  readonly name?: string;
  readonly serial?: string;
  readonly firmware?: string;
  readonly address?: string;
  readonly protocolVersion?: number;
}

export interface LinkBody {
  readonly state: "connected" | "lost" | "closed";
  readonly reason?: string;
  readonly vehicle?: LoggedVehicle;
}

/** One action of a pipeline. The latency runs from the oldest observation to the environment, in the three stages given. */
export interface DecisionBody {
  readonly id: number;
  readonly controller: string;
  readonly action: string;
  readonly outcome: string;
  readonly latencyMs: number;
  readonly producingMs: number;
  readonly decidingMs: number;
  readonly queuedMs: number;
  /** What the controller was given, and all that this was computed from. */
  readonly data: readonly { name: string; value: string; observation?: number; ageMs: number }[];
  /** A small JPEG of an image among the data, in base64. */
  readonly picture?: string;
}

export type LogRecord = {
  /** From the log's first record. */
  readonly timeMs: number;
  /** No promise callback ran between the record before and this one, as within one datagram. */
  readonly sameTurn?: boolean;
} & (
  | ({ readonly kind: "received" | "sent"; readonly name?: string } & MessageBody)
  | ({ readonly kind: "command" } & CommandBody)
  | ({ readonly kind: "action" } & ActionBody)
  | ({ readonly kind: "link" } & LinkBody)
  | ({ readonly kind: "decision" } & DecisionBody)
);

export type RecordOf<Kind extends LogRecord["kind"]> = LogRecord & { readonly kind: Kind };

export interface Topic {
  readonly topic: string;
  readonly schemaName: string;
  readonly schema: JsonSchema;
  /** The channel's metadata, by which a reader knows it. */
  readonly kind: LogRecord["kind"] | "location";
  readonly name?: string;
}

function recordOf(properties: Record<string, JsonSchema>, ...required: string[]): JsonSchema {
  return { ...objectOf({ ...properties, sameTurn: BOOLEAN }), required };
}

/** Without a name, it is for what could not be decoded. */
export function messageTopic(kind: "received" | "sent", name?: string, args = objectOf({})): Topic {
  const schema = recordOf({ args, bytes: BINARY, blanked: BOOLEAN, command: INTEGER }, "bytes");
  // Foxglove reads a dot as the end of a topic's name.
  const topic = `/${kind}/${name?.replaceAll(".", "/") ?? "unknown"}`;
  return { topic, schemaName: name ?? "voltige.UnknownMessage", schema, kind, name };
}

export const UNKNOWN_MESSAGES = messageTopic("received");

export const COMMANDS: Topic = {
  topic: "/commands",
  schemaName: "voltige.Command",
  kind: "command",
  schema: recordOf({ id: INTEGER, stage: TEXT, label: TEXT, bytes: BINARY }, "id", "stage"),
};

export const ACTIONS: Topic = {
  topic: "/actions",
  schemaName: "voltige.Action",
  kind: "action",
  schema: recordOf(
    { id: INTEGER, stage: TEXT, label: TEXT, outcome: TEXT, code: TEXT, explanation: TEXT },
    "id",
    "stage",
    "label",
  ),
};

const DATUM = objectOf({ name: TEXT, value: TEXT, observation: INTEGER, ageMs: NUMBER });
const DECISION = {
  ...{ id: INTEGER, controller: TEXT, action: TEXT, outcome: TEXT },
  ...{ latencyMs: NUMBER, producingMs: NUMBER, decidingMs: NUMBER, queuedMs: NUMBER },
  data: listOf({ ...DATUM, required: ["name", "value", "ageMs"] }),
};

export const DECISIONS: Topic = {
  topic: "/pipeline",
  schemaName: "voltige.Decision",
  kind: "decision",
  schema: recordOf({ ...DECISION, picture: BINARY }, ...Object.keys(DECISION)),
};

const DEVICE = { model: TEXT, modelId: INTEGER, name: TEXT, serial: TEXT, firmware: TEXT };
const VEHICLE = { ...DEVICE, address: TEXT, protocolVersion: INTEGER, isController: BOOLEAN, drone: objectOf(DEVICE) };

export const LINK: Topic = {
  topic: "/link",
  schemaName: "voltige.Link",
  kind: "link",
  schema: recordOf({ state: TEXT, reason: TEXT, vehicle: objectOf(VEHICLE) }, "state"),
};

export const LOCATION: Topic = {
  topic: "/location",
  schemaName: "foxglove.LocationFix",
  kind: "location",
  schema: objectOf({
    timestamp: objectOf({ sec: INTEGER, nsec: INTEGER }),
    frame_id: TEXT,
    latitude: NUMBER,
    longitude: NUMBER,
    altitude: NUMBER,
    position_covariance: listOf(NUMBER),
    position_covariance_type: INTEGER,
  }),
};
