import { invalidArgument } from "../base/errors.js";
import { convertLog, type View } from "../record/convert.js";
import { createOutput, type Output } from "../record/output-file.js";
import { LogReader } from "../record/reader.js";
import { noteOn } from "../record/text.js";
import { cardOf } from "../vehicles/kinds.js";
import { exitOnInterrupt, print } from "./log-output.js";
import { exit, say } from "./output.js";

export interface LogFlags {
  readonly json?: true;
  readonly csv?: string | true;
  readonly gpx?: string | true;
  readonly html?: string | true;
  readonly overwrite?: true;
}

const VIEWS = ["json", "csv", "gpx", "html"] as const;
const PROGRESS_AFTER_MS = 1000;

function progressPrinter(): (share: number) => void {
  let dueMs = performance.now() + PROGRESS_AFTER_MS;
  return (share) => {
    if (performance.now() < dueMs) return;
    dueMs = performance.now() + PROGRESS_AFTER_MS * (process.stderr.isTTY ? 1 : 10);
    say(`Read ${Math.floor(share * 100)} % of the log.`);
  };
}

export async function showLog(logPath: string, flags: LogFlags): Promise<never> {
  const printed = VIEWS.filter((view) => flags[view] === true);
  if (printed.length > 1) {
    throw invalidArgument(
      `--${printed[0]} and --${printed[1]} cannot share standard output. Name a file for --${printed[1]}.`,
    );
  }
  const files = VIEWS.flatMap((view) => (typeof flags[view] === "string" ? [{ view, path: flags[view] }] : []));
  const log = await LogReader.open(logPath);
  exitOnInterrupt();

  const outputs: Partial<Record<View, Output>> = {};
  process.on("exit", () => Object.values(outputs).forEach((output) => output.discard()));
  for (const { view, path } of files) outputs[view] = await createOutput(path, flags.overwrite === true);
  const write = async (text: string) => void (!(await print(text)) && files.length === 0 && (await exit(0)));
  const views = { ...outputs, [printed[0] ?? "text"]: { write } };
  const parts = await cardOf(log.protocol)?.load();
  const { condition, durationS } = await convertLog(log, views, parts?.dialect, progressPrinter());
  for (const { view, path } of files) {
    await outputs[view]!.finish();
    say(`Wrote ${path}.`);
  }
  const note = noteOn(condition, durationS * 1000);
  if (note) say(`warning: ${note}`);
  return exit(condition === "damaged" ? 1 : 0);
}
