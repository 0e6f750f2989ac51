// A flight log, read once into what a cockpit can jump about in.
import { basename } from "node:path";
import { VoltigeError } from "../base/errors.js";
import { quote } from "../base/format.js";
import type { LoggedVehicle, LogRecord, RecordOf } from "../record/format.js";
import { LogReader } from "../record/reader.js";
import { noteOn } from "../record/text.js";
import type { Dialect } from "../telemetry/dialect.js";
import { cardOf } from "../vehicles/kinds.js";
import { Instruments } from "./panel/instruments.js";
import { Journal, type Sample } from "./panel/journal.js";
import type { Identity, Line, Panel } from "./protocol.js";

const FIRST_STEP_MS = 100;
/** Half an hour at the first step. Beyond that the step doubles. */
const MAX_STILLS = 18_000;
const MAX_LINES = 50_000;
const MAX_ACTIONS = 50_000;

/** How things stood at one time. */
export interface Still {
  readonly panel: Panel;
  readonly streams: readonly Sample[];
}

export interface LoggedAction {
  readonly label: string;
  readonly startMs: number;
  end?: RecordOf<"action">;
}

export class Recording {
  stepMs = FIRST_STEP_MS;
  /** One for each step, from time 0. */
  stills: Still[] = [];
  durationMs = 0;
  identity!: Identity;
  /** That it is cut off or damaged. */
  flaw: string | undefined;
  readonly actions = new Map<number, LoggedAction>();
  readonly #instruments: Instruments;
  readonly #journal: Journal;
  #vehicle: (LoggedVehicle & { readonly drone?: LoggedVehicle }) | undefined;

  private constructor(dialect: Dialect | undefined) {
    this.#instruments = new Instruments(dialect);
    this.#journal = new Journal(dialect, MAX_LINES);
  }

  static async read(path: string): Promise<Recording> {
    const reader = await LogReader.open(path);
    try {
      const card = cardOf(reader.protocol);
      if (!card && reader.protocol !== "arsdk") {
        const message = `${path} holds no flight that the cockpit can show: its protocol is ${quote(reader.protocol)}.`;
        throw new VoltigeError("invalid-argument", `${message} Try voltige log --html.`);
      }
      const recording = new Recording((await card?.load())?.dialect);
      for (let records; (records = await reader.next());) for (const record of records) recording.#add(record);
      recording.#finish(reader);
      return recording;
    } finally {
      await reader.close();
    }
  }

  get lines(): readonly Line[] {
    return this.#journal.lines;
  }

  #add(record: LogRecord): void {
    const { timeMs } = record;
    while (this.stills.length * this.stepMs < timeMs) this.#takeStill(this.stills.length * this.stepMs);
    this.durationMs = timeMs;
    if (record.kind === "link") {
      this.#vehicle = record.vehicle ?? this.#vehicle;
      const isLost = record.state === "lost";
      if (isLost) this.#instruments.lose(record.reason ?? "no reason was logged");
      else if (record.state === "connected") this.#instruments.regain();
      this.#journal.add(
        timeMs,
        isLost ? "problem" : "note",
        `Link ${record.state}${isLost ? `: ${record.reason}` : ""}.`,
      );
    } else if (record.kind === "action") {
      const started = this.actions.get(record.id);
      if (started) started.end = record;
      else if (this.actions.size < MAX_ACTIONS) this.actions.set(record.id, { label: record.label, startMs: timeMs });
    } else if (record.kind === "decision") {
      this.#journal.add(timeMs, "note", `${record.controller}: ${record.action} (${record.outcome})`);
    } else if (record.kind !== "command" && record.name && record.args) {
      const { kind, name, args } = record;
      this.#journal.message({ timeMs, kind, name, args });
      if (kind === "received") this.#instruments.read(name, args, timeMs);
    }
  }

  #takeStill(timeMs: number): void {
    this.stills.push({ panel: this.#instruments.panel(timeMs), streams: [...this.#journal.streams.values()] });
    if (this.stills.length < MAX_STILLS) return;
    this.stills = this.stills.filter((_, index) => index % 2 === 0);
    this.stepMs *= 2;
  }

  #finish({ path, protocol, condition, startMs }: LogReader): void {
    this.#takeStill(this.durationMs);
    this.flaw = noteOn(condition, this.durationMs);
    const { name, model = "Unknown model" } = this.#vehicle?.drone ?? this.#vehicle ?? {};
    this.identity = {
      traits: cardOf(protocol)?.panel,
      name: name || model,
      description: `${model}, ${new Date(startMs).toISOString().slice(0, 16).replace("T", " ")} UTC`,
      fileName: basename(path),
      noVideo: "A log holds no video.",
    };
  }
}
