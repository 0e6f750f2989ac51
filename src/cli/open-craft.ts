import type { Craft } from "../craft/craft.js";
import type { ConnectOptions } from "../craft/options.js";
import { invalidArgument } from "../base/errors.js";
import { kindOf } from "../vehicles/kinds.js";
import { connectTo, type Opened, openVehicle, withRecording } from "./open-vehicle.js";
import type { VehicleFlags } from "./vehicle-options.js";

/** As `openVehicle`, for the commands that also take a Flix or an AR.Drone. */
export async function openCraft(flags: VehicleFlags, given: ConnectOptions): Promise<Opened<Craft>> {
  const kind = kindOf(flags);
  if (!kind) return openVehicle(flags, given);
  const { catalogs = [], ...options } = withRecording(flags, given);
  if (catalogs.length > 0) throw invalidArgument("--catalog is for Parrot's ARSDK drones.");
  if (flags.simPart) throw invalidArgument("--sim-part is for Parrot's ARSDK drones.");
  const { host, speed, localPort, systemId } = flags;
  if (host === undefined) {
    const { Simulator } = await import("../entries/sim.js");
    const shared = { speed, port: 0 };
    const starting =
      kind === "flix" ? Simulator.start({ model: kind, ...shared }) : Simulator.start({ model: kind, ...shared });
    return connectTo<Craft>(await starting, options);
  }
  const drone =
    kind === "flix"
      ? await (await import("../vehicles/flix/index.js")).Flix.connect(host, { ...options, localPort, systemId })
      : await (await import("../vehicles/ardrone2/index.js")).ArDrone2.connect(host, options);
  return { drone, close: () => drone.disconnect() };
}
