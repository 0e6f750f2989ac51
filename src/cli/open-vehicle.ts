import type { Craft } from "../craft/craft.js";
import { Drone } from "../drone/drone.js";
import type { ConnectOptions } from "../craft/options.js";
import { invalidArgument } from "../base/errors.js";
import type { Catalog } from "../messages/catalog.js";
import { loadCatalog } from "../runner/load-script.js";
import type { SimulatorModel } from "../sim/options.js";
import { isVehicleKind } from "../vehicles/kinds.js";
import type { VehicleFlags } from "./vehicle-options.js";
import { loadSimulatedParts } from "../sim/load-parts.js";

export interface Opened<Vehicle> {
  readonly drone: Vehicle;
  /** The one that `--sim` has started. */
  readonly simulator?: object;
  close(): Promise<void>;
}

export type OpenVehicle = Opened<Drone>;

export function loadCatalogs({ catalog = [] }: Pick<VehicleFlags, "catalog">): Promise<Catalog[]> {
  return Promise.all(catalog.map(loadCatalog));
}

export function withRecording({ record, overwrite }: VehicleFlags, given: ConnectOptions): ConnectOptions {
  return record === undefined ? given : { ...given, record: { path: record, overwrite } };
}

/** The simulator stops when the vehicle is closed, or cannot be connected to. */
export async function connectTo<Vehicle extends Craft>(
  simulator: { connect(options: object): Promise<Vehicle>; stop(): Promise<void> },
  options: ConnectOptions,
): Promise<Opened<Vehicle>> {
  try {
    const drone = await simulator.connect(options);
    return { drone, simulator, close: () => drone.disconnect().finally(() => simulator.stop()) };
  } catch (problem) {
    await simulator.stop();
    throw problem;
  }
}

/** Connects to the Parrot drone that the flags name, starting a simulator first if that is what they ask for. */
export async function openVehicle(flags: VehicleFlags, given: ConnectOptions): Promise<OpenVehicle> {
  const { host, sim, speed } = flags;
  const options = withRecording(flags, given);
  if (isVehicleKind(sim)) throw invalidArgument(`This command is for Parrot's ARSDK drones, and not for ${sim}.`);
  if (host === undefined) {
    const { Simulator } = await import("../entries/sim.js");
    const model = sim === true ? undefined : (sim as SimulatorModel);
    return connectTo(await Simulator.start({ model, speed, parts: await loadSimulatedParts(flags.simPart) }), options);
  }
  const drone = /^mqtts?:/i.test(host)
    ? await (await import("../fleet/bridge/connect.js")).connectBridge(host, options)
    : await Drone.connect(host, options);
  return { drone, close: () => drone.disconnect() };
}
