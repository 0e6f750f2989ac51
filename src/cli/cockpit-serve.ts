import { readFile } from "node:fs/promises";
import { CockpitFlight } from "../cockpit/flight.js";
import { Pictures } from "../cockpit/server/pictures.js";
import { type CockpitServer, serveCockpit } from "../cockpit/server/server.js";
import type { Source } from "../cockpit/source.js";
import type { Craft } from "../craft/craft.js";
import type { Ending } from "../runner/flight.js";
import type { Script } from "../runner/load-script.js";
import { EXIT_INTERRUPTED, guardFlight } from "../runner/process-guard.js";
import { type GuardedFlags, openGuarded } from "./open-guarded.js";
import { loadCatalogs, type Opened } from "./open-vehicle.js";
import { exit, say } from "./output.js";

export interface CockpitFlags extends GuardedFlags {
  readonly port?: number;
}

interface Scripted {
  readonly script: Script;
  readonly name: string;
  readonly waitsForTab: boolean;
}

async function serve(source: Source, port: number | undefined, pictures?: Pictures): Promise<CockpitServer> {
  // The build puts the page beside every chunk.
  const page = await readFile(new URL("cockpit.html", import.meta.url), "utf8");
  return serveCockpit(source, { page, port, pictures, warn: say });
}

/** Closes the vehicle, however it ends. */
export async function flyWithCockpit(
  vehicle: Opened<Craft>,
  flags: CockpitFlags,
  scripted?: Scripted,
): Promise<Ending> {
  let server: CockpitServer | undefined;
  try {
    const flight = await CockpitFlight.of(vehicle.drone, say, { scriptName: scripted?.name, speed: flags.speed });
    const { link, opened } = (server = await serve(flight.live, flags.port, new Pictures(vehicle.drone)));
    guardFlight(vehicle.drone, flight, say);
    console.log(link);
    if (!scripted) say("Open that link to fly. Ctrl-C ends the flight.");
    if (scripted?.waitsForTab) say("The script starts when that link is opened.");
    const script: Script | undefined = scripted?.waitsForTab
      ? (drone) => opened.then(() => scripted.script(drone))
      : scripted?.script;
    return await flight.fly(script, flags.onAbort);
  } finally {
    await server?.close();
    await vehicle.close();
  }
}

export async function flyByHand(flags: CockpitFlags): Promise<never> {
  const { isUnconfirmed } = await flyWithCockpit(
    await openGuarded(flags, { catalogs: await loadCatalogs(flags) }),
    flags,
  );
  return exit(isUnconfirmed ? 1 : EXIT_INTERRUPTED);
}

export async function playInCockpit(path: string, { port }: CockpitFlags): Promise<never> {
  const [{ Recording }, { Playback }] = await Promise.all([
    import("../cockpit/recording.js"),
    import("../cockpit/playback.js"),
  ]);
  const slow = setTimeout(() => say(`Reading ${path}…`), 2000);
  const recording = await Recording.read(path).finally(() => clearTimeout(slow));
  const server = await serve(new Playback(recording), port);
  const interrupted = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  console.log(server.link);
  say([recording.flaw, "Open that link to play the log. Ctrl-C ends it."].filter(Boolean).join(" "));
  await interrupted;
  await server.close();
  return exit(EXIT_INTERRUPTED);
}
