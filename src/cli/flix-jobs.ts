import { once } from "node:events";
import { createInterface } from "node:readline";
import { systemClock } from "../base/clock.js";
import { invalidArgument, messageOf } from "../base/errors.js";
import { plural } from "../base/format.js";
import { checkInteger } from "../base/options.js";
import { parseAddress } from "../link/address.js";
import { createOutput } from "../record/output-file.js";
import { printable } from "../record/text.js";
import { EXIT_INTERRUPTED } from "../runner/process-guard.js";
import { csvOf } from "../vehicles/flix/onboard-log.js";
import type { Flix } from "../vehicles/flix/index.js";
import { startProxy } from "../vehicles/flix/proxy.js";
import { systemNetwork } from "../vehicles/network.js";
import { exitOnInterrupt, print } from "./log-output.js";
import { openCraft } from "./open-craft.js";
import type { Opened } from "./open-vehicle.js";
import { exit, say } from "./output.js";

export interface FlixFlags {
  readonly host?: string;
  readonly sim?: true;
  readonly localPort?: number;
  readonly systemId?: number;
  readonly out?: string;
  readonly overwrite?: true;
  readonly scriptPort?: number;
  readonly qgcPort?: number;
}

function openFlix({ host, sim, localPort, systemId }: FlixFlags): Promise<Opened<Flix>> {
  const flags = { host, sim, localPort, systemId, vehicle: "flix" } as const;
  return openCraft(flags, {}) as Promise<Opened<Flix>>;
}

export async function runConsole(flags: FlixFlags): Promise<never> {
  const vehicle = await openFlix(flags);
  const { drone: flix } = vehicle;
  const isInteractive = process.stdin.isTTY === true;
  const lines = createInterface({ input: process.stdin, output: isInteractive ? process.stderr : undefined });
  let [code, isLeaving] = [0, false];
  const interrupt = () => {
    if (isLeaving) process.exit(EXIT_INTERRUPTED);
    [code, isLeaving] = [EXIT_INTERRUPTED, true];
    lines.close();
    void flix.disconnect();
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, interrupt);
  lines.on("SIGINT", interrupt);
  let isAsking = false;
  const prompt = () => isInteractive && !isAsking && !isLeaving && lines.prompt(true);
  flix.on("print", (text) => {
    // The echo of a command would repeat what was typed.
    const shown = printable(
      text
        .replace(/^> .*\n/, "")
        .replaceAll("\r", "")
        .replaceAll("\t", "    "),
    );
    if (isInteractive && !isAsking) process.stderr.write("\r\x1b[K");
    process.stdout.write(shown.endsWith("\n") || shown === "" ? shown : `${shown}\n`);
    prompt();
  });
  if (isInteractive)
    say(`Connected to the Flix at ${flix.info.address}. "help" lists its commands, and Ctrl-D leaves.`);
  prompt();
  for await (const line of lines) {
    const command = line.replace(/^\ufeff/, "").trim();
    isAsking = true;
    try {
      if (command !== "" && !isLeaving) await flix.cli(command);
    } catch (problem) {
      if (!isLeaving) say(`error: ${messageOf(problem).split("\n")[0]}`);
      if (!isInteractive) code ||= 1;
    }
    isAsking = false;
    if (code !== 0) break;
    prompt();
  }
  isLeaving = true;
  await vehicle.close();
  return exit(code);
}

export async function saveLog(flags: FlixFlags): Promise<never> {
  exitOnInterrupt();
  const output = flags.out === undefined ? undefined : await createOutput(flags.out, flags.overwrite ?? false);
  process.on("exit", () => output?.discard());
  const vehicle = await openFlix(flags);
  say("Downloading the log…");
  const log = await vehicle.drone.downloadLog().finally(() => vehicle.close());
  await (output ? output.write(csvOf(log)).then(() => output.finish()) : print(csvOf(log)));
  const written = `${plural(log.rows.length, "row")}${output ? ` written to ${flags.out}` : ""}.`;
  say(
    log.rows.length > 0 ? written : `${written} The vehicle logs only while it is armed, and forgets when it restarts.`,
  );
  if (log.lostRows > 0) say(`The log is incomplete: ${plural(log.lostRows, "row")} of the vehicle's 1000 never came.`);
  return exit(log.lostRows > 0 ? 1 : 0);
}

export async function runProxy({ host, localPort, scriptPort, qgcPort }: Required<FlixFlags>): Promise<never> {
  const ports = { "--local-port": localPort, "--script-port": scriptPort, "--qgc-port": qgcPort };
  for (const [flag, port] of Object.entries(ports)) checkInteger(flag, port, 1, 0xffff);
  if (new Set(Object.values(ports)).size < 3) throw invalidArgument("The proxy's three ports must differ.");
  const onChange = (isHeard: boolean) => say(isHeard ? "The vehicle is heard." : "The vehicle has gone silent.");
  const options = { ...parseAddress(host), localPort, clientPorts: [scriptPort, qgcPort], onChange };
  const stop = await startProxy(options, systemNetwork, systemClock).catch((problem: unknown) => {
    throw invalidArgument(
      `Cannot listen on port ${localPort} for ${host}: ${messageOf(problem)}. Start the proxy first.`,
    );
  });
  const stopRequested = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  say(`Relaying ${host} to port ${scriptPort} for scripts and ${qgcPort} for QGroundControl. Ctrl-C stops it.`);
  await stopRequested;
  await stop();
  return exit(0);
}
