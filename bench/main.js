// The benchmark: Voltige, Olympe and a bare node:dgram program do the same jobs against one fake drone.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Bench } from "./harness/bench.js";
import { ROOT } from "./harness/children.js";
import { describeJob, describeMachine, describeTotals } from "./harness/print.js";
import { findOlympe, readMachine } from "./harness/machine.js";

const WITH_OLYMPE = ["reaction", "events", "start"];
const JOBS = [
  ...["reaction", "events", "events-queued", "settings", "start", "fleet"],
  ...["help", "run-sim", "typecheck", "long-flight", "long-sequence", "rehearsal"],
  ...["video", "download", "cockpit"],
];

const USAGE = `Usage: node bench/main.js [job ...] [options]

Jobs: ${JOBS.join(", ")}

  --pairs N       rounds for each figure, in place of each job's own number
  --seconds N     how long the cockpit job watches video; 30 by default, and 600 for the stated figures
  --no-olympe     leave Olympe out
  --json          print the results as JSON
  --cpu-prof DIR  write a CPU profile of each Voltige process under DIR; the figures are then too slow

Olympe runs in the Python that TEST_PYTHON names, or else in .venv, which is made when needed.
The exit code is 1 if a job fails. A missed target is only reported.`;

function refuse(reason) {
  console.error(`error: ${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }];
  const options = { pairs: text, seconds: text, "cpu-prof": text, "no-olympe": flag, json: flag, help: flag };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (problem) {
    return refuse(problem.message);
  }
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function chooseOlympe(names, flags) {
  if (flags["no-olympe"]) return { absence: "--no-olympe was given." };
  if (!names.some((name) => WITH_OLYMPE.includes(name))) return { absence: "these jobs do not use it." };
  showProgress("Looking for Olympe, and installing it if this is the first time…");
  return findOlympe().finally(() => showProgress(""));
}

async function runJob(name, options) {
  const startMs = performance.now();
  const bench = new Bench({ ...options, onProgress: (text) => showProgress(`${name} ${text}`) });
  const { default: job } = await import(`./jobs/${name}.js`);
  const result = await job(bench, options).catch((problem) => ({ error: problem.message }));
  bench.stop();
  showProgress("");
  return { name, seconds: (performance.now() - startMs) / 1000, ...result };
}

const { values: flags, positionals } = readArguments();
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}
for (const name of positionals) if (!JOBS.includes(name)) refuse(`there is no job "${name}".`);
for (const name of ["pairs", "seconds"]) {
  if (!/^[1-9]\d*$/.test(flags[name] ?? "1")) refuse(`--${name} takes a whole number from 1; got "${flags[name]}".`);
}
if (!existsSync(join(ROOT, "dist", "index.js"))) refuse("the package is not built. Run: npm run bench");

const names = positionals.length > 0 ? positionals : JOBS;
const print = flags.json ? () => {} : console.log;
const machine = readMachine();
const { python, ...olympe } = await chooseOlympe(names, flags);
print(describeMachine(machine, olympe));
if (flags.json && olympe.absence) console.error(`Olympe is not measured: ${olympe.absence}`);

const jobs = [];
for (const name of names) {
  const [pairs, seconds] = [flags.pairs, flags.seconds].map((text) => text && Number(text));
  jobs.push(await runJob(name, { python, pairs, seconds, profileFolder: flags["cpu-prof"] }));
  print(describeJob(jobs.at(-1)));
}
console.log(flags.json ? JSON.stringify({ version: 1, machine, olympe, jobs }) : describeTotals(jobs));
process.exitCode = jobs.some(({ error }) => error !== undefined) ? 1 : 0;
