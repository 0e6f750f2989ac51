// A flight of 24 hours in virtual time, with a million actions. The heap should not grow.
import assert from "node:assert/strict";
import { runClient } from "../harness/children.js";
import { figure } from "../harness/figures.js";
import { virtualClient } from "../harness/virtual.js";

const SETTINGS = { hours: 24, actions: 1_000_000 };
const LIMIT_MS = 600_000;
/** The heap is compared with its size after this long, once the compiler has done most of its work. */
const SETTLED_HOUR = 2;

export default async function (bench) {
  const command = await virtualClient(bench, "long-flight");
  async function fly() {
    const { actions, flownMs, heapBytes } = await runClient(command(SETTINGS), { limitMs: LIMIT_MS });
    assert.ok(actions >= SETTINGS.actions, `Only ${actions} actions ran.`);
    assert.ok(flownMs >= SETTINGS.hours * 3_600_000, `The flight lasted only ${flownMs} ms.`);
    return heapBytes.slice(SETTLED_HOUR - 1).map((bytes) => bytes / 1e6);
  }
  // The heap does not depend on how busy the machine is, so it is measured once, whatever --pairs says.
  const results = { Voltige: [await fly()] };
  const growth = figure({
    label: `Greatest growth of the live heap from hour ${SETTLED_HOUR} on, over 24 hours and a million actions`,
    unit: "MB",
    results,
    read: (hourlyMB) => Math.max(...hourlyMB) - hourlyMB[0],
    // One pointer kept for each action would be 8 MB.
    targets: [{ of: "Voltige", atMost: 1 }],
  });
  const size = figure({ label: "Live heap at the end", unit: "MB", results, read: (hourlyMB) => hourlyMB.at(-1) });
  return { figures: [growth, size] };
}
