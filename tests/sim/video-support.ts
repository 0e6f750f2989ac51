import { execFile, spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { promisify } from "node:util";
import { describeWith } from "../support/shared.js";

const SIZE = { width: 640, height: 360 };

export const describeFfmpeg = (name: string, body: () => void) =>
  describeWith("ffmpeg", spawnSync("sh", ["-c", "command -v ffmpeg"]).status === 0, name, body);

/** Decodes to RGB, at the size that the simulator's video has. */
export async function ffmpegFrames(input: string[]) {
  const output = "-fps_mode passthrough -f rawvideo -pix_fmt rgb24 -".split(" ");
  const options = { encoding: "buffer", maxBuffer: 1e9, timeout: 50_000, killSignal: "SIGKILL" };
  const { stdout } = await promisify(execFile)("ffmpeg", ["-v", "error", "-nostdin", ...input, ...output], options);
  const frameBytes = SIZE.width * SIZE.height * 3;
  return Array.from({ length: Math.ceil(stdout.length / frameBytes) }, (_, index) =>
    stdout.subarray(index * frameBytes, (index + 1) * frameBytes),
  );
}

/** The middle and the size of all that is red, by the rule that the docs give. */
export function markerIn(pixels: Uint8Array, width = SIZE.width, channels = 3) {
  let [count, x, y] = [0, 0, 0];
  for (let at = 0; at < pixels.length; at += channels) {
    if (!(pixels[at] > 150 && pixels[at + 1] < 90 && pixels[at + 2] < 90)) continue;
    count++;
    x += ((at / channels) % width) + 0.5;
    y += ((at / channels / width) | 0) + 0.5;
  }
  return { x: x / count, y: y / count, diameter: 2 * (count / Math.PI) ** 0.5 };
}

/** Where the docs' figures put the marker, worked out from angles and not as the simulator does it. */
export function markerSeenFrom(state, { width, height } = SIZE) {
  const { marker } = state;
  const [northM, eastM] = [marker.northM - state.northM, marker.eastM - state.eastM];
  const bearing = Math.atan2(eastM, northM) - (state.headingDeg * Math.PI) / 180;
  const [aheadM, rightM] = [Math.cos(bearing), Math.sin(bearing)].map((share) => share * Math.hypot(northM, eastM));
  const upM = 0.5 - (state.altitudeM + 0.2);
  const elevation = Math.atan2(upM, aheadM) - (state.gimbalPitchDeg * Math.PI) / 180;
  const depthM = Math.hypot(aheadM, upM) * Math.cos(elevation);
  const focalPx = ((state.camera?.zoomLevel ?? 1) * width) / 2 / Math.tan((34.5 * Math.PI) / 180);
  return {
    x: width / 2 + (focalPx * rightM) / depthM,
    y: height / 2 - focalPx * Math.tan(elevation),
    diameter: focalPx / depthM,
  };
}

export async function until(condition) {
  while (!condition()) await new Promise(setImmediate);
}

export async function udpPort() {
  const [socket, packets] = [createSocket({ type: "udp4", recvBufferSize: 4e6 }), []];
  await once(socket.on("message", (packet) => packets.push(packet)).bind(0, "127.0.0.1"), "listening");
  const { port } = socket.address();
  /** Takes all that has been sent to it so far. */
  async function take() {
    socket.send("", port, "127.0.0.1");
    await until(() => packets.at(-1)?.length === 0);
    return packets.splice(0).slice(0, -1);
  }
  return { socket, port, take, close: () => once(socket.close(), "close") };
}
