/** The part of the page's script that shows a pipeline's actions. It uses the helpers of the rest. */
export const DECISIONS_SCRIPT = String.raw`
const STAGES = [["producingMs", "producing", "altitude"], ["decidingMs", "deciding", "speed"], ["queuedMs", "queued", "battery"]];
const inMs = (durationMs) => durationMs.toFixed(durationMs < 10 ? 1 : 0) + " ms";
const brief = (text) => text.replace(/(?<![\w."])\d+\.\d{7,}(?![\w."])/g, (number) => Number(Number(number).toFixed(number < 1 ? 4 : 6)) || Number(number).toPrecision(2));
const nearestDecision = (decisions, timeS) =>
  decisions.reduce((best, one) => (Math.abs(one.timeS - timeS) < Math.abs(best.timeS - timeS) ? one : best));

function drawDecision(decision, longestMs) {
  const { timeS, controller, action, outcome, latencyMs, data, picture } = decision;
  const stages = STAGES.map(([field, name, tint]) => {
    const style = "width:" + (100 * decision[field]) / longestMs + "%;background:var(--" + tint + ")";
    return html("span", { style, title: name + " " + inMs(decision[field]) });
  });
  const causes = data.map(({ name, value, observation, ageMs }) => {
    const origin = (observation ? "observation " + observation + ", " : "") + inMs(ageMs) + " old";
    return html("div", {}, html("code", {}, html("b", {}, name), " " + brief(value)), html("small", {}, origin));
  });
  return html(
    "tr",
    {},
    html("td", {}, clock(timeS, 2)),
    html("td", {}, inMs(latencyMs), html("div", { class: "stages" }, stages)),
    html("td", {}, html("code", {}, brief(action)), html("div", {}, html("small", {}, "by " + controller), outcome !== "applied" && html("span", { class: "failed" }, "✘ " + outcome))),
    html("td", {}, causes),
    html("td", {}, picture && html("img", { src: "data:image/jpeg;base64," + picture, alt: "The image that it was decided on" })),
  );
}

function drawDecisions({ decisions, decisionCount }) {
  const longestMs = extent(decisions.map(({ latencyMs }) => latencyMs))[1] || 1;
  const rows = new Map(decisions.map((decision) => [decision, drawDecision(decision, longestMs)]));
  const head = html("tr", {}, ["Time", "Latency", "Action", "Caused by", ""].map((name) => html("th", {}, name)));
  const list = html("div", { class: "decisions" }, html("table", {}, head, [...rows.values()]));
  const legend = STAGES.map(([, name, tint]) => [html("span", { style: "color:var(--" + tint + ")" }, " ■ "), name]);
  const share = decisions.length < decisionCount ? " (" + decisions.length + " of " + decisionCount + ")" : "";
  const title = html("h3", {}, "From data to actions" + share, html("span", {}, legend.flat()));
  function reveal(timeS) {
    const row = rows.get(nearestDecision(decisions, timeS));
    list.querySelector(".chosen")?.classList.remove("chosen");
    row.classList.add("chosen");
    list.scrollTop = row.offsetTop - head.offsetHeight;
  }
  return { node: html("section", { class: "wide" }, title, list), reveal };
}

/** One point for each moment, since a plot's times must rise. */
function addLatencyPlot(add, decisions, reveal, axes) {
  const worst = new Map();
  for (const { timeS, latencyMs } of decisions) worst.set(timeS, Math.max(latencyMs, worst.get(timeS) ?? 0));
  const [times, latencies] = [[...worst.keys()], [...worst.values()]];
  const read = ({ cursor: { idx } }) => (times[idx] === undefined ? "" : (reveal(times[idx]), inMs(latencies[idx])));
  add("Latency from data to action (ms)", [times, latencies], read, {
    height: 118,
    y: { range: [0, Math.max(1, extent(latencies)[1] * 1.25)] },
    series: [{}, { stroke: colour("marker"), paths: () => null, points: { show: true, size: 3, fill: colour("marker") } }],
    axes,
  });
}
`;
