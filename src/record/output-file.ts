import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { invalidArgument, VoltigeError } from "../base/errors.js";
import { codeOf, reasonOf } from "./files.js";

export interface Output {
  write(text: string): Promise<void>;
  /** Until this, a file that is being replaced stays as it was. */
  finish(): Promise<void>;
  /** Removes what was written, unless it is finished. */
  discard(): void;
}

async function openFor(path: string, overwrite: boolean): Promise<{ file: FileHandle; own?: string; target?: string }> {
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile())
    return { file: await open(path, overwrite || existing.isDirectory() ? "w" : "wx") };
  if (!existing || !overwrite) return { file: await open(path, "wx"), own: path };
  const target = await realpath(path);
  const own = join(dirname(target), `.voltige-${randomUUID()}`);
  return { file: await open(own, "wx", existing.mode), own, target };
}

/** A file that is whole or absent. Throws `invalid-argument` if it cannot be had, or exists and is not to be replaced. */
export async function createOutput(path: string, overwrite: boolean): Promise<Output> {
  const explain = (problem: unknown) => `Cannot write ${path}: ${reasonOf(problem, "write")}.`;
  const { file, own, target } = await openFor(path, overwrite).catch((problem) => {
    throw invalidArgument(explain(problem) + (codeOf(problem) === "EEXIST" ? " --overwrite replaces it." : ""));
  });
  const fail = (problem: unknown) => {
    throw new VoltigeError("limit", explain(problem));
  };
  let isFinished = false;
  return {
    write: (text) => file.writeFile(text).catch(fail),
    async finish() {
      await file.close().catch(fail);
      if (own && target) await rename(own, target).catch(fail);
      isFinished = true;
    },
    discard() {
      file.close().catch(() => {});
      if (own && !isFinished) rmSync(own, { force: true });
    },
  };
}
