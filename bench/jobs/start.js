// A script that connects and takes off: the time until its TakeOff reaches the drone, and its peak memory.
import { figure } from "../harness/figures.js";

export default async function (bench) {
  const measure = (kind) => async () => {
    const { client, drone } = await bench.fly(bench.client(kind, "start"), "takeOff");
    return { delayMs: drone.arrivedMs - client.startedMs, peakMB: client.peakBytes / 1e6 };
  };
  const contenders = { bare: measure("bare"), Voltige: measure("voltige"), Olympe: measure("olympe") };
  const results = await bench.takeWarmTurns(7, contenders);
  const time = figure({
    label: "From starting the process to TakeOff at the drone",
    unit: "ms",
    results,
    read: ({ delayMs }) => delayMs,
    targets: [
      { of: "Olympe", over: "Voltige", atLeast: 30 },
      { of: "Voltige", over: "bare", atMost: 2 },
    ],
  });
  const memory = figure({
    label: "Peak resident memory of that script",
    unit: "MB",
    results,
    read: ({ peakMB }) => peakMB,
    targets: [
      { of: "Voltige", over: "Olympe", atMost: 0.4 },
      { of: "Voltige", over: "bare", atMost: 1.25 },
    ],
  });
  return { figures: [time, memory] };
}
