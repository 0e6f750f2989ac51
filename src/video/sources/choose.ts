import { isIPv4 } from "node:net";
import { fileURLToPath } from "node:url";
import { isFunction, memberOf } from "../../base/unknowns.js";
import { Craft } from "../../craft/craft.js";
import { Drone } from "../../drone/drone.js";
import { systemClock } from "../../base/clock.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { parseAddress } from "../../link/address.js";
import { checkText } from "../options.js";
import { MediaTime } from "../rtp/media-time.js";
import { RtspSource } from "../rtsp/rtsp-source.js";
import { VIDEO_SOURCE, type VideoSource } from "../source.js";
import type { VideoOptions } from "../types.js";
import { DroneSource } from "./drone-source.js";
import { withoutUrlPasswords } from "../../base/credentials.js";

const RTSP_PORT = 554;
const NO_PASSWORD = "A video's URL cannot hold a user or a password.";

function hasOwnSource(from: unknown): from is { [VIDEO_SOURCE](): VideoSource } {
  return isFunction(memberOf(from, VIDEO_SOURCE));
}

function refuseOption(options: VideoOptions, name: "speed" | "camera"): void {
  const use = name === "speed" ? "a file" : "a drone with RTSP, or an rtsp:// URL";
  if (options[name] !== undefined) throw invalidArgument(`VideoStream.open(): ${name} is only for ${use}.`);
}

function rtspSource(url: string, camera: string | undefined): VideoSource {
  const [, scheme = "", authority = ""] = /^(\w+):\/\/([^/?#]*)/.exec(url) ?? [];
  if (scheme.toLowerCase() !== "rtsp") {
    throw invalidArgument(`Video is played from an rtsp:// URL or from a file, and not over ${scheme}://.`);
  }
  if (authority.includes("@")) throw new VoltigeError("unsupported", NO_PASSWORD);
  if (/[\s\p{Cc}]/u.test(url)) throw invalidArgument(`${formatValue(url)} is not a URL: write a space as %20.`);
  const { host, port = RTSP_PORT } = parseAddress(authority);
  return new RtspSource({
    url,
    endpoint: { host, port },
    clock: systemClock,
    time: new MediaTime(systemClock),
    camera,
  });
}

function pathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw invalidArgument(`${formatValue(url)} names no file of this computer.`);
  }
}

export async function sourceFor(given: unknown, options: VideoOptions): Promise<VideoSource> {
  const from = given instanceof URL ? given.href : given;
  if (typeof from === "string" && (!/^\w+:\/\//.test(from) || from.startsWith("file:"))) {
    refuseOption(options, "camera");
    if (withoutUrlPasswords(from) !== from) throw new VoltigeError("unsupported", NO_PASSWORD);
    if (isIPv4(from)) throw invalidArgument(`${from} is an address. Give the connected drone, or rtsp://${from}/live.`);
    const path = from.startsWith("file://") ? pathOf(from) : checkText("VideoStream.open(): the path", from);
    const { FileSource } = await import("./file-source.js");
    return new FileSource(path, options.speed ?? 1);
  }
  refuseOption(options, "speed");
  if (typeof from === "string") return rtspSource(from, options.camera);
  if (hasOwnSource(from)) {
    refuseOption(options, "camera");
    return from[VIDEO_SOURCE]();
  }
  if (from instanceof Drone) return new DroneSource(from, options.camera);
  if (from instanceof Craft) throw new VoltigeError("unsupported", "This vehicle has no video.");
  throw invalidArgument(`VideoStream.open() takes a drone, an rtsp:// URL or a file's path; got ${formatValue(from)}.`);
}
