import { basename } from "node:path";
import type { Dialect } from "../telemetry/dialect.js";
import { describeSummary, pageFlightOf } from "./describe.js";
import { csvExport, gpxExport } from "./exports.js";
import { Moments } from "./moments.js";
import type { Output } from "./output-file.js";
import { renderPage } from "./page.js";
import type { LogReader } from "./reader.js";
import { Summariser, type Summary } from "./summary.js";

export type View = "text" | "json" | "csv" | "gpx" | "html";

/**
 * Reads a log once, to its end, and writes each view of it that has an output.
 * @param dialect That of the log's vehicle, unless it speaks ARSDK.
 */
export async function convertLog(
  log: LogReader,
  outputs: Partial<Record<View, Pick<Output, "write">>>,
  dialect: Dialect | undefined,
  onProgress?: (share: number) => void,
): Promise<Summary> {
  const name = basename(log.path);
  const streams = [
    { output: outputs.csv, format: csvExport(log.startMs) },
    { output: outputs.gpx, format: gpxExport(log.startMs, name) },
  ].flatMap(({ output, format }) => (output ? [{ output, format, unwritten: format.head }] : []));
  const summariser = new Summariser();
  const moments = new Moments((moment) => {
    summariser.addMoment(moment);
    for (const stream of streams) stream.unwritten += stream.format.add(moment);
  }, dialect);

  for (let records; (records = await log.next());) {
    for (const record of records) {
      summariser.addRecord(record);
      moments.add(record);
    }
    for (const stream of streams) {
      await stream.output.write(stream.unwritten);
      stream.unwritten = "";
    }
    onProgress?.(log.progress);
  }
  moments.flush();
  for (const { output, format, unwritten } of streams) await output.write(unwritten + format.tail());

  const summary = summariser.summary(log);
  await outputs.html?.write(renderPage(name, [pageFlightOf(summary, summariser.samples, summariser.decisions.listed)]));
  await outputs.json?.write(`${JSON.stringify(summary, undefined, 2)}\n`);
  await outputs.text?.write(describeSummary(summary));
  return summary;
}
