// The drone sends an event, and the script answers with an unacknowledged command. The drone times it.
import { figure, median } from "../harness/figures.js";

const TIMED = 110;
/** Few, so the figure is that of a script's first seconds, before the compiler has optimised much. */
const WARM_UP = 20;
/** As many reactions, back to back, as a control loop at 50 Hz makes in seven minutes. */
const LONG_WARM_UP = 20_000;
const OLYMPE_WAYS = [">>", "await", ".wait()"];

export default async function (bench) {
  const measure =
    (kind, way, unpaced = 0) =>
    async () => {
      const settings = { count: unpaced + WARM_UP + TIMED, unpaced, way };
      const { drone } = await bench.fly(bench.client(kind, "reaction"), "reaction", settings);
      return median(drone.delaysMs.slice(-TIMED));
    };
  const results = await bench.takeTurns(5, {
    bare: measure("bare"),
    Voltige: measure("voltige"),
    ...Object.fromEntries(OLYMPE_WAYS.map((way) => [`Olympe ${way}`, measure("olympe", way)])),
  });
  const warmResults = await bench.takeTurns(5, {
    bare: measure("bare", undefined, LONG_WARM_UP),
    Voltige: measure("voltige", undefined, LONG_WARM_UP),
  });
  const [fastestOlympe = "Olympe"] = Object.keys(results)
    .filter((name) => name.startsWith("Olympe"))
    .sort((a, b) => median(results[a]) - median(results[b]));
  const againstBare = { of: "Voltige", over: "bare", atMost: 1.3 };
  const targets = [{ of: fastestOlympe, over: "Voltige", atLeast: 2 }, againstBare];
  return {
    figures: [
      figure({ label: "From an event to the command that answers it", unit: "ms", results, targets }),
      figure({ label: "The same, after 20,000 reactions", unit: "ms", results: warmResults, targets: [againstBare] }),
    ],
  };
}
