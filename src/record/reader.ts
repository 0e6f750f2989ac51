import { type FileHandle, open } from "node:fs/promises";
import { MCAP_MAGIC, McapStreamReader, type McapTypes } from "@mcap/core";
import { invalidArgument, messageOf, VoltigeError } from "../base/errors.js";
import { quote } from "../base/format.js";
import { reasonOf } from "./files.js";
import {
  ACTIONS,
  COMMANDS,
  DECISIONS,
  FORMAT_VERSION,
  LINK,
  type LogRecord,
  METADATA_NAME,
  UNKNOWN_MESSAGES,
} from "./format.js";
import { conforms, type JsonSchema } from "./json.js";

/** `cut`: the recording stopped short, as after `kill -9`. `damaged`: reading stopped at bytes that make no sense. */
export type Condition = "whole" | "cut" | "damaged";

const BLOCK_BYTES = 256 * 1024;
const MAX_RECORD_BYTES = 64 * 2 ** 20;
/** What a `Date` can hold with a year of four digits. */
const MAX_TIME_NS = BigInt(Date.UTC(9999, 0)) * 1_000_000n;
const MAGIC = Buffer.from(MCAP_MAGIC);

const SCHEMAS_OF_KINDS = new Map<string | undefined, JsonSchema>([
  ["received", UNKNOWN_MESSAGES.schema],
  ["sent", UNKNOWN_MESSAGES.schema],
  ...[COMMANDS, ACTIONS, LINK, DECISIONS].map(({ kind, schema }) => [kind, schema] as const),
]);

/** Reads a log from start to end, a block at a time, so that memory does not grow with its size. */
export class LogReader {
  readonly path: string;
  /** Such as `arsdk`. It says what the bytes of messages mean. */
  protocol = "";
  format = 0;
  /** The time of the first record, from 1970. */
  startMs = 0;
  /** Known once `next` has given `undefined`. */
  condition: Condition | undefined;
  readonly #file: FileHandle;
  readonly #sizeBytes: number;
  readonly #mcap = new McapStreamReader();
  readonly #block = Buffer.alloc(BLOCK_BYTES);
  readonly #channels = new Map<number, ReadonlyMap<string, string>>();
  #records: LogRecord[] = [];
  #readBytes = 0;
  #messageCount = 0n;
  #startNs: bigint | undefined;
  #latestMs = 0;

  /** Throws `invalid-argument` for what is no log with a record in it, and `unsupported` for a newer format. */
  static async open(path: string): Promise<LogReader> {
    let file: FileHandle | undefined;
    try {
      file = await open(path);
      const reader = new LogReader(path, file, (await file.stat()).size);
      await reader.#fill();
      if (reader.#records.length > 0) return reader;
      if (reader.format === 0 && reader.condition === "whole") throw reader.#foreign();
      throw new Error(
        reader.condition === "damaged" ? "it is damaged from the start" : "it ends before its first record",
      );
    } catch (problem) {
      await file?.close();
      throw problem instanceof VoltigeError
        ? problem
        : invalidArgument(`Cannot read ${path}: ${reasonOf(problem, "read")}.`);
    }
  }

  private constructor(path: string, file: FileHandle, sizeBytes: number) {
    this.path = path;
    this.#file = file;
    this.#sizeBytes = sizeBytes;
  }

  /** From 0 to 1. */
  get progress(): number {
    return Math.min(1, this.#readBytes / (this.#sizeBytes || 1));
  }

  /** The next few records, in order, or `undefined` at the end. */
  async next(): Promise<LogRecord[] | undefined> {
    try {
      await this.#fill();
    } catch {
      this.condition = "damaged";
    }
    return this.#records.length > 0 ? this.#records.splice(0) : undefined;
  }

  close(): Promise<void> {
    return this.#file.close();
  }

  async #fill(): Promise<void> {
    while (this.#records.length === 0 && !this.condition) {
      const { bytesRead } = await this.#file.read(this.#block, 0, BLOCK_BYTES, null);
      const bytes = this.#block.subarray(0, bytesRead);
      if (this.#readBytes === 0) this.#checkStart(bytes);
      this.#readBytes += bytesRead;
      // A file that has its closing mark was not cut, so a length in it must be wrong.
      if (bytesRead === 0) this.condition = (await this.#hasClosingMark()) ? "damaged" : "cut";
      else this.#parse(bytes);
    }
  }

  #checkStart(bytes: Buffer): void {
    if (bytes.length === 0) throw new Error("it is empty");
    if (!MAGIC.subarray(0, bytes.length).equals(bytes.subarray(0, MAGIC.length))) {
      throw new Error("it is no MCAP file. A flight log is what --record writes");
    }
  }

  async #hasClosingMark(): Promise<boolean> {
    if (this.#sizeBytes <= MAGIC.length) return false;
    const { buffer } = await this.#file.read(
      Buffer.alloc(MAGIC.length),
      0,
      MAGIC.length,
      this.#sizeBytes - MAGIC.length,
    );
    return buffer.equals(MAGIC) && this.#readBytes === this.#sizeBytes;
  }

  #parse(bytes: Uint8Array): void {
    try {
      this.#mcap.append(bytes);
      for (let record; (record = this.#mcap.nextRecord());) this.#take(record);
      if (this.#mcap.done()) this.condition = "whole";
      else if (this.#mcap.bytesRemaining() > MAX_RECORD_BYTES) this.condition = "damaged";
    } catch (problem) {
      if (problem instanceof VoltigeError) throw problem;
      if (/^Unsupported compression (zstd|lz4)/.test(messageOf(problem))) {
        if (this.format === 0) throw this.#foreign();
        throw new Error("another tool has compressed it. Decompress it first", { cause: problem });
      }
      this.condition = "damaged";
    }
  }

  #take(record: McapTypes.TypedMcapRecord): void {
    if (record.type === "Metadata" && record.name === METADATA_NAME) this.#takeMetadata(record.metadata);
    else if (record.type === "Channel") this.#channels.set(record.id, record.metadata);
    else if (record.type === "Message") this.#takeMessage(record);
    else if (record.type === "Statistics" && record.messageCount !== this.#messageCount) throw new Error("miscounted");
    // MCAP has no record 0. A power cut can leave zeros where data was due.
    else if (record.type === "Unknown" && record.opcode === 0) throw new Error("zeros");
  }

  #takeMetadata(metadata: ReadonlyMap<string, string>): void {
    const format = metadata.get("format") ?? "";
    if (!/^[1-9]\d*$/.test(format)) throw new Error(`its format is ${quote(format)}`);
    this.format = Number(format);
    this.protocol = metadata.get("protocol") ?? "";
    if (this.format <= FORMAT_VERSION) return;
    throw new VoltigeError(
      "unsupported",
      `${this.path} is a log of format ${format}, and this Voltige reads up to format ${FORMAT_VERSION}. Upgrade Voltige to open it.`,
    );
  }

  #takeMessage({ channelId, logTime, data }: McapTypes.Message): void {
    if (this.format === 0) throw this.#foreign();
    this.#messageCount++;
    const channel = this.#channels.get(channelId)!;
    const kind = channel.get("kind");
    const schema = SCHEMAS_OF_KINDS.get(kind);
    if (!schema) return;
    const body: unknown = JSON.parse(Buffer.from(data.buffer, data.byteOffset, data.length).toString());
    if (!conforms(body, schema) || logTime > MAX_TIME_NS) throw new Error("malformed");
    if (this.#startNs === undefined) this.startMs = Number((this.#startNs = logTime) / 1_000_000n);
    const timeMs = (this.#latestMs = Math.max(this.#latestMs, Number(logTime - this.#startNs) / 1e6));
    this.#records.push(Object.assign(body as object, { kind, name: channel.get("name"), timeMs }) as LogRecord);
  }

  #foreign(): VoltigeError {
    return invalidArgument(`Cannot read ${this.path}: it is an MCAP file, but no flight log of Voltige's.`);
  }
}
