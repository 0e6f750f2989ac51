import { crc32 } from "node:zlib";
import { McapChunkBuilder, McapRecordBuilder, type McapTypes, Opcode } from "@mcap/core";
import { FORMAT_VERSION, METADATA_NAME, type Topic } from "./format.js";

/** The chunk index stays in memory until the end. A log that outgrows this, after many hours, goes without one. */
const MAX_INDEX_BYTES = 64 * 2 ** 20;

/**
 * Turns records into the bytes of an MCAP file. The library's own writer cannot be told to end a chunk, and a chunk
 * that has not ended is lost in a crash.
 */
export class McapEncoder {
  readonly #output = new McapRecordBuilder();
  readonly #chunk = new McapChunkBuilder({});
  readonly #schemaIds = new Map<string, number>();
  readonly #channelIds = new Map<Topic, number>();
  /** The summary repeats these, a group of each. */
  readonly #schemas = new McapRecordBuilder();
  readonly #channels = new McapRecordBuilder();
  readonly #metadataIndex = new McapRecordBuilder();
  #chunkIndex: McapRecordBuilder | undefined = new McapRecordBuilder();
  readonly #statistics: McapTypes.Statistics = {
    ...{ messageCount: 0n, messageStartTime: 0n, messageEndTime: 0n, channelMessageCounts: new Map() },
    ...{ schemaCount: 0, channelCount: 0, attachmentCount: 0, metadataCount: 1, chunkCount: 0 },
  };
  #takenBytes = 0;

  constructor(protocol: string) {
    this.#output.writeMagic();
    this.#output.writeHeader({ profile: "", library: "voltige" });
    const offset = this.#position;
    const metadata = new Map(Object.entries({ format: String(FORMAT_VERSION), protocol }));
    const length = this.#output.writeMetadata({ name: METADATA_NAME, metadata });
    this.#metadataIndex.writeMetadataIndex({ name: METADATA_NAME, offset, length });
  }

  /** @param timeNs From 1970, and never less than the one before. */
  add(topic: Topic, timeNs: bigint, body: object): void {
    const channelId = this.#channelIds.get(topic) ?? this.#addChannel(topic);
    const statistics = this.#statistics;
    const data = Buffer.from(JSON.stringify(body));
    if (statistics.messageCount++ === 0n) statistics.messageStartTime = timeNs;
    statistics.messageEndTime = timeNs;
    statistics.channelMessageCounts.set(channelId, (statistics.channelMessageCounts.get(channelId) ?? 0n) + 1n);
    const sequence = Number(BigInt.asUintN(32, statistics.messageCount));
    this.#chunk.addMessage({ channelId, sequence, logTime: timeNs, publishTime: timeNs, data });
  }

  /** The file's next bytes, which hold all that was added. The last ones also hold the summary. */
  take(isLast: boolean): Uint8Array {
    if (this.#chunk.numMessages > 0) this.#endChunk();
    const parts = isLast ? this.#ending() : [this.#output.buffer];
    const bytes = Buffer.concat(parts);
    this.#output.reset();
    this.#takenBytes += bytes.length;
    return bytes;
  }

  get #position(): bigint {
    return BigInt(this.#takenBytes + this.#output.length);
  }

  #addChannel(topic: Topic): number {
    const { schemaName: name, kind } = topic;
    if (!this.#schemaIds.has(name)) {
      const data = Buffer.from(JSON.stringify({ title: name, ...topic.schema }));
      const schema = { id: ++this.#statistics.schemaCount, name, encoding: "jsonschema", data };
      this.#schemaIds.set(name, schema.id);
      this.#chunk.addSchema(schema);
      this.#schemas.writeSchema(schema);
    }
    const channel = {
      id: ++this.#statistics.channelCount,
      schemaId: this.#schemaIds.get(name)!,
      topic: topic.topic,
      messageEncoding: "json",
      metadata: new Map(Object.entries(topic.name === undefined ? { kind } : { kind, name: topic.name })),
    };
    this.#channelIds.set(topic, channel.id);
    this.#chunk.addChannel(channel);
    this.#channels.writeChannel(channel);
    return channel.id;
  }

  #endChunk(): void {
    const { buffer: records, messageStartTime, messageEndTime } = this.#chunk;
    const size = BigInt(records.length);
    const facts = { messageStartTime, messageEndTime, compression: "", uncompressedSize: size };
    const chunkStartOffset = this.#position;
    const chunkLength = this.#output.writeChunk({ ...facts, uncompressedCrc: crc32(records), records });
    const messageIndexOffsets = new Map<number, bigint>();
    let messageIndexLength = 0n;
    for (const index of this.#chunk.indices) {
      messageIndexOffsets.set(index.channelId, this.#position);
      messageIndexLength += this.#output.writeMessageIndex(index);
    }
    const place = { chunkStartOffset, chunkLength, messageIndexOffsets, messageIndexLength };
    this.#chunkIndex?.writeChunkIndex({ ...facts, ...place, compressedSize: size });
    if ((this.#chunkIndex?.length ?? 0) > MAX_INDEX_BYTES) this.#chunkIndex = undefined;
    this.#statistics.chunkCount++;
    this.#chunk.reset();
  }

  #ending(): Uint8Array[] {
    // A checksum of 0 means none. Each chunk has its own.
    this.#output.writeDataEnd({ dataSectionCrc: 0 });
    const [statistics, offsets] = [new McapRecordBuilder(), new McapRecordBuilder()];
    statistics.writeStatistics(this.#statistics);
    const groups = [
      [Opcode.SCHEMA, this.#schemas],
      [Opcode.CHANNEL, this.#channels],
      [Opcode.STATISTICS, statistics],
      [Opcode.METADATA_INDEX, this.#metadataIndex],
      [Opcode.CHUNK_INDEX, this.#chunkIndex],
    ] as const;
    const parts = [this.#output.buffer];
    let groupStart = this.#position;
    for (const [groupOpcode, group] of groups) {
      if (!group?.length) continue;
      offsets.writeSummaryOffset({ groupOpcode, groupStart, groupLength: BigInt(group.length) });
      groupStart += BigInt(group.length);
      parts.push(group.buffer);
    }
    offsets.writeFooter({ summaryStart: this.#position, summaryOffsetStart: groupStart, summaryCrc: 0 });
    offsets.writeMagic();
    return [...parts, offsets.buffer];
  }
}
