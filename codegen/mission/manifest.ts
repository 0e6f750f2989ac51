import { messageOf } from "../../src/base/errors.js";
import { formatValue } from "../../src/base/format.js";
import { isPlainObject } from "../../src/base/options.js";
import { fault } from "../diagnostics.js";

/** What a mission says of itself, in its `mission.json`. */
export interface MissionInfo {
  /** Such as `com.example.missions.winch`. */
  readonly uid: string;
  readonly name: string;
  readonly description: string;
  readonly version: string;
  /** The drone that it was built for: 0x091a is the ANAFI Ai. */
  readonly modelId: number;
  /** The oldest and the newest firmware that it runs on. */
  readonly minFirmware: string;
  readonly maxFirmware: string;
}

const MAX_TEXT_LENGTH = 4096;

/** A uid goes into URLs and generated code, and names a folder on the drone. */
export function isUid(uid: unknown): uid is string {
  return typeof uid === "string" && /^\w[\w.+-]{0,254}$/.test(uid);
}

export const UID_RULE = "up to 255 letters, digits, dots, dashes and underscores";

function modelIdOf(given: unknown): number {
  if (typeof given !== "string") return typeof given === "number" ? given : NaN;
  // A model id in hex has four digits, so one with a leading zero is no decimal.
  if (/^[1-9]\d*$/.test(given)) return Number(given);
  return /^(0x)?[\da-f]+$/i.test(given) ? parseInt(given, 16) : NaN;
}

export function jsonOf(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (problem) {
    throw fault({ file }, `broken JSON: ${messageOf(problem)}`);
  }
}

/** For a `mission.json`, and for an entry of a drone's list. */
export function infoOf(fields: unknown, file: string): MissionInfo {
  if (!isPlainObject(fields)) throw fault({ file }, `expected an object; got ${formatValue(fields)}`);
  const wrong = (name: string, rule: string) =>
    fault({ file }, `${name} must be ${rule}; got ${formatValue(fields[name])}`);
  const text = (name: string, fallback?: string) => {
    const value = fields[name] ?? fallback;
    if (typeof value === "string" && value.length <= MAX_TEXT_LENGTH && !value.includes("\0")) return value;
    throw wrong(name, `text of at most ${MAX_TEXT_LENGTH} characters`);
  };
  const { uid } = fields;
  if (!isUid(uid)) throw wrong("uid", UID_RULE);
  const modelId = modelIdOf(fields.target_model_id);
  if (!Number.isInteger(modelId) || modelId < 0 || modelId > 0xffff) throw wrong("target_model_id", 'such as "0x091a"');
  return {
    uid,
    name: text("name"),
    description: text("desc", ""),
    version: text("version"),
    modelId,
    minFirmware: text("target_min_version"),
    maxFirmware: text("target_max_version"),
  };
}
