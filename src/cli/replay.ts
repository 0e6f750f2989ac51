import { type Command, InvalidArgumentError } from "commander";
import type { ReplayFlags } from "./replay-play.js";
import { addCatalogOption } from "./vehicle-options.js";

const HELP = `
Without a script, it prints what was received and sent, and the actions. With one, the log is the script's drone.
Nothing is sent anywhere: a command succeeds only where the flight had the same one, and it succeeded then.

Examples:
  voltige replay flight.mcap --speed max
  voltige replay flight.mcap flight.ts --speed 10`;

function parseSpeed(text: string): number {
  const speed = text === "max" ? Infinity : Number(text);
  if (!(speed > 0)) throw new InvalidArgumentError('It must be a number above 0, or "max".');
  return speed;
}

export function defineReplay(command: Command): void {
  command
    .argument("<log>", "an MCAP file, as --record writes it")
    .argument("[script]", "a TypeScript or JavaScript file, as for voltige run")
    .option("--speed <factor>", 'how many times as fast as the flight, or "max"', parseSpeed, 1)
    .option("--json", "without a script, print a line of JSON for each record")
    .option("--quiet", "with a script, do not print each step");
  addCatalogOption(command)
    .addHelpText("after", HELP)
    .action(async (logPath: string, scriptPath: string | undefined, flags: ReplayFlags) => {
      const { playLog } = await import("./replay-play.js");
      await playLog(logPath, scriptPath, flags);
    });
}
