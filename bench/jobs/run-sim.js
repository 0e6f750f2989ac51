// How soon a TypeScript flight against the simulator sends its first command, beside Node's own start.
import { runClient } from "../harness/children.js";
import { figure } from "../harness/figures.js";
import { bareNodeMs } from "../harness/node-start.js";

export default async function (bench) {
  async function firstCommandMs() {
    const command = bench.voltigeNode("run-sim", "dist/cli.cjs", "run", "bench/clients/voltige/flight.ts", "--sim");
    const { startedMs, acknowledgedMs } = await runClient(command);
    return acknowledgedMs - startedMs;
  }
  const results = await bench.takeWarmTurns(11, { "bare Node": bareNodeMs, Voltige: firstCommandMs });
  const label = "voltige run flight.ts --sim, until its first command is acknowledged";
  const targets = [{ of: "Voltige", over: "bare Node", atMost: 8 }];
  return { figures: [figure({ label, unit: "ms", results, targets })] };
}
