import { isOneOf, isWhole } from "../base/unknowns.js";
import { hexOf } from "../models/models.js";
import type { ProtocolVersion, VideoPorts } from "./channel.js";
import type { JsonObject, Reading } from "./json-reader.js";

export interface Identity {
  readonly modelId: number;
  readonly serial: string;
  readonly name: string;
}

export interface Announcement extends Identity {
  /** Where the handshake is. */
  readonly port: number;
}

export interface Request {
  /** The UDP port on which the controller listens. */
  readonly port: number;
  /** The highest that both ends speak. */
  readonly version: ProtocolVersion;
  readonly name: string | undefined;
  readonly videoPorts: VideoPorts | undefined;
}

export interface Acceptance {
  /** The UDP port on which the device listens. */
  readonly port: number;
  readonly version: ProtocolVersion;
  readonly discoveryPort: number | undefined;
  readonly httpPort: number | undefined;
  readonly rtspPort: number | undefined;
  readonly updateFtpPort: number | undefined;
  readonly planFtpPort: number | undefined;
  readonly videoPorts: VideoPorts | undefined;
}

export interface Refusal {
  readonly status: number;
}

/** Some clients write their numbers as strings. */
function integerOf(value: unknown): number | undefined {
  const number = typeof value === "string" && /^-?\d+$/.test(value) ? Number(value) : value;
  return isWhole(number) ? number : undefined;
}

function portOf(value: unknown): number | undefined {
  const port = integerOf(value);
  return port !== undefined && port >= 1 && port <= 0xffff ? port : undefined;
}

function videoPortsOf(json: JsonObject, end: "client" | "server"): VideoPorts | undefined {
  const [stream, control] = ["stream", "control"].map((kind) => portOf(json[`arstream2_${end}_${kind}_port`]));
  return stream && control ? { stream, control } : undefined;
}

/** A peer that names no version is older than versions. */
export const PROTOCOL_VERSIONS: readonly ProtocolVersion[] = [1, 2, 3];
const versionOf = (value: unknown) => integerOf(value ?? 1);

/**
 * Where a Bebop is asked to send its video. They are bound only when video is opened, which most flights never do. So
 * they lie below the ports that systems hand out, and follow from the link's own port, which no other link has.
 */
export function videoPortsBeside(linkPort: number): VideoPorts {
  const stream = 10_000 + 2 * (linkPort % 11_000);
  return { stream, control: stream + 1 };
}

export function writeRequest(port: number, maxVersion: ProtocolVersion): JsonObject {
  const video = videoPortsBeside(port);
  return {
    controller_name: "voltige",
    controller_type: "computer",
    d2c_port: port,
    arstream2_client_stream_port: video.stream,
    arstream2_client_control_port: video.control,
    qos_mode: 0,
    proto_v_min: 1,
    proto_v_max: maxVersion,
  };
}

/** Our simulator answers it with its announcement's port. It is no request, so no device takes its caller for a pilot. */
export const PORT_QUESTION = { voltige_asks: "discovery_port" } as const;

export function readPortAnswer(json: JsonObject): number | undefined {
  return portOf(json.discovery_port);
}

/** Gives nothing for a request that cannot be served, to which Parrot's devices say nothing either. */
export function readRequest(json: JsonObject, maxVersion: ProtocolVersion): Request | undefined {
  const port = portOf(json.d2c_port);
  const min = versionOf(json.proto_v_min);
  const max = versionOf(json.proto_v_max);
  if (port === undefined || min === undefined || max === undefined) return undefined;
  const version = Math.min(max, maxVersion);
  if (version < min || !isOneOf(version, PROTOCOL_VERSIONS)) return undefined;
  const name = typeof json.controller_name === "string" ? json.controller_name : undefined;
  return { port, version, name, videoPorts: videoPortsOf(json, "client") };
}

/** Without a port, it is a refusal. */
export function writeReply(
  port: number | undefined,
  version: ProtocolVersion,
  maxVersion: ProtocolVersion,
): JsonObject {
  const reply = { status: port === undefined ? -1 : 0, c2d_port: port ?? 0 };
  return maxVersion === 1 ? reply : { ...reply, qos_mode: 0, proto_v: version };
}

export function readReply(json: JsonObject, maxVersion: ProtocolVersion): Reading<Acceptance | Refusal> {
  const status = integerOf(json.status);
  if (status === undefined) return { fault: "has no status" };
  if (status !== 0) return { value: { status } };
  const port = portOf(json.c2d_port);
  if (port === undefined) return { fault: "names no valid c2d_port" };
  const version = versionOf(json.proto_v);
  if (!isOneOf(version, PROTOCOL_VERSIONS) || version > maxVersion) {
    return { fault: `names a protocol version that was not offered (1 to ${maxVersion})` };
  }
  return {
    value: {
      port,
      version,
      discoveryPort: portOf(json.discovery_port),
      httpPort: portOf(json.http_port),
      rtspPort: portOf(json.rtsp_port),
      updateFtpPort: portOf(json.c2d_update_port),
      planFtpPort: portOf(json.plan_ftp_port),
      videoPorts: videoPortsOf(json, "server"),
    },
  };
}

export function writeAnnouncement({ modelId, serial, name, port }: Announcement): JsonObject {
  return { "model.id": `0x${hexOf(modelId)}`, serial, port, name };
}

export function readAnnouncement(json: JsonObject): Announcement | undefined {
  const { "model.id": model, serial, name } = json;
  const port = portOf(json.port);
  if (typeof model !== "string" || !/^(0x)?[\da-f]{1,8}$/i.test(model)) return undefined;
  if (typeof serial !== "string" || typeof name !== "string" || port === undefined) return undefined;
  return { modelId: parseInt(model, 16), serial, name, port };
}
