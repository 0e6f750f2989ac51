import { createHash, randomUUID } from "node:crypto";
import { createReadStream, linkSync, lstatSync, renameSync, rmSync } from "node:fs";
import { access, constants, mkdir, open } from "node:fs/promises";
import { join, parse } from "node:path";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { codeOf } from "../../base/thrown.js";
import { reasonOf } from "../../record/files.js";
import type { MediaResource } from "./types.js";

const MAX_NAME_LENGTH = 100;
const WINDOWS_DEVICE = /^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i;

/** The resource's id, made plain: it cannot leave the folder, be hidden or read as a flag, and ends in its format. */
export function fileNameOf({ resourceId, format }: Pick<MediaResource, "resourceId" | "format">): string {
  const plain = resourceId
    .slice(0, MAX_NAME_LENGTH)
    .replace(/[^\w.-]|^[.-]/g, "_")
    .replace(WINDOWS_DEVICE, "_");
  const extension = `.${/^[a-z\d]{1,5}$/.test(format) ? format : "bin"}`;
  return plain.toLowerCase().endsWith(extension) ? plain : plain + extension;
}

const entryAt = (path: string) => lstatSync(path, { throwIfNoEntry: false });

/** Where downloads go. Nothing in it is ever replaced, and a file gets its name only once it is whole and checked. */
export class Folder {
  readonly #path: string;
  readonly #signal: AbortSignal;

  constructor(path: string, signal: AbortSignal) {
    this.#path = path;
    this.#signal = signal;
  }

  async create(): Promise<void> {
    const made = mkdir(this.#path, { recursive: true }).then(() => access(this.#path, constants.W_OK));
    await made.catch((cause: unknown) => {
      const reason = codeOf(cause) === "EEXIST" ? "it is no folder" : reasonOf(cause, "write");
      throw invalidArgument(`Cannot download into ${this.#path}: ${reason}.`);
    });
  }

  holds(name: string): boolean {
    return entryAt(join(this.#path, name)) !== undefined;
  }

  /** The path of the file with this content, if an earlier download has left it. */
  async find(name: string, md5: string): Promise<string | undefined> {
    for (const path of this.#placesFor(name, md5)) {
      if (!entryAt(path)) break;
      if (await this.#hasContent(path, md5)) return path;
    }
    return undefined;
  }

  /** @param check Throws to refuse what was written. */
  async save(name: string, chunks: AsyncIterable<Uint8Array>, check: (md5: string) => Promise<void>) {
    const partPath = join(this.#path, `.voltige-${randomUUID()}.part`);
    // At once on an abort too, since the process may leave right after it.
    const discard = () => {
      try {
        rmSync(partPath, { force: true });
      } catch {
        // Windows keeps an open file, which the second call removes.
      }
    };
    this.#signal.addEventListener("abort", discard);
    try {
      const md5 = await write(partPath, chunks);
      await check(md5);
      return { md5, path: await this.#publish(partPath, name, md5) };
    } catch (cause) {
      if (cause instanceof VoltigeError) throw cause;
      throw new VoltigeError("limit", `Cannot write ${join(this.#path, name)}: ${reasonOf(cause, "write")}.`, {
        cause,
      });
    } finally {
      this.#signal.removeEventListener("abort", discard);
      discard();
    }
  }

  /** Ids repeat, on another drone or a formatted card. A different file of the same name is told apart by its md5. */
  *#placesFor(name: string, md5: string): Generator<string, never> {
    const { name: stem, ext } = parse(name);
    yield join(this.#path, name);
    for (let copy = 1; ; copy++)
      yield join(this.#path, `${stem}-${md5.slice(0, 8)}${copy > 1 ? `-${copy}` : ""}${ext}`);
  }

  /** What cannot be read counts as another file. */
  async #hasContent(path: string, md5: string): Promise<boolean> {
    if (!entryAt(path)?.isFile()) return false;
    const hash = createHash("md5");
    try {
      for await (const chunk of createReadStream(path, { signal: this.#signal })) hash.update(chunk as Buffer);
    } catch {
      return false;
    }
    return hash.digest("hex") === md5;
  }

  async #publish(partPath: string, name: string, md5: string): Promise<string> {
    for (const places = this.#placesFor(name, md5); ;) {
      this.#signal.throwIfAborted();
      const path = places.next().value;
      if (claim(partPath, path) || (await this.#hasContent(path, md5))) return path;
    }
  }
}

/** Gives a file a name, unless that is taken. Unlike a rename, a link cannot replace what has just been put there. */
function claim(partPath: string, path: string): boolean {
  try {
    linkSync(partPath, path);
  } catch {
    if (entryAt(path)) return false;
    // FAT has no links.
    renameSync(partPath, path);
  }
  return true;
}

/** Gives the md5. */
async function write(path: string, chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash("md5");
  const file = await open(path, "wx");
  try {
    for await (const chunk of chunks) {
      hash.update(chunk);
      await file.writeFile(chunk);
    }
    // The user may delete the drone's copy next.
    await file.sync();
  } finally {
    await file.close();
  }
  return hash.digest("hex");
}
