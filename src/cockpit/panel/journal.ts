import { formatCall } from "../../base/format.js";
import type { Args } from "../../expect/vehicle.js";
import type { Dialect } from "../../telemetry/dialect.js";
import type { Line } from "../protocol.js";
import { isStream } from "./readers.js";

/** The page shows the latest so many. */
export const SHOWN_LINES = 300;
const MAX_LINE_LENGTH = 400;

export interface Sample {
  readonly timeMs: number;
  readonly kind: "received" | "sent";
  readonly name: string;
  readonly args: Args;
}

const lineOf = (timeMs: number, kind: Line["kind"], text: string): Line => ({
  timeMs: Math.round(timeMs),
  kind,
  text: text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text,
});

export const lineOfSample = ({ timeMs, kind, name, args }: Sample): Line =>
  lineOf(timeMs, kind, formatCall(name, args));

/** The message log. Of a stream it keeps the latest message, and of the rest between `limit` and twice as many. */
export class Journal {
  readonly lines: Line[] = [];
  readonly streams = new Map<string, Sample>();
  readonly #dialect: Dialect | undefined;
  readonly #limit: number;

  constructor(dialect: Dialect | undefined, limit = SHOWN_LINES) {
    this.#dialect = dialect;
    this.#limit = limit;
  }

  message(sample: Sample): void {
    if (isStream(sample.name, this.#dialect)) this.streams.set(sample.name, sample);
    else this.#push(lineOfSample(sample));
  }

  add(timeMs: number, kind: Line["kind"], text: string): void {
    this.#push(lineOf(timeMs, kind, text));
  }

  #push(line: Line): void {
    if (this.lines.push(line) >= 2 * this.#limit) this.lines.splice(0, this.#limit);
  }
}
