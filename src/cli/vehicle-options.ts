import { type Command, InvalidArgumentError } from "commander";
import { invalidArgument } from "../expect/errors.js";

/** The flags of every command that needs a vehicle. */
export interface VehicleFlags {
  readonly host?: string;
  readonly sim?: string | true;
  readonly speed?: number;
  readonly catalog?: readonly string[];
  readonly record?: string;
  readonly overwrite?: true;
}

export function parseNumber(text: string): number {
  const number = text.trim() === "" ? NaN : Number(text);
  if (!Number.isFinite(number)) throw new InvalidArgumentError("It must be a number.");
  return number;
}

export function addCatalogOption(command: Command): Command {
  const collect = (folder: string, earlier: string[] = []) => [...earlier, folder];
  return command.option("--catalog <dir>", 'your own messages, as "voltige generate" wrote them (repeatable)', collect);
}

export function addVehicleOptions(command: Command): Command {
  command
    .option("--host <host[:port]>", "a drone (192.168.42.1 on its own Wi-Fi) or a SkyController (192.168.53.1)")
    .option("--sim [model]", "a simulator instead: anafi (default), anafi-ai or bebop2")
    .option("--speed <factor>", "with --sim, how many times as fast as real time it runs", parseNumber)
    .option("--record <file>", "write a flight log, in MCAP")
    .option("--overwrite", "let --record replace a file that exists");
  return addCatalogOption(command);
}

export function checkVehicleFlags({ host, sim, speed }: VehicleFlags): void {
  if (host === undefined && sim === undefined) {
    throw invalidArgument("Say which vehicle: --sim for the simulator, or --host 192.168.42.1 for a real drone.");
  }
  if (host !== undefined && sim !== undefined) throw invalidArgument("Give --host or --sim, not both.");
  if (speed !== undefined && sim === undefined)
    throw invalidArgument("--speed needs --sim: a real drone flies in real time.");
}
