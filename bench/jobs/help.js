// The command line's own start, beside Node's.
import assert from "node:assert/strict";
import { runProgram } from "../harness/children.js";
import { figure } from "../harness/figures.js";
import { bareNodeMs } from "../harness/node-start.js";

export default async function (bench) {
  async function helpMs() {
    const { elapsedMs, lines } = await runProgram(bench.voltigeNode("help", "dist/cli.cjs", "--help"));
    assert.match(lines.join("\n"), /Usage: voltige/);
    return elapsedMs;
  }
  const results = await bench.takeWarmTurns(21, { "bare Node": bareNodeMs, Voltige: helpMs });
  const targets = [{ of: "Voltige", over: "bare Node", atMost: 1.5 }];
  return { figures: [figure({ label: "voltige --help, from start to end", unit: "ms", results, targets })] };
}
