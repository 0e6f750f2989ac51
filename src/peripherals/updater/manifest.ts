import { decodeText } from "../../../codegen/read/encoding.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { isPlainObject } from "../../base/options.js";
import { isWhole } from "../../base/unknowns.js";
import { hexOf } from "../../models/models.js";
import { printable } from "../../record/text.js";
import { isVersion } from "./version.js";

/** One version of a device's software. */
export interface Firmware {
  readonly version: string;
  readonly sizeBytes: number;
  /** In lower-case hex. */
  readonly md5: string;
  readonly url: string;
  /** The oldest and the newest version that it can be installed on. */
  readonly requiredVersion?: string;
  readonly maxVersion?: string;
  /** Installing it erases what the user has stored on the device. */
  readonly deletesUserData: boolean;
}

/** @internal What a server offers for one model. */
export interface Manifest {
  readonly firmwares: readonly Firmware[];
  readonly blacklist: readonly string[];
}

/** @internal */
export const MAX_MANIFEST_BYTES = 4 * 1024 * 1024;
const MAX_ENTRIES = 1000;
const MAX_FIRMWARE_BYTES = 8 * 1024 ** 3;

type Entry = Readonly<Record<string, unknown>>;

/** @internal A server may hand out a file as an editor saved it. */
export function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(decodeText(bytes, "The manifest", () => {}));
  } catch (problem) {
    throw fault(`it is not JSON (${printable(messageOf(problem)).replaceAll("\n", " ")})`);
  }
}

/**
 * @internal Takes the entries for one model. A faulty one fails the whole, because the rest would pass for all there is.
 */
export function readManifest(json: unknown, modelId: number): Manifest {
  if (!isPlainObject(json) || !("firmware" in json)) throw fault('it has no "firmware" list');
  const entriesOf = (name: string) => {
    const list = json[name] ?? [];
    if (!Array.isArray(list) || !list.every(isPlainObject)) throw fault(`"${name}" is not a list of objects`);
    const own = [...list.entries()].filter(([index, entry]) => {
      const product = field(
        entry,
        `${name}[${index}]`,
        "product",
        "a model id in hex",
        matches(/^(0x)?[\da-f]{1,4}$/i),
      );
      return parseInt(product, 16) === modelId;
    });
    if (own.length > MAX_ENTRIES) throw fault(`"${name}" has more than ${MAX_ENTRIES} entries for one model`);
    return own.map(([index, entry]) => [entry, `${name}[${index}]`] as const);
  };
  const areVersions = (list: unknown): list is string[] => Array.isArray(list) && list.every(isVersion);
  return {
    firmwares: entriesOf("firmware").map(([entry, where]) => readFirmware(entry, where)),
    blacklist: entriesOf("blacklist").flatMap(([entry, where]) =>
      field(entry, where, "versions", "a list of versions", areVersions),
    ),
  };
}

/** @internal The inverse of `readManifest`. */
export function writeManifest({ firmwares, blacklist }: Manifest, modelId: number): Entry {
  const product = hexOf(modelId);
  const firmware = firmwares.map(({ version, url, sizeBytes, md5, requiredVersion, maxVersion, deletesUserData }) => {
    const bounds = { required_version: requiredVersion, max_version: maxVersion };
    return {
      product,
      version,
      url,
      size: sizeBytes,
      md5,
      ...bounds,
      flags: deletesUserData ? ["delete_user_data"] : [],
    };
  });
  return { firmware, blacklist: [{ product, versions: blacklist }] };
}

function readFirmware(entry: Entry, where: string): Firmware {
  const version = (name: string) => field(entry, where, name, 'a version such as "1.8.2"', isVersion);
  const bound = (name: string) => ((entry[name] ?? "") === "" ? undefined : version(name));
  const isSize = (size: unknown): size is number => isWhole(size) && size > 0 && size <= MAX_FIRMWARE_BYTES;
  const isUrl = (url: unknown): url is string => matches(/^https?:\/\/\P{Cc}+$/iu)(url) && URL.canParse(url);
  const size = matches(/^\d+$/)(entry.size) ? Number(entry.size) : entry.size;
  const flags = field({ flags: entry.flags ?? [] }, where, "flags", "a list", Array.isArray);
  return Object.freeze({
    version: version("version"),
    sizeBytes: field({ size }, where, "size", "a number of bytes up to 8 GiB", isSize),
    md5: field(entry, where, "md5", "32 hex digits", matches(/^[\da-f]{32}$/i)).toLowerCase(),
    url: field(entry, where, "url", "an absolute http or https address", isUrl),
    requiredVersion: bound("required_version"),
    maxVersion: bound("max_version"),
    deletesUserData: flags.some((flag) => typeof flag === "string" && flag.trim().toLowerCase() === "delete_user_data"),
  });
}

function matches(pattern: RegExp): (value: unknown) => value is string {
  return (value): value is string => typeof value === "string" && pattern.test(value);
}

function field<Value>(
  entry: Entry,
  where: string,
  name: string,
  wanted: string,
  is: (value: unknown) => value is Value,
) {
  const value = entry[name];
  if (is(value)) return value;
  throw fault(`${where}.${name} must be ${wanted}, not ${formatValue(value)}`);
}

function fault(reason: string): VoltigeError {
  return new VoltigeError("refused", `The manifest cannot be used: ${reason}`);
}
