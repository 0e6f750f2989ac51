import type { AbortMode } from "../craft/abort-modes.js";
import { Craft } from "../craft/craft.js";
import type { ConnectOptions } from "../craft/options.js";
import { GuardianProcess } from "../runner/guardian/launch.js";
import { Ward } from "../runner/guardian/ward.js";
import { openCraft } from "./open-craft.js";
import type { Opened } from "./open-vehicle.js";
import { say } from "./output.js";
import type { VehicleFlags } from "./vehicle-options.js";

export interface GuardedFlags extends VehicleFlags {
  readonly onAbort: AbortMode;
  readonly guardian: boolean;
}

/** As `openCraft`, for the commands that run a user's code. Closing the vehicle ends the guardian. */
export async function openGuarded(flags: GuardedFlags, options: ConnectOptions): Promise<Opened<Craft>> {
  const isSimulated = flags.sim !== undefined;
  const line = flags.guardian ? new GuardianProcess(say) : undefined;
  const opening = openCraft(flags, options);
  const vehicle = await (line && !isSimulated ? line.startDuring(opening) : opening);
  const way = isSimulated ? "simulator" : Craft.connectionOf(vehicle.drone).way;
  Ward.keep(vehicle.drone, { line, way, onAbort: flags.onAbort, mayBeEnded: true });
  return vehicle;
}
