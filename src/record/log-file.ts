import { closeSync, fstatSync, openSync, statSync, unlinkSync, write, writeSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { systemClock, type Timer } from "../base/clock.js";
import { invalidArgument } from "../base/errors.js";
import type { Logger } from "../base/logger.js";
import { codeOf } from "../base/thrown.js";
import { waitAtMost } from "../base/waiting.js";
import { reasonOf } from "./files.js";
import type { McapEncoder } from "./mcap-encoder.js";

/** In real time, whatever the flight's clock. It leaves time for the writing within the second that a crash may cost. */
const FLUSH_AFTER_MS = 700;
/** Encoding this many takes a millisecond or two, which is as long as the flight's own work may be kept waiting. */
const ENTRIES_PER_TURN = 128;
const MAX_QUEUED_BYTES = 32 * 2 ** 20;
const BYTES_PER_ENTRY = 256;
const CLOSE_WAIT_MS = 5000;

const writeAt = promisify(write);

/** By absolute path. */
const unfinished = new Map<string, LogFile>();

function finishAll(): void {
  for (const file of unfinished.values()) file.finishNow();
}

/** Leaves the path as it was, so that a connection that fails, however it does, has cost nothing. */
function checkWritable(path: string, overwrite: boolean): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isFIFO()) throw new Error("it is a pipe");
  if (existing && (overwrite || existing.isDirectory())) return closeSync(openSync(path, "r+"));
  closeSync(openSync(path, "wx"));
  unlinkSync(path);
}

/** Takes entries to the disk in the background. Whatever goes wrong ends the recording, with one warning. */
export class LogFile {
  readonly #shownPath: string;
  readonly #path: string;
  readonly #overwrite: boolean;
  readonly #encoder: McapEncoder;
  readonly #logger: Logger;
  /** Each adds to the encoder. That work is put off, so that a command or an event never waits for it. */
  #queue: { encode: () => void; bytes: number }[] = [];
  #queuedBytes = 0;
  #descriptor: number | undefined;
  #position = 0;
  #unwritten: Uint8Array = new Uint8Array();
  #timer: Timer | undefined;
  #flushing: Promise<void> | undefined;
  #stage: "recording" | "closing" | "summarised" | "over" = "recording";

  /** Throws `invalid-argument` if the file cannot be had. */
  constructor(path: string, overwrite: boolean, encoder: McapEncoder, logger: Logger) {
    this.#shownPath = path;
    this.#path = resolve(path);
    this.#overwrite = overwrite;
    this.#encoder = encoder;
    this.#logger = logger;
    try {
      if (unfinished.has(this.#path)) throw new Error("another drone is recording to it");
      checkWritable(this.#path, overwrite);
    } catch (problem) {
      const advice = " Choose another name, or replace it with --overwrite or record: { path, overwrite: true }.";
      throw invalidArgument(
        `Cannot record to ${path}: ${reasonOf(problem, "write")}.${codeOf(problem) === "EEXIST" ? advice : ""}`,
      );
    }
    if (unfinished.set(this.#path, this).size === 1) process.on("exit", finishAll);
  }

  /** Creates the file. Until then entries wait in memory. */
  open(): void {
    if (this.#descriptor !== undefined || this.#stage !== "recording") return;
    try {
      this.#descriptor = openSync(this.#path, this.#overwrite ? "w" : "wx");
      this.#flushAfter(0);
    } catch (problem) {
      this.#fail(reasonOf(problem, "write"));
    }
  }

  enqueue(payloadBytes: number, encode: () => void): void {
    if (this.#stage !== "recording") return;
    const bytes = payloadBytes + BYTES_PER_ENTRY;
    // A log with a hole in it would replay as a flight that never happened.
    if ((this.#queuedBytes += bytes) > MAX_QUEUED_BYTES) return this.#fail("the disk does not keep up");
    const count = this.#queue.push({ encode, bytes });
    if (count === ENTRIES_PER_TURN) this.#flushAfter(0);
    else if (!this.#timer) this.#flushAfter(FLUSH_AFTER_MS);
  }

  async close(): Promise<void> {
    if (this.#stage !== "recording" || this.#descriptor === undefined) return this.#end();
    this.#stage = "closing";
    const flushed = Promise.resolve(this.#flushing).then(() => this.#flush());
    await waitAtMost(flushed, CLOSE_WAIT_MS, systemClock);
    if (this.#flushing) this.#fail("the disk does not answer");
    this.#end();
  }

  /** For a process that is leaving. A write that is under way puts the same bytes in the same place. */
  finishNow(): void {
    if (this.#descriptor === undefined) return;
    try {
      const bytes = Buffer.concat([this.#unwritten, this.#encode(Infinity, true)]);
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.#descriptor, bytes, done, bytes.length - done, this.#position + done);
      }
    } catch (problem) {
      this.#fail(reasonOf(problem, "write"));
    }
    this.#end();
  }

  #flushAfter(delayMs: number): void {
    if (this.#descriptor === undefined) return;
    this.#timer?.cancel();
    this.#timer = systemClock.after(delayMs, () => {
      this.#timer = undefined;
      void this.#flush();
    });
  }

  #flush(): Promise<void> {
    return (this.#flushing ??= this.#writeQueue()
      .catch((problem) => this.#fail(reasonOf(problem, "write")))
      .finally(() => {
        this.#flushing = undefined;
        if (this.#stage === "over") this.#closeDescriptor();
      }));
  }

  async #writeQueue(): Promise<void> {
    // What comes during a write waits for its own timer, unless that has fired meanwhile.
    while (this.#stage === "closing" || (this.#queue.length > 0 && !this.#timer)) {
      // A simulator that runs flat out can queue more between two writes than a fixed share would take away.
      const count = Math.max(ENTRIES_PER_TURN, Math.floor(this.#queue.length / 8));
      this.#unwritten = this.#encode(count, this.#stage === "closing" && this.#queue.length <= count);
      while (this.#unwritten.length > 0 && this.#stage !== "over") {
        const { length } = this.#unwritten;
        const { bytesWritten } = await writeAt(this.#descriptor!, this.#unwritten, 0, length, this.#position);
        this.#position += bytesWritten;
        this.#unwritten = this.#unwritten.subarray(bytesWritten);
      }
      if (this.#queue.length >= ENTRIES_PER_TURN) this.#cancelTimer();
    }
  }

  #encode(maxEntries: number, isLast: boolean): Uint8Array {
    if (this.#stage === "summarised") return new Uint8Array();
    for (const { encode, bytes } of this.#queue.splice(0, maxEntries)) {
      this.#queuedBytes -= bytes;
      encode();
    }
    if (isLast) this.#stage = "summarised";
    return this.#encoder.take(isLast);
  }

  #fail(reason: string): void {
    if (this.#stage === "over") return;
    this.#end();
    this.#logger.warn?.(`Recording to ${this.#shownPath} has stopped: ${reason}. The flight is not affected.`);
  }

  #end(): void {
    if (this.#stage === "over") return;
    this.#stage = "over";
    this.#queue = [];
    this.#cancelTimer();
    unfinished.delete(this.#path);
    if (unfinished.size === 0) process.off("exit", finishAll);
    // The number could go to another file while a write still uses it.
    if (!this.#flushing) this.#closeDescriptor();
  }

  #cancelTimer(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  #closeDescriptor(): void {
    try {
      if (this.#descriptor === undefined) return;
      const stats = fstatSync(this.#descriptor);
      closeSync(this.#descriptor);
      // A full disk leaves an empty file, which is no log and would be in the way of the next.
      if (!this.#overwrite && stats.isFile() && stats.size === 0) unlinkSync(this.#path);
    } catch (problem) {
      this.#logger.warn?.(`${this.#shownPath} may be incomplete: ${reasonOf(problem, "write")}.`);
    }
    this.#descriptor = undefined;
  }
}
