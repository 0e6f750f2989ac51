import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { checkArity } from "../../../base/arguments.js";
import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { formatValue, plural } from "../../../base/format.js";
import { createLogger } from "../../../base/logger.js";
import { checkInteger, checkKeys, checkRange, isPlainObject } from "../../../base/options.js";
import { reasonOf } from "../../../record/files.js";
import { printable } from "../../../record/text.js";
import type { PipelineImage } from "../image.js";
import type { Environment, EnvironmentFeed } from "../types.js";
import { picturesIn } from "./ppm.js";

/** A file's path, or a webcam: its number, or its device (Linux) or name (macOS, Windows). */
export type VideoInput = string | { readonly webcam: number | string };

export interface VideoEnvironmentOptions<Actions> {
  /** Scales the picture. With only one of the two, it keeps its shape. */
  readonly width?: number;
  readonly height?: number;
  /** For a file: how many times as fast as real time it plays. 1 by default, and `Infinity` is as fast as it decodes. */
  readonly speed?: number;
  /** What to do with each action, since a video has none of its own. */
  readonly actions?: { readonly [Name in keyof Actions]: (args: Actions[Name]) => unknown };
  /** The program to run. By default `VOLTIGE_FFMPEG`, or else `ffmpeg` on the `PATH`. */
  readonly ffmpeg?: string;
}

export interface VideoData {
  /** In RGB. `index` counts from 0. */
  frame: PipelineImage & { readonly index: number };
}

const MAX_COMPLAINT_LENGTH = 1000;

/** @internal */
export function webcamArguments(webcam: number | string, platform: string = process.platform): string[] {
  if (platform === "darwin") return ["-f", "avfoundation", "-framerate", "30", "-i", `${webcam}:none`];
  if (platform !== "win32")
    return ["-f", "v4l2", "-i", typeof webcam === "number" ? `/dev/video${webcam}` : resolve(webcam)];
  if (typeof webcam === "string") return ["-f", "dshow", "-i", `video=${webcam}`];
  throw invalidArgument('On Windows a webcam is named, as "ffmpeg -list_devices true -f dshow -i dummy" lists it.');
}

async function fileArguments(path: string, speed: number): Promise<string[]> {
  try {
    if ((await stat(path)).isDirectory()) throw new Error("it is a folder");
  } catch (problem) {
    throw invalidArgument(`Cannot read ${path}: ${reasonOf(problem, "read")}.`);
  }
  // A file's name cannot pass for a URL, nor can a playlist in it lead to one.
  const input = ["-protocol_whitelist", "file", "-i", `file:${resolve(path)}`];
  return speed === Infinity ? input : speed === 1 ? ["-re", ...input] : ["-readrate", String(speed), ...input];
}

async function play(program: string, args: string[], feed: EnvironmentFeed<VideoData>, isLive: boolean): Promise<void> {
  const { spawn } = await import("node:child_process");
  if (feed.signal.aborted) return;
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => child.kill("SIGKILL");
  feed.signal.addEventListener("abort", kill);
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    complaint = (complaint + text).slice(-MAX_COMPLAINT_LENGTH);
  });
  const ended = new Promise<number | Error | null>((settle) => child.on("error", settle).on("close", settle));
  let index = 0;
  try {
    for await (const picture of picturesIn(child.stdout)) feed.emit({ frame: { ...picture, index: index++ } });
  } catch (problem) {
    kill();
    await ended;
    throw problem;
  }
  const ending = await ended;
  if (typeof ending === "object" && ending !== null) {
    const advice = "Install it, or name it in VOLTIGE_FFMPEG";
    throw new VoltigeError("unsupported", `Cannot run FFmpeg as ${program}: ${reasonOf(ending, "read")}. ${advice}.`);
  }
  const said = printable(complaint.trim());
  if (ending === 0 && index > 0 && !isLive) {
    if (said) createLogger().warn?.(`The video may be damaged or cut short. FFmpeg said: ${said}`);
    return feed.end();
  }
  const what = index === 0 ? "gave no picture" : `stopped after ${plural(index, "picture")}`;
  const code = index === 0 && !isLive ? "invalid-argument" : "interrupted";
  throw new VoltigeError(code, `FFmpeg ${what}: ${said || `exit code ${ending}`}`);
}

/**
 * The frames of a video file or a webcam, through FFmpeg. The end of a file ends the pipeline.
 * @example
 * ```ts
 * const actions = { say: (text: string) => console.log(text) };
 * await new Robot(videoEnvironment("film.mp4", { width: 320, actions }))
 *   .control("report", ["frame"], ({ frame }) => ({ name: "say", args: `Frame ${frame.index}` }))
 *   .run();
 * ```
 */
export function videoEnvironment<Actions = object>(
  input: VideoInput,
  options: VideoEnvironmentOptions<Actions> = {},
): Environment<VideoData, Actions> {
  checkArity("videoEnvironment", arguments, 2);
  checkKeys("videoEnvironment()", options, ["width", "height", "speed", "actions", "ffmpeg"]);
  const { width, height, speed = 1, ffmpeg = process.env.VOLTIGE_FFMPEG || "ffmpeg" } = options;
  const isWebcam = isPlainObject(input) && (typeof input.webcam === "string" || Number.isInteger(input.webcam));
  if (typeof input !== "string" && !isWebcam) {
    throw invalidArgument(`videoEnvironment() takes a file's path or { webcam: 0 }; got ${formatValue(input)}.`);
  }
  if (speed !== Infinity) checkRange("videoEnvironment(): speed", speed, 0.01, 1000);
  const size = Object.entries({ width, height }).map(([side, pixels]) =>
    pixels === undefined ? -1 : checkInteger(`videoEnvironment(): ${side}`, pixels, 1, 8192),
  );
  const handlers = new Map<string, (args: unknown) => unknown>(Object.entries(options.actions ?? {}));
  if (Array.isArray(options.actions) || [...handlers.values()].some((handler) => typeof handler !== "function")) {
    throw invalidArgument("videoEnvironment(): actions must be an object of functions, by the name of each action.");
  }
  // Given times at an even rate, no version of FFmpeg repeats or drops a frame.
  const filters = `settb=1/25,setpts=N,scale=${size.join(":")}`;
  const output = ["-an", "-vf", filters, "-r", "25", "-f", "image2pipe", "-c:v", "ppm", "-pix_fmt", "rgb24", "-"];
  return {
    outputs: ["frame"],
    actions: [...handlers.keys()] as (keyof Actions & string)[],
    async start(feed) {
      const source = typeof input === "string" ? await fileArguments(input, speed) : webcamArguments(input.webcam);
      await play(ffmpeg, ["-nostdin", "-loglevel", "error", ...source, ...output], feed, isWebcam);
    },
    act: ({ name, args }) => handlers.get(name)!(args),
  };
}
