import { type Command, Option } from "commander";
import { invalidArgument } from "../base/errors.js";
import { ABORT_MODES } from "../craft/abort-modes.js";
import { VEHICLES } from "../vehicles/kinds.js";
import type { RunFlags } from "./run-flight.js";
import { addCraftOptions, checkCraftFlags, parseNumber } from "./vehicle-options.js";

const HELP = `
A script's default export is an async function that takes the drone.

If it throws, exits, stalls, is killed or gets Ctrl-C in flight, its actions end and --on-abort runs:
  auto   land if within 10 m of take-off or without GPS, else return home and land
  land   land on the spot
  rth    return home and land
  hover  stop, and stay in the air
${Object.values(VEHICLES)
  .map(({ onAbort }) => onAbort)
  .join("\n")}

Examples:
  voltige run flight.ts --sim --speed 5
  voltige run flight.ts --sim --cockpit
  voltige run flight.ts --host 192.168.42.1 --on-abort land
  voltige run hop.ts --vehicle flix --host 192.168.4.1`;

export function abortOption(description: string): Option {
  return new Option("--on-abort <action>", description).choices(ABORT_MODES).default("auto");
}

export function guardianOption(): Option {
  return new Option("--no-guardian", "start no second process to run --on-abort if this one is killed or stalls");
}

export function defineRun(command: Command): void {
  command.usage("<script> [options]").argument("[script]", "a TypeScript or JavaScript file");
  addCraftOptions(command)
    .addOption(abortOption("what to do when the script fails in flight"))
    .addOption(guardianOption())
    .option("--cockpit", "print a link to a page that shows the flight, and can take it over")
    .addOption(new Option("--cockpit-wait", "the same, and start once the page is open").implies({ cockpit: true }))
    .addOption(new Option("--cockpit-port <port>", "the page's port").argParser(parseNumber).implies({ cockpit: true }))
    .option("--quiet", "do not print each step")
    .addHelpText("after", HELP)
    .action(async (given: string | undefined, givenFlags: RunFlags) => {
      // In "run --sim flight.ts" the script has been taken for the simulator's model.
      const isModelScript = given === undefined && typeof givenFlags.sim === "string" && givenFlags.sim.includes(".");
      const [path, flags] = isModelScript
        ? [givenFlags.sim, { ...givenFlags, sim: true } as const]
        : [given, givenFlags];
      if (path === undefined) throw invalidArgument("Name the script to fly: voltige run flight.ts --sim");
      checkCraftFlags(flags);
      const { runFlight } = await import("./run-flight.js");
      await runFlight(path, flags);
    });
}
