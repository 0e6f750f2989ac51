import jpeg from "jpeg-js";
import type { Clock } from "../../base/clock.js";
import { invalidArgument, messageOf } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import type { Logger } from "../../base/logger.js";
import { type DecisionBody, DECISIONS, LINK, NO_VEHICLE, type Topic } from "../../record/format.js";
import { toBase64 } from "../../record/json.js";
import { LogFile } from "../../record/log-file.js";
import { McapEncoder } from "../../record/mcap-encoder.js";
import type { Recorder } from "../../record/recorder.js";
import { Blanker } from "../../record/secrets.js";
import { labelOf, type Outcome, type Ticket } from "./action-queue.js";
import { type Sample, timesOf, withSources } from "./datum.js";
import { isImage, shrink } from "./image.js";
import type { Wiring } from "./wiring.js";

const PICTURE_PERIOD_MS = 500;
const PICTURE_PIXELS = 160;
const PICTURE_QUALITY = 70;
const MAX_TEXT_LENGTH = 1000;

const rounded = (durationMs: number) => Math.round(durationMs * 100) / 100;

/** Writes each action to a flight log, with the data that caused it and the time that it took. */
export class Journal {
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #add: (body: DecisionBody, sizeBytes: number) => void;
  readonly #file: LogFile | undefined;
  readonly #blanker = new Blanker();
  #count = 0;
  #pictureMs = -Infinity;
  #isOver = false;

  /** Throws `invalid-argument` if the log cannot be had. */
  constructor(record: Exclude<Wiring["record"], false>, recorder: Recorder | undefined, clock: Clock, logger: Logger) {
    this.#clock = clock;
    this.#logger = logger;
    if (record === true || record === undefined) {
      if (!recorder) throw invalidArgument("record: true needs a drone that is being recorded. Name a file instead.");
      this.#add = (body, sizeBytes) => recorder.note(DECISIONS, body, sizeBytes);
      return;
    }
    const { path, overwrite = false } = typeof record === "string" ? { path: record } : record;
    const encoder = new McapEncoder(NO_VEHICLE);
    const file = (this.#file = new LogFile(path, overwrite, encoder, logger));
    const [startNs, startMs] = [BigInt(Date.now()) * 1_000_000n, clock.now()];
    const addTo = (topic: Topic, body: object, sizeBytes = 0) => {
      const timeNs = startNs + BigInt(Math.round((clock.now() - startMs) * 1e6));
      file.enqueue(sizeBytes, () => encoder.add(topic, timeNs, body));
    };
    this.#add = (body, sizeBytes) => addTo(DECISIONS, body, sizeBytes);
    // A log's times count from its first record, and one with none does not open.
    addTo(LINK, { state: "connected" });
    file.open();
  }

  note({ action, controller, cause, decidedMs }: Ticket, outcome: Outcome, handedMs: number | undefined): void {
    if (this.#isOver) return;
    try {
      const endMs = handedMs ?? this.#clock.now();
      const sample = withSources(cause);
      const data = [...sample].map(([name, { value, observation, observedMs }]) => ({
        name,
        value: this.#textOf(isImage(value) ? `image of ${value.width} × ${value.height}` : formatValue(value)),
        observation: observation || undefined,
        ageMs: rounded(endMs - observedMs),
      }));
      const { observedMs, readyMs } = timesOf(cause, decidedMs);
      const body = {
        ...{ id: ++this.#count, controller, action: this.#textOf(labelOf(action)), outcome, data },
        latencyMs: rounded(endMs - observedMs),
        producingMs: rounded(readyMs - observedMs),
        decidingMs: rounded(decidedMs - readyMs),
        queuedMs: rounded(endMs - decidedMs),
        picture: this.#pictureOf(sample),
      };
      const sizeBytes = data.reduce((sum, { value }) => sum + value.length, body.picture?.length ?? 0);
      this.#add(body, sizeBytes);
    } catch (problem) {
      this.#isOver = true;
      this.#logger.warn?.(`The pipeline is no longer recorded: ${messageOf(problem)}. It is not affected.`);
    }
  }

  async close(): Promise<void> {
    this.#isOver = true;
    await this.#file?.close();
  }

  #textOf(text: string): string {
    return this.#blanker.text(text).slice(0, MAX_TEXT_LENGTH);
  }

  /** The most refined image, such as a frame with a box drawn on it. */
  #pictureOf(sample: Sample): string | undefined {
    const image = [...sample.values()].map(({ value }) => value).findLast(isImage);
    if (!image || this.#clock.now() - this.#pictureMs < PICTURE_PERIOD_MS) return undefined;
    this.#pictureMs = this.#clock.now();
    return toBase64(jpeg.encode(shrink(image, PICTURE_PIXELS), PICTURE_QUALITY).data);
  }
}
