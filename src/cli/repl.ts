import { type Command, Option } from "commander";
import { ABORT_MODES, type AbortMode } from "../runner/abort-modes.js";
import { kindOf } from "../vehicles/kinds.js";
import { exit, say } from "./output.js";
import { addCraftOptions, checkCraftFlags, type VehicleFlags } from "./vehicle-options.js";

const HELP = `
The prompt takes JavaScript, with drone connected and every message and maneuver in scope. .help lists its commands.
Piped input runs line by line, each awaited, and stops at the first failure.

Leaving in flight runs --on-abort, as "voltige run --help" describes it.

Examples:
  voltige repl --sim
  echo "drone.getState(BatteryStateChanged)" | voltige repl --host 192.168.42.1`;

export function defineRepl(command: Command): void {
  const onAbort = new Option("--on-abort <action>", "what to do on leaving in flight");
  addCraftOptions(command)
    .addOption(onAbort.choices(ABORT_MODES).default("auto"))
    .addHelpText("after", HELP)
    .action(async (flags: VehicleFlags & { onAbort: AbortMode }) => {
      checkCraftFlags(flags);
      const [{ explore }, { openCraft }] = await Promise.all([import("../repl/explore.js"), import("./open-craft.js")]);
      const code = await explore({
        catalogFolders: flags.catalog,
        kind: kindOf(flags),
        onAbort: flags.onAbort,
        isSimulated: flags.sim !== undefined,
        say,
        connect: (options) => openCraft(flags, options),
      });
      await exit(code);
    });
}
