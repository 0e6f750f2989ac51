// Events decoded, stored and delivered to a listener, one to a datagram, per second of the client's CPU time.
import assert from "node:assert/strict";
import { figure } from "../harness/figures.js";

const BURST = 100;
const PENDING = 1000;

/** Gives the function that measures once. */
export function eventRate(bench, kind, { count, warmUp, pending = 0, pauseMs = 0 }) {
  return async () => {
    const settings = { count, warmUp, pending, pauseMs, burst: BURST };
    const { client } = await bench.fly(bench.client(kind, "events"), "events", settings);
    const { heard, rollSum, storedRoll, stillPending, cpuS } = client;
    const found = JSON.stringify({ heard, rollSum, storedRoll, stillPending });
    const wanted = JSON.stringify({
      heard: count,
      rollSum: (count * (count + 1)) / 2,
      storedRoll: count,
      stillPending: pending,
    });
    assert.ok(found === wanted, `The ${kind} client reported ${found}, not ${wanted}.`);
    return (count - warmUp) / cpuS;
  };
}

export default async function (bench) {
  const forNode = { count: 120_000, warmUp: 30_000 };
  const results = await bench.takeTurns(5, {
    bare: eventRate(bench, "bare", forNode),
    Voltige: eventRate(bench, "voltige", forNode),
    "Voltige, pending": eventRate(bench, "voltige", { ...forNode, pending: PENDING }),
    Olympe: eventRate(bench, "olympe", { count: 3000, warmUp: 500 }),
    "Olympe, pending": eventRate(bench, "olympe", { count: 400, warmUp: 100, pending: PENDING }),
  });
  const targets = [
    { of: "Voltige", over: "Olympe", atLeast: 45 },
    { of: "Voltige", over: "bare", atLeast: 0.8 },
    { of: "Voltige, pending", over: "Olympe, pending", atLeast: 500 },
    { of: "Voltige, pending", over: "Voltige", atLeast: 0.9 },
  ];
  const label = `Events per CPU second ("pending": with 1,000 expectations on other messages)`;
  return { figures: [figure({ label, unit: "/s", results, targets })] };
}
