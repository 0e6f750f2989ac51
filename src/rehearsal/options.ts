import { invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { checkChoice, checkInteger, checkKeys, checkRange, checkSignal } from "../base/options.js";
import { ABORT_MODES, type AbortMode } from "../craft/abort-modes.js";
import { OPTION_CHECKS, type SimulatorModel } from "../sim/options.js";

export interface RehearsalOptions {
  /** The default is `"anafi"`. */
  readonly model?: SimulatorModel;
  /** Decides all that is left to chance, the script's `Math.random` included. The default is 1. */
  readonly seed?: number;
  /** How many random mixes of faults follow the single ones. The default is 20. */
  readonly runs?: number;
  /** Flies only the scenario of this name, such as `"long-outage@3"`, and keeps its log. */
  readonly scenario?: string;
  /** As `voltige run --on-abort`. The default is `"auto"`. */
  readonly onAbort?: AbortMode;
  /** A scenario fails if the drone climbs higher than this above its take-off. */
  readonly maxAltitudeM?: number;
  /** A scenario fails if the drone gets further than this from its take-off, over the ground. */
  readonly maxDistanceM?: number;
  /** Folders that `voltige generate` has written. */
  readonly catalogs?: readonly string[];
  /** Files whose default export is a `SimulatedPart`. Each scenario loads them afresh. */
  readonly simParts?: readonly string[];
  /** Ends the rehearsal, which then throws `cancelled`. */
  readonly signal?: AbortSignal;
}

export const DEFAULTS = { model: "anafi", seed: 1, runs: 20, onAbort: "auto" } as const;
export const MAX_RUNS = 10_000;
const MAX_LIMIT_M = 1_000_000;

/** @internal The options that decide how a scenario goes. */
export interface Settings {
  readonly script: string;
  readonly model: SimulatorModel;
  readonly seed: number;
  readonly onAbort: AbortMode;
  readonly maxAltitudeM?: number;
  readonly maxDistanceM?: number;
  readonly catalogs: readonly string[];
  readonly simParts: readonly string[];
}

const KEYS = [
  "model",
  "seed",
  "runs",
  "scenario",
  "onAbort",
  "maxAltitudeM",
  "maxDistanceM",
  "catalogs",
  "simParts",
  "signal",
];

/** @internal Checks the script's path and all the options. */
export function settingsOf(script: string, options: RehearsalOptions): Settings {
  const reject = (what: string, wanted: string, value: unknown) =>
    invalidArgument(`${what} must be ${wanted}; got ${formatValue(value)}.`);
  if (typeof script !== "string") throw reject("The script to rehearse", "the path of its file", script);
  checkKeys("rehearse()", options, KEYS);
  const { model = DEFAULTS.model, seed = DEFAULTS.seed, runs = DEFAULTS.runs, onAbort = DEFAULTS.onAbort } = options;
  const { scenario = "", maxAltitudeM, maxDistanceM, catalogs = [], simParts = [] } = options;
  OPTION_CHECKS.model(model, "model");
  OPTION_CHECKS.seed(seed, "seed");
  checkInteger("The number of runs", runs, 0, MAX_RUNS);
  checkChoice("The abort action", onAbort, ABORT_MODES);
  if (maxAltitudeM !== undefined) checkRange("The greatest altitude, in metres,", maxAltitudeM, 0, MAX_LIMIT_M);
  if (maxDistanceM !== undefined) checkRange("The greatest distance, in metres,", maxDistanceM, 0, MAX_LIMIT_M);
  if (typeof scenario !== "string") throw reject("rehearse(): scenario", "a name", scenario);
  const arePaths = (paths: unknown) => Array.isArray(paths) && paths.every((path) => typeof path === "string");
  if (!arePaths(catalogs)) throw reject("rehearse(): catalogs", "an array of folders", catalogs);
  if (!arePaths(simParts)) throw reject("rehearse(): simParts", "an array of files", simParts);
  checkSignal("rehearse(): signal", options.signal);
  return { script, model, seed, onAbort, maxAltitudeM, maxDistanceM, catalogs, simParts };
}
