import { type Command, InvalidArgumentError, Option } from "commander";
import { invalidArgument } from "../base/errors.js";
import type { VehicleFlag } from "../vehicles/card.js";
import { cardOf, everyFlag, givenAmong, VEHICLE_KINDS, type VehicleKind, VEHICLES } from "../vehicles/kinds.js";

/** The flags of every command that needs a vehicle. */
export interface VehicleFlags {
  readonly host?: string;
  readonly sim?: string | true;
  readonly speed?: number;
  readonly catalog?: readonly string[];
  readonly simPart?: readonly string[];
  readonly record?: string;
  readonly overwrite?: true;
  readonly vehicle?: VehicleKind;
}

export function parseNumber(text: string): number {
  const number = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(number)) throw new InvalidArgumentError("It must be a number.");
  return number;
}

const collect = (path: string, earlier: string[] = []) => [...earlier, path];

export function addSimPartOption(command: Command): Command {
  return command.option("--sim-part <file>", "what your own messages do in the simulator (repeatable)", collect);
}

export function addCatalogOption(command: Command): Command {
  return command.option("--catalog <dir>", 'your own messages, as "voltige generate" wrote them (repeatable)', collect);
}

const PARROT_MODELS = "anafi (default), anafi-ai, bebop2, skycontroller";
const HOST_HELP =
  "a drone (192.168.42.1 on its own Wi-Fi), a SkyController (192.168.53.1) or a bridge (mqtt://broker/name)";

export function addVehicleOptions(command: Command, models = PARROT_MODELS): Command {
  command
    .option("--host <host[:port]>", HOST_HELP)
    .option("--sim [model]", `a simulator instead: ${models}`)
    .option("--speed <factor>", "with --sim, how many times as fast as real time it runs", parseNumber)
    .option("--record <file>", "write a flight log, in MCAP")
    .option("--overwrite", "let --record replace a file that exists");
  return addSimPartOption(addCatalogOption(command));
}

export function addOwnFlags(command: Command, own: readonly VehicleFlag[] = []): Command {
  for (const { usage, help } of own) command.option(usage, help, parseNumber);
  return command;
}

/**
 * For the commands that also take a vehicle that does not speak ARSDK.
 * @param kinds Those that the help names.
 */
export function addCraftOptions(command: Command, kinds = VEHICLE_KINDS): Command {
  const vehicle = new Option("--vehicle <kind>", "what is at --host, if it is no ANAFI, Bebop or SkyController");
  addVehicleOptions(command, [PARROT_MODELS, ...kinds].join(", ")).addOption(vehicle.choices(VEHICLE_KINDS));
  return addOwnFlags(command, everyFlag("connectFlags"));
}

export function checkCraftFlags(flags: VehicleFlags): void {
  checkVehicleFlags(flags);
  const { vehicle, sim, host } = flags;
  if (vehicle && typeof sim === "string" && sim !== vehicle)
    throw invalidArgument(`--vehicle ${vehicle} and --sim ${sim} name different vehicles.`);
  const taken = givenAmong(host === undefined ? [] : cardOf(vehicle)?.connectFlags, flags);
  for (const kind of VEHICLE_KINDS) {
    const own = VEHICLES[kind].connectFlags ?? [];
    if (Object.keys(givenAmong(own, flags)).every((name) => name in taken)) continue;
    const names = own.map(({ usage }) => usage.split(" ")[0]).join(" and ");
    throw invalidArgument(`${names} ${own.length === 1 ? "goes" : "go"} with --vehicle ${kind} --host.`);
  }
}

export function checkVehicleFlags({ host, sim, speed, simPart }: VehicleFlags): void {
  if (host === undefined && sim === undefined) {
    throw invalidArgument("Say which vehicle: --sim for the simulator, or --host 192.168.42.1 for a real drone.");
  }
  if (host !== undefined && sim !== undefined) throw invalidArgument("Give --host or --sim, not both.");
  if (speed !== undefined && sim === undefined)
    throw invalidArgument("--speed needs --sim: a real drone flies in real time.");
  if (simPart !== undefined && sim === undefined) throw invalidArgument("--sim-part needs --sim.");
}
