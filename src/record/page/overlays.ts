// What is painted over a plot: the bars of the actions, and the markers.
import type uPlot from "uplot";
import type { PageAction, PageMarker } from "../page-data.js";
import { colour } from "./elements.js";
import { MARKS } from "./figures.js";

export interface Bar extends PageAction {
  readonly endS: number;
  readonly lane: number;
}

export const LANE_PX = 24;
const MAX_LANES = 6;

export const fontAt = (scale: number) => `${11 * scale}px system-ui, sans-serif`;

/** Gives each action the first lane that is free when it starts. */
export function inLanes(actions: readonly PageAction[], lastS: number): Bar[] {
  const freeAtS: number[] = [];
  return actions.map((action) => {
    const free = freeAtS.findIndex((timeS) => timeS <= action.startS);
    const lane = free >= 0 ? free : Math.min(freeAtS.length, MAX_LANES - 1);
    const endS = action.endS ?? lastS;
    freeAtS[lane] = Math.max(endS, freeAtS[lane] ?? 0);
    return { ...action, endS, lane };
  });
}

function clipped({ ctx }: uPlot, { left, top, width, height }: uPlot.BBox, draw: (ratio: number) => void): void {
  ctx.save();
  ctx.beginPath();
  ctx.rect(left, top, width, height);
  ctx.clip();
  ctx.font = fontAt(devicePixelRatio);
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  draw(devicePixelRatio);
  ctx.restore();
}

export function drawBars(plot: uPlot, bars: readonly Bar[]): void {
  const { ctx, bbox } = plot;
  const right = bbox.left + bbox.width;
  const tints = new Map(["card", ...Object.keys(MARKS)].map((name) => [name, colour(name)]));
  for (const { startS, endS, lane, outcome, label } of bars) {
    const [from, to] = [plot.valToPos(startS, "x", true), plot.valToPos(endS, "x", true)];
    if (to < bbox.left || from > right) continue;
    const [left, top] = [Math.max(from, bbox.left), bbox.top + (lane * LANE_PX + 2) * devicePixelRatio];
    const width = Math.max(Math.min(to, right) - left - devicePixelRatio, 2 * devicePixelRatio);
    clipped(plot, { ...bbox, left, width }, (ratio) => {
      ctx.fillStyle = tints.get(outcome)!;
      ctx.beginPath();
      ctx.roundRect(left, top, width, (LANE_PX - 4) * ratio, 3 * ratio);
      ctx.fill();
      ctx.fillStyle = tints.get("card")!;
      if (width > 28 * ratio) ctx.fillText(label, left + 5 * ratio, top + (LANE_PX / 2 - 1.5) * ratio);
    });
  }
}

export function drawMarkers(plot: uPlot, markers: readonly PageMarker[], isLabelled: boolean): void {
  const { ctx, bbox } = plot;
  const { left, top, width, height } = bbox;
  clipped(plot, bbox, (ratio) => {
    ctx.strokeStyle = colour("marker");
    ctx.lineWidth = ratio;
    ctx.setLineDash([4 * ratio, 3 * ratio]);
    const rowEnds = [-Infinity, -Infinity, -Infinity];
    for (const { timeS, label } of markers) {
      const at = plot.valToPos(timeS, "x", true);
      if (at < left || at > left + width) continue;
      ctx.stroke(new Path2D(`M${at} ${top}v${height}`));
      const labelWidth = ctx.measureText(label).width + 8 * ratio;
      const from = at + labelWidth > left + width ? at - labelWidth : at;
      const row = isLabelled ? rowEnds.findIndex((end) => end <= from) : -1;
      if (row < 0) continue;
      rowEnds[row] = from + labelWidth;
      ctx.fillStyle = `${colour("card")}d0`;
      ctx.fillRect(from + 2 * ratio, top + (1 + 13 * row) * ratio, labelWidth - 4 * ratio, 13 * ratio);
      ctx.fillStyle = colour("marker");
      ctx.fillText(label, from + 4 * ratio, top + (8 + 13 * row) * ratio);
    }
  });
}
