// The results as text.
const NAME_COLUMNS = 42;
const VALUE_COLUMNS = 14;
const SPREAD_COLUMNS = 24;

function number(value) {
  const digits = Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

function row({ name, median, min, max }, unit, remark = "") {
  const value = median === undefined ? "" : `${number(median)} ${unit}`;
  const spread = min === max ? "" : `${number(min)} to ${number(max)}`;
  const columns = [name.padEnd(NAME_COLUMNS), value.padEnd(VALUE_COLUMNS), spread.padEnd(SPREAD_COLUMNS), remark];
  return `  ${columns.join(" ")}`.trimEnd();
}

const shout = (verdict) => (verdict === "missed" ? "MISSED" : verdict);

function remarkOn({ atMost, atLeast, verdict }) {
  if (verdict === "no target") return "";
  const bound = atMost === undefined ? `at least ${number(atLeast)}` : `at most ${number(atMost)}`;
  return `${bound}: ${shout(verdict)}`;
}

function describeFigure({ label, unit, samples, targets }) {
  const sampleRows = samples.map((sample) => {
    const own = targets.find(({ name }) => name === sample.name);
    return row(sample, unit, own && remarkOn(own));
  });
  const ratioRows = targets.filter(({ isRatio }) => isRatio).map((ratio) => row(ratio, "×", remarkOn(ratio)));
  return [label, ...sampleRows, ...ratioRows].join("\n");
}

export function describeMachine({ processor, cores, memoryGB, system, node, load }, olympe) {
  return [
    `${processor}, ${cores} cores, ${memoryGB} GB; ${system}; Node ${node}; load ${number(load)} at the start`,
    olympe.version ? `Olympe ${olympe.version}` : `OLYMPE IS NOT MEASURED: ${olympe.absence}`,
    "Each row has the median and the range of the rounds. A ratio is taken within each round.",
  ].join("\n");
}

export function describeJob({ name, seconds, figures, output, verdict, error }) {
  const describeResult = () => figures?.map(describeFigure).join("\n") ?? `${output}: ${shout(verdict)}`;
  const body = error === undefined ? describeResult() : `FAILED: ${error}`;
  return `\n== ${name} (${Math.round(seconds)} s)\n${body}`;
}

export function describeTotals(jobs) {
  // A job that prints its own figure has one verdict of its own.
  const verdicts = jobs.flatMap((job) => job.figures?.flatMap(({ targets }) => targets) ?? job);
  const counts = ["met", "missed", "not measured"].map(
    (wanted) => `${verdicts.filter(({ verdict }) => verdict === wanted).length} ${wanted}`,
  );
  const failed = jobs.filter(({ error }) => error !== undefined).map(({ name }) => name);
  return `\nTargets: ${counts.join(", ")}.${failed.length > 0 ? ` FAILED jobs: ${failed.join(", ")}.` : ""}`;
}
