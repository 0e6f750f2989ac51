import type { Clock } from "../base/clock.js";
import { VoltigeError } from "../base/errors.js";
import type { Logger } from "../base/logger.js";
import { Engine, type GatedVehicle } from "./engine.js";

function refuse({ shortName }: { readonly shortName: string }): never {
  throw new VoltigeError("unsupported", `${shortName} needs a drone, and there is none.`);
}

const NO_VEHICLE: GatedVehicle = {
  authority: { outage: undefined, isScriptOut: false, admit: () => undefined },
  prepare: refuse,
  checkKnown: refuse,
  earFor: refuse,
  observe() {},
};

/** For tasks that need no vehicle. A vehicle's own engine turns actions away while its link is down. */
export function taskEngine(clock: Clock, logger: Logger): Engine {
  return new Engine(clock, logger, () => NO_VEHICLE);
}
