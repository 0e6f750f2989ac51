import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { ActionStatus } from "../expect/action.js";
import type { PageDecision } from "./decisions.js";
import { escapeMarkup } from "./markup.js";
import { DECISIONS_SCRIPT } from "./page-decisions.js";
import { PAGE_SCRIPT } from "./page-script.js";
import { PAGE_STYLE } from "./page-style.js";
import { type PageSample, SAMPLE_VALUES, thin } from "./samples.js";

export type { PageSample };

export interface PageAction {
  readonly startS: number;
  /** Missing for one that never ended. */
  readonly endS?: number;
  readonly label: string;
  readonly outcome: ActionStatus;
  /** Shown under the label, with its line breaks: a failure's explanation, say. */
  readonly detail?: string;
}

/** A moment that is marked on the plots and the track, such as a fault. */
export interface PageMarker {
  readonly timeS: number;
  readonly label: string;
}

export interface PageFlight {
  readonly name: string;
  readonly verdict?: "passed" | "failed";
  /** A few short lines. */
  readonly summary: readonly string[];
  /** In order of time, and as many as you like: long flights are thinned. */
  readonly samples: readonly PageSample[];
  readonly actions: readonly PageAction[];
  readonly markers: readonly PageMarker[];
  /** The actions of a pipeline, in order of time: some or all of `decisionCount`. */
  readonly decisions?: readonly PageDecision[];
  readonly decisionCount?: number;
}

const MAX_SAMPLES = 4000;
const MIN_SAMPLES = 400;
/** Flights share this many samples, so that hundreds of scenarios still make a small page. */
const SAMPLES_PER_PAGE = 80_000;

function rounded(value: number | undefined, factor: number): number | null {
  return value !== undefined && Number.isFinite(value) ? Math.round(value * factor) / factor : null;
}

function dataOf({ samples, ...flight }: PageFlight, maxSamples: number): object {
  const kept = thin(samples, maxSamples);
  const columns = SAMPLE_VALUES.map((name) => [name, kept.map((sample) => rounded(sample[name], 100))] as const);
  return { ...flight, timeS: kept.map(({ timeS }) => rounded(timeS, 1000)), ...Object.fromEntries(columns) };
}

function uPlotFile(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`uplot/${name}`), "utf8").replaceAll("\r\n", "\n");
}

/** One HTML page that needs no other file and no network. It shows one flight at a time, at first one that failed. */
export function renderPage(title: string, flights: readonly PageFlight[]): string {
  const maxSamples = Math.min(MAX_SAMPLES, Math.max(MIN_SAMPLES, Math.floor(SAMPLES_PER_PAGE / flights.length)));
  const data = JSON.stringify(flights.map((flight) => dataOf(flight, maxSamples))).replaceAll("<", "\\u003c");
  const script = `/* uPlot: ${uPlotFile("LICENSE")}*/\n${uPlotFile("dist/uPlot.iife.min.js")}\n${DECISIONS_SCRIPT}${PAGE_SCRIPT}`;
  const hash = createHash("sha256").update(script).digest("base64");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>${escapeMarkup(title)}</title>
<link rel="icon" href="data:,">
<style>${uPlotFile("dist/uPlot.min.css")}${PAGE_STYLE}</style>
</head>
<body>
<header><span class="brand">Voltige</span><h1>${escapeMarkup(title)}</h1><span id="tally"></span></header>
<div class="frame"><nav aria-label="Flights" hidden></nav><main><noscript>This page draws with JavaScript.</noscript></main></div>
<script type="application/json" id="flights">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
