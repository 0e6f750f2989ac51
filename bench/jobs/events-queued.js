// As "events", but each burst is already in the socket when the client reads it. A client that keeps up with the drone
// pays for being woken, which hides part of its own cost; this figure shows that cost alone.
import { figure } from "../harness/figures.js";
import { eventRate } from "./events.js";

export default async function (bench) {
  const settings = { count: 70_000, warmUp: 25_000, pauseMs: 2 };
  const results = await bench.takeTurns(3, {
    bare: eventRate(bench, "bare", settings),
    Voltige: eventRate(bench, "voltige", settings),
  });
  const label = "Events per CPU second, read from a full socket";
  return { figures: [figure({ label, unit: "/s", results, targets: [{ of: "Voltige", over: "bare" }] })] };
}
