// The seeded tests at full size. `npm test` runs the same ones on a share of the seeds.
import { spawnSync } from "node:child_process";

const sizes = { CROSSING_FLIGHTS: "10000", LOSSY_FLIGHTS: "1000", FUZZ_INPUTS: "1000000", PROPERTY_RUNS: "10000" };
const { status } = spawnSync("npm run --silent jest -- fuzz flights/crossing flights/lossy expect/properties", {
  shell: true,
  stdio: "inherit",
  env: { ...process.env, ...sizes },
});
process.exitCode = status ?? 1;
