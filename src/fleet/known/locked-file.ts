// The usual libraries for this hook the process's signals. With one loaded, Ctrl-C kills a program whose own
// `process.once("SIGINT")` was about to land its drones.
import { randomUUID } from "node:crypto";
import { open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { systemClock } from "../../base/clock.js";
import { codeOf } from "../../base/thrown.js";
import { sleep } from "../../base/waiting.js";

/** A lock is held for milliseconds, so the holder of one this old has died. */
const STALE_MS = 10_000;
const PATIENCE_MS = 2 * STALE_MS;
const RETRY_MS = 20;

export interface LockedFile {
  /** A reader, or a power cut, finds the old text or the new. */
  replace(text: string): Promise<void>;
  moveTo(path: string): Promise<void>;
}

/** A lock without its token would be nobody's to remove, and would hold up the next write until it was stale. */
async function create(lock: string, token: string): Promise<void> {
  const file = await open(lock, "wx");
  try {
    await file.writeFile(token).finally(() => file.close());
  } catch (problem) {
    await rm(lock, { force: true });
    throw problem;
  }
}

async function acquire(lock: string, token: string): Promise<void> {
  const endMs = systemClock.now() + PATIENCE_MS;
  while (systemClock.now() < endMs) {
    try {
      return await create(lock, token);
    } catch (problem) {
      if (codeOf(problem) !== "EEXIST") throw problem;
    }
    const held = await stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_MS) await rm(lock, { force: true });
    await sleep(RETRY_MS * (1 + Math.random()), systemClock);
  }
  throw new Error(`another program keeps ${lock}`);
}

/** Runs `work` while no other process works on the file. */
export async function withLock<Result>(path: string, work: (file: LockedFile) => Promise<Result>): Promise<Result> {
  // A link to the file stays a link.
  const target = await realpath(path).catch(() => path);
  const [lock, token] = [`${target}.lock`, randomUUID()];
  const isOurs = async () => (await readFile(lock, "utf8").catch(() => "")) === token;
  async function move(from: string, to: string) {
    if (!(await isOurs())) throw new Error("another program took the lock over");
    await rename(from, to);
  }
  async function replace(text: string) {
    const draft = `${target}.${token}.tmp`;
    try {
      const file = await open(draft, "wx", 0o600);
      await file
        .writeFile(text)
        .then(() => file.sync())
        .finally(() => file.close());
      await move(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  }

  await acquire(lock, token);
  try {
    return await work({ replace, moveTo: (other) => move(target, other) });
  } finally {
    if (await isOurs()) await rm(lock, { force: true });
  }
}
