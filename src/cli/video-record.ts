import { systemClock } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { VoltigeError } from "../base/errors.js";
import { waitAtMost } from "../base/waiting.js";
import { EXIT_INTERRUPTED } from "../runner/process-guard.js";
import { STALL_MS } from "../video/feed.js";
import { type Recording, VideoStream } from "../video/index.js";
import { print } from "./log-output.js";
import { openCraft } from "./open-craft.js";
import { loadCatalogs } from "./open-vehicle.js";
import { exit, say } from "./output.js";
import { parseTime } from "./time-flag.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface VideoFlags extends VehicleFlags {
  readonly out: string;
  readonly duration?: string;
  readonly camera?: string;
  readonly json?: true;
}

const PROGRESS_MS = 500;

function durationMsOf({ duration }: VideoFlags): number {
  return duration === undefined ? Infinity : parseTime("--duration", duration);
}

function describe({ summary: { frames, durationMs, sizeBytes } }: Recording): string {
  return `${formatDuration(durationMs)}, ${frames} frames, ${(sizeBytes / 1e6).toFixed(1)} MB`;
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

function startRecording(video: VideoStream, { out, overwrite }: VideoFlags): Recording {
  try {
    return video.record(out, { overwrite });
  } catch (problem) {
    if (!(problem instanceof VoltigeError)) throw problem;
    const { code, message } = problem;
    throw new VoltigeError(code, message.replace("The overwrite option", "--overwrite"));
  }
}

/** Returns the exit code. */
async function record(video: VideoStream, flags: VideoFlags, signal: AbortSignal): Promise<number> {
  const recording = startRecording(video, flags);
  const { width, height } = video.format;
  say(`Recording ${width}x${height} to ${flags.out}. Ctrl-C ends it.`);
  const tell = (text: string) => (showProgress(""), say(text));
  video.on("format", (format) => tell(`The video is now ${format.width}x${format.height}.`));
  video.on("stalled", () => tell("No video is coming."));
  // Its failure is told below, and need not be a warning too.
  video.on("end", () => {});

  let isOver = false;
  const over = recording.whenOver.then(() => (isOver = true));
  const endMs = systemClock.now() + durationMsOf(flags);
  let latest = { frames: video.stats.frames, atMs: systemClock.now() };
  while (!isOver && !signal.aborted && systemClock.now() < endMs) {
    showProgress(describe(recording));
    await waitAtMost(over, Math.min(PROGRESS_MS, endMs - systemClock.now()), systemClock, signal);
    if (video.stats.frames > latest.frames) latest = { frames: video.stats.frames, atMs: systemClock.now() };
  }
  showProgress("");
  const hasEndedEarly = isOver;
  const isStalled = systemClock.now() - latest.atMs >= STALL_MS;
  const summary = await recording.stop();
  const { path, metadataPath } = recording;
  const { packetsLost, framesIncomplete } = video.stats;
  const losses =
    packetsLost + summary.dropped > 0
      ? ` ${packetsLost} packets were lost, and ${summary.dropped} frames dropped.`
      : "";
  const result = { version: 1, path, metadataPath, ...video.format, ...summary, packetsLost, framesIncomplete };
  if (summary.frames > 0)
    await print(`${flags.json ? JSON.stringify(result) : `${path}: ${describe(recording)}.${losses}`}\n`);
  if (signal.aborted) return EXIT_INTERRUPTED;
  if (summary.frames === 0) throw new VoltigeError("timeout", "No frame came in that time, so nothing was written.");
  if (!hasEndedEarly) {
    // A drone's stream waits for as long as its link is down, which must not pass for a whole recording.
    if (isStalled) say("error: The video stopped early, and had not come back when the time was up.");
    return isStalled ? 1 : 0;
  }
  const { error, message } = await video.ended;
  // A recording may end. A live stream that does has fallen short of the duration.
  const fellShort = flags.duration !== undefined && video.durationMs === undefined;
  say(error || fellShort ? `error: The video stopped early. ${message}` : message);
  return error || fellShort ? 1 : 0;
}

export async function recordVideo(url: string | undefined, flags: VideoFlags): Promise<never> {
  durationMsOf(flags);
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ["SIGINT", "SIGTERM"]) {
    process.on(name, () => (signal.aborted ? process.exit(EXIT_INTERRUPTED) : interruption.abort()));
  }
  const run = async () => {
    const vehicle =
      url === undefined ? await openCraft(flags, { signal, catalogs: await loadCatalogs(flags) }) : undefined;
    try {
      const video = await VideoStream.open(vehicle?.drone ?? url!, { signal, camera: flags.camera });
      return await record(video, flags, signal).finally(() => video.close());
    } finally {
      await vehicle?.close();
    }
  };
  const code = await run().catch((problem: unknown) => {
    if (problem instanceof VoltigeError && problem.code === "cancelled") return EXIT_INTERRUPTED;
    throw problem;
  });
  return exit(code);
}
