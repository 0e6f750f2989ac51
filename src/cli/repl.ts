import type { Command } from "commander";
import type { AbortMode } from "../craft/abort-modes.js";
import { kindOf } from "../vehicles/kinds.js";
import { exit, say } from "./output.js";
import { abortOption } from "./run.js";
import { addCraftOptions, checkCraftFlags, type VehicleFlags } from "./vehicle-options.js";

const HELP = `
The prompt takes JavaScript, with drone connected and every message, maneuver and peripheral in scope.
With --sim, sim is the simulator. .help lists the prompt's commands.
Piped input runs line by line, each awaited, and stops at the first failure.

Leaving in flight runs --on-abort, as "voltige run --help" describes it.

Examples:
  voltige repl --sim
  echo "drone.getState(BatteryStateChanged)" | voltige repl --host 192.168.42.1`;

export function defineRepl(command: Command): void {
  addCraftOptions(command)
    .addOption(abortOption("what to do on leaving in flight"))
    .addHelpText("after", HELP)
    .action(async (flags: VehicleFlags & { onAbort: AbortMode }) => {
      checkCraftFlags(flags);
      const [{ explore }, { openCraft }] = await Promise.all([import("../repl/explore.js"), import("./open-craft.js")]);
      const code = await explore({
        catalogFolders: flags.catalog,
        kind: kindOf(flags),
        onAbort: flags.onAbort,
        say,
        connect: (options) => openCraft(flags, options),
      });
      await exit(code);
    });
}
