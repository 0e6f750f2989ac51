import { type Duration, toMilliseconds } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import type { Logger } from "../base/logger.js";
import { checkChoice, checkKeys, checkSignal } from "../base/options.js";
import { Catalog } from "../messages/catalog.js";
import { ABORT_MODES, type AbortMode } from "./abort-modes.js";

export interface ConnectOptions {
  /** One deadline for all the steps of connecting. 10 s by default. */
  readonly timeout?: Duration;
  /** Gives up connecting. It has no effect on a drone that is connected. */
  readonly signal?: AbortSignal;
  /** Whether to connect again, for as long as it takes, after losing the link. True by default. */
  readonly reconnect?: boolean;
  /** The address of the network interface to use. */
  readonly localAddress?: string;
  /** The UDP port that the drone sends to, for a firewall's sake. A free one by default. */
  readonly localPort?: number;
  /** The `catalog` of each folder that `voltige generate` has written. */
  readonly catalogs?: readonly Catalog[];
  /** Writes a flight log to this MCAP file. One that exists is an error, unless `overwrite` is set. */
  readonly record?: string | { readonly path: string; readonly overwrite?: boolean };
  /** Hears every level that it has a method for. By default warnings are printed, or what `VOLTIGE_LOG` asks for. */
  readonly logger?: Logger;
  /**
   * What the drone does if this program dies in flight, in any way, or stalls for 6 s: as `--on-abort` of `voltige run`.
   * It starts a guardian, which is a second process. By default there is none, and the drone is left as it is.
   */
  readonly onAbort?: AbortMode;
}

export interface RunOptions {
  /** Cancels the action. */
  readonly signal?: AbortSignal;
}

export interface EventsOptions {
  /** How many of the latest events wait for a slow reader. 1 by default. */
  readonly keep?: number;
}

const CONNECT_KEYS = [
  "timeout",
  "signal",
  "reconnect",
  "localAddress",
  "localPort",
  "catalogs",
  "record",
  "logger",
  "onAbort",
];
const DEFAULT_TIMEOUT_MS = 10_000;

/** @internal */
export function checkConnectOptions(options: ConnectOptions): { timeoutMs: number } {
  checkKeys("connect()", options, CONNECT_KEYS);
  const { timeout = DEFAULT_TIMEOUT_MS, reconnect = true, catalogs = [], logger = {} } = options;
  const reject = (name: string, wanted: string, value: unknown) =>
    invalidArgument(`connect(): ${name} must be ${wanted}; got ${formatValue(value)}.`);
  checkSignal("connect(): signal", options.signal);
  if (options.onAbort !== undefined) checkChoice("connect(): onAbort", options.onAbort, ABORT_MODES);
  if (typeof reconnect !== "boolean") throw reject("reconnect", "true or false", reconnect);
  if (typeof logger !== "object" || logger === null) throw reject("logger", "an object such as console", logger);
  if (!Array.isArray(catalogs) || !catalogs.every((catalog) => catalog instanceof Catalog)) {
    throw reject("catalogs", "an array of catalogs, as a generated index exports them", catalogs);
  }
  return { timeoutMs: toMilliseconds(timeout, "connect(): timeout") };
}
