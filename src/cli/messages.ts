import type { Command } from "commander";
import type { MessagesFlags } from "../repl/print-messages.js";
import { exit, say } from "./output.js";
import { addCatalogOption } from "./vehicle-options.js";

const HELP = `
An exact name gets its full help. Other words are searched for, and with none the features are listed.

Examples:
  voltige messages max tilt
  voltige messages gimbal
  voltige messages moveBy`;

export function defineMessages(command: Command): void {
  command
    .argument("[words...]", "a name, a feature, or what it is about")
    .option("--all", "list the weaker matches too")
    .option("--json", "print the full help of each match as JSON");
  addCatalogOption(command)
    .addHelpText("after", HELP)
    .action(async (words: string[], flags: MessagesFlags) => {
      const { printMessages } = await import("../repl/print-messages.js");
      await exit((await printMessages(words.join(" "), flags, say)) ? 0 : 1);
    });
}
