import type { Airspace } from "./airspace/airspace.js";
import type { Limits } from "./control/sensors.js";
import type { GuidanceContext } from "./mode.js";

/** What the built-in modes use beyond what is promised to every mode. */
export interface InnerContext extends GuidanceContext {
  readonly limits: Limits;
  readonly airspace: Airspace;
  readonly isCameraBusy: () => boolean;
  readonly setStuck: (reason: string) => void;
}
