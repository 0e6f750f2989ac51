// What `voltige rehearse` adds to a rehearsal: progress, Ctrl-C, the printed report and the page.
import { accessSync, constants, existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { invalidArgument, messageOf } from "../base/errors.js";
import { EXIT_INTERRUPTED } from "../runner/process-guard.js";
import type { RehearsalOptions } from "./options.js";
import { runRehearsal } from "./rehearsal.js";
import { renderText } from "./text.js";
import { writeWhole } from "../record/output-file.js";

export interface RehearseFlags extends Pick<RehearsalOptions, "model" | "onAbort" | "runs" | "seed" | "scenario"> {
  readonly maxAltitude?: number;
  readonly maxDistance?: number;
  readonly catalog?: readonly string[];
  readonly simPart?: readonly string[];
  readonly all?: true;
  readonly json?: true;
  readonly html?: string;
  readonly overwrite?: true;
}

/** Where standard error is a log, progress is a line now and then. */
const LOGGED_PROGRESS_MS = 5000;

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== "dumb";
}

function progressLine(script: string) {
  const { stderr } = process;
  let loggedMs = -Infinity;
  return {
    show: (flown: number, total: number) => {
      const text = `Rehearsing ${script}: scenario ${flown + 1} of ${total}`;
      if (isTerminal(stderr)) return void stderr.write(`\r\x1b[K${text.slice(1 - stderr.columns)}`);
      if (performance.now() - loggedMs < LOGGED_PROGRESS_MS) return;
      loggedMs = performance.now();
      stderr.write(`${text}\n`);
    },
    clear: () => isTerminal(stderr) && stderr.write("\r\x1b[K"),
  };
}

function coloured(text: string): string {
  if (!isTerminal(process.stdout) || process.env.NO_COLOR) return text;
  return text.replace(/[✔✘]/g, (mark) => `\x1b[${mark === "✔" ? 32 : 31}m${mark}\x1b[0m`);
}

function writing<Result>(path: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (problem) {
    throw invalidArgument(`Cannot write ${path}: ${messageOf(problem)}`);
  }
}

/** Before the rehearsal, so that a wrong path costs no waiting. */
function checkPagePath(path: string, mayOverwrite: boolean): void {
  writing(path, () => accessSync(dirname(path), constants.W_OK));
  if (mayOverwrite || !existsSync(path)) return;
  if (/^<!doctype html>[^]{0,1000}<title>Rehearsal of /.test(writing(path, () => readFileSync(path, "utf8")))) return;
  throw invalidArgument(`${path} exists, and is no rehearsal's page. Give another name, or --overwrite.`);
}

/** Resolves to the exit code. */
export async function rehearseCommand(script: string, flags: RehearseFlags): Promise<number> {
  const { maxAltitude, maxDistance, catalog, simPart, all, json, html, overwrite = false, ...rest } = flags;
  if (html !== undefined) checkPagePath(html, overwrite);
  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interruption.abort());
  const progress = progressLine(script);
  const options = {
    ...rest,
    maxAltitudeM: maxAltitude,
    maxDistanceM: maxDistance,
    catalogs: catalog,
    simParts: simPart,
    signal,
  };
  try {
    const extras = { keepsTraces: html !== undefined, onProgress: progress.show };
    const rehearsal = await runRehearsal(script, options, extras).finally(progress.clear);
    const { report } = rehearsal;
    console.log(json ? JSON.stringify(report, undefined, 2) : coloured(renderText(report, all)));
    if (html !== undefined) {
      const page = (await import("./html.js")).renderHtml(rehearsal);
      writing(html, () => writeWhole(html, page, true));
      console.error(`Wrote ${html}.`);
    }
    return report.passed ? 0 : 1;
  } catch (problem) {
    if (signal.aborted) return EXIT_INTERRUPTED;
    throw problem;
  }
}
