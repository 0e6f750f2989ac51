// The list of a pipeline's actions, each with the data that caused it.
import type { ShownDecision, ShownFlight } from "../page-data.js";
import { html, tableHead } from "./elements.js";
import { clock, extent, inMs } from "./figures.js";

export interface DecisionList {
  readonly section: HTMLElement;
  /** Scrolls to the action that is nearest to that time. */
  reveal(timeS: number): void;
}

const STAGES = [
  { field: "producingMs", name: "producing", tint: "altitude" },
  { field: "decidingMs", name: "deciding", tint: "speed" },
  { field: "queuedMs", name: "queued", tint: "battery" },
] as const;

/** Shortens each number that has many decimals. */
function brief(text: string): string {
  return text.replace(/(?<![\w."])\d+\.\d{7,}(?![\w."])/g, (digits) => {
    const number = Number(digits);
    return String(Number(number.toFixed(number < 1 ? 4 : 6)) || number.toPrecision(2));
  });
}

function rowOf(decision: ShownDecision, longestMs: number): HTMLElement {
  const { timeS, controller, action, outcome, latencyMs, data, picture } = decision;
  const stages = STAGES.map(({ field, name, tint }) => {
    const style = `width:${(100 * decision[field]) / longestMs}%;background:var(--${tint})`;
    return html("span", { style, title: `${name} ${inMs(decision[field])}` });
  });
  const causes = data.map(({ name, value, observation, ageMs }) => {
    const origin = `${observation ? `observation ${observation}, ` : ""}${inMs(ageMs)} old`;
    return html("div", {}, html("code", {}, html("b", {}, name), ` ${brief(value)}`), html("small", {}, origin));
  });
  const failure = outcome !== "applied" && html("span", { class: "failed" }, `✘ ${outcome}`);
  const alt = "The image that it was decided on";
  return html(
    "tr",
    {},
    html("td", {}, clock(timeS, 2)),
    html("td", {}, inMs(latencyMs), html("div", { class: "stages" }, stages)),
    html("td", {}, html("code", {}, brief(action)), html("div", {}, html("small", {}, `by ${controller}`), failure)),
    html("td", {}, causes),
    html("td", {}, picture && html("img", { src: `data:image/jpeg;base64,${picture}`, alt })),
  );
}

export function drawDecisions({ decisions = [], decisionCount = 0 }: ShownFlight): DecisionList | undefined {
  if (decisions.length === 0) return undefined;
  const longestMs = extent(decisions.map(({ latencyMs }) => latencyMs))[1] || 1;
  const rows = decisions.map((decision) => ({ timeS: decision.timeS, node: rowOf(decision, longestMs) }));
  const head = tableHead("Time", "Latency", "Action", "Caused by", "");
  const list = html("div", { class: "decisions" }, html("table", {}, head, ...rows.map(({ node }) => node)));
  const legend = STAGES.map(({ name, tint }) => [html("span", { style: `color:var(--${tint})` }, " ■ "), name]);
  const share = decisions.length < decisionCount ? ` (${decisions.length} of ${decisionCount})` : "";
  const title = html("h3", {}, `From data to actions${share}`, html("span", {}, legend));
  return {
    section: html("section", { class: "wide" }, title, list),
    reveal(timeS) {
      const { node } = rows.reduce((best, row) =>
        Math.abs(row.timeS - timeS) < Math.abs(best.timeS - timeS) ? row : best,
      );
      list.querySelector(".chosen")?.classList.remove("chosen");
      node.classList.add("chosen");
      list.scrollTop = node.offsetTop - head.offsetHeight;
    },
  };
}
