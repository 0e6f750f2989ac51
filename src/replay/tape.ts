import type { LogRecord, RecordOf } from "../record/format.js";
import type { LogReader } from "../record/reader.js";

const MAX_RECORDS_AHEAD = 200_000;

/** The part of a log that is about to be played. */
export class Tape {
  readonly #log: LogReader;
  readonly #onRead: (record: LogRecord) => void;
  #records: LogRecord[] = [];
  #position = 0;

  constructor(log: LogReader, onRead: (record: LogRecord) => void) {
    this.#log = log;
    this.#onRead = onRead;
  }

  peek(offset = 0): LogRecord | undefined {
    return this.#records[this.#position + offset];
  }

  /** Reads on until this much time after the next record is known. */
  async readAhead(durationMs: number): Promise<void> {
    const isFarEnough = () => (this.#records.at(-1)?.timeMs ?? 0) > (this.peek()?.timeMs ?? Infinity) + durationMs;
    while (!isFarEnough() && (await this.#readMore()));
  }

  /** The record that ends the connecting which is about to be played, if that ever ended. */
  async nextConnection(): Promise<RecordOf<"link"> | undefined> {
    for (let offset = 0; this.peek(offset) || (await this.#readMore()); offset++) {
      const record = this.peek(offset)!;
      if (record.kind === "link" && record.state === "connected") return record;
    }
    return undefined;
  }

  /** The next record, with all that follow it up to the last message that arrived in the same turn. */
  takeTurn(): LogRecord[] {
    let count = 1;
    for (let offset = 1; this.peek(offset)?.sameTurn; offset++) {
      if (this.peek(offset)!.kind === "received") count = offset + 1;
    }
    return this.#records.slice(this.#position, (this.#position += count));
  }

  async #readMore(): Promise<boolean> {
    const records = this.#records.length - this.#position < MAX_RECORDS_AHEAD && (await this.#log.next());
    if (!records) return false;
    records.forEach(this.#onRead);
    this.#records = this.#records.slice(this.#position).concat(records);
    this.#position = 0;
    return true;
  }
}
