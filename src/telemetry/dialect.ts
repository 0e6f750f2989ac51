import type { Args } from "../expect/vehicle.js";
import type { Reading } from "./reading.js";

/** What a message tells. The arguments may come from a log, so any of them may be missing or no number. */
export type Reader = (args: Args) => Reading | undefined;

/** How a vehicle that does not speak ARSDK tells of itself. */
export interface Dialect {
  /** By the message's name. */
  readonly readers: ReadonlyMap<string, Reader>;
  /** The messages, sent or received, that come so often that they would drown the others in a list. */
  readonly streams: RegExp;
  /**
   * The event that comes with each round of telemetry. A pipeline flies a vehicle that has one, by its `takeOff()`,
   * `land()` and `piloting()`.
   */
  readonly beat?: string;
}
