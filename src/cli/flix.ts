import type { Command } from "commander";
import { invalidArgument } from "../base/errors.js";
import { card } from "../vehicles/flix/card.js";
import type { FlixFlags } from "./flix-jobs.js";
import { addOwnFlags, parseNumber } from "./vehicle-options.js";

const HOST_HELP = "the vehicle (192.168.4.1 on its own Wi-Fi)";

export function defineFlix(flix: Command): void {
  flix.addHelpText("after", "\nExample:\n  voltige flix console --host 192.168.4.1");
  const add = (name: string, description: string, example: string) =>
    flix.command(name).description(description).addHelpText("after", `\n${example}`);
  const connected = (command: Command) =>
    addOwnFlags(
      command.option("--host <host[:port]>", HOST_HELP).option("--sim", "a simulator instead"),
      card.connectFlags,
    );
  const jobs = (flags: FlixFlags) => {
    if ((flags.host === undefined) === (flags.sim === undefined))
      throw invalidArgument("Say which vehicle: --sim for the simulator, or --host 192.168.4.1 for a real one.");
    return import("./flix-jobs.js");
  };

  const consoleHelp = "Piped input runs line by line. Leaving disarms what was armed from here.\n\nExamples:\n";
  connected(
    add(
      "console",
      "type commands to the firmware",
      `${consoleHelp}  voltige flix console --sim\n  echo imu | voltige flix console --host 192.168.4.1`,
    ),
  ).action(async (flags: FlixFlags) => (await jobs(flags)).runConsole(flags));

  connected(
    add(
      "log",
      "download the last 10 s of flight as CSV",
      "Example:\n  voltige flix log --host 192.168.4.1 --out flight.csv",
    ),
  )
    .option("--out <file>", "where to write it, instead of standard output")
    .option("--overwrite", "let --out replace a file that exists")
    .action(async (flags: FlixFlags) => (await jobs(flags)).saveLog(flags));

  const proxyHelp = "In QGroundControl, turn the automatic UDP link off, and add one that listens on port 14560.";
  add(
    "proxy",
    "share the vehicle between a script and QGroundControl",
    `${proxyHelp}\n\nExample:\n  voltige flix proxy --host 192.168.4.1`,
  )
    .requiredOption("--host <host[:port]>", HOST_HELP)
    .option("--local-port <port>", "the port that the vehicle sends to", parseNumber, 14550)
    .option("--script-port <port>", "where scripts listen", parseNumber, 14555)
    .option("--qgc-port <port>", "where QGroundControl listens", parseNumber, 14560)
    .action(async (flags: Required<FlixFlags>) => (await import("./flix-jobs.js")).runProxy(flags));
}
