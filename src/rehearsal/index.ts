import { checkArity } from "../base/arguments.js";
import type { RehearsalOptions } from "./options.js";
import type { RehearsalReport } from "./report.js";

/**
 * Flies a script against the simulator in virtual time: in fair weather, then with each fault at each step. It runs in
 * a process of its own, so the caller's timers and globals are left alone.
 *
 * A script that does not pass gives a report with `passed: false`. Only a wrong option or a script that cannot be
 * loaded throws, as `invalid-argument`.
 *
 * @param script The path of a file that `voltige run` would take.
 * @example
 * ```ts
 * const report = await rehearse("flight.ts", { maxAltitudeM: 50 });
 * assert(report.passed, report.explain());
 * ```
 */
export async function rehearse(script: string, options: RehearsalOptions = {}): Promise<RehearsalReport> {
  checkArity("rehearse", arguments, 2);
  const { runRehearsal } = await import("./rehearsal.js");
  return (await runRehearsal(script, options)).report;
}
