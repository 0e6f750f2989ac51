import { isUtf8 } from "node:buffer";
import { randomBytes } from "node:crypto";
import { mkdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "../../../codegen/read/encoding.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import type { Logger } from "../../base/logger.js";
import { codeOf } from "../../base/thrown.js";
import { reasonOf } from "../../record/files.js";
import { printable } from "../../record/text.js";
import {
  type Contents,
  EMPTY,
  FORMAT_VERSION,
  type KnownDevice,
  MAX_KNOWN_DEVICES,
  parse,
  serialise,
} from "./format.js";
import { type LockedFile, withLock } from "./locked-file.js";

const FILE_NAME = "known-devices.json";
const MAX_FILE_BYTES = 8 << 20;

/** Gives what is to be stored for a device, or nothing to forget it. */
export type Change = (stored: KnownDevice | undefined) => KnownDevice | undefined;

class Damage extends Error {}

function changed(contents: Contents, uid: string, change: Change): Contents {
  const stored = contents.devices.find((device) => device.uid === uid);
  const wanted = change(stored);
  if (!stored && wanted && contents.devices.length >= MAX_KNOWN_DEVICES)
    throw new VoltigeError("limit", `${MAX_KNOWN_DEVICES} devices are known already. Forget some.`);
  const devices = stored
    ? contents.devices.map((device) => (device === stored ? wanted : device))
    : [...contents.devices, wanted];
  return { ...contents, devices: devices.filter((device) => device !== undefined) };
}

/** The known devices. Each change is made to the file as it is then, so that other processes lose nothing. */
export class Store {
  devices: ReadonlyMap<string, KnownDevice> = new Map();
  onChange = (): void => {};
  readonly #folder: string | undefined;
  readonly #path: string;
  readonly #logger: Logger;
  #contents = EMPTY;
  #queue: Promise<unknown> = Promise.resolve();
  #lastWarning: string | undefined;

  /** Without a folder they are kept in memory. */
  constructor(folder: string | undefined, logger: Logger) {
    this.#folder = folder;
    this.#path = join(folder ?? "", FILE_NAME);
    this.#logger = logger;
  }

  /** Never throws: a file that cannot be used is no reason not to fly. */
  async reload(): Promise<void> {
    if (this.#folder === undefined) return;
    const read = () =>
      this.#read().catch((problem: unknown) => {
        if (problem instanceof Damage) return withLock(this.#path, (file) => this.#readOrSetAside(file));
        throw problem;
      });
    await this.#inTurn("read", read).catch(this.warn);
  }

  /** Resolves once it is on the disk. */
  update(uid: string, change: Change): Promise<void> {
    const folder = this.#folder;
    return this.#inTurn("write", async () => {
      if (folder === undefined) return changed(this.#contents, uid, change);
      await mkdir(folder, { recursive: true });
      return withLock(this.#path, async (file) => {
        const before = await this.#readOrSetAside(file);
        const after = changed(before, uid, change);
        const text = serialise(after);
        if (Buffer.byteLength(text) > MAX_FILE_BYTES) throw new Error("it would be larger than 8 MiB");
        if (text !== serialise(before)) await file.replace(text);
        return after;
      });
    });
  }

  /** Resolves once every change so far is written, or has failed. */
  async flush(): Promise<void> {
    await this.#queue;
  }

  /** For a failure that nobody waits for. */
  readonly warn = (problem: unknown): void => {
    if (messageOf(problem) !== this.#lastWarning) this.#logger.warn?.((this.#lastWarning = messageOf(problem)));
  };

  #inTurn(wanted: "read" | "write", work: () => Promise<Contents>): Promise<void> {
    const done = this.#queue.then(work).then(
      (contents) => {
        this.#contents = contents;
        this.devices = new Map(contents.devices.map((device) => [device.uid, device]));
        this.onChange();
      },
      (cause: unknown) => {
        if (cause instanceof VoltigeError) throw cause;
        const reason = codeOf(cause) === "EEXIST" ? "a part of its path is no folder" : reasonOf(cause, wanted);
        throw new VoltigeError("limit", `Cannot ${wanted} the known devices in ${this.#path}: ${reason}.`, { cause });
      },
    );
    this.#queue = done.catch(() => {});
    return done;
  }

  async #read(): Promise<Contents> {
    let bytes: Buffer;
    try {
      const found = await stat(this.#path);
      if (!found.isFile()) throw new Error("it is not a file");
      if (found.size > MAX_FILE_BYTES) throw new Error("it is larger than 8 MiB");
      bytes = await readFile(this.#path);
    } catch (problem) {
      if (codeOf(problem) === "ENOENT") return EMPTY;
      throw problem;
    }
    let contents: Contents;
    try {
      contents = parse(decodeText(bytes, FILE_NAME, () => {}));
    } catch (problem) {
      throw new Damage(printable(messageOf(problem)).replace(/\s+/g, " "));
    }
    // UTF-16 has zero bytes. Only names can be misread, and each device tells its own again.
    if (!isUtf8(bytes) && !bytes.includes(0))
      this.warn(`${this.#path} is not UTF-8, so it is read as Windows-1252, and names in it may be garbled.`);
    if (contents.version === FORMAT_VERSION) return contents;
    throw new VoltigeError(
      "unsupported",
      `${this.#path} is from a newer Voltige (format ${contents.version}), so it is neither used nor changed. ` +
        "Update Voltige, or name another folder in dataFolder or VOLTIGE_DATA_FOLDER.",
    );
  }

  async #readOrSetAside(file: LockedFile): Promise<Contents> {
    try {
      return await this.#read();
    } catch (problem) {
      if (!(problem instanceof Damage)) throw problem;
      const stamp = `${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString("hex")}`;
      const aside = this.#path.replace(/json$/, `damaged-${stamp}.json`);
      await file.moveTo(aside);
      this.#logger.warn?.(
        `${this.#path} is damaged (${problem.message}), so its devices and presets are not used. It is kept as ${aside}.`,
      );
      return EMPTY;
    }
  }
}
