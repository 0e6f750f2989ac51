// Video of 1080p at 30 frames a second, received over RTSP and recorded with its metadata.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { serveVideo } from "../fake/video.js";
import { runClient, SCRATCH } from "../harness/children.js";
import { figure } from "../harness/figures.js";

const BITS_PER_S = 8_000_000;
const FRAMES = { warmUp: 60, count: 240 };

function checkRecording({ width, height, frames, packetsLost, dropped, malformed }, path) {
  assert.deepEqual([width, height, packetsLost, dropped, malformed], [1920, 1080, 0, 0, 0]);
  assert.ok(frames >= FRAMES.count, `Only ${frames} frames were recorded.`);
  assert.ok(statSync(path).size >= (frames / 30) * (BITS_PER_S / 8), "The file is too small for its frames.");
}

export default async function (bench) {
  const server = await serveVideo(BITS_PER_S);
  const receive = (kind) => async () => {
    const path = join(SCRATCH, `${kind}.mp4`);
    const result = await runClient([
      ...bench.client(kind, "video"),
      JSON.stringify({ ...FRAMES, port: server.port, path }),
    ]);
    if (kind === "voltige") checkRecording(result, path);
    return result;
  };
  const results = await bench
    .takeTurns(3, { bare: receive("bare"), Voltige: receive("voltige") })
    .finally(server.close);
  const cpu = figure({
    label: "Share of a core, for 1080p30 at 8 Mbit/s received and recorded",
    unit: "%",
    results,
    read: ({ cpuPercent }) => cpuPercent,
    targets: [
      { of: "Voltige", atMost: 10 },
      { of: "Voltige", over: "bare" },
    ],
  });
  return {
    figures: [cpu, figure({ label: "Peak memory", unit: "MB", results, read: ({ peakBytes }) => peakBytes / 1e6 })],
  };
}
