// Settings changed per second, each awaited until the drone has echoed it. Olympe is left out: it sends a frame every
// 150 ms, as a real drone does, so a ratio to it would be no gain that a user could have.
import assert from "node:assert/strict";
import { figure } from "../harness/figures.js";

const COUNT = 8000;
const WARM_UP = 3000;

export default async function (bench) {
  const measure = (kind) => async () => {
    const settings = { count: COUNT, warmUp: WARM_UP };
    const { client, drone } = await bench.fly(bench.client(kind, "settings"), "settings", settings);
    assert.equal(drone.changed, COUNT, `The drone got ${drone.changed} settings from ${kind}, not ${COUNT}.`);
    return (COUNT - WARM_UP) / (client.elapsedMs / 1000);
  };
  const results = await bench.takeTurns(5, { bare: measure("bare"), Voltige: measure("voltige") });
  const targets = [{ of: "Voltige", over: "bare", atLeast: 0.5 }];
  return { figures: [figure({ label: "Settings changed per second", unit: "/s", results, targets })] };
}
