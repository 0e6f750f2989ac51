import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { clamp } from "../base/numbers.js";
import { escapeMarkup } from "./markup.js";
import type { FlightStory, PageAction, PageMarker, ShownFlight } from "./page-data.js";
import { type PageSample, type SAMPLE_VALUES, thin } from "./samples.js";

export type { PageAction, PageMarker, PageSample };

export interface PageFlight extends FlightStory {
  /** In order of time, and as many as you like: long flights are thinned. */
  readonly samples: readonly PageSample[];
}

const MAX_SAMPLES = 4000;
const MIN_SAMPLES = 400;
/** Flights share this many samples, so that hundreds of scenarios still make a small page. */
const SAMPLES_PER_PAGE = 80_000;

function rounded(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? Math.round(value * 100) / 100 : null;
}

function dataOf({ samples, ...story }: PageFlight, maxSamples: number): ShownFlight {
  const kept = thin(samples, maxSamples);
  const column = (name: (typeof SAMPLE_VALUES)[number]) => kept.map((sample) => rounded(sample[name]));
  return {
    ...story,
    timeS: kept.map(({ timeS }) => Math.round(timeS * 1000) / 1000),
    northM: column("northM"),
    eastM: column("eastM"),
    altitudeM: column("altitudeM"),
    speedMps: column("speedMps"),
    batteryPercent: column("batteryPercent"),
  };
}

/** One HTML page that needs no other file and no network. It shows one flight at a time, at first one that failed. */
export function renderPage(title: string, flights: readonly PageFlight[]): string {
  const maxSamples = clamp(Math.floor(SAMPLES_PER_PAGE / flights.length), MIN_SAMPLES, MAX_SAMPLES);
  // The build makes it from the folder page/.
  const blank = readFileSync(createRequire(import.meta.url).resolve("#log-page"), "utf8");
  const script = blank.slice(blank.indexOf("<script>") + "<script>".length, blank.lastIndexOf("</script>"));
  const fillings: Record<string, string> = {
    TITLE: escapeMarkup(title),
    SCRIPT_HASH: createHash("sha256").update(script).digest("base64"),
    FLIGHTS: JSON.stringify(flights.map((flight) => dataOf(flight, maxSamples))).replaceAll("<", "\\u003c"),
  };
  // In one pass, so that a title cannot pose as a blank.
  return blank.replace(/%(TITLE|SCRIPT_HASH|FLIGHTS)%/g, (_, name: string) => fillings[name]!);
}
