// Rehearses every flight of a Parrot drone in scripts/. That takes too long for `npm test`, so CI runs it apart.
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { rehearse } from "voltige/sim";
import { VEHICLES } from "./entry-points.js";

/** Each fault still strikes at each step. Only the flights with random faults are fewer. */
const RANDOM_RUNS = 3;

// It doubles the time that each rehearsal's processes take to start.
delete process.env.NODE_EXTRA_CA_CERTS;

const flights = readdirSync("scripts")
  .filter((name) => name.endsWith(".ts"))
  .map((name) => ({ path: `scripts/${name}`, source: readFileSync(`scripts/${name}`, "utf8") }))
  .filter(
    ({ source }) => /^export default/m.test(source) && !VEHICLES.some((name) => source.includes(`--sim ${name}`)),
  );

flights.push({
  path: "scripts/winch/deliver.ts",
  source: "",
  options: { catalogs: ["scripts/winch/messages"], simParts: ["scripts/winch/simulated.ts"] },
});

async function work() {
  for (let flight = flights.pop(); flight; flight = flights.pop()) {
    const report = await rehearse(flight.path, {
      ...flight.options,
      runs: RANDOM_RUNS,
      model: /--sim (anafi-ai|bebop2|skycontroller)/.exec(flight.source)?.[1],
    });
    console.log(report.passed ? `ok: ${flight.path}, ${report.scenarios.length} scenarios` : report.explain());
    if (!report.passed) process.exitCode = 1;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
