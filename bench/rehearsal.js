// How many times as fast as real time the ten-minute survey rehearses: the virtual time of all its scenarios, over the
// real time of the whole call, start-up included. Run `npm run setup` first.
import { fileURLToPath } from "node:url";
import { rehearse } from "../dist/sim.js";

const TARGET = 1000;

const startMs = performance.now();
const report = await rehearse(fileURLToPath(new URL("../scripts/survey.ts", import.meta.url)));
const realS = (performance.now() - startMs) / 1000;
if (!report.passed) throw new Error(report.explain());

const { scenarios } = report;
const virtualS = scenarios.reduce((sum, { durationS }) => sum + durationS, 0);
const speed = Math.floor(virtualS / realS);
console.log(
  `rehearsal: ${speed} times real time (target ${TARGET}); a flight of ${(scenarios[0].durationS / 60).toFixed(1)} min, ` +
    `${scenarios.length} scenarios, ${(virtualS / 3600).toFixed(1)} h in ${realS.toFixed(1)} s`,
);
if (speed < TARGET) process.exitCode = 1;
