import { Drone } from "../drone/drone.js";
import type { ConnectOptions } from "../drone/options.js";
import type { Catalog } from "../messages/catalog.js";
import { loadCatalog } from "../runner/load-script.js";
import type { SimulatorModel } from "../sim/options.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface OpenVehicle {
  readonly drone: Drone;
  close(): Promise<void>;
}

export function loadCatalogs({ catalog = [] }: Pick<VehicleFlags, "catalog">): Promise<Catalog[]> {
  return Promise.all(catalog.map(loadCatalog));
}

/** Connects to the drone that the flags name, starting a simulator first if that is what they ask for. */
export async function openVehicle(flags: VehicleFlags, given: ConnectOptions): Promise<OpenVehicle> {
  const { host, sim, speed, record, overwrite } = flags;
  const options = record === undefined ? given : { ...given, record: { path: record, overwrite } };
  if (host !== undefined) {
    const drone = await Drone.connect(host, options);
    return { drone, close: () => drone.disconnect() };
  }
  const { Simulator } = await import("../sim/index.js");
  const simulator = await Simulator.start({ model: sim === true ? undefined : (sim as SimulatorModel), speed });
  try {
    const drone = await simulator.connect(options);
    return { drone, close: () => drone.disconnect().finally(() => simulator.stop()) };
  } catch (problem) {
    await simulator.stop();
    throw problem;
  }
}
