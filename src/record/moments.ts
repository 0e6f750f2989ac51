import type { Dialect } from "../telemetry/dialect.js";
import type { Reading, TrackReading } from "../telemetry/reading.js";
import { Telemetry } from "../telemetry/stream.js";
import type { LogRecord } from "./format.js";

/** All that is known at one time: a row of a table, a point of a track. */
export interface Moment extends TrackReading {
  readonly timeMs: number;
  /** An action or the link has changed. Such a moment only repeats the latest reading. */
  readonly event?: string;
}

/** A drone reports position, height and speed in separate messages, close together. They make one moment. */
const BURST_MS = 100;

function eventOf(record: LogRecord): string | undefined {
  if (record.kind === "link") return record.state === "lost" ? `link lost: ${record.reason}` : `link ${record.state}`;
  return record.kind === "action" ? `${record.outcome ?? record.stage}: ${record.label}` : undefined;
}

const TRACKED: ReadonlySet<string> = new Set<keyof TrackReading>([
  "latitude",
  "longitude",
  "seaAltitudeM",
  "altitudeM",
  "speedMps",
  "batteryPercent",
  "flyingState",
]);

/** A message that tells only of something else, such as the attitude, makes no moment. */
function trackedIn(change: Reading | undefined): TrackReading | undefined {
  const entries = change && Object.entries(change).filter(([name]) => TRACKED.has(name));
  return entries?.length ? Object.fromEntries(entries) : undefined;
}

/** Turns records into moments. */
export class Moments {
  readonly #emit: (moment: Moment) => void;
  readonly #dialect: Dialect | undefined;
  #telemetry: Telemetry;
  #reading: TrackReading = {};
  #burst: { timeMs: number; readonly startMs: number; readonly names: Set<string> } | undefined;

  constructor(emit: (moment: Moment) => void, dialect?: Dialect) {
    this.#dialect = dialect;
    this.#telemetry = new Telemetry(dialect);
    this.#emit = emit;
  }

  add(record: LogRecord): void {
    const { timeMs } = record;
    const event = eventOf(record);
    if (event !== undefined) {
      this.flush();
      if (record.kind === "link" && record.state === "lost")
        [this.#reading, this.#telemetry] = [{}, new Telemetry(this.#dialect)];
      return this.#emit({ ...this.#reading, timeMs, event });
    }
    if (record.kind !== "received" || !record.name || !record.args) return;
    const change = trackedIn(this.#telemetry.read(record.name, record.args));
    if (!change) return;
    if (this.#burst && (this.#burst.names.has(record.name) || timeMs - this.#burst.startMs >= BURST_MS)) this.flush();
    this.#burst ??= { timeMs, startMs: timeMs, names: new Set() };
    this.#burst.timeMs = timeMs;
    this.#burst.names.add(record.name);
    this.#reading = { ...this.#reading, ...change };
  }

  flush(): void {
    if (this.#burst) this.#emit({ ...this.#reading, timeMs: this.#burst.timeMs });
    this.#burst = undefined;
  }
}
