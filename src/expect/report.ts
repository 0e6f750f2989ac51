import { plural } from "../base/format.js";
import { childrenOf, labelOf, type Plan } from "./plan.js";

export type StepStatus = "running" | "succeeded" | "failed" | "stopped" | "not-started";

/** How one part of an action stands. An explanation is these, as text. */
export interface Report {
  readonly label: string;
  readonly status: StepStatus;
  readonly detail: string;
  readonly notes: readonly string[];
  readonly parts: readonly Report[];
}

/** Of a long sequence, an explanation shows this many parts on each side of the current one. */
export const MAX_NEIGHBOURS = 12;
const MAX_UNSTARTED_DEPTH = 4;
const MAX_ALIGNED_WIDTH = 60;
export const MARKS: Record<StepStatus, string> = {
  running: "…",
  succeeded: "✔",
  failed: "✘",
  stopped: "–",
  "not-started": "·",
};

export function omitted(count: number, status: StepStatus, which: string): Report[] {
  if (count <= 0) return [];
  return [{ label: `(${plural(count, `${which} part`)})`, status, detail: "", notes: [], parts: [] }];
}

export function unstartedReports(plans: readonly Plan[], from = 0, depth = 0): Report[] {
  const shown = depth > MAX_UNSTARTED_DEPTH ? [] : plans.slice(from, from + MAX_NEIGHBOURS);
  const reports = shown.map((plan): Report => {
    const parts = unstartedReports(plan.kind === "unless" ? [plan.part] : childrenOf(plan), 0, depth + 1);
    return { label: labelOf(plan), status: "not-started", detail: "not started", notes: [], parts };
  });
  return [...reports, ...omitted(plans.length - from - shown.length, "not-started", "further")];
}

function rowsOf(report: Report, indent: string): [left: string, detail: string][] {
  return [
    [`${indent}${MARKS[report.status]} ${report.label}`, report.detail],
    ...report.notes.map((note): [string, string] => [`${indent}    ${note}`, ""]),
    ...report.parts.flatMap((part) => rowsOf(part, `${indent}  `)),
  ];
}

export function renderReports(reports: readonly Report[]): string {
  const rows = reports.flatMap((report) => rowsOf(report, "  "));
  const width = rows.reduce(
    (widest, [left, detail]) => (detail && left.length <= MAX_ALIGNED_WIDTH ? Math.max(widest, left.length) : widest),
    0,
  );
  return rows.map(([left, detail]) => (detail ? `${left.padEnd(width)}   ${detail}` : left)).join("\n");
}
