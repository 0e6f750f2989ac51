// The page of a flight log or a rehearsal. It shows one flight at a time, which the address's fragment numbers.
import type uPlot from "uplot";
import type { ShownFlight } from "../page-data.js";
import { drawDecisions } from "./decisions.js";
import { fill, html } from "./elements.js";
import { MARKS } from "./figures.js";
import { drawPlots, fitToCard } from "./plots.js";
import { drawTimeline } from "./timeline.js";
import { drawTrack } from "./track.js";

const flights = JSON.parse(document.querySelector("#flights")!.textContent) as ShownFlight[];
const [nav, main] = [document.querySelector("nav")!, document.querySelector("main")!];
let plots: uPlot[] = [];

function drawHeading({ name, verdict, summary }: ShownFlight): HTMLElement {
  const badge = verdict && html("span", { class: `verdict ${verdict}` }, verdict);
  const lines = summary.map((line) => html("li", {}, line));
  return html("section", { class: "wide" }, html("h2", {}, badge, name), html("ul", {}, lines));
}

function show(): void {
  const asked = Number(location.hash.slice(1)) - 1;
  const firstFailed = flights.findIndex(({ verdict }) => verdict === "failed");
  const index = flights[asked] ? asked : Math.max(0, firstFailed);
  const flight = flights[index];
  if (!flight) return;
  for (const link of nav.children) link.removeAttribute("aria-current");
  nav.children[index]?.setAttribute("aria-current", "true");
  for (const plot of plots) plot.destroy();

  const decisions = drawDecisions(flight);
  const hasVehicle = !decisions || flight.actions.length > 0 || flight.altitudeM.some((metres) => metres !== null);
  const track = hasVehicle ? drawTrack(flight) : undefined;
  const card = html("section", { class: track ? "plots" : "plots wide" });
  const timeline = track && html("section", { class: "wide" }, drawTimeline(flight));
  main.replaceChildren();
  fill(main, {}, drawHeading(flight), track?.section, card, decisions?.section, timeline);
  plots = drawPlots(flight, card, track, decisions);
}

for (const [index, { name, verdict }] of flights.entries()) {
  nav.append(html("a", { href: `#${index + 1}` }, verdict && html("span", { class: verdict }, MARKS[verdict]), name));
}
nav.hidden = flights.length < 2;
const judged = flights.filter(({ verdict }) => verdict);
const passed = judged.filter(({ verdict }) => verdict === "passed");
if (judged.length > 0) document.querySelector("#tally")!.textContent = `${passed.length} of ${judged.length} passed`;
show();
nav.scrollTop = (nav.querySelector<HTMLElement>("[aria-current]")?.offsetTop ?? 0) - nav.clientHeight / 2;
addEventListener("hashchange", show);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
new ResizeObserver(() => plots.forEach(fitToCard)).observe(main);
