import { type Command, Option } from "commander";
import { ABORT_MODES } from "../craft/abort-modes.js";
import type { RehearseFlags } from "../rehearsal/command.js";
import { exit } from "./output.js";
import { addCatalogOption, addSimPartOption, parseNumber } from "./vehicle-options.js";

const HELP = `
The script flies a simulator in virtual time: in fair weather, then with each fault at each step, then in random mixes.
The faults are short-outage, long-outage, heavy-loss, gps-loss, low-battery, wind, refused-command and ctrl-c.

A script that fails and brings the drone down passes. One that hangs, leaves the drone in the air, crashes it, breaks a
limit, never looks at a failure or fails in fair weather does not, and the exit code is 1.

Examples:
  voltige rehearse flight.ts --max-altitude 50 --html rehearsal.html
  voltige rehearse flight.ts --seed 1 --scenario long-outage@3`;

export function defineRehearse(command: Command): void {
  command
    .argument("<script>", "a TypeScript or JavaScript file")
    .option("--model <model>", "anafi (default), anafi-ai, bebop2 or skycontroller")
    .addOption(new Option("--on-abort <action>", 'as for "voltige run" (default: auto)').choices(ABORT_MODES))
    .option("--max-altitude <metres>", "fail if the drone climbs higher above its take-off", parseNumber)
    .option("--max-distance <metres>", "fail if the drone gets further from its take-off", parseNumber)
    .option("--runs <count>", "how many random mixes of faults (default: 20)", parseNumber)
    .option("--seed <integer>", "decides all that is left to chance (default: 1)", parseNumber)
    .option("--scenario <name>", "fly only this one, and show its steps and output")
    .option("--all", "list every scenario")
    .option("--json", "print the report as JSON")
    .option("--html <file>", "also write a page with each scenario's track and plots")
    .option("--overwrite", "let --html replace a file that is no earlier rehearsal's page");
  addSimPartOption(addCatalogOption(command))
    .addHelpText("after", HELP)
    .action(async (script: string, flags: RehearseFlags) => {
      const { rehearseCommand } = await import("../rehearsal/command.js");
      await exit(await rehearseCommand(script, flags));
    });
}
