import type { Command } from "commander";
import { kindOf } from "../vehicles/kinds.js";
import type { GuardedFlags } from "./open-guarded.js";
import { exit, say } from "./output.js";
import { abortOption, guardianOption } from "./run.js";
import { addCraftOptions, checkCraftFlags } from "./vehicle-options.js";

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
    .addOption(guardianOption())
    .addHelpText("after", HELP)
    .action(async (flags: GuardedFlags) => {
      checkCraftFlags(flags);
      const [{ explore }, { openGuarded }] = await Promise.all([
        import("../repl/explore.js"),
        import("./open-guarded.js"),
      ]);
      const code = await explore({
        catalogFolders: flags.catalog,
        kind: kindOf(flags),
        onAbort: flags.onAbort,
        say,
        connect: (options) => openGuarded(flags, options),
      });
      await exit(code);
    });
}
