import type { Command } from "commander";
import { invalidArgument } from "../base/errors.js";
import { cardOf, everyFlag, kindOf, VEHICLE_KINDS, VEHICLES } from "../vehicles/kinds.js";
import { addCraftOptions, checkCraftFlags } from "./vehicle-options.js";
import type { VideoFlags } from "./video-record.js";

const HELP = `
It records until --duration has passed, the video ends, or Ctrl-C. The file plays even after a crash.
The frames' metadata goes beside it, as flight.metadata.jsonl. FFmpeg is not needed, and nothing is flown.

Examples:
  voltige video --sim --out flight.mp4 --duration 10s
  voltige video --host 192.168.42.1 --out flight.mp4
  voltige video --vehicle ardrone2 --host 192.168.1.1 --out flight.mp4
  voltige video rtsp://192.168.42.1/live --out flight.mp4`;

export function defineVideo(command: Command): void {
  command
    .argument("[url]", "an rtsp:// URL, in place of --host or --sim")
    .requiredOption("--out <file>", "the MP4 file to write")
    .option("--duration <time>", "how long to record, such as 10s or 2min")
    .option("--camera <name>", "which camera, where there are several")
    .option("--json", "print the summary as JSON");
  const filming = VEHICLE_KINDS.filter((kind) => !VEHICLES[kind].noCamera);
  addCraftOptions(command, filming)
    .addHelpText("after", HELP)
    .action(async (url: string | undefined, flags: VideoFlags) => {
      const noCamera = cardOf(kindOf(flags))?.noCamera;
      if (noCamera) throw invalidArgument(`${noCamera}, so there is no video to record.`);
      const forVehicle = ["host", "sim", "vehicle", "speed", "record", "catalog", "simPart"].find(
        (name) => name in flags,
      );
      if (url === undefined) checkCraftFlags(flags);
      else if (forVehicle) throw invalidArgument(`Give a URL or --${forVehicle.replace("Part", "-part")}, not both.`);
      const { recordVideo } = await import("./video-record.js");
      await recordVideo(url, flags);
    });
  const option = (name: string) => command.options.find(({ long }) => long === name)!;
  option("--overwrite").description = "replace files that exist";
  const wanted = filming.flatMap((kind) => VEHICLES[kind].connectFlags ?? []).map(({ usage }) => usage);
  for (const { usage } of everyFlag("connectFlags")) option(usage.split(" ")[0]!).hideHelp(!wanted.includes(usage));
}
