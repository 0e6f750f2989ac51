import { randomUUID } from "node:crypto";
import { closeSync, existsSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { invalidArgument, VoltigeError } from "../base/errors.js";
import { codeOf } from "../base/thrown.js";
import { reasonOf } from "./files.js";

export interface Output {
  write(text: string): Promise<void>;
  /** Until this, a file that is being replaced stays as it was. */
  finish(): Promise<void>;
  /** Removes what was written, unless it is finished. */
  discard(): void;
}

interface Draft {
  readonly path: string;
  readonly flag: "w" | "wx";
  readonly mode?: number;
  /** We make the file, and so may remove it. A device or a pipe is only written to. */
  readonly isOwn: boolean;
  /** What it replaces once it is whole. */
  readonly target?: string;
}

function draftFor(path: string, overwrite: boolean): Draft {
  const existing = existsSync(path) ? statSync(path) : undefined;
  if (existing && !existing.isFile())
    return { path, flag: overwrite || existing.isDirectory() ? "w" : "wx", isOwn: false };
  if (!existing || !overwrite) return { path, flag: "wx", isOwn: true };
  const target = realpathSync(path);
  return {
    path: join(dirname(target), `.voltige-${randomUUID()}`),
    flag: "wx",
    mode: existing.mode,
    isOwn: true,
    target,
  };
}

/** Writes a file in one go. If that fails it throws the system's error, and leaves the path as it was. */
export function writeWhole(path: string, text: string, overwrite: boolean): void {
  const draft = draftFor(path, overwrite);
  const descriptor = openSync(draft.path, draft.flag, draft.mode);
  try {
    try {
      writeFileSync(descriptor, text);
    } finally {
      closeSync(descriptor);
    }
    if (draft.target) renameSync(draft.path, draft.target);
  } catch (problem) {
    if (draft.isOwn) rmSync(draft.path, { force: true });
    throw problem;
  }
}

/** A file that is whole or absent. Throws `invalid-argument` if it cannot be had, or exists and is not to be replaced. */
export async function createOutput(path: string, overwrite: boolean): Promise<Output> {
  const explain = (problem: unknown) => `Cannot write ${path}: ${reasonOf(problem, "write")}.`;
  const draft = draftFor(path, overwrite);
  const file = await open(draft.path, draft.flag, draft.mode).catch((problem) => {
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
      if (draft.target) await rename(draft.path, draft.target).catch(fail);
      isFinished = true;
    },
    discard() {
      file.close().catch(() => {});
      if (draft.isOwn && !isFinished) rmSync(draft.path, { force: true });
    },
  };
}
