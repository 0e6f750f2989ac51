// A summary, for people: in a terminal and on the page.
import type { ActionStatus } from "../expect/action.js";
import { plural } from "../base/format.js";
import type { PageDecision, PipelineFigures } from "./decisions.js";
import { NO_VEHICLE } from "./format.js";
import type { PageFlight, PageSample } from "./page.js";
import type { Summary } from "./summary.js";
import { formatLogTime, noteOn, printable } from "./text.js";

const MARKS: Record<ActionStatus, string> = {
  succeeded: "✔",
  failed: "✘",
  timedout: "✘",
  cancelled: "–",
  pending: "…",
};
const TIME_WIDTH = 8;

const clock = (timeS: number) => formatLogTime(timeS * 1000);

function pipelineFactsOf(figures: PipelineFigures): (string | false)[] {
  const { actionCount, unappliedActions, medianLatencyMs, p95LatencyMs, maxLatencyMs } = figures;
  return [
    plural(actionCount, "action"),
    unappliedActions > 0 && `${unappliedActions} not applied`,
    medianLatencyMs !== undefined &&
      `latency ${medianLatencyMs} ms (median), ${p95LatencyMs} ms (95 %), ${maxLatencyMs} ms (worst)`,
  ];
}

function vehicleOf({ vehicle, protocol }: Summary): string {
  if (protocol === NO_VEHICLE) return "A pipeline by itself";
  const { model = "Unknown model", name, serial, firmware } = vehicle ?? {};
  const details = [name && `"${name}"`, serial && `serial ${serial}`, firmware && `firmware ${firmware}`];
  return [model, ...details].filter(Boolean).join(", ");
}

function factsOf(summary: Summary): [heading: string, text: string][] {
  const { startTime, durationS, messages, actionCount, unsuccessfulActions, linkLosses, actions } = summary;
  const shown = <Value>(value: Value | undefined, show: (value: Value) => string) =>
    value === undefined ? undefined : show(value);
  const neverEnded = actions.filter(({ outcome }) => outcome === "pending").length;
  const facts = {
    Started: [`${startTime.slice(0, 19).replace("T", " ")} UTC`, `for ${clock(durationS)}`],
    Flight: [
      shown(summary.airborneS, (seconds) => `${clock(seconds)} in the air`),
      shown(summary.maxAltitudeM, (metres) => `up to ${metres.toFixed(1)} m high`),
      shown(summary.maxDistanceM, (metres) => `${metres.toFixed(1)} m away`),
      shown(summary.maxSpeedMps, (speed) => `${speed.toFixed(1)} m/s`),
      shown(summary.lastFlyingState, (state) => `last seen ${state}`),
    ],
    Battery: [shown(summary.firstBatteryPercent, (first) => `from ${first} % to ${summary.lastBatteryPercent} %`)],
    Link: [
      `${plural(messages.received, "message")} received`,
      `${messages.sent} sent`,
      linkLosses === 0 ? "never lost" : `lost ${plural(linkLosses, "time")}`,
    ],
    Actions: [
      `${actionCount} started`,
      unsuccessfulActions > 0 && `${unsuccessfulActions} did not succeed`,
      neverEnded > 0 && `${neverEnded} never ended`,
      actions.length < actionCount && `${actions.length} listed`,
    ],
    Pipeline: summary.pipeline ? pipelineFactsOf(summary.pipeline) : [],
  };
  return Object.entries(summary.protocol === NO_VEHICLE ? { Started: facts.Started, Pipeline: facts.Pipeline } : facts)
    .map(([heading, parts]): [string, string] => [heading, parts.filter(Boolean).join(", ")])
    .filter(([, text]) => text !== "");
}

export function describeSummary(summary: Summary): string {
  const facts = [["Vehicle", vehicleOf(summary)], ...factsOf(summary)] as const;
  const timeline = [
    ...summary.linkEvents.map(({ timeS, label }) => ({ timeS, text: `! ${label}` })),
    ...summary.actions.map(({ startS, endS, outcome, label, explanation }) => {
      const took = endS === undefined ? "never ended" : `${(endS - startS).toFixed(1)} s`;
      const why = explanation?.replace(/^/gm, " ".repeat(TIME_WIDTH + 6));
      return { timeS: startS, text: `${MARKS[outcome]} ${label}   ${took}${why ? `\n${why}` : ""}` };
    }),
  ].sort((one, other) => one.timeS - other.timeS);
  const lines = [
    ...facts.map(([heading, text]) => `${heading.padEnd(TIME_WIDTH)}  ${text.replaceAll("\n", " ")}`),
    ...(timeline.length > 0 ? [""] : []),
    ...timeline.map(({ timeS, text }) => `${clock(timeS).padStart(TIME_WIDTH)}  ${text}`),
  ];
  return `${printable(lines.join("\n"))}\n`;
}

export function pageFlightOf(
  summary: Summary,
  samples: readonly PageSample[],
  decisions: readonly PageDecision[] = [],
): PageFlight {
  const note = noteOn(summary.condition, summary.durationS * 1000);
  return {
    name: vehicleOf(summary),
    summary: [...factsOf(summary).map(([heading, text]) => `${heading}: ${text}`), ...(note ? [note] : [])],
    samples,
    actions: summary.actions.map(({ explanation, ...action }) => ({ ...action, detail: explanation })),
    markers: summary.linkEvents,
    decisions,
    decisionCount: summary.pipeline?.actionCount,
  };
}
