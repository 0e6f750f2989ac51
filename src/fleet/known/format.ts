// The file of known devices. Every release reads every earlier version of it.
import { formatValue } from "../../base/format.js";
import { isPlainObject } from "../../base/options.js";
import { isSerial } from "../discovery/sighting.js";

export const FORMAT_VERSION = 1;
export const MAX_KNOWN_DEVICES = 1000;
/** No preset is nested nearly as deep, and what is could not be written back. */
const MAX_DEPTH = 16;

type ByName = Readonly<Record<string, unknown>>;

/** Members that a later release has added are carried along. */
export interface KnownDevice {
  readonly uid: string;
  readonly modelId: number;
  readonly name: string;
  readonly firmware?: string;
  readonly presets?: ByName;
  /** What the device last accepted for each setting, to check a preset by while it is away. */
  readonly allowed?: ByName;
}

export interface Contents {
  readonly version: number;
  readonly devices: readonly KnownDevice[];
}

export const EMPTY: Contents = { version: FORMAT_VERSION, devices: [] };

/** Whether JSON gives it back as it is. */
export function isStorable(value: unknown, depth = 0): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (depth > MAX_DEPTH) return false;
  if (Array.isArray(value)) return value.every((item) => isStorable(item, depth + 1));
  return (
    isPlainObject(value) && Object.values(value).every((item) => item === undefined || isStorable(item, depth + 1))
  );
}

function faultIn(device: unknown): string | undefined {
  if (!isPlainObject(device)) return "is not an object";
  const { uid, modelId, name, firmware = "", presets = {}, allowed = {} } = device;
  const checks = {
    uid: isSerial(uid),
    modelId: Number.isSafeInteger(modelId),
    name: typeof name === "string",
    firmware: typeof firmware === "string",
    presets: isPlainObject(presets),
    allowed: isPlainObject(allowed),
  };
  const [wrong] = Object.entries(checks).find(([, isRight]) => !isRight) ?? [];
  return wrong && `has ${formatValue(device[wrong])} as its ${wrong}`;
}

/** Throws for a damaged file. Of a newer one it gives only the version. */
export function parse(text: string): Contents {
  const json: unknown = JSON.parse(text);
  if (!isPlainObject(json)) throw new Error("it is not a JSON object");
  const { version, devices } = json;
  if (Number(version) > FORMAT_VERSION) return { version: Number(version), devices: [] };
  if (version !== FORMAT_VERSION) throw new Error(`its version is ${formatValue(version)}`);
  if (!Array.isArray(devices)) throw new Error("it has no list of devices");
  if (!isStorable(json)) throw new Error("it is nested too deeply, or a number in it is too large");
  const uids = new Set<string>();
  for (const [index, device] of (devices as KnownDevice[]).entries()) {
    const fault = faultIn(device) ?? (uids.has(device.uid) ? "has the uid of an earlier one" : undefined);
    if (fault) throw new Error(`its device ${index + 1} ${fault}`);
    uids.add(device.uid);
  }
  return json as unknown as Contents;
}

export function serialise(contents: Contents): string {
  return `${JSON.stringify(contents, undefined, 2)}\n`;
}
