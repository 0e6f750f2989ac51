import { VoltigeError } from "../../base/errors.js";
import type { FlixConsole } from "./console.js";
import type { FlixLink } from "./link.js";
import type { MavlinkFields } from "./mavlink/table.js";

/** The last 10 s of armed flight, as the vehicle has kept them. */
export interface FlixLog {
  readonly columns: readonly string[];
  /** In order of time. A target that was not in use is NaN. */
  readonly rows: readonly (readonly number[])[];
  /** Of the vehicle's 1000, how many never came, though asked for several times. */
  readonly lostRows: number;
}

const ROWS = 1000;
const MAX_REQUESTS = 8;
const FIRST_ROW_MS = 1000;
const QUIET_MS = 300;

/** A column's name comes from the vehicle, so nothing of it is kept that a spreadsheet could take for a formula. */
export function csvOf({ columns, rows }: FlixLog): string {
  const heading = columns.map((name) => name.replace(/[^\w.]/g, "_"));
  const cellOf = (value: number) => (Number.isFinite(value) ? String(Number(value.toPrecision(7))) : "");
  return [heading, ...rows.map((row) => row.map(cellOf))].map((cells) => `${cells.join(",")}\n`).join("");
}

/** @param isRecording An armed vehicle writes on, so that rows of two requests do not belong together. */
export async function downloadLog(
  link: FlixLink,
  console: FlixConsole,
  isRecording: () => boolean,
  signal: AbortSignal,
): Promise<FlixLog> {
  const columns = (await console.ask("log", signal)).split("\n")[0]!.split(",");
  const rows = new Map<number, number[]>();
  const take = ({ ofs, count, data }: MavlinkFields<"LOG_DATA">) => {
    if (ofs >= ROWS || count !== 4 * columns.length || count > data.length) return false;
    const bytes = Buffer.from(data);
    const row = columns.map((_, column) => bytes.readFloatLE(4 * column));
    return rows.set(ofs, row).size === ROWS;
  };
  for (let requests = 0; requests < MAX_REQUESTS && rows.size < ROWS; requests++) {
    if (rows.size > 0 && isRecording()) break;
    link.send("LOG_REQUEST_DATA", { target_system: link.systemId, count: 0xffffffff });
    // No mark ends the burst, so it is over when nothing new comes.
    for (let limitMs = FIRST_ROW_MS, before = -1; rows.size > before && rows.size < ROWS; limitMs = QUIET_MS) {
      before = rows.size;
      await link.next("LOG_DATA", take, signal, limitMs);
    }
  }
  if (rows.size === 0) throw new VoltigeError("timeout", "The vehicle sent no row of its log");
  const written = [...rows.values()].filter(([timeS]) => timeS !== 0);
  return { columns, rows: written.sort((one, other) => one[0]! - other[0]!), lostRows: ROWS - rows.size };
}
