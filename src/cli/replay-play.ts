import { Drone } from "../drone/drone.js";
import { invalidArgument } from "../base/errors.js";
import { printable } from "../record/text.js";
import { replay } from "../replay/index.js";
import { printRecords } from "../replay/listing.js";
import { Flight } from "../runner/flight.js";
import { loadScript } from "../runner/load-script.js";
import { progressPrinter } from "../runner/progress.js";
import { describeThrown } from "../runner/stack.js";
import { exitOnInterrupt, print } from "./log-output.js";
import { loadCatalogs } from "./open-vehicle.js";
import { exit, say } from "./output.js";

export interface ReplayFlags {
  readonly speed: number;
  readonly json?: true;
  readonly quiet?: true;
  readonly catalog?: readonly string[];
}

/** Whether the script did well, and kept to the flight. */
async function runScript(logPath: string, scriptPath: string, flags: ReplayFlags): Promise<boolean> {
  if (flags.json) throw invalidArgument("--json lists a log's records, so it goes without a script.");
  const [script, catalogs] = await Promise.all([loadScript(scriptPath), loadCatalogs(flags)]);
  const drone = await replay(logPath, { speed: flags.speed, catalogs });
  const { observers } = Drone.sessionOf(drone).engine;
  let hasActed = false;
  observers.add({ actionStarted: () => (hasActed = true) });
  if (!flags.quiet) {
    say(printable(`Replaying ${drone.info.model ?? "a drone"} from ${logPath}. Nothing is sent.`));
    observers.add(progressPrinter(say));
  }

  const broken = new Promise((_, reject) => {
    process.on("uncaughtException", reject).on("unhandledRejection", reject);
    process.once("beforeExit", () => reject(new Error("The log has ended, and the script still waits for something.")));
  });
  let hasThrown = false;
  // It never throws to the runner, and disconnects first: there is no drone to bring down.
  const guarded = async () => {
    try {
      await Promise.race([script(drone), broken]);
      // A script that only adds listeners hears the whole log.
      if (!hasActed) await Promise.race([drone.ended, broken]);
    } catch (thrown) {
      hasThrown = true;
      say(describeThrown(thrown));
    }
    await Drone.sessionOf(drone).close();
  };
  const { kind } = await new Flight(drone, say).fly(guarded, "hover");
  const { reason, message, departure } = await drone.ended;
  if (departure !== undefined && !hasThrown) say(`The script departed from the flight. ${departure}`);
  if (!flags.quiet || reason === "damaged") say(message);
  return kind === "completed" && !hasThrown && departure === undefined && reason !== "damaged";
}

export async function playLog(logPath: string, scriptPath: string | undefined, flags: ReplayFlags): Promise<never> {
  exitOnInterrupt();
  if (scriptPath !== undefined)
    return exit((await runScript(logPath, scriptPath, flags)) ? Number(process.exitCode ?? 0) : 1);
  const { reason, message } = await printRecords(logPath, flags, print);
  if (reason !== "stopped") say(message);
  return exit(reason === "damaged" ? 1 : 0);
}
