// The text of a `QGC WPL` file, as people save it and as a drone wants it.
import { decodeText } from "../../../codegen/read/encoding.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue, plural, quote } from "../../base/format.js";
import { checkInteger, checkRange } from "../../base/options.js";
import { isBytes } from "../../messages/values.js";
import { MAX_COMMAND, MAX_PARAM, type Row } from "./rows.js";

export const MAX_ITEMS = 20_000;
const MAX_BYTES = 8 * 2 ** 20;
const HEADER = "QGC WPL 120";
const COLUMNS = [
  ...["the index", "the current flag", "the frame", "the command"],
  ...[1, 2, 3, 4, 5, 6, 7].map((slot) => `parameter ${slot}`),
  "autocontinue",
];

export interface Line extends Row {
  /** Such as `Line 3 of the flight plan`. */
  readonly where: string;
}

export interface PlanFile {
  /** The number in its first line. */
  readonly version: number | undefined;
  readonly lines: readonly Line[];
}

function textOf(source: unknown): string {
  if (typeof source !== "string" && !isBytes(source)) {
    throw invalidArgument(`FlightPlan.parse() takes a file's bytes or its text; got ${formatValue(source)}.`);
  }
  if (source.length > MAX_BYTES) {
    throw new VoltigeError("limit", `The flight plan is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB.`);
  }
  return typeof source === "string" ? source : decodeText(Buffer.from(source), "The flight plan", () => {});
}

function numberOf(field: string, what: string): number {
  if (/^[+-]?nan$/i.test(field)) return NaN;
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(field)) {
    return checkRange(what, Number(field), -MAX_PARAM, MAX_PARAM) + 0;
  }
  const hint = /^[+-]?\d+,\d+$/.test(field) ? " Write decimals with a point." : "";
  throw invalidArgument(`${what} is no number: ${quote(field)}.${hint}`);
}

function readLine(text: string, index: number, where: string): Line {
  const fields = text.split(/\s+/);
  if (fields.length !== COLUMNS.length) {
    const has = plural(fields.length, "field");
    throw invalidArgument(`${where} has ${has}, and needs 12, separated by tabs or spaces: ${quote(text)}.`);
  }
  const numbers = fields.map((field, column) => numberOf(field, `${where}: ${COLUMNS[column]}`));
  const whole = (column: number, max: number) => checkInteger(`${where}: ${COLUMNS[column]}`, numbers[column], 0, max);
  if (numbers[0] !== index) {
    throw invalidArgument(`${where}: the index is ${numbers[0]} where ${index} is due. Is a line missing or repeated?`);
  }
  whole(1, 1);
  if (numbers[11] !== 1) {
    throw invalidArgument(`${where}: autocontinue must be 1, as a drone waits at no item; got ${numbers[11]}.`);
  }
  return { where, frame: whole(2, 255), command: whole(3, MAX_COMMAND), params: numbers.slice(4, 11) };
}

function versionOf(text: string, number: number): number {
  // Some tools add the plan's name. A number there is an item that has lost its line end.
  const version = /^QGC\s+WPL\s+(\d+)(?:\s+[^\s\d]|$)/i.exec(text)?.[1];
  if (version !== undefined) return Number(version);
  const hint = text.startsWith("{")
    ? " This is JSON, as in a .plan file: export the plan as a waypoint file."
    : /^\S+\.(mavlink|txt|waypoints)$/.test(text)
      ? " Give parse() what the file holds, and not its path."
      : "";
  throw invalidArgument(`Line ${number} of the flight plan must be "${HEADER}"; got ${quote(text)}.${hint}`);
}

export function readPlanFile(source: unknown): PlanFile {
  const lines: Line[] = [];
  let version: number | undefined;
  for (const [at, untrimmed] of textOf(source)
    .split(/\r\n?|\n/)
    .entries()) {
    // This also takes off a byte-order mark, and the end-of-file mark of old editors.
    const text = untrimmed.replaceAll("\x1a", "").trim();
    if (text === "" || text.startsWith("#")) continue;
    if (version !== undefined) lines.push(readLine(text, lines.length, `Line ${at + 1} of the flight plan`));
    else version = versionOf(text, at + 1);
    checkCount(lines.length);
  }
  return { version, lines };
}

export function checkCount(items: number): void {
  if (items > MAX_ITEMS) throw new VoltigeError("limit", `A flight plan has at most ${MAX_ITEMS} items.`);
}

/** Six decimals, or as many more as a file had, up to 15. */
function formatParam(exact: number): string {
  if (Number.isNaN(exact)) return "nan";
  const value = Number(exact.toFixed(15));
  let decimals = 6;
  while (decimals < 15 && Number(value.toFixed(decimals)) !== value) decimals++;
  return value.toFixed(decimals);
}

export function writeLines(rows: readonly Row[]): string {
  const lines = rows.map(({ frame, command, params }, index) =>
    [index, 0, frame, command, ...params.map(formatParam), 1].join("\t"),
  );
  return `${[HEADER, ...lines].join("\n")}\n`;
}
