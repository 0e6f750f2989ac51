// Downloads videos of 100 MB and of 1 GB from the simulator. The larger should take no more memory than the smaller.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { delay } from "voltige";
import { Camera } from "voltige/peripherals";
import { Simulator } from "voltige/sim";
import { runClient, SCRATCH } from "../harness/children.js";
import { figure } from "../harness/figures.js";

const LIMIT_MS = 300_000;
const [SMALL, LARGE, BARE] = ["Voltige, 100 MB", "Voltige, 1 GB", "bare, 1 GB"];

/** The simulated camera records 12.5 MB a second. */
async function record(sim, durations) {
  const drone = await sim.connect();
  for (const duration of durations) {
    await Camera.of(drone).startRecording();
    await drone(delay(duration));
    await Camera.of(drone).stopRecording();
  }
  await drone.disconnect();
  return sim.state.camera.media;
}

export default async function (bench) {
  const sim = await Simulator.start({ speed: 20 });
  const folder = join(SCRATCH, "download");
  const measure =
    (kind, { mediaId, sizeBytes }) =>
    async () => {
      const settings = JSON.stringify({ address: sim.address, httpPort: sim.httpPort, mediaId, folder });
      const result = await runClient([...bench.client(kind, "download"), settings], { limitMs: LIMIT_MS });
      rmSync(folder, { recursive: true });
      assert.equal(result.sizeBytes, sizeBytes, `The file of ${kind} has ${result.sizeBytes} bytes.`);
      return result;
    };
  try {
    const [small, large] = await record(sim, ["8s", "80s"]);
    assert.ok(large.sizeBytes >= 1e9, `The video has only ${large.sizeBytes} bytes.`);
    const results = await bench.takeTurns(3, {
      [SMALL]: measure("voltige", small),
      [LARGE]: measure("voltige", large),
      [BARE]: measure("bare", large),
    });
    const memory = figure({
      label: "Peak resident memory of a download that is checked by md5",
      unit: "MB",
      results,
      read: ({ residentBytes }) => residentBytes / 1e6,
      targets: [
        { of: LARGE, over: SMALL, atMost: 1.25 },
        { of: LARGE, over: BARE },
      ],
    });
    const read = ({ cpuMs, sizeBytes }) => (cpuMs * 1e9) / sizeBytes;
    const cpu = figure({
      label: "CPU time for each GB",
      unit: "ms",
      results,
      read,
      targets: [{ of: LARGE, over: BARE }],
    });
    return { figures: [memory, cpu] };
  } finally {
    await sim.stop();
  }
}
