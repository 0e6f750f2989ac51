import type { Command } from "commander";
import { invalidArgument } from "../base/errors.js";
import type { CockpitFlags } from "./cockpit-serve.js";
import { abortOption, guardianOption } from "./run.js";
import { addCraftOptions, checkCraftFlags, parseNumber } from "./vehicle-options.js";

const HELP = `
It prints a link. Open that in a browser on this computer: the keys are shown on the page.
The first tab has control, and others watch. Ctrl-C in flight runs --on-abort, as for voltige run.

Examples:
  voltige cockpit --sim
  voltige cockpit --host 192.168.42.1 --record flight.mcap
  voltige cockpit flight.mcap`;

export function defineCockpit(command: Command): void {
  command.argument("[log]", "an MCAP file to play, as --record writes it");
  addCraftOptions(command)
    .addOption(abortOption("what to do on Ctrl-C in flight"))
    .addOption(guardianOption())
    .option("--port <port>", "the page's port (default: a free one)", parseNumber)
    .addHelpText("after", HELP)
    .action(async (logPath: string | undefined, flags: CockpitFlags) => {
      const misplaced = command.options.find(
        (option) => option.long !== "--port" && command.getOptionValueSource(option.attributeName()) === "cli",
      );
      if (logPath === undefined) checkCraftFlags(flags);
      else if (misplaced) throw invalidArgument(`${misplaced.long} is for a vehicle, and ${logPath} is a log to play.`);
      const { flyByHand, playInCockpit } = await import("./cockpit-serve.js");
      await (logPath === undefined ? flyByHand(flags) : playInCockpit(logPath, flags));
    });
}
