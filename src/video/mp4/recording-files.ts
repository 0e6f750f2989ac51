import {
  closeSync,
  constants,
  fdatasync,
  fstatSync,
  ftruncateSync,
  openSync,
  rmSync,
  statSync,
  write,
  writeFile,
} from "node:fs";
import { promisify } from "node:util";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { codeOf } from "../../base/thrown.js";
import { reasonOf } from "../../record/files.js";

/** One of a recording's files. It grows under its own name, so that a crash leaves it to be found. */
class GrowingFile {
  readonly #path: string;
  readonly #descriptor: number;
  readonly #isNew: boolean;
  readonly #isPlain: boolean;
  #isEmpty = true;

  /** What is there stays until the first write. */
  constructor(path: string, overwrite: boolean) {
    this.#path = path;
    try {
      this.#isNew = !statSync(path, { throwIfNoEntry: false });
      const exclusive = overwrite ? 0 : constants.O_EXCL;
      this.#descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT | exclusive);
      this.#isPlain = fstatSync(this.#descriptor).isFile();
    } catch (problem) {
      const isFolder = codeOf(problem) === "EEXIST" && statSync(path, { throwIfNoEntry: false })?.isDirectory();
      const advice = codeOf(problem) === "EEXIST" && !isFolder ? " The overwrite option replaces it." : "";
      throw invalidArgument(this.#explain(isFolder ? { code: "EISDIR" } : problem) + advice);
    }
  }

  append(data: Uint8Array | string): Promise<void> {
    return this.#writing(() => {
      if (this.#isEmpty && this.#isPlain) ftruncateSync(this.#descriptor);
      this.#isEmpty = false;
      return promisify(writeFile)(this.#descriptor, data);
    });
  }

  /** Makes it last, after replacing its first bytes. */
  finish(start?: Uint8Array): Promise<void> {
    return this.#writing(async () => {
      if (!this.#isPlain) return;
      if (start) await promisify(write)(this.#descriptor, start, 0, start.length, 0);
      await promisify(fdatasync)(this.#descriptor);
    });
  }

  /** A file that we made and that has nothing in it, as on a full disk, is removed. */
  close(): void {
    const isEmpty = fstatSync(this.#descriptor).size === 0;
    closeSync(this.#descriptor);
    if (isEmpty && this.#isNew) rmSync(this.#path, { force: true });
  }

  async #writing(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (problem) {
      throw new VoltigeError("limit", this.#explain(problem));
    }
  }

  #explain(problem: unknown): string {
    return `Cannot write ${this.#path}: ${reasonOf(problem, "write")}.`;
  }
}

export interface RecordingFiles {
  readonly video: GrowingFile;
  readonly metadata: GrowingFile;
}

/** Both or neither. */
export function openFiles(path: string, metadataPath: string, overwrite: boolean): RecordingFiles {
  const video = new GrowingFile(path, overwrite);
  try {
    return { video, metadata: new GrowingFile(metadataPath, overwrite) };
  } catch (problem) {
    video.close();
    throw problem;
  }
}
