import { formatCall } from "../base/format.js";
import type { LogRecord } from "../record/format.js";
import { fromBase64 } from "../record/json.js";
import { LogReader } from "../record/reader.js";
import { formatLogTime, printable } from "../record/text.js";
import { endingOf, type ReplayEnding } from "./ending.js";
import { LogClock } from "./log-clock.js";

function describe(record: LogRecord): string | undefined {
  switch (record.kind) {
    case "received":
    case "sent": {
      const { kind, name, args, bytes } = record;
      const message = name ? formatCall(name, args ?? {}) : `an unknown message of ${fromBase64(bytes).length} bytes`;
      return `${kind === "sent" ? "→" : "←"} ${message}`;
    }
    case "action":
      return `  action ${record.outcome ?? record.stage}: ${record.label}`;
    case "link":
      return `  link ${record.state}${record.reason === undefined ? "" : `: ${record.reason}`}`;
    case "command":
      return undefined;
  }
}

function lineOf(record: LogRecord, isJson: boolean): string {
  const { timeMs, kind, ...body } = record;
  if (isJson) return `${JSON.stringify({ timeS: Math.round(timeMs * 1000) / 1e6, kind, ...body })}\n`;
  const text = describe(record)?.replaceAll("\n", " ");
  return text === undefined ? "" : `${formatLogTime(timeMs).padStart(8)}  ${printable(text)}\n`;
}

/** Prints each record at its time. It needs no catalog. `print` gives false when nobody reads any more. */
export async function printRecords(
  path: string,
  { speed, json = false }: { readonly speed: number; readonly json?: boolean },
  print: (text: string) => Promise<boolean>,
): Promise<ReplayEnding> {
  const log = await LogReader.open(path);
  const clock = new LogClock();
  clock.setSpeed(speed);
  try {
    for (let records; (records = await log.next());) {
      for (const record of records) {
        await clock.advanceTo(record.timeMs);
        if (!(await print(lineOf(record, json)))) return endingOf("stopped", clock.now());
      }
    }
    return endingOf(log.condition!, clock.now());
  } finally {
    await log.close();
  }
}
