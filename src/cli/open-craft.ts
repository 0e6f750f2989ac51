import type { Craft } from "../craft/craft.js";
import type { ConnectOptions } from "../craft/options.js";
import { invalidArgument } from "../base/errors.js";
import { givenAmong, kindOf, VEHICLES } from "../vehicles/kinds.js";
import { connectTo, type Opened, openVehicle, withRecording } from "./open-vehicle.js";
import type { VehicleFlags } from "./vehicle-options.js";

/** As `openVehicle`, for the commands that also take a vehicle that does not speak ARSDK. */
export async function openCraft(flags: VehicleFlags, given: ConnectOptions): Promise<Opened<Craft>> {
  const kind = kindOf(flags);
  if (!kind) return openVehicle(flags, given);
  const { catalogs = [], ...options } = withRecording(flags, given);
  if (catalogs.length > 0) throw invalidArgument("--catalog is for Parrot's ARSDK drones.");
  if (flags.simPart) throw invalidArgument("--sim-part is for Parrot's ARSDK drones.");
  const { host, speed } = flags;
  const card = VEHICLES[kind];
  if (host === undefined) {
    const { start } = await card.loadSimulator();
    return connectTo(await start({ model: kind, speed, port: 0 }), options);
  }
  const own = givenAmong(card.connectFlags, flags);
  const drone = await (await card.load()).connect(host, { ...options, ...own });
  return { drone, close: () => drone.disconnect() };
}
