import type { SimulatorModel } from "../sim/options.js";

/** One flight of a rehearsal. */
export interface ScenarioReport {
  /** Such as `fair-weather`, `long-outage@3` or `mix-7`. */
  readonly name: string;
  readonly passed: boolean;
  /** Why it has not passed, the gravest first. */
  readonly problems: readonly {
    readonly code:
      | "own-connection"
      | "battery-empty"
      | "crashed"
      | "hung"
      | "died"
      | "left-in-the-air"
      | "too-long-for-battery"
      | "too-high"
      | "too-far"
      | "overlooked-failure"
      | "failed-in-fair-weather";
    readonly message: string;
    /** Where the script was, such as `flight.ts:12`. */
    readonly line?: string;
  }[];
  /** The faults that struck, each with the step that had last begun. */
  readonly faults: readonly { readonly atS: number; readonly description: string; readonly step?: string }[];
  readonly script: {
    readonly ending: "completed" | "threw" | "overlooked" | "interrupted" | "exited" | "hung" | "stalled" | "died";
    /** Where it threw, exited or was waiting. For one that completed, its last action. */
    readonly line?: string;
    /** What it threw, or was waiting for. */
    readonly explanation?: string;
    readonly atS: number;
  };
  /** The simulator's truth. Missing if the script's process died. */
  readonly drone?: {
    readonly outcome: "landed-at-home" | "landed-elsewhere" | "left-in-the-air" | "battery-empty" | "crashed";
    /** From the take-off to where it came to rest. */
    readonly distanceM: number;
    readonly minBatteryPercent: number;
    readonly maxAltitudeM: number;
    readonly maxDistanceM: number;
  };
  /** In virtual time, until the drone was at rest. */
  readonly durationS: number;
  /** The command that flies it again. */
  readonly command: string;
  /** The steps, the faults and what the script printed. Only when the `scenario` option asked for this one. */
  readonly log?: readonly { readonly atS: number; readonly text: string }[];
}

/** It holds no real time, so equal seeds give equal reports. */
export interface RehearsalReport {
  /** Of this format. */
  readonly version: 1;
  readonly script: string;
  readonly model: SimulatorModel;
  readonly seed: number;
  /** Every scenario has passed. */
  readonly passed: boolean;
  /** How many steps the flight has in fair weather. */
  readonly steps: number;
  /** What was not tried, and what else the pilot should know. */
  readonly notes: readonly string[];
  readonly scenarios: readonly ScenarioReport[];
  /** The report as `voltige rehearse` prints it. */
  explain(): string;
}

/** @internal */
export type Problem = ScenarioReport["problems"][number];
/** @internal */
export type ScriptEnd = ScenarioReport["script"];
/** @internal */
export type DroneEnd = NonNullable<ScenarioReport["drone"]>;
