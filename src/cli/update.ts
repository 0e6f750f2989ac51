import { type Command, Option } from "commander";
import { invalidArgument } from "../base/errors.js";
import type { UpdateFlags } from "./update-device.js";
import { addVehicleOptions, checkVehicleFlags } from "./vehicle-options.js";

const HELP = `
Actions:
  check     show what there is (the default)
  download  fetch it into the cache
  install   fetch what is missing, install it, and wait for each reboot

On a drone's own Wi-Fi there is no internet. So download first, and install with --offline.

Example:
  voltige update download --model "ANAFI 4K" --from 1.6.0 --manifest-url https://updates.example.com
  voltige update install --host 192.168.42.1 --offline --manifest-url https://updates.example.com`;

export function defineUpdate(command: Command): void {
  command
    .argument("[action]", "check, download or install", "check")
    .addOption(new Option("--manifest-url <url>", "the update server; there is no default").env("VOLTIGE_UPDATE_URL"))
    .addOption(new Option("--key <key>", "its key; other users can see a flag").env("VOLTIGE_UPDATE_KEY"));
  addVehicleOptions(command)
    .option("--controller", "the SkyController itself, and not its drone")
    .option("--model <model>", 'with --from, a device that is not at hand, such as "ANAFI 4K" or 0x0914')
    .option("--from <version>", "the version that it has")
    .option("--cache <dir>", "where firmware is kept (default: in your cache folder)")
    .option("--offline", "ask the server nothing, and use the cache")
    .option("--next", "only the next version, and not all the way to the latest")
    .option("--no-reboot", "upload the next version, and leave the restart to you")
    .option("--delete-user-data", "consent to a firmware that erases what is stored on the device")
    .option("--json", "print how things stand in the end as JSON")
    .addHelpText("after", HELP)
    .action(async (action: string, flags: UpdateFlags) => {
      checkFlags(action, flags);
      await (await import("./update-device.js")).updateDevice(action, flags);
    });
}

function checkFlags(action: string, flags: UpdateFlags): void {
  const { model, from, host, sim } = flags;
  if (!["check", "download", "install"].includes(action))
    throw invalidArgument(`The action must be check, download or install, not ${JSON.stringify(action)}.`);
  if (!flags.manifestUrl)
    throw invalidArgument("Name the update server's manifest, with --manifest-url or VOLTIGE_UPDATE_URL.");
  if (action === "download" && flags.offline) throw invalidArgument("Nothing can be downloaded with --offline.");
  if (model === undefined && from === undefined) return checkVehicleFlags(flags);
  if (model === undefined || from === undefined) throw invalidArgument("--model and --from go together.");
  if (action === "install" || host !== undefined || sim !== undefined || flags.controller)
    throw invalidArgument("--model and --from are for checking and downloading without a device.");
}
