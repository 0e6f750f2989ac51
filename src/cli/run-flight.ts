import { basename } from "node:path";
import { Craft } from "../craft/craft.js";
import type { AbortMode } from "../craft/abort-modes.js";
import { type Ending, Flight } from "../runner/flight.js";
import { loadScript, type Script } from "../runner/load-script.js";
import { EXIT_INTERRUPTED, ExitInFlight, guardFlight } from "../runner/process-guard.js";
import { progressPrinter } from "../runner/progress.js";
import { type GuardedFlags, openGuarded } from "./open-guarded.js";
import { loadCatalogs, type Opened } from "./open-vehicle.js";
import { exit, say } from "./output.js";

export interface RunFlags extends GuardedFlags {
  readonly quiet?: true;
  readonly cockpit?: true;
  readonly cockpitWait?: true;
  readonly cockpitPort?: number;
}

const EXIT_CODES: Record<Ending["kind"], number> = {
  completed: 0,
  threw: 1,
  overlooked: 1,
  interrupted: EXIT_INTERRUPTED,
};

async function flyAlone(vehicle: Opened<Craft>, script: Script, onAbort: AbortMode): Promise<Ending> {
  const flight = new Flight(vehicle.drone, say);
  guardFlight(vehicle.drone, flight, say);
  const ending = await flight.fly(script, onAbort);
  await vehicle.close();
  return ending;
}

export async function runFlight(path: string, flags: RunFlags): Promise<never> {
  // Once the script's module hooks are in place, every import goes by way of another thread.
  if (flags.sim) await import("../entries/sim.js");
  const cockpit = flags.cockpit && (await import("./cockpit-serve.js"));
  const loading = loadScript(path);
  // A simulator starts while the script is compiled. No drone is called, and no log begun, for one that does not load.
  if (!flags.sim || flags.record !== undefined) await loading;
  const opening = loadCatalogs(flags).then((catalogs) => openGuarded(flags, { catalogs }));
  const [script, vehicle] = await Promise.all([loading, opening]);
  const { drone } = vehicle;
  if (!flags.quiet) {
    const { info, engine } = Craft.connectionOf(drone);
    // With a cockpit the first line is its link, and the page names the vehicle.
    if (!cockpit) say(`Connected to ${flags.sim ? "a simulated " : ""}${info.model ?? "drone"} at ${info.address}.`);
    engine.observers.add(progressPrinter(say));
  }
  const scripted = { script, name: basename(path), waitsForTab: flags.cockpitWait === true };
  const ending = await (cockpit
    ? cockpit.flyWithCockpit(vehicle, { ...flags, port: flags.cockpitPort }, scripted)
    : flyAlone(vehicle, script, flags.onAbort));
  if (ending.isUnconfirmed) return exit(EXIT_CODES.threw);
  if (ending.kind === "threw" && ending.thrown instanceof ExitInFlight) return exit(ending.thrown.exitCode);
  return exit(EXIT_CODES[ending.kind] || Number(process.exitCode ?? 0));
}
