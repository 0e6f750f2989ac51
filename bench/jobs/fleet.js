// 500 drones in one process, each with telemetry at 5 Hz and sticks at 40 Hz. Lateness is judged at the fake drone,
// whose own delays are part of it: the bare program shows the best that this machine can do.
import assert from "node:assert/strict";
import { figure, percentile } from "../harness/figures.js";

const SETTINGS = { drones: 500, rounds: 23, warmUpRounds: 7, pitch: 30 };
const LATE_MS = 5;

export default async function (bench) {
  const measure = (kind) => async () => {
    const { client, drone } = await bench.fly(bench.client(kind, "fleet", "--expose-gc"), "fleet", SETTINGS);
    const { steered, latenessesMs } = drone;
    assert.equal(steered, SETTINGS.drones, `Only ${steered} drones got stick frames from ${kind}.`);
    return {
      onTimePercent: (100 * latenessesMs.filter((ms) => ms < LATE_MS).length) / latenessesMs.length,
      latenessMs: percentile(latenessesMs, 0.99),
      residentKB: client.residentBytes / 1000 / SETTINGS.drones,
      liveKB: client.liveBytes / 1000 / SETTINGS.drones,
      corePercent: 100 * client.coreShare,
    };
  };
  const results = await bench.takeTurns(3, { bare: measure("bare"), Voltige: measure("voltige") });
  const figureOf = (key, label, unit, bound) =>
    figure({ label, unit, results, read: (result) => result[key], targets: bound && [{ of: "Voltige", ...bound }] });
  return {
    figures: [
      figureOf("onTimePercent", `Stick frames of 500 drones under ${LATE_MS} ms late`, "%", { atLeast: 99 }),
      figureOf("latenessMs", "Lateness, 99th percentile", "ms"),
      figureOf("residentKB", "Growth of peak resident memory, for each drone", "kB", { atMost: 200 }),
      figureOf("liveKB", "Live heap and buffers, for each drone", "kB"),
      figureOf("corePercent", "Share of one core", "%"),
    ],
  };
}
