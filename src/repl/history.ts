import { appendFileSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { messageOf } from "../base/errors.js";
import { harmless } from "./text.js";
import { writeWhole } from "../record/output-file.js";

export const MAX_HISTORY_LINES = 1000;
const MAX_FILE_BYTES = 4 << 20;

function dataFolder(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (XDG_DATA_HOME) return XDG_DATA_HOME;
  if (process.platform === "win32" && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), process.platform === "darwin" ? "Library/Application Support" : ".local/share");
}

/** The lines typed in earlier sessions. Each is appended as it is typed, so two sessions at once lose nothing. */
export class History {
  readonly #say: (text: string) => void;
  #path: string | undefined;
  #last: string | undefined;

  constructor(say: (text: string) => void) {
    this.#say = say;
  }

  /** The latest first. */
  load(): string[] {
    let lines: string[] = [];
    this.#attempt(() => {
      const path = (this.#path = join(dataFolder(), "voltige", "repl-history-v1.txt"));
      mkdirSync(dirname(path), { recursive: true });
      const bytes = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      if (bytes > MAX_FILE_BYTES) throw new Error(`${path} is larger than 4 MiB`);
      const all = bytes === 0 ? [] : new TextDecoder().decode(readFileSync(path)).split(/\r?\n/).filter(Boolean);
      lines = all.slice(-MAX_HISTORY_LINES);
      if (all.length > 2 * MAX_HISTORY_LINES) writeWhole(path, `${lines.join("\n")}\n`, true);
    });
    this.#last = lines.at(-1);
    return lines.map(harmless).reverse();
  }

  add(line: string): void {
    const path = this.#path;
    if (path === undefined || line.trim() === "" || line === this.#last) return;
    this.#last = line;
    // A line can hold a Wi-Fi password.
    this.#attempt(() => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (problem) {
      this.#path = undefined;
      this.#say(`This session's history will not be kept: ${messageOf(problem)}`);
    }
  }
}
