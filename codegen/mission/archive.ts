// An Air SDK mission's archive: read in memory, within limits, and checked against its signatures.
import { readFile, stat } from "node:fs/promises";
import { fault, onDiskError } from "../diagnostics.js";
import { LIMITS } from "../limits.js";
import { decodeText } from "../read/encoding.js";
import { infoOf, jsonOf, type MissionInfo } from "./manifest.js";
import { checkSignature, SIGNED_FILES, signedPartOf } from "./signature.js";
import { overLimit, unpack } from "./unpack.js";

export const MAX_ARCHIVE_BYTES = 256 * 2 ** 20;
/** An archive's payload may unpack to this many times the limit of the archive. */
const MAX_EXPANSION = 4;
const MAX_SMALL_FILE_BYTES = 2 ** 20;
const MAX_SIGNATURES = 16;
const PROTO_FOLDER = "share/protobuf/";

export interface Contents {
  readonly info: MissionInfo;
  /** All of `mission.json`. */
  readonly manifest: Readonly<Record<string, unknown>>;
  /** The fingerprints of the keys that have signed it. Each signature has been checked. */
  readonly signers: readonly string[];
  /** What the signatures cover. */
  readonly signedPart: Buffer;
  /** Reads the payload to its end, and gives its `.proto` files by their import paths. */
  protos(): Promise<Map<string, Buffer>>;
}

export async function readArchiveFile(path: string, maxBytes: number): Promise<Buffer> {
  const stats = await stat(path).catch(onDiskError(path));
  if (!stats.isFile()) throw fault({ file: path }, "expected a mission's archive, which is a .tar.gz file");
  if (stats.size > maxBytes) throw overLimit(path, maxBytes);
  return readFile(path).catch(onDiskError(path));
}

const isSignature = (path: string) => /^signature\.ecdsa[^/]*$/.test(path);

function isOwnProto(path: string): boolean {
  // Parrot's extensions only declare options, Google's files are built in, and macOS adds a "._" twin to each file.
  const isForeign = /\/(extensions\.proto|\._[^/]*)$/.test(path) || path.startsWith(`${PROTO_FOLDER}google/protobuf/`);
  return path.startsWith(PROTO_FOLDER) && path.endsWith(".proto") && !isForeign;
}

/** @param label Names the archive in errors. */
export async function readArchive(bytes: Uint8Array, label: string, maxBytes: number): Promise<Contents> {
  if (bytes.length > maxBytes) throw overLimit(label, maxBytes);
  const isWanted = (path: string) => SIGNED_FILES.includes(path) || isSignature(path);
  const outerBytes = maxBytes + MAX_SMALL_FILE_BYTES;
  const files = await unpack(bytes, label, isWanted, { unpackedBytes: outerBytes, keptBytes: outerBytes });
  const missing = SIGNED_FILES.find((name) => !files.has(name));
  if (missing) throw fault({ file: label }, `it is no mission: it has no ${missing} at its top level`);

  const textOf = (name: string) => {
    const file = files.get(name)!;
    if (file.length > MAX_SMALL_FILE_BYTES) throw overLimit(`A text file in ${label}`, MAX_SMALL_FILE_BYTES);
    return decodeText(file, `${label}/${name}`, () => {});
  };
  const signatures = [...files.keys()].filter(isSignature);
  if (signatures.length > MAX_SIGNATURES) throw fault({ file: label }, `it has over ${MAX_SIGNATURES} signatures`);
  const signedPart = signedPartOf(files);
  const signers = signatures.map((name) => checkSignature(textOf(name), signedPart, `${label}/${name}`));

  const manifest = jsonOf(textOf("mission.json"), `${label}/mission.json`) as Contents["manifest"];
  const protos = async () => {
    const limits = { unpackedBytes: MAX_EXPANSION * maxBytes, keptBytes: LIMITS.totalBytes };
    const found = await unpack(files.get("payload.tar.gz")!, `${label}/payload.tar.gz`, isOwnProto, limits);
    return new Map([...found].map(([path, file]) => [path.slice(PROTO_FOLDER.length), file]));
  };
  return { info: infoOf(manifest, `${label}/mission.json`), manifest, signers, signedPart, protos };
}
