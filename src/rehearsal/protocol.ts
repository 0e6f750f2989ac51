// A rehearsal and its stage, the process that runs the script, exchange lines of JSON: one order, then one answer.
import type { PageFlight } from "../record/page.js";
import type { Settings } from "./options.js";
import type { ScenarioReport } from "./report.js";
import type { FairFlight, Scenario } from "./scenarios.js";

export const CHANNEL_FD = 3;

export interface Order {
  readonly settings: Settings;
  readonly scenario: Scenario;
  readonly keepsLog: boolean;
  readonly keepsTrace: boolean;
  /** How long the script may compute, in real time, without returning to the event loop. */
  readonly spinLimitMs: number;
}

export type Trace = Pick<PageFlight, "samples" | "actions" | "markers">;

export interface Take extends FairFlight {
  readonly report: Omit<ScenarioReport, "command">;
  /** Of the steps that began in the air, the first of those furthest from the take-off. */
  readonly furthestStep?: number;
  readonly trace?: Trace;
}

export type Answer =
  /** `isLast`: the process is spent, and the next scenario needs a new one. */
  | { readonly kind: "flown"; readonly take: Take; readonly isLast: boolean }
  | { readonly kind: "unloadable"; readonly message: string }
  /** An exception in Voltige itself, which must not be held against the script, nor pass for its failure. */
  | { readonly kind: "bug"; readonly message: string };
