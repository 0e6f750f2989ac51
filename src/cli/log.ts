import type { Command } from "commander";
import type { LogFlags } from "./log-show.js";

const HELP = `
--csv, --gpx and --html write to standard output when no file is named.

Examples:
  voltige log flight.mcap
  voltige log flight.mcap --html flight.html --gpx flight.gpx`;

export function defineLog(command: Command): void {
  command
    .argument("<log>", "an MCAP file, as --record writes it")
    .option("--json", "print the summary and the actions as JSON")
    .option("--csv [file]", "position, altitude, speed, battery and actions, as a table")
    .option("--gpx [file]", "the track, for a map")
    .option("--html [file]", "one page with the track, plots and actions, which works offline")
    .option("--overwrite", "replace files that exist")
    .addHelpText("after", HELP)
    .action(async (path: string, flags: LogFlags) => {
      const { showLog } = await import("./log-show.js");
      await showLog(path, flags);
    });
}
