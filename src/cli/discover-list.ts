import { modelNameOf } from "../drone/info.js";
import { systemClock } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { createLogger } from "../base/logger.js";
import { waitAtMost } from "../base/waiting.js";
import { Discovery } from "../fleet/discovery/discovery.js";
import { scopeOf } from "../fleet/discovery/scope.js";
import type { Sighting } from "../fleet/discovery/sighting.js";
import { modelOf } from "../models/models.js";
import { printable } from "../record/text.js";
import { exit, say } from "./output.js";
import { parseTime } from "./time-flag.js";

export interface DiscoverFlags {
  readonly host?: readonly string[];
  readonly timeout?: string;
  readonly json?: true;
}

const BROWSE_MS = 3000;
const ASK_MS = 6000;

function describe({ serial, name, modelId, address }: Sighting) {
  const isController = modelOf(modelId)?.isController ?? false;
  return { serial, name, model: modelNameOf(modelId)!, modelId, isController, address };
}

function tableOf(devices: readonly ReturnType<typeof describe>[]): string {
  const rows = [
    ["ADDRESS", "MODEL", "SERIAL", "NAME"],
    ...devices.map(({ address, model, serial, name }) =>
      [address, model, serial, name].map((text) => printable(text).replaceAll("\n", "\\n")),
    ),
  ];
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]!.length));
  return rows
    .map((row) =>
      row
        .map((text, column) => text.padEnd(widthOf(column)))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export async function listDevices({ host, timeout, json }: DiscoverFlags): Promise<void> {
  const scope = scopeOf({ hosts: host }, "--host");
  const limitMs =
    timeout === undefined ? (scope.dnsSd ? BROWSE_MS : ASK_MS) : parseTime("--timeout", timeout, { mayBeZero: true });
  if (scope.dnsSd) say(`Looking for devices for ${formatDuration(limitMs)}.`);

  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  // With a timeout of the user's, a host that is not up yet is asked again.
  const check = () => {
    const haveAnswered = discovery.named.every(({ sightings, problem }) => sightings[0] ?? (!timeout && problem));
    if (haveAnswered && !scope.dnsSd) finish();
  };
  const discovery = await Discovery.start(scope, () => setImmediate(check), createLogger());
  check();
  await waitAtMost(finished, limitMs, systemClock);

  const devices = discovery.sightings.map(describe);
  const { problems } = discovery;
  await discovery.close();
  if (json) console.log(JSON.stringify(devices, undefined, 2));
  else if (devices.length > 0) console.log(tableOf(devices));
  for (const problem of problems) say(`error: ${problem}`);
  if (devices.length + problems.length === 0)
    say("Found no device. Check that it is on, and that this computer is on its Wi-Fi or its USB cable.");
  await exit(problems.length > 0 ? 1 : 0);
}
