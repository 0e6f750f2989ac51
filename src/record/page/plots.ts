import uPlot from "uplot";
import type { ShownDecision, ShownFlight } from "../page-data.js";
import type { DecisionList } from "./decisions.js";
import { colour, hint, html } from "./elements.js";
import { clock, extent, inMs } from "./figures.js";
import { drawBars, drawMarkers, fontAt, inLanes, LANE_PX } from "./overlays.js";
import type { Track } from "./track.js";

const READINGS = [
  { column: "altitudeM", name: "Altitude", unit: "m", tint: "altitude", least: 2 },
  { column: "speedMps", name: "Ground speed", unit: "m/s", tint: "speed", least: 1 },
  { column: "batteryPercent", name: "Battery", unit: "%", tint: "battery", least: 100 },
] as const;
const TIME_STEPS_S = [0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 21600, 86400];
const HEIGHT_PX = 118;
const CARD_PADDING_PX = 32;

interface Plot extends Pick<uPlot.Options, "height" | "series" | "axes"> {
  readonly title: string;
  readonly data: uPlot.AlignedData;
  readonly range: [low: number, high: number];
  /** What to say beside the title, of the place under the pointer. */
  readonly read: (sample: number, timeS: number) => string;
  readonly paint?: (plot: uPlot) => void;
}

function axisStyle(): uPlot.Axis {
  const grid = { stroke: colour("line"), width: 1 };
  return { stroke: colour("faint"), font: fontAt(1), grid, ticks: { show: false } };
}

const timeAxis = (): uPlot.Axis => ({ ...axisStyle(), space: 64, incrs: TIME_STEPS_S });

const axesWithoutTimes = (): uPlot.Axis[] => [
  { ...timeAxis(), size: 0, values: () => [] },
  { ...axisStyle(), size: 42, space: 26 },
];

function readingPlots(flight: ShownFlight, track: Track): Plot[] {
  return READINGS.map(({ column, name, unit, tint, least }, index) => {
    const values = flight[column];
    const [low, high] = extent(values);
    return {
      title: `${name} (${unit})`,
      data: [flight.timeS, values],
      height: HEIGHT_PX,
      range: [low, Math.max(least, unit === "%" ? high : high * 1.25)],
      series: [{}, { stroke: colour(tint), fill: `${colour(tint)}1c`, width: 1.75, points: { show: false } }],
      axes: axesWithoutTimes(),
      paint: (plot) => drawMarkers(plot, flight.markers, index === 0),
      read(sample) {
        track.point(sample);
        return typeof values[sample] === "number" ? `${values[sample]} ${unit}` : "unknown";
      },
    };
  });
}

/** One point for each moment, since a plot's times must rise. */
function latencyPlot(decisions: readonly ShownDecision[], list: DecisionList): Plot {
  const worst = new Map<number, number>();
  for (const { timeS, latencyMs } of decisions) worst.set(timeS, Math.max(latencyMs, worst.get(timeS) ?? 0));
  const [times, latencies] = [[...worst.keys()], [...worst.values()]];
  const tint = colour("marker");
  return {
    title: "Latency from data to action (ms)",
    data: [times, latencies],
    height: HEIGHT_PX,
    range: [0, Math.max(1, extent(latencies)[1] * 1.25)],
    series: [{}, { stroke: tint, paths: () => null, points: { show: true, size: 3, fill: tint } }],
    axes: axesWithoutTimes(),
    read(sample) {
      const [timeS, latencyMs] = [times[sample], latencies[sample]];
      if (timeS === undefined || latencyMs === undefined) return "";
      list.reveal(timeS);
      return inMs(latencyMs);
    },
  };
}

/** It carries the times for all the plots, so it is there even without a vehicle. */
function actionsPlot({ actions, markers }: ShownFlight, lastS: number, hasVehicle: boolean): Plot {
  const bars = inLanes(actions, lastS);
  const labels: uPlot.Axis.Values = (_plot, ticks, _axis, _space, stepS) =>
    ticks.map((timeS) => clock(timeS, stepS < 1 ? 1 : 0));
  return {
    title: hasVehicle ? "Actions" : "",
    data: [
      [0, lastS],
      [null, null],
    ],
    height: hasVehicle ? 36 + LANE_PX * (extent(bars.map(({ lane }) => lane))[1] + 1) : 37,
    range: [0, 1],
    series: [{}, {}],
    axes: [
      { ...timeAxis(), size: 26, values: labels },
      { ...axisStyle(), size: 42, grid: { show: false }, values: () => [] },
    ],
    read: (_, timeS) => clock(timeS),
    paint(plot) {
      drawMarkers(plot, markers, false);
      drawBars(plot, bars);
    },
  };
}

function mount({ title, data, range, read, paint, ...look }: Plot, card: HTMLElement, lastS: number): uPlot {
  const output = html("output", {});
  card.append(html("h3", {}, title, output));
  const showReading = (plot: uPlot) => {
    const { left = -1, idx } = plot.cursor;
    output.textContent = left >= 0 ? read(idx ?? -1, plot.posToVal(left, "x")) : "";
  };
  const options: uPlot.Options = {
    ...look,
    width: card.clientWidth - CARD_PADDING_PX,
    padding: [6, 14, 4, 0],
    legend: { show: false },
    cursor: { y: false, sync: { key: "time" }, bind: { dblclick: () => null } },
    hooks: { draw: paint ? [paint] : [], setCursor: [showReading] },
    scales: { x: { time: false, min: 0, max: lastS }, y: { range } },
  };
  return new uPlot(options, data, card);
}

/** @param card It must be in the document already, since the plots take its width. */
export function drawPlots(flight: ShownFlight, card: HTMLElement, track?: Track, list?: DecisionList): uPlot[] {
  const { actions, markers, decisions = [] } = flight;
  const moments = [...markers, ...decisions].map(({ timeS }) => timeS);
  const [, lastS] = extent([1, flight.timeS.at(-1), ...actions.map(({ startS, endS }) => endS ?? startS), ...moments]);
  const plots = [
    ...(track ? readingPlots(flight, track) : []),
    ...(list ? [latencyPlot(decisions, list)] : []),
    actionsPlot(flight, lastS, track !== undefined),
  ].map((plot) => mount(plot, card, lastS));
  card.append(hint("Minutes and seconds from the start. Drag to zoom, double-click to see it all."));
  card.ondblclick = () => plots.forEach((plot) => plot.setScale("x", { min: 0, max: lastS }));
  card.onmouseleave = () => track?.point();
  return plots;
}

export function fitToCard(plot: uPlot): void {
  plot.setSize({ width: plot.root.parentElement!.clientWidth - CARD_PADDING_PX, height: plot.height });
}
