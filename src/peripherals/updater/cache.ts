// The firmware cache, format 1. Each server and model has a folder, `<hash of the manifest's URL>/<product>`, with:
//
//   manifest.json            what the server offered last
//   <version>_<md5>.bin      a firmware, whole and checked
//   <version>_<md5>.json     its entry, which outlives the server's
//
// Both kinds of JSON file are a manifest with a `format`. Each file gets its name by one rename, and none is changed in
// place, so two processes need no lock.
import { createHash, randomUUID } from "node:crypto";
import { createReadStream, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { mkdir, open, rename } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, VoltigeError } from "../../base/errors.js";
import type { Logger } from "../../base/logger.js";
import { codeOf } from "../../base/thrown.js";
import { memberOf } from "../../base/unknowns.js";
import { hexOf } from "../../models/models.js";
import { type Firmware, type Manifest, parseJson, readManifest, writeManifest } from "./manifest.js";

const FORMAT = 1;
const MANIFEST = "manifest.json";
/** A partial file that has not grown for this long was left by a process that died. */
const ABANDONED_MS = 86_400_000;

const stemOf = ({ version, md5 }: Firmware) => `${version}_${md5}`;

export class FirmwareCache {
  readonly #folder: string;
  readonly #modelId: number;
  readonly #logger: Logger;
  readonly #warnedOf = new Set<string>();

  constructor(root: string, manifestUrl: URL, modelId: number, logger: Logger) {
    const server = createHash("sha256").update(manifestUrl.href).digest("hex").slice(0, 16);
    this.#folder = join(root, server, hexOf(modelId));
    this.#modelId = modelId;
    this.#logger = logger;
  }

  readManifest(): Manifest | undefined {
    return this.#read(MANIFEST);
  }

  saveManifest(manifest: Manifest, signal: AbortSignal): Promise<void> {
    return this.#saveJson(MANIFEST, manifest, signal);
  }

  /** Read afresh each time, since another process may have added or removed some. */
  list(): Firmware[] {
    return this.#names()
      .filter((name) => name.endsWith(".json") && name !== MANIFEST)
      .flatMap((name) => this.#read(name)?.firmwares ?? [])
      .filter((firmware) => statSync(this.#pathOf(firmware), { throwIfNoEntry: false })?.size === firmware.sizeBytes);
  }

  async save(firmware: Firmware, body: AsyncIterable<Uint8Array>, signal: AbortSignal): Promise<void> {
    for (const path of this.#names().flatMap((name) => (name.endsWith(".part") ? join(this.#folder, name) : []))) {
      const changedMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - changedMs > ABANDONED_MS) rmSync(path, { force: true });
    }
    await this.#write(`${stemOf(firmware)}.bin`, checked(firmware, body, "The download"), signal);
    await this.#saveJson(`${stemOf(firmware)}.json`, { firmwares: [firmware], blacklist: [] }, signal);
  }

  /** Checks it again, as it may have lain here for months, and removes it if it is damaged. */
  async verify(firmware: Firmware, signal: AbortSignal): Promise<void> {
    try {
      const chunks = checked(firmware, this.open(firmware), "The stored copy");
      while (!signal.aborted && !(await chunks.next()).done);
      await chunks.return(undefined);
      signal.throwIfAborted();
    } catch (problem) {
      if (problem instanceof VoltigeError) rmSync(this.#pathOf(firmware), { force: true });
      throw new VoltigeError("refused", `${messageOf(problem)}. Download it again`);
    }
  }

  async *open(firmware: Firmware): AsyncGenerator<Uint8Array> {
    yield* createReadStream(this.#pathOf(firmware)) as AsyncIterable<Buffer>;
  }

  #pathOf(firmware: Firmware): string {
    return join(this.#folder, `${stemOf(firmware)}.bin`);
  }

  #names(): string[] {
    try {
      return readdirSync(this.#folder);
    } catch {
      return [];
    }
  }

  #read(name: string): Manifest | undefined {
    const path = join(this.#folder, name);
    try {
      const json = parseJson(readFileSync(path));
      if (formatOf(json) !== FORMAT) throw new Error("it is in a format that this release does not know");
      return readManifest(json, this.#modelId);
    } catch (problem) {
      if (isMissing(problem) || this.#warnedOf.has(path)) return undefined;
      this.#warnedOf.add(path);
      this.#logger.warn?.(`${path} is ignored. ${messageOf(problem)}.`);
      return undefined;
    }
  }

  #saveJson(name: string, manifest: Manifest, signal: AbortSignal): Promise<void> {
    const json = { format: FORMAT, ...writeManifest(manifest, this.#modelId) };
    return this.#write(name, [Buffer.from(`${JSON.stringify(json, undefined, 2)}\n`)], signal);
  }

  async #write(name: string, body: AsyncIterable<Uint8Array> | Uint8Array[], signal: AbortSignal): Promise<void> {
    const partial = join(this.#folder, `${randomUUID()}.part`);
    const discard = () => {
      try {
        rmSync(partial, { force: true });
      } catch {
        // It never counts as local, and a later download clears it away.
      }
    };
    // At once, since the process may be about to end.
    signal.addEventListener("abort", discard);
    try {
      await mkdir(this.#folder, { recursive: true });
      const file = await open(partial, "wx");
      try {
        for await (const chunk of body) await file.writeFile(chunk);
        await file.sync();
      } finally {
        await file.close();
      }
      signal.throwIfAborted();
      await rename(partial, join(this.#folder, name));
    } catch (problem) {
      discard();
      if (problem instanceof VoltigeError) throw problem;
      throw new VoltigeError("limit", `Cannot write to the firmware cache: ${messageOf(problem)}`, { cause: problem });
    } finally {
      signal.removeEventListener("abort", discard);
    }
  }
}

function formatOf(json: unknown): unknown {
  return memberOf(json, "format");
}

function isMissing(problem: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes(codeOf(problem) ?? "");
}

async function* checked(firmware: Firmware, body: AsyncIterable<Uint8Array>, what: string): AsyncGenerator<Uint8Array> {
  const damage = (how: string) => new VoltigeError("refused", `${what} of ${firmware.version} is corrupt: ${how}`);
  const hash = createHash("md5");
  let sizeBytes = 0;
  for await (const chunk of body) {
    sizeBytes += chunk.length;
    if (sizeBytes > firmware.sizeBytes) throw damage(`it has more than ${firmware.sizeBytes} bytes`);
    hash.update(chunk);
    yield chunk;
  }
  if (sizeBytes < firmware.sizeBytes) throw damage(`it has ${sizeBytes} bytes and not ${firmware.sizeBytes}`);
  const md5 = hash.digest("hex");
  if (md5 !== firmware.md5) throw damage(`its md5 is ${md5} and not ${firmware.md5}`);
}
