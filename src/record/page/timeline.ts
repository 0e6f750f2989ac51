import type { PageAction, ShownFlight } from "../page-data.js";
import { type Child, hint, html, tableHead } from "./elements.js";
import { clock, MARKS } from "./figures.js";

const WORDS: Partial<Record<PageAction["outcome"], string>> = { timedout: "timed out", pending: "never ended" };

function row(timeS: number, took: string, kind: string, word: string, ...what: Child[]) {
  const cells = [html("td", {}, clock(timeS)), html("td", {}, took), html("td", { class: kind }, word)];
  return { timeS, node: html("tr", {}, cells, html("td", {}, what)) };
}

/** The actions and the markers, in order of time. */
export function drawTimeline({ actions, markers }: ShownFlight): HTMLElement {
  const rows = [
    ...markers.map(({ timeS, label }) => row(timeS, "", "marker", "◆ event", label)),
    ...actions.map(({ startS, endS, outcome, label, detail }) => {
      const took = endS === undefined ? "" : `${(endS - startS).toFixed(1)} s`;
      const word = `${MARKS[outcome]} ${WORDS[outcome] ?? outcome}`;
      return row(startS, took, outcome, word, html("code", {}, label), detail && html("pre", {}, detail));
    }),
  ];
  const nodes = rows.sort((one, other) => one.timeS - other.timeS).map(({ node }) => node);
  if (nodes.length === 0) return hint("No action was run.");
  return html("table", {}, tableHead("Time", "Took", "Outcome", "What"), nodes);
}
