import type { Command } from "commander";
import { invalidArgument } from "../base/errors.js";
import { memberOf } from "../base/unknowns.js";
import { STANDARD_PORTS } from "../link/transport.js";
import type { Simulator, SimulatorModel, SimulatorOptions } from "../entries/sim.js";
import { everyFlag, isVehicleKind, VEHICLE_KINDS, type VehicleKind, VEHICLES } from "../vehicles/kinds.js";
import { addSimPartOption } from "./vehicle-options.js";

interface Flags {
  readonly model: SimulatorModel | VehicleKind;
  readonly host: string;
  readonly port?: number;
  readonly discoveryPort?: number;
  readonly httpPort?: number;
  readonly rtspPort?: number;
  readonly firmware?: string;
  readonly count: number;
  readonly speed: number;
  readonly seed: number;
  readonly json?: true;
  readonly simPart?: readonly string[];
}

const STANDARD = {
  port: STANDARD_PORTS.handshake,
  discoveryPort: STANDARD_PORTS.announcement,
  httpPort: 80,
  rtspPort: 554,
};
type PortName = keyof typeof STANDARD;
const PORT_NAMES = Object.keys(STANDARD) as PortName[];
const MAX_COUNT = 100;

type Running = Pick<Simulator, "address" | "stop"> &
  Partial<Pick<Simulator, "discoveryPort" | "httpPort" | "rtspPort">>;
type Options = Omit<Flags, "json" | "count" | "simPart"> & Pick<SimulatorOptions, "parts">;

const EXAMPLE = `
Example:
  voltige sim --model anafi-ai --speed 5
  voltige run flight.ts --host 127.0.0.1     (in another terminal)
  voltige sim --count 5 --json`;

export function defineSim(command: Command): void {
  const orFree = (name: PortName) => `0 picks a free one (default: ${STANDARD[name]}, or a free one if need be)`;
  addSimPartOption(command)
    .option("--model <model>", ["anafi, anafi-ai, bebop2, skycontroller", ...VEHICLE_KINDS].join(", "), "anafi")
    .option("--host <address>", "the IPv4 address to listen on", "127.0.0.1")
    .option("--port <port>", `the handshake port; ${orFree("port")}`, numberFor("--port"))
    .option(
      "--discovery-port <port>",
      `the announcement port; ${orFree("discoveryPort")}`,
      numberFor("--discovery-port"),
    )
    .option("--http-port <port>", `the web server's port; ${orFree("httpPort")}`, numberFor("--http-port"))
    .option("--rtsp-port <port>", `the video port; ${orFree("rtspPort")}`, numberFor("--rtsp-port"))
    .option("--count <n>", "how many drones; all but the first take free ports", numberFor("--count"), 1)
    .option("--firmware <version>", "the version that the drone starts with")
    .option("--speed <factor>", "how many times as fast as real time the drone lives", numberFor("--speed"), 1)
    .option("--seed <integer>", "decides all that is left to chance", numberFor("--seed"), 1)
    .option("--json", "print the address and the ports as one line of JSON for each drone")
    .addHelpText("after", EXAMPLE)
    .action(simulate);
  for (const { usage, help } of everyFlag("simulatorFlags"))
    command.option(usage, help, numberFor(usage.split(" ")[0]!));
}

async function simulate({ json, count, simPart, ...flags }: Flags): Promise<void> {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT)
    throw invalidArgument(`--count must be a whole number from 1 to ${MAX_COUNT}, not ${count}.`);
  if (simPart && isVehicleKind(flags.model)) throw invalidArgument("--sim-part is for Parrot's ARSDK drones.");
  const parts = simPart && (await (await import("../sim/load-parts.js")).loadSimulatedParts(simPart));
  const options = { ...flags, ...(parts && { parts }) };
  const sims: Running[] = [];
  try {
    sims.push(await startOnStandardPorts(options));
    const freePorts = Object.fromEntries(Object.keys(standardPortsOf(options)).map((name) => [name, 0]));
    // The seed decides the serial number.
    while (sims.length < count)
      sims.push(await startOnStandardPorts({ ...options, ...freePorts, seed: options.seed + sims.length }));
    const stopRequested = nextStopSignal();
    for (const { address, discoveryPort = null, httpPort = null, rtspPort = null } of sims)
      console.log(json ? JSON.stringify({ address, discoveryPort, httpPort, rtspPort }) : address);
    const what = count === 1 ? options.model : `${count} of ${options.model}`;
    const ports = sims.map(({ discoveryPort }) => discoveryPort).join(", ");
    const where = isVehicleKind(options.model) ? "" : `, announced on port ${ports}`;
    if (!json) console.error(`Simulating ${what}${where}. Ctrl-C stops it.`);
    await stopRequested;
  } finally {
    await Promise.all(sims.map((sim) => sim.stop()));
  }
}

function numberFor(flag: string): (text: string) => number {
  return (text) => {
    if (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
    throw invalidArgument(`${flag} must be a number, not ${JSON.stringify(text)}.`);
  };
}

function standardPortsOf({ model }: Options): Partial<typeof STANDARD> {
  return isVehicleKind(model) ? { port: VEHICLES[model].simulatorPort } : STANDARD;
}

/** A port that the user did not choose is the standard one, or a free one if that is taken or needs privileges. */
async function startOnStandardPorts(options: Options): Promise<Running> {
  const { Simulator } = await import("../entries/sim.js");
  const standard = standardPortsOf(options);
  const unchosen = PORT_NAMES.filter((name) => standard[name] && options[name] === undefined);
  try {
    const ports = Object.fromEntries(unchosen.map((name) => [name, standard[name]]));
    return await Simulator.start({ ...options, ...ports } as SimulatorOptions);
  } catch (error) {
    const taken = memberOf(memberOf(error, "cause"), "port");
    // A SkyController serves its drone's HTTP 100 above its own.
    const name = unchosen.find((each) => taken === standard[each] || (each === "httpPort" && taken === 180));
    if (name) return startOnStandardPorts({ ...options, [name]: 0 });
    throw error;
  }
}

function nextStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
