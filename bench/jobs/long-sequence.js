// Building and running a sequence should take time in proportion to its length, and no stack.
import { runClient } from "../harness/children.js";
import { figure } from "../harness/figures.js";
import { virtualClient } from "../harness/virtual.js";

export default async function (bench) {
  const command = await virtualClient(bench, "long-sequence");
  // Both do the same number of steps in all, so that both have their share of garbage collection.
  const measure = (steps, repeats) => async () => (await runClient(command({ steps, repeats }))).meanMs;
  const results = await bench.takeTurns(7, {
    "10,000 steps": measure(10_000, 10),
    "100,000 steps": measure(100_000, 1),
  });
  const targets = [{ of: "100,000 steps", over: "10,000 steps", atMost: 12 }];
  const labels = Object.keys(results["10,000 steps"][0]);
  return {
    figures: labels.map((label) => figure({ label, unit: "ms", results, read: (meanMs) => meanMs[label], targets })),
  };
}
