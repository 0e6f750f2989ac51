// bench/rehearsal.js prints its own figure, and ends with code 1 if that misses its target.
import { runProgram } from "../harness/children.js";

const LIMIT_MS = 300_000;

export default async function (bench) {
  try {
    const { lines } = await runProgram(bench.voltigeNode("rehearsal", "bench/rehearsal.js"), { limitMs: LIMIT_MS });
    return { output: lines.join("\n"), verdict: "met" };
  } catch (problem) {
    if (!problem.lines?.length || problem.errors) throw problem;
    return { output: problem.lines.join("\n"), verdict: "missed" };
  }
}
