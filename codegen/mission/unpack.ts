import { posix } from "node:path";
import { createGunzip } from "node:zlib";
import { invalidArgument, messageOf, VoltigeError } from "../../src/base/errors.js";
import { quote } from "../diagnostics.js";

const MAX_ENTRIES = 100_000;
const GZIP_MAGIC = 0x1f;

export interface UnpackLimits {
  /** Of the whole tar, once decompressed. */
  readonly unpackedBytes: number;
  /** Of the files that are kept, together. */
  readonly keptBytes: number;
}

export const overLimit = (what: string, limitBytes: number) =>
  new VoltigeError("limit", `${what} is over the limit of ${Number((limitBytes / 2 ** 20).toPrecision(4))} MiB.`);

/** The wanted files of a gzipped tar, by their plainest paths. Nothing is written to disk. */
export async function unpack(
  bytes: Uint8Array,
  what: string,
  isWanted: (path: string) => boolean,
  limits: UnpackLimits,
): Promise<Map<string, Buffer>> {
  const { Parser } = await import("tar");
  const kept = new Map<string, Buffer[]>();
  let [entries, keptBytes, unpackedBytes] = [0, 0, 0];
  let failure: Error | undefined;

  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on("error", (error: Error) => (failure ??= error));
  parser.on("entry", (entry: import("tar").ReadEntry) => {
    const path = posix.join("/", entry.path).slice(1);
    if (++entries > MAX_ENTRIES) failure ??= new VoltigeError("limit", `${what} has over ${MAX_ENTRIES} entries.`);
    if (entry.type === "Directory" || !isWanted(path)) return void entry.resume();
    // Another reader could take the other copy, or follow the link, and so run what was not checked.
    if (kept.has(path)) failure ??= new Error(`it holds ${quote(path)} twice`);
    if (entry.type !== "File" && entry.type !== "OldFile") failure ??= new Error(`${quote(path)} is no plain file`);
    if ((keptBytes += entry.size) > limits.keptBytes)
      failure ??= overLimit(`${quote(path)} in ${what}`, limits.keptBytes);
    const chunks: Buffer[] = [];
    kept.set(path, chunks);
    entry.on("data", (chunk: Buffer) => void chunks.push(chunk));
  });

  try {
    for await (const chunk of createGunzip({ chunkSize: 2 ** 18 }).end(bytes) as AsyncIterable<Buffer>) {
      // The parser would undo a second layer of gzip by itself, out of sight of the limit.
      if (unpackedBytes === 0 && chunk[0] === GZIP_MAGIC) throw new Error("it is compressed twice");
      if ((unpackedBytes += chunk.length) > limits.unpackedBytes)
        throw overLimit(`${what}, unpacked,`, limits.unpackedBytes);
      parser.write(chunk);
      if (failure) throw failure;
    }
    parser.end();
    if (failure) throw failure;
  } catch (problem) {
    if (problem instanceof VoltigeError) throw problem;
    throw invalidArgument(`${what} is no sound .tar.gz: ${messageOf(problem).replace(/\p{Cc}/gu, " ")}.`);
  }
  return new Map([...kept].map(([path, chunks]) => [path, Buffer.concat(chunks)]));
}
