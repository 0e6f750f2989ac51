import { VoltigeError } from "../base/errors.js";
import { plural } from "../base/format.js";
import { DEFAULTS, type RehearsalOptions, type Settings, settingsOf } from "./options.js";
import type { Take, Trace } from "./protocol.js";
import type { RehearsalReport } from "./report.js";
import { atStep, FAIR_WEATHER, MAX_FAULTED_STEPS, planScenarios, type Scenario, scenarioNamed } from "./scenarios.js";
import { StageProcess } from "./stage-process.js";
import { renderText } from "./text.js";

/** What only the command line asks for. */
export interface Extras {
  readonly keepsTraces?: boolean;
  onProgress?(flown: number, total: number): void;
}

export interface Rehearsal {
  readonly report: RehearsalReport;
  /** In the order of the report's scenarios. */
  readonly traces: readonly (Trace | undefined)[];
}

interface Findings {
  readonly steps: number;
  readonly takes: readonly Take[];
  readonly notes: readonly string[];
}

type Fly = (scenario: Scenario) => Promise<Take>;

const SPIN_LIMIT_S = 10;
/** Each costs real time, and the verdict is settled by the first. */
const MAX_STALLS = 3;

function shellWord(word: string): string {
  if (/^[\w@./:+-]+$/.test(word)) return word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

function commandFor(settings: Settings, scenario: string): string {
  const flags = [
    ["--model", settings.model === DEFAULTS.model ? undefined : settings.model],
    ["--on-abort", settings.onAbort === DEFAULTS.onAbort ? undefined : settings.onAbort],
    ...settings.catalogs.map((folder) => ["--catalog", folder]),
    ...settings.simParts.map((file) => ["--sim-part", file]),
    ["--max-altitude", settings.maxAltitudeM],
    ["--max-distance", settings.maxDistanceM],
    ["--seed", settings.seed],
    ["--scenario", scenario],
  ].filter(([, value]) => value !== undefined);
  return ["voltige", "rehearse", settings.script, ...flags.flat()].map((word) => shellWord(String(word))).join(" ");
}

function spinLimitMs(): number {
  const seconds = Number(process.env.VOLTIGE_SPIN_LIMIT_S);
  return (seconds > 0 ? seconds : SPIN_LIMIT_S) * 1000;
}

async function deadLinkNotes(fly: Fly, { furthestStep }: Take): Promise<string[]> {
  if (furthestStep === undefined) return [];
  const { report } = await fly(atStep("dead-link", furthestStep));
  const [problem] = report.problems;
  if (!problem) return [];
  const consequence =
    problem.code === "left-in-the-air"
      ? "the drone hovers until its battery forces it down.\nSet its return to end in a landing, if it can, or be ready to take over."
      : `this happens:\n${problem.message}`;
  return [`If the link never comes back (--scenario ${report.name}), ${consequence}`];
}

function missedFaultNotes(takes: readonly Take[]): string[] {
  const missed = takes.filter(({ report }) => report.name.includes("@") && report.drone && report.faults.length === 0);
  if (missed.length === 0) return [];
  return [
    `In ${plural(missed.length, "scenario")} the script never reached the step of its fault, which was not tried.\n` +
      "It does not fly the same way each time, as when it reads a file that it has written.",
  ];
}

async function flyAll(fly: Fly, seed: number, runs: number, extras: Extras): Promise<Findings> {
  const fair = await fly(FAIR_WEATHER);
  const { steps } = fair;
  const takes = [fair];
  if (!fair.report.passed) return { steps, takes, notes: ["No fault was tried: the flight fails in fair weather."] };

  const notes: string[] = [];
  if (steps === 0) notes.push("The script starts no action, so there is no step to place a fault at.");
  if (steps > MAX_FAULTED_STEPS) {
    notes.push(`Faults were placed at ${MAX_FAULTED_STEPS} of the ${steps} steps, evenly spread.`);
  }
  const plan = planScenarios(fair, seed, runs);
  let stalls = 0;
  for (const [index, scenario] of plan.entries()) {
    if (stalls === MAX_STALLS) {
      notes.push(
        `The script stalled or died ${stalls} times, which left ${plural(plan.length - index, "scenario")} untried.`,
      );
      return { steps, takes, notes };
    }
    extras.onProgress?.(takes.length, plan.length + 1);
    const take = await fly(scenario);
    takes.push(take);
    if (["stalled", "died"].includes(take.report.script.ending)) stalls++;
  }
  return { steps, takes, notes: [...notes, ...missedFaultNotes(takes), ...(await deadLinkNotes(fly, fair))] };
}

async function flyOne(fly: Fly, name: string, seed: number): Promise<Findings> {
  const lay = scenarioNamed(name, seed);
  const fair = await fly(FAIR_WEATHER);
  const scenario = lay(fair);
  const takes = [scenario === FAIR_WEATHER ? fair : await fly(scenario)];
  return { steps: fair.steps, takes, notes: missedFaultNotes(takes) };
}

function reportOf(settings: Settings, { steps, takes, notes }: Findings): RehearsalReport {
  const { script, model, seed } = settings;
  const scenarios = takes.map(({ report }) => ({ ...report, command: commandFor(settings, report.name) }));
  const passed = scenarios.every((scenario) => scenario.passed);
  const report = { version: 1, script, model, seed, passed, steps, notes, scenarios, explain } as const;
  function explain(): string {
    return renderText(report);
  }
  // Hidden, so that a report compares and prints as plain data.
  return Object.defineProperty(report, "explain", { enumerable: false });
}

export async function runRehearsal(script: string, options: RehearsalOptions, extras: Extras = {}): Promise<Rehearsal> {
  const settings = settingsOf(script, options);
  const { scenario: only, runs = DEFAULTS.runs, signal } = options;
  const order = { settings, keepsLog: only !== undefined, keepsTrace: extras.keepsTraces ?? false };
  const stage = new StageProcess();
  const fly: Fly = async (scenario) => {
    const take = signal?.aborted ? undefined : await stage.fly({ ...order, scenario, spinLimitMs: spinLimitMs() });
    if (take && !signal?.aborted) return take;
    throw new VoltigeError("cancelled", "The rehearsal was cancelled.", { cause: signal?.reason });
  };
  const abort = () => void stage.close();
  signal?.addEventListener("abort", abort);
  try {
    const { seed } = settings;
    const findings = await (only === undefined ? flyAll(fly, seed, runs, extras) : flyOne(fly, only, seed));
    return { report: reportOf(settings, findings), traces: findings.takes.map(({ trace }) => trace) };
  } finally {
    signal?.removeEventListener("abort", abort);
    await stage.close();
  }
}
