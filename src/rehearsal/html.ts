import { type PageFlight, renderPage } from "../record/page.js";
import type { Rehearsal } from "./rehearsal.js";
import { faultLines, summaryLines } from "./wording.js";

const NO_TRACE = { samples: [], actions: [], markers: [] };

/** The scenarios as one page, failures first. */
export function renderHtml({ report, traces }: Rehearsal): string {
  const flights = report.scenarios.map((scenario, index): PageFlight => {
    const problems = scenario.problems.map(({ message, line }) => (line ? `${line}: ` : "") + message.split("\n")[0]);
    return {
      name: scenario.name,
      verdict: scenario.passed ? "passed" : "failed",
      summary: [...faultLines(scenario), ...problems, ...summaryLines(scenario), scenario.command],
      ...(traces[index] ?? NO_TRACE),
    };
  });
  flights.sort((a, b) => Number(a.verdict === "passed") - Number(b.verdict === "passed"));
  return renderPage(`Rehearsal of ${report.script}`, flights);
}
