import { VoltigeError } from "../base/errors.js";
import type { Vehicle } from "./vehicle.js";

function refuse({ shortName }: { readonly shortName: string }): never {
  throw new VoltigeError("unsupported", `${shortName} needs a drone, and there is none.`);
}

/** For an engine that runs only tasks. */
export const NO_VEHICLE: Vehicle = { prepare: refuse, checkKnown: refuse, observe() {} };
