import type { Command } from "commander";
import type { MediaFlags } from "./media-jobs.js";
import { addVehicleOptions, checkVehicleFlags } from "./vehicle-options.js";

const HELP = `
Examples:
  voltige media list --host 192.168.42.1
  voltige media pull --host 192.168.42.1 --out photos`;

const PULL_HELP = `
A file gets its name only once its md5 is the drone's. Files that are in the folder
already are skipped, and nothing is replaced or deleted, so it can be run again.
${HELP}`;

function jobsFor(flags: MediaFlags) {
  checkVehicleFlags(flags);
  return import("./media-jobs.js");
}

export function defineMedia(media: Command): void {
  media.addHelpText("after", HELP);
  addVehicleOptions(media.command("list").description("list the photos and videos"))
    .option("--json", "print them as JSON")
    .addHelpText("after", HELP)
    .action(async (flags: MediaFlags) => (await jobsFor(flags)).listMedia(flags));
  const pull = media
    .command("pull")
    .description("download photos and videos")
    .argument("[ids...]", 'media ids, as "list" shows them (default: all)')
    .requiredOption("--out <dir>", "the folder to download into, which is made if need be");
  addVehicleOptions(pull)
    .option("--json", "print the files as JSON")
    .addHelpText("after", PULL_HELP)
    .action(async (ids: string[], flags: MediaFlags & { out: string }) => (await jobsFor(flags)).pullMedia(ids, flags));
}
