import type { ShownFlight } from "../page-data.js";
import { fill, hint, html, svg } from "./elements.js";
import { extent } from "./figures.js";

export interface Track {
  readonly section: HTMLElement;
  /** Shows where the drone was at that sample, or with none hides the dot. */
  point(sample?: number | null): void;
}

const SIZE = 440;

function sectionWith(content: Element, scale?: string): HTMLElement {
  return html("section", { class: "track" }, html("h3", {}, "Ground track", html("span", {}, scale)), content);
}

export function drawTrack(flight: ShownFlight): Track {
  const [[west, east], [south, north]] = [extent(flight.eastM), extent(flight.northM)];
  const spanM = Math.max(east - west, north - south, 5) * 1.25;
  const x = (eastM: number) => SIZE * (0.5 + (eastM - (west + east) / 2) / spanM);
  const y = (northM: number) => SIZE * (0.5 - (northM - (south + north) / 2) / spanM);
  const fixes = flight.timeS.flatMap((timeS, sample) => {
    const [northM, eastM] = [flight.northM[sample] ?? null, flight.eastM[sample] ?? null];
    return northM === null || eastM === null ? [] : [{ sample, timeS, place: { cx: x(eastM), cy: y(northM) } }];
  });
  const [start, end] = [fixes[0]?.place, fixes.at(-1)?.place];
  if (!start || !end) return { section: sectionWith(hint("No position was reported.")), point() {} };

  const power = 10 ** Math.floor(Math.log10(spanM / 10));
  const stepM = power * ([1, 2, 5].find((factor) => factor * power >= spanM / 10) ?? 10);
  let grid = "";
  for (let line = -20; line <= 20; line++) grid += `M${x(line * stepM)} -999V1999M-999 ${y(line * stepM)}H1999`;
  const path = fixes.map(
    ({ sample, place }, index) => `${fixes[index - 1]?.sample === sample - 1 ? "L" : "M"}${place.cx} ${place.cy}`,
  );
  const marks = flight.markers.map(({ timeS, label }) => {
    const place = fixes.findLast((fix) => fix.timeS <= timeS)?.place ?? start;
    return svg("circle", { class: "mark", r: 5, ...place }, svg("title", {}, label));
  });
  const here = svg("circle", { class: "here", r: 6, visibility: "hidden" });
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${SIZE} ${SIZE}`, role: "img", "aria-label": "Ground track" },
    svg("path", { class: "grid", d: grid }),
    svg("path", { class: "path", d: path.join("") }),
    svg("circle", { class: "start", r: 7, ...start }),
    marks,
    svg("circle", { class: "end", r: 3.5, ...end }),
    svg("text", { x: start.cx - 10, y: start.cy + 22, "text-anchor": "end" }, "start"),
    svg("text", { x: end.cx + 9, y: end.cy - 9 }, "end"),
    here,
  );
  return {
    section: sectionWith(picture, `North is up · squares of ${stepM} m`),
    point(sample) {
      const place = fixes.find((fix) => fix.sample === sample)?.place;
      fill(here, { visibility: place ? "visible" : "hidden", ...place });
    },
  };
}
