import { formatDuration } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";
import type { BrokerAccess } from "../fleet/bridge/access.js";
import { Bridge } from "../fleet/bridge/bridge.js";
import { mqttBroker } from "../fleet/bridge/mqtt-broker.js";
import { printable } from "../record/text.js";
import type { AbortMode } from "../craft/abort-modes.js";
import { guardProcess } from "../runner/process-guard.js";
import { describeThrown } from "../runner/stack.js";
import { loadCatalogs, openVehicle } from "./open-vehicle.js";
import { exit, say } from "./output.js";
import type { VehicleFlags } from "./vehicle-options.js";
import { parseTime } from "./time-flag.js";

export interface BridgeFlags extends VehicleFlags, Omit<BrokerAccess, "password"> {
  readonly broker: string;
  readonly name?: string;
  readonly localAddress?: string;
  readonly localPort?: number;
  readonly onAbort: AbortMode;
  readonly maxDelay: string;
  readonly lease: string;
  readonly handover: string;
}

/** A few beats. */
const MIN_DELAY_MS = 250;
const MAX_LEASE_MS = 60_000;

function durationOf(flag: string, text: string, minMs: number, maxMs: number, note = ""): number {
  const durationMs = parseTime(flag, text, { mayBeZero: minMs === 0 });
  if (durationMs >= minMs && durationMs <= maxMs) return durationMs;
  const range = `from ${formatDuration(minMs)} to ${formatDuration(maxMs)}`;
  throw invalidArgument(`${flag} must be ${range}; got ${formatDuration(durationMs)}.${note}`);
}

export async function serveBridge(flags: BridgeFlags): Promise<never> {
  const { username, passwordFile, caFile, certFile, keyFile, localAddress, localPort, onAbort } = flags;
  if (flags.host?.includes("://")) throw invalidArgument("--host is the drone's address. A URL goes in --broker.");
  const maxDelayMs = durationOf("--max-delay", flags.maxDelay, MIN_DELAY_MS, MAX_LEASE_MS);
  const leaseMs = durationOf("--lease", flags.lease, maxDelayMs, MAX_LEASE_MS, " It is no less than --max-delay.");
  const handoverMs = durationOf("--handover", flags.handover, 0, 3_600_000);
  const access = { username, passwordFile, caFile, certFile, keyFile };
  const broker = await mqttBroker(flags.broker, access, undefined, flags.name);

  const vehicle = await openVehicle(flags, { catalogs: await loadCatalogs(flags), localAddress, localPort });
  const settings = { maxDelayMs, leaseMs, handoverMs, onAbort, say };
  const bridge = await Bridge.start(vehicle.drone, broker, settings).catch(async (problem: unknown) => {
    await vehicle.close();
    throw problem;
  });
  const ended = new Promise<number>((resolve) => {
    const crash = (thrown: unknown) => {
      say(describeThrown(thrown));
      resolve(1);
    };
    guardProcess({ interrupt: () => resolve(0), crash }, say);
  });
  const { model = "drone", address } = vehicle.drone.info;
  console.log(broker.address);
  say(printable(`Bridging the ${model} at ${address}. Ctrl-C stops it.`));

  const code = await ended;
  say("Stopping. Press Ctrl-C again to leave at once.");
  await bridge.stop();
  await vehicle.close();
  return exit(code);
}
