import { loadFunction } from "../runner/load-script.js";
import type { SimulatedPart } from "./own-part.js";

/** The files of `--sim-part`. */
export function loadSimulatedParts(paths: readonly string[] = []): Promise<SimulatedPart[]> {
  return Promise.all(
    paths.map((path) => loadFunction<SimulatedPart>(path, "simulated part", "function (drone) { … }")),
  );
}
