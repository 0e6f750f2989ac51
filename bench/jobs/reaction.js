// The drone sends an event, and the script answers with an unacknowledged command. The drone times it.
import { figure, median } from "../harness/figures.js";

const COUNT = 130;
/** Few, so the figure is that of a script's first seconds, before the compiler has optimised much. */
const WARM_UP = 20;
const OLYMPE_WAYS = [">>", "await", ".wait()"];

export default async function (bench) {
  const measure = (kind, way) => async () => {
    const { drone } = await bench.fly(bench.client(kind, "reaction"), "reaction", { count: COUNT, way });
    return median(drone.delaysMs.slice(WARM_UP));
  };
  const results = await bench.takeTurns(5, {
    bare: measure("bare"),
    Voltige: measure("voltige"),
    ...Object.fromEntries(OLYMPE_WAYS.map((way) => [`Olympe ${way}`, measure("olympe", way)])),
  });
  const [fastestOlympe = "Olympe"] = Object.keys(results)
    .filter((name) => name.startsWith("Olympe"))
    .sort((a, b) => median(results[a]) - median(results[b]));
  const targets = [
    { of: fastestOlympe, over: "Voltige", atLeast: 2 },
    { of: "Voltige", over: "bare", atMost: 1.3 },
  ];
  return { figures: [figure({ label: "From an event to the command that answers it", unit: "ms", results, targets })] };
}
