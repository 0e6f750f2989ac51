import type { Logger } from "../../base/logger.js";
import type { DiscoveryOptions } from "../discovery/scope.js";

export interface SessionOptions extends DiscoveryOptions {
  /**
   * Where known devices and their presets are kept. By default `VOLTIGE_DATA_FOLDER`, or else `voltige` in the user's
   * data folder. With `false` they last only as long as the sessions.
   */
  readonly dataFolder?: string | false;
  /** Whether every change of a setting becomes its preset. By default only that of a setting that has one does. */
  readonly offlineSettings?: boolean;
  /** Of sessions that share their devices, the first one's counts. */
  readonly logger?: Logger;
}
