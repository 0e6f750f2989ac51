import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { codeOf } from "../../base/thrown.js";
import { reasonOf } from "../../record/files.js";
import { printable } from "../../record/text.js";
import { sizeOf } from "../h264/nal.js";
import type { View } from "../viewer.js";
import { flvFrame, flvStart } from "./flv.js";
import { OUTPUT_ARGUMENTS, PictureCutter, type Shape } from "./pictures.js";

/** How far a frame's time may be behind an earlier one's, as a B-frame's is. */
const REORDER_MS = 2000;
/** Frames that FFmpeg has been given and has not answered, such as damaged ones. */
const MAX_PENDING = 4096;
/** Pictures whose time has not been told yet. */
const MAX_UNNAMED_BYTES = 512 * 1024 * 1024;

function argumentsFor({ format, width, height }: Shape): string[] {
  // `showinfo` tells each picture's time. Times at an even rate then keep any version from repeating or dropping one.
  const filters = `showinfo=checksum=0,settb=1/25,setpts=N,scale=${width}:${height}`;
  return [
    ...["-hide_banner", "-nostats", "-loglevel", "level+info", "-copyts", "-max_error_rate", "1"],
    // Each of these would otherwise hold frames back.
    ...["-probesize", "32", "-analyzeduration", "0", "-thread_type", "slice", "-reinit_filter", "0"],
    ...["-f", "flv", "-i", "pipe:0", "-vf", filters, "-r", "25", "-threads", "1", "-flush_packets", "1"],
    ...[...OUTPUT_ARGUMENTS[format], "pipe:1"],
  ];
}

function notStarted(program: string, problem: unknown): VoltigeError {
  const reason = codeOf(problem) === "ENOENT" ? "was not found" : `cannot be run (${reasonOf(problem, "read")})`;
  return new VoltigeError(
    "unsupported",
    `Decoding video needs FFmpeg, and "${program}" ${reason}. Install it (apt install ffmpeg, brew install ffmpeg or ` +
      "winget install ffmpeg), or name it in VOLTIGE_FFMPEG. Receiving and recording work without it.",
  );
}

/** One FFmpeg process, for frames of one format. */
export class Ffmpeg {
  /** Resolves once the process is gone and its pictures are delivered. It gives an error unless that was asked for. */
  readonly ended: Promise<VoltigeError | undefined>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #deliver: (view: View, data: Buffer) => Promise<void>;
  readonly #pending = new Map<number, View>();
  readonly #times: number[] = [];
  readonly #pictures: Buffer[] = [];
  #delivering: Promise<void> = Promise.resolve();
  #decodeMs = -1;
  #lastComplaint = "";
  #hasEnded = false;
  #isKilled = false;

  /** @param deliver FFmpeg is held up until its promise resolves. */
  constructor(program: string, shape: Shape, deliver: (view: View, data: Buffer) => Promise<void>) {
    this.#deliver = deliver;
    // In a group of its own, it does not get the terminal's Ctrl-C, and it ends when its input does.
    const detached = process.platform !== "win32";
    const options = { detached, windowsHide: true, env: { ...process.env, AV_LOG_FORCE_NOCOLOR: "1" } };
    this.#child = spawn(program, argumentsFor(shape), options);
    this.ended = this.#watch(program, shape).finally(() => (this.#hasEnded = true));
  }

  /** Resolves once there is room for more. */
  write(view: View, timeMs: number): Promise<unknown> {
    if (this.#hasEnded || !this.#child.pid) return this.ended;
    if (this.#decodeMs < 0) this.#child.stdin.write(flvStart(view));
    this.#decodeMs = Math.max(this.#decodeMs + 1, Math.round(timeMs));
    let showMs = Math.max(this.#decodeMs, Math.round(timeMs) + REORDER_MS);
    while (this.#pending.has(showMs)) showMs++;
    this.#pending.set(showMs, view);
    if (this.#pending.size > MAX_PENDING) this.#pending.delete(this.#pending.keys().next().value!);
    return new Promise((resolve) => this.#child.stdin.write(flvFrame(view, this.#decodeMs, showMs), resolve));
  }

  /** Lets it decode what it has. */
  finish(): Promise<VoltigeError | undefined> {
    if (this.#child.pid) this.#child.stdin.end();
    return this.ended;
  }

  kill(): Promise<unknown> {
    this.#isKilled = true;
    if (this.#child.pid) this.#child.kill("SIGKILL");
    return this.ended;
  }

  async #watch(program: string, shape: Shape): Promise<VoltigeError | undefined> {
    const child = this.#child;
    const failure = await new Promise((resolve) => child.once("spawn", resolve).on("error", resolve));
    if (failure) return notStarted(program, failure);
    const closed = new Promise((resolve) => child.once("close", resolve));
    child.stdin.on("error", () => {});
    createInterface(child.stderr).on("line", (line) => this.#hear(line));
    try {
      const cutter = new PictureCutter(shape);
      for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
        for (const picture of cutter.push(chunk)) this.#pictures.push(picture);
        if (sizeOf(this.#pictures) > MAX_UNNAMED_BYTES) throw new Error("it does not say which frame a picture is");
        await this.#pair();
      }
    } catch (problem) {
      this.#lastComplaint = messageOf(problem);
      child.kill("SIGKILL");
    }
    await closed;
    await this.#delivering;
    if (this.#isKilled || (child.exitCode === 0 && child.stdin.writableEnded)) return undefined;
    const how = child.signalCode ? `was ended by ${child.signalCode}` : `ended with code ${child.exitCode}`;
    const why = this.#lastComplaint && ` Its last complaint: ${printable(this.#lastComplaint)}`;
    return new VoltigeError("interrupted", `The decoder has died: FFmpeg ${how}.${why}`);
  }

  #hear(line: string): void {
    const [, time] = /showinfo.*\bn: *\d+ +pts: *(\S+)/.exec(line) ?? [];
    if (time !== undefined) {
      this.#times.push(Number(time));
      void this.#pair();
    } else if (/\[(error|fatal)]/.test(line))
      this.#lastComplaint = line.replace(/^.*\[(error|fatal)] /, "").slice(0, 200);
  }

  /** Pictures and their times come by two pipes, in the same order. */
  #pair(): Promise<void> {
    while (this.#times.length > 0 && this.#pictures.length > 0) {
      const [showMs, data] = [this.#times.shift()!, this.#pictures.shift()!];
      const view = this.#pending.get(showMs);
      for (const key of this.#pending.keys()) if (key <= showMs) this.#pending.delete(key);
      if (view) this.#delivering = this.#delivering.then(() => this.#deliver(view, data));
    }
    return this.#delivering;
  }
}
