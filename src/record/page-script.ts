/** Runs in the browser, after uPlot. Data reaches the document only as text nodes and on a canvas. */
export const PAGE_SCRIPT = String.raw`
const flights = JSON.parse(document.getElementById("flights").textContent);
const [nav, main] = [document.querySelector("nav"), document.querySelector("main")];
const MARKS = { passed: "✔", succeeded: "✔", failed: "✘", timedout: "✘", cancelled: "–", pending: "…" };
const WORDS = { timedout: "timed out", pending: "never ended" };
const PLOTS = [
  { column: "altitudeM", name: "Altitude", unit: "m", tint: "altitude", least: 2 },
  { column: "speedMps", name: "Ground speed", unit: "m/s", tint: "speed", least: 1 },
  { column: "batteryPercent", name: "Battery", unit: "%", tint: "battery", least: 100 },
];
const [TRACK_SIZE, MAX_LANES, LANE_PX, FONT] = [440, 6, 24, "11px system-ui, sans-serif"];
let plots = [];

const colour = (name) => getComputedStyle(document.body).getPropertyValue("--" + name).trim();
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function clock(timeS, decimals = 1) {
  const total = Number(Math.max(0, timeS).toFixed(decimals));
  const seconds = (total % 60).toFixed(decimals);
  return Math.floor(total / 60) + ":" + (seconds < 10 ? "0" : "") + seconds;
}

function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value ?? low), Math.max(high, value ?? high)], [0, 0]);
}

function drawTrack(flight) {
  const fixes = flight.timeS.flatMap((_, at) => (flight.northM[at] === null || flight.eastM[at] === null ? [] : [at]));
  if (fixes.length === 0) return { node: html("p", { class: "hint" }, "No position was reported."), point() {} };
  const [[west, east], [south, north]] = [extent(flight.eastM), extent(flight.northM)];
  const spanM = Math.max(east - west, north - south, 5) * 1.25;
  const x = (eastM) => TRACK_SIZE * (0.5 + (eastM - (west + east) / 2) / spanM);
  const y = (northM) => TRACK_SIZE * (0.5 - (northM - (south + north) / 2) / spanM);
  const place = (at) => ({ cx: x(flight.eastM[at]), cy: y(flight.northM[at]) });
  const power = 10 ** Math.floor(Math.log10(spanM / 10));
  const stepM = power * [1, 2, 5, 10].find((factor) => factor * power >= spanM / 10);
  let grid = "";
  for (let line = -20; line <= 20; line++) {
    grid += "M" + x(line * stepM) + " -999V1999M-999 " + y(line * stepM) + "H1999";
  }
  const path = fixes.map((at, index) => (fixes[index - 1] === at - 1 ? "L" : "M") + place(at).cx + " " + place(at).cy);
  const [start, end] = [place(fixes[0]), place(fixes.at(-1))];
  const here = svg("circle", { class: "here", r: 6, visibility: "hidden" });
  const marks = flight.markers.map(({ timeS, label }) => {
    const at = fixes.findLast((fix) => flight.timeS[fix] <= timeS) ?? fixes[0];
    return svg("circle", { class: "mark", r: 5, ...place(at) }, svg("title", {}, label));
  });
  const node = svg(
    "svg",
    { viewBox: "0 0 " + TRACK_SIZE + " " + TRACK_SIZE, role: "img", "aria-label": "Ground track" },
    svg("path", { class: "grid", d: grid }),
    svg("path", { class: "path", d: path.join("") }),
    svg("circle", { class: "start", r: 7, ...start }),
    marks,
    svg("circle", { class: "end", r: 3.5, ...end }),
    svg("text", { x: start.cx - 10, y: start.cy + 22, "text-anchor": "end" }, "start"),
    svg("text", { x: end.cx + 9, y: end.cy - 9 }, "end"),
    here,
  );
  const point = (at) => fill(here, fixes.includes(at) ? { visibility: "visible", ...place(at) } : { visibility: "hidden" }, []);
  return { node, point, scale: "North is up · squares of " + stepM + " m" };
}

/** Gives each action the first lane that is free when it starts. */
function inLanes(actions, lastS) {
  const freeAtS = [];
  return actions.map((action) => {
    const free = freeAtS.findIndex((timeS) => timeS <= action.startS);
    const lane = free >= 0 ? free : Math.min(freeAtS.length, MAX_LANES - 1);
    const endS = action.endS ?? lastS;
    freeAtS[lane] = Math.max(endS, freeAtS[lane] ?? 0);
    return { ...action, endS, lane };
  });
}

function clipped({ ctx }, left, top, width, height, draw) {
  ctx.save();
  ctx.beginPath();
  ctx.rect(left, top, width, height);
  ctx.clip();
  Object.assign(ctx, { font: FONT.replace("11", 11 * devicePixelRatio), textAlign: "left", textBaseline: "middle" });
  draw(ctx, devicePixelRatio);
  ctx.restore();
}

function drawBars(plot, bars) {
  const { left, top, width, height } = plot.bbox;
  const tints = Object.fromEntries(["card", ...Object.keys(MARKS)].map((name) => [name, colour(name)]));
  for (const { startS, endS, lane, outcome, label } of bars) {
    const [from, to] = [startS, endS].map((timeS) => plot.valToPos(timeS, "x", true));
    if (to < left || from > left + width) continue;
    const [barLeft, barTop] = [Math.max(from, left), top + (lane * LANE_PX + 2) * devicePixelRatio];
    const barWidth = Math.max(Math.min(to, left + width) - barLeft - devicePixelRatio, 2 * devicePixelRatio);
    clipped(plot, barLeft, top, barWidth, height, (ctx, ratio) => {
      ctx.fillStyle = tints[outcome];
      ctx.beginPath();
      ctx.roundRect(barLeft, barTop, barWidth, (LANE_PX - 4) * ratio, 3 * ratio);
      ctx.fill();
      ctx.fillStyle = tints.card;
      if (barWidth > 28 * ratio) ctx.fillText(label, barLeft + 5 * ratio, barTop + (LANE_PX / 2 - 1.5) * ratio);
    });
  }
}

function drawMarkers(plot, markers, isLabelled) {
  const { left, top, width, height } = plot.bbox;
  clipped(plot, left, top, width, height, (ctx, ratio) => {
    Object.assign(ctx, { strokeStyle: colour("marker"), lineWidth: ratio });
    ctx.setLineDash([4 * ratio, 3 * ratio]);
    const rowEnds = [-Infinity, -Infinity, -Infinity];
    for (const { timeS, label } of markers) {
      const at = plot.valToPos(timeS, "x", true);
      if (at < left || at > left + width) continue;
      ctx.stroke(new Path2D("M" + at + " " + top + "v" + height));
      const labelWidth = ctx.measureText(label).width + 8 * ratio;
      const from = at + labelWidth > left + width ? at - labelWidth : at;
      const row = isLabelled ? rowEnds.findIndex((end) => end <= from) : -1;
      if (row < 0) continue;
      rowEnds[row] = from + labelWidth;
      ctx.fillStyle = colour("card") + "d0";
      ctx.fillRect(from + 2 * ratio, top + (1 + 13 * row) * ratio, labelWidth - 4 * ratio, 13 * ratio);
      ctx.fillStyle = colour("marker");
      ctx.fillText(label, from + 4 * ratio, top + (8 + 13 * row) * ratio);
    }
  });
}

function drawPlots(flight, card, track, decisions) {
  const moments = [...flight.markers, ...(flight.decisions ?? [])].map(({ timeS }) => timeS);
  const times = [...flight.actions.map(({ startS, endS }) => endS ?? startS), ...moments];
  const lastS = extent([1, flight.timeS.at(-1), ...times])[1];
  const bars = inLanes(flight.actions, lastS);
  const axis = { stroke: colour("faint"), font: FONT, grid: { stroke: colour("line"), width: 1 }, ticks: { show: false } };
  const timeAxis = { ...axis, space: 64, incrs: [0.1, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 21600, 86400] };
  const add = (name, data, read, { hooks, ...options }) => {
    const output = html("output", {});
    card.append(html("h3", {}, name, output));
    const common = {
      width: card.clientWidth - 32,
      padding: [6, 14, 4, 0],
      legend: { show: false },
      cursor: { y: false, sync: { key: "time" }, bind: { dblclick: () => null } },
      hooks: { ...hooks, setCursor: [(plot) => (output.textContent = plot.cursor.left >= 0 ? read(plot) : "")] },
    };
    const x = { time: false, min: 0, max: lastS };
    plots.push(new uPlot({ ...common, ...options, scales: { x, y: options.y } }, data, card));
  };
  const plainAxes = () => [{ ...timeAxis, size: 0, values: () => [] }, { ...axis, size: 42, space: 26 }];
  for (const [index, { column, name, unit, tint, least }] of track ? PLOTS.entries() : []) {
    const [low, high] = extent(flight[column]);
    const read = ({ cursor: { idx } }) => {
      track.point(idx);
      return (flight[column][idx] ?? null) === null ? "unknown" : flight[column][idx] + " " + unit;
    };
    add(name + " (" + unit + ")", [flight.timeS, flight[column]], read, {
      height: 118,
      y: { range: [low, Math.max(least, unit === "%" ? high : high * 1.25)] },
      series: [{}, { stroke: colour(tint), fill: colour(tint) + "1c", width: 1.75, points: { show: false } }],
      axes: plainAxes(),
      hooks: { draw: [(plot) => drawMarkers(plot, flight.markers, index === 0)] },
    });
  }
  if (decisions) addLatencyPlot(add, flight.decisions, decisions.reveal, plainAxes());
  add(track ? "Actions" : "", [[0, lastS], [null, null]], (plot) => clock(plot.posToVal(plot.cursor.left, "x")), {
    height: track ? 36 + LANE_PX * (extent(bars.map(({ lane }) => lane))[1] + 1) : 37,
    y: { range: [0, 1] },
    series: [{}, {}],
    axes: [
      { ...timeAxis, size: 26, values: (_, ticks, __, ___, stepS) => ticks.map((timeS) => clock(timeS, stepS < 1 ? 1 : 0)) },
      { ...axis, size: 42, grid: { show: false }, values: () => [] },
    ],
    hooks: { draw: [(plot) => drawMarkers(plot, flight.markers, false), (plot) => drawBars(plot, bars)] },
  });
  card.append(html("p", { class: "hint" }, "Minutes and seconds from the start. Drag to zoom, double-click to see it all."));
  card.ondblclick = () => plots.forEach((plot) => plot.setScale("x", { min: 0, max: lastS }));
  card.onmouseleave = () => track?.point();
}

function drawTimeline({ actions, markers }) {
  const row = (timeS, took, kind, word, ...what) => ({
    timeS,
    node: html("tr", {}, html("td", {}, clock(timeS)), html("td", {}, took), html("td", { class: kind }, word), html("td", {}, what)),
  });
  const rows = [
    ...markers.map(({ timeS, label }) => row(timeS, "", "marker", "◆ event", label)),
    ...actions.map(({ startS, endS, outcome, label, detail }) => {
      const took = endS === undefined ? "" : (endS - startS).toFixed(1) + " s";
      const word = MARKS[outcome] + " " + (WORDS[outcome] ?? outcome);
      return row(startS, took, outcome, word, html("code", {}, label), detail && html("pre", {}, detail));
    }),
  ].sort((one, other) => one.timeS - other.timeS);
  if (rows.length === 0) return html("p", { class: "hint" }, "No action was run.");
  const head = html("tr", {}, ["Time", "Took", "Outcome", "What"].map((name) => html("th", {}, name)));
  return html("table", {}, head, rows.map(({ node }) => node));
}

function show() {
  const asked = Number(location.hash.slice(1)) - 1;
  const index = flights[asked] ? asked : Math.max(0, flights.findIndex(({ verdict }) => verdict === "failed"));
  const flight = flights[index];
  if (!flight) return;
  for (const link of nav.children) link.removeAttribute("aria-current");
  nav.children[index].setAttribute("aria-current", "true");
  for (const plot of plots.splice(0)) plot.destroy();
  const verdict = flight.verdict && html("span", { class: "verdict " + flight.verdict }, flight.verdict);
  const decisions = flight.decisions?.length > 0 && drawDecisions(flight);
  const hasVehicle = !decisions || flight.actions.length > 0 || flight.altitudeM.some((metres) => metres !== null);
  const track = hasVehicle ? drawTrack(flight) : undefined;
  const card = html("section", { class: track ? "plots" : "plots wide" });
  const sections = [
    html("section", { class: "wide" }, html("h2", {}, verdict, flight.name), html("ul", {}, flight.summary.map((line) => html("li", {}, line)))),
    track && html("section", { class: "track" }, html("h3", {}, "Ground track", html("span", {}, track.scale)), track.node),
    card,
    decisions && decisions.node,
    track && html("section", { class: "wide" }, drawTimeline(flight)),
  ];
  main.replaceChildren(...sections.filter(Boolean));
  drawPlots(flight, card, track, decisions);
}

for (const [index, { name, verdict }] of flights.entries()) {
  nav.append(html("a", { href: "#" + (index + 1) }, verdict && html("span", { class: verdict }, MARKS[verdict]), name));
}
nav.hidden = flights.length < 2;
const judged = flights.filter(({ verdict }) => verdict);
const passed = judged.filter(({ verdict }) => verdict === "passed");
if (judged.length > 0) document.getElementById("tally").textContent = passed.length + " of " + judged.length + " passed";
show();
nav.scrollTop = (nav.querySelector("[aria-current]")?.offsetTop ?? 0) - nav.clientHeight / 2;
addEventListener("hashchange", show);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
new ResizeObserver(() => {
  for (const plot of plots) plot.setSize({ width: plot.root.parentNode.clientWidth - 32, height: plot.height });
}).observe(main);
`;
