import { plural } from "../base/format.js";
import type { DroneEnd, Problem, RehearsalReport, ScenarioReport } from "./report.js";
import { dronePhrase, faultLines, formatSeconds, indent, scriptPhrase, summaryLines } from "./wording.js";

const MAX_GROUPS = 6;
const MAX_NAMED = 6;

const TITLES: Record<Problem["code"], string> = {
  "own-connection": "Connects by itself",
  "battery-empty": "Battery empty in the air",
  crashed: "Crashes",
  hung: "Hangs",
  died: "Dies",
  "left-in-the-air": "Leaves the drone in the air",
  "too-long-for-battery": "Too long for the battery",
  "too-high": "Flies too high",
  "too-far": "Flies too far",
  "overlooked-failure": "Never looks at a failure",
  "failed-in-fair-weather": "Fails in fair weather",
};

type Group = readonly [ScenarioReport, ...ScenarioReport[]];

function groupBy(scenarios: readonly ScenarioReport[], keyOf: (scenario: ScenarioReport) => string) {
  const groups = new Map<string, [ScenarioReport, ...ScenarioReport[]]>();
  for (const scenario of scenarios) {
    const key = keyOf(scenario);
    if (!groups.get(key)?.push(scenario)) groups.set(key, [scenario]);
  }
  return [...groups];
}

function titleOf({ problems: [problem] }: ScenarioReport): string {
  return `${TITLES[problem!.code]}${problem!.line ? ` at ${problem!.line}` : ""}`;
}

/** The first scenario in full, and the others by name. */
function failure(title: string, group: Group): string {
  const [first] = group;
  const others = group.slice(1, 1 + MAX_NAMED).map(({ name }) => name);
  const unnamed = group.length - 1 - others.length;
  const lines = [
    ...faultLines(first),
    ...first.problems.map(({ message }) => message),
    ...summaryLines(first),
    `Reproduce: ${first.command}`,
    ...(others.length > 0 ? [`Also in: ${others.join(", ")}${unnamed > 0 ? ` and ${unnamed} more` : ""}`] : []),
  ];
  return `✘ ${title} (${group.length > 1 ? `${group.length} scenarios` : first.name})\n${indent(lines.join("\n"))}`;
}

function failures(scenarios: readonly ScenarioReport[]): string[] {
  const failed = scenarios.filter(({ passed }) => !passed);
  const groups = groupBy(failed, titleOf);
  const brief = groups.slice(MAX_GROUPS).map(([title, group]) => {
    return `✘ ${title} (${group[0].name}${group.length > 1 ? ` and ${group.length - 1} more` : ""})`;
  });
  return [...groups.slice(0, MAX_GROUPS).map(([title, group]) => failure(title, group)), brief.join("\n")];
}

const EXTREMES = ["battery", "height", "distance"];

/** The last columns hold the extremes, and are aligned to the right. */
function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number) =>
    column < widths.length - EXTREMES.length ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function extremesOf(drones: readonly DroneEnd[]): string[] {
  if (drones.length === 0) return EXTREMES.map(() => "");
  return [
    `${Math.floor(Math.min(...drones.map((drone) => drone.minBatteryPercent)))} %`,
    `${Math.round(Math.max(...drones.map((drone) => drone.maxAltitudeM)))} m`,
    `${Math.round(Math.max(...drones.map((drone) => drone.maxDistanceM)))} m`,
  ];
}

function whereabouts(drones: readonly DroneEnd[]): string {
  const outcomes = [...new Set(drones.map(({ outcome }) => outcome))].sort();
  const phrases = outcomes.map((outcome) => {
    const alike = drones.filter((drone) => drone.outcome === outcome);
    if (outcome === "landed-at-home") return `${alike.length} at home`;
    if (outcome !== "landed-elsewhere") return `${alike.length} ${dronePhrase(alike[0])}`;
    const furthestM = Math.round(Math.max(...alike.map(({ distanceM }) => distanceM)));
    return `${alike.length} away (${alike.length > 1 ? "up to " : ""}${furthestM} m)`;
  });
  return phrases.join(", ");
}

function tableOfKinds(scenarios: readonly ScenarioReport[]): string {
  const rows = groupBy(scenarios, ({ name }) => name.replace(/[@-]\d+$/, "")).map(([kind, group]) => {
    const passes = group.filter(({ passed }) => passed).length;
    const completions = group.filter(({ script }) => script.ending === "completed").length;
    const drones = group.flatMap(({ drone }) => drone ?? []);
    const mark = passes === group.length ? "✔" : "✘";
    return [
      `${mark} ${kind}`,
      `${passes}/${group.length}`,
      `${completions}`,
      whereabouts(drones),
      ...extremesOf(drones),
    ];
  });
  return table([["", "passed", "completed", "drone ended", ...EXTREMES], ...rows]);
}

function tableOfScenarios(scenarios: readonly ScenarioReport[]): string {
  const rows = scenarios.map(({ name, passed, script, drone }) => [
    `${passed ? "✔" : "✘"} ${name}`,
    scriptPhrase(script),
    dronePhrase(drone),
    ...extremesOf(drone ? [drone] : []),
  ]);
  return table([["", "script", "drone", ...EXTREMES], ...rows]);
}

function logOf({ log = [] }: ScenarioReport): string {
  return log
    .map(({ atS, text }) => `${atS.toFixed(1).padStart(7)} s  ${indent(text, " ".repeat(11)).slice(11)}`)
    .join("\n");
}

function single(scenario: ScenarioReport): string[] {
  const pass = `✔ ${scenario.name}\n${indent([...faultLines(scenario), ...summaryLines(scenario)].join("\n"))}`;
  return [logOf(scenario), scenario.passed ? pass : failure(titleOf(scenario), [scenario])];
}

function verdict({ script, model, seed, steps, passed, scenarios }: RehearsalReport): string {
  const failed = scenarios.filter((scenario) => !scenario.passed).length;
  const flown = formatSeconds(scenarios.reduce((sum, { durationS }) => sum + durationS, 0));
  const count = plural(scenarios.length, "scenario");
  const facts = `${plural(steps, "step")}, ${flown} of flight, ${model}, seed ${seed}`;
  return passed ? `✔ ${script} passed ${count} (${facts}).` : `✘ ${script} failed ${failed} of ${count} (${facts}).`;
}

/** @param listsAll Gives each scenario a row, in place of one for each kind of fault. */
export function renderText(report: RehearsalReport, listsAll = false): string {
  const { scenarios, notes } = report;
  const body =
    scenarios.length === 1
      ? single(scenarios[0]!)
      : [...failures(scenarios), (listsAll ? tableOfScenarios : tableOfKinds)(scenarios)];
  const remarks = notes.map((note) => `Note: ${indent(note).trimStart()}`).join("\n");
  return [...body, remarks, verdict(report)].filter(Boolean).join("\n\n");
}
