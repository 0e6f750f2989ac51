import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { fileURLToPath } from "node:url";
import { messageOf } from "../../base/errors.js";
import type { Say } from "../../craft/rescue.js";
import type { Facts, Line } from "./protocol.js";

/** The guardian gets our standard error under this number. As its own, Node would reset the terminal on leaving. */
export const VOICE_FD = 3;
/** The system's own buffer holds minutes of beats. Beyond this many bytes more, the guardian is not reading. */
const MAX_BACKLOG_BYTES = 64 * 1024;
/** A simulator's guardian can only speak, so it starts after the take-off, and not at all for a run on the ground. */
const LATE_START_MS = 100;

/** Read when needed, like `node:child_process`: a run that starts no guardian loads neither. */
function isDebugged(): boolean {
  return process.features.inspector && process.getBuiltinModule("node:inspector").url() !== undefined;
}

/** The guardian's process. It has a session of its own, so that what ends our group or terminal spares it. */
export class GuardianProcess implements Line {
  isOpen = true;
  readonly #warn: Say;
  #child: ChildProcess | undefined;
  #latest: Facts | undefined;
  #lateStart: NodeJS.Timeout | undefined;

  /** Unless `startDuring` is called, it starts a moment after the first facts. */
  constructor(warn: Say) {
    this.#warn = warn;
  }

  /** Starts it while we wait for the vehicle anyway. */
  async startDuring<Value>(connecting: Promise<Value>): Promise<Value> {
    this.#start();
    try {
      return await connecting;
    } catch (problem) {
      this.dismiss();
      throw problem;
    }
  }

  /** Does not wait for it: the pipe keeps what it is told meanwhile, even if we die. */
  #start(): void {
    // These are the program's, such as a debugger's port or a small heap.
    const env = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined, ELECTRON_RUN_AS_NODE: "1" };
    try {
      // The build puts its entry point beside every chunk.
      const entry = fileURLToPath(new URL("guardian.js", import.meta.url));
      const child = process.getBuiltinModule("node:child_process").spawn(process.execPath, [entry], {
        detached: true,
        windowsHide: true,
        stdio: ["pipe", "ignore", "ignore", 2],
        env,
      });
      this.#child = child;
      child.on("error", (problem) => this.#lose(`could not start (${problem.message})`));
      child.on("exit", (code, signal) => this.#lose(code === 0 ? undefined : `has ended (${signal ?? code})`));
      child.unref();
      (child.stdin as Socket).on("error", () => {}).unref();
      isDebugged();
    } catch (problem) {
      this.#lose(`could not start (${messageOf(problem)})`);
    }
    if (this.#latest) this.tell(this.#latest);
  }

  tell(facts: Facts): void {
    if (!this.isOpen) return;
    this.#latest = facts;
    if (facts.duty === "parting") process.on("exit", this.#dismissIfWell);
    const pipe = this.#child?.stdin;
    if (!pipe) return void (this.#lateStart ??= setTimeout(() => this.#start(), LATE_START_MS).unref());
    if (pipe.writableLength > MAX_BACKLOG_BYTES) return this.#lose("does not listen");
    // To end a process that is paused in a debugger would lose what its user is looking at.
    pipe.write(`${JSON.stringify({ ...facts, mayBeEnded: facts.mayBeEnded && !isDebugged() })}\n`);
  }

  /** By a signal, since a word could go unread until after our end, and the guardian holds our standard error. */
  dismiss(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    clearTimeout(this.#lateStart);
    this.#child?.kill("SIGKILL");
    process.off("exit", this.#dismissIfWell);
  }

  readonly #dismissIfWell = (exitCode: number): void => {
    if (exitCode === 0) this.dismiss();
  };

  #lose(how: string | undefined): void {
    if (this.isOpen && how !== undefined)
      this.#warn(`The guardian ${how}. If this process dies in flight, the drone acts on its own settings.`);
    this.dismiss();
  }
}
