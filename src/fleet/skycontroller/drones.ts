import type { drone_list_itemArgs, known_drone_itemArgs } from "../../../generated/drone_manager.js";
import { modelNameOf } from "../../drone/info.js";

/** A drone that a SkyController has been connected to, and connects to again by itself. */
export interface PairedDrone {
  readonly serial: string;
  readonly name: string;
  /** Such as `"ANAFI 4K"`. */
  readonly model: string;
  readonly modelId: number;
  /** With `"saved"` the controller remembers the password. With `"needed"` it has to be given. */
  readonly password: "none" | "saved" | "needed";
}

/** A drone within a SkyController's reach. */
export interface FoundDrone extends PairedDrone {
  readonly isPaired: boolean;
  readonly rssiDbm: number;
}

/** @internal */
export function pairedDroneOf({ serial, name, model, security, has_saved_key }: known_drone_itemArgs): PairedDrone {
  const password = security === "none" ? "none" : has_saved_key ? "saved" : "needed";
  return { serial, name, model: modelNameOf(model)!, modelId: model, password };
}

/** @internal */
export function foundDroneOf(item: drone_list_itemArgs): FoundDrone {
  return { ...pairedDroneOf(item), isPaired: item.connection_order !== 0, rssiDbm: item.rssi };
}
