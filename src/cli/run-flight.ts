import { Craft } from "../drone/craft.js";
import type { AbortMode } from "../runner/abort-modes.js";
import { type Ending, Flight } from "../runner/flight.js";
import { loadScript } from "../runner/load-script.js";
import { EXIT_INTERRUPTED, guardProcess } from "../runner/process-guard.js";
import { progressPrinter } from "../runner/progress.js";
import { openCraft } from "./open-craft.js";
import { loadCatalogs } from "./open-vehicle.js";
import { exit, say } from "./output.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface RunFlags extends VehicleFlags {
  readonly onAbort: AbortMode;
  readonly quiet?: true;
}

const EXIT_CODES: Record<Ending["kind"], number> = {
  completed: 0,
  threw: 1,
  overlooked: 1,
  interrupted: EXIT_INTERRUPTED,
};

export async function runFlight(path: string, flags: RunFlags): Promise<never> {
  // Once the script's module hooks are in place, every import goes by way of another thread.
  if (flags.sim) await import("../sim/index.js");
  const [script, catalogs] = await Promise.all([loadScript(path), loadCatalogs(flags)]);
  const vehicle = await openCraft(flags, { catalogs });
  const { drone } = vehicle;
  if (!flags.quiet) {
    const { info, engine } = Craft.connectionOf(drone);
    say(`Connected to ${flags.sim ? "a simulated " : ""}${info.model ?? "drone"} at ${info.address}.`);
    engine.observers.add(progressPrinter(say));
  }
  const flight = new Flight(drone, say);
  guardProcess(flight, say);
  const { kind } = await flight.fly(script, flags.onAbort);
  await vehicle.close();
  return exit(EXIT_CODES[kind] || Number(process.exitCode ?? 0));
}
