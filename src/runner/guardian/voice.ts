import { appendFile, mkdir, rename, stat } from "node:fs/promises";
import { write } from "node:fs";
import { join } from "node:path";
import { defaultDataFolder } from "../../record/data-folder.js";
import { printable } from "../../record/text.js";
import { VOICE_FD } from "./launch.js";

/** A log that has grown past this becomes `guardian.log.old`. */
const MAX_LOG_BYTES = 256 * 1024;

async function openLog(): Promise<string> {
  const folder = await defaultDataFolder();
  const path = join(folder, "guardian.log");
  await mkdir(folder, { recursive: true });
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  if (size > MAX_LOG_BYTES) await rename(path, `${path}.old`);
  return path;
}

/**
 * Says each line on the program's standard error, and in a log, since the terminal may be gone. It waits for neither:
 * a full pipe or a full disk must not hold a landing up.
 */
export class Voice {
  #path: Promise<string> | undefined;
  #printed: Promise<unknown> = Promise.resolve();
  #logged: Promise<unknown> = Promise.resolve();

  readonly say = (text: string): void => {
    const line = `voltige guardian ${process.pid}: ${printable(text)}\n`;
    const stamped = `${new Date().toISOString()} ${line}`;
    this.#printed = this.#printed.then(() => new Promise((resolve) => write(VOICE_FD, line, resolve)));
    this.#logged = this.#logged.then(async () => appendFile(await (this.#path ??= openLog()), stamped)).catch(() => {});
  };

  /** Resolves once all that has been said is out. */
  flushed(): Promise<unknown> {
    return Promise.all([this.#printed, this.#logged]);
  }
}
