import { invalidArgument, messageOf, VoltigeError } from "../expect/errors.js";
import type { Args } from "../expect/vehicle.js";
import { ByteReader, ByteWriter } from "./bytes.js";
import { protobufId, splitProtobufId, splitXmlId, xmlId } from "./definition.js";
import { decodePayload, encodePayload } from "./protobuf-codec.js";
import type { MessageSchema, Schemas } from "./schema.js";
import { ID_BYTES, readArguments, readId, readNumber, writeArguments, writeId, writeNumber } from "./xml-codec.js";

// A protobuf message travels in one of four `generic` messages: command or event, acknowledged or not.
const FIRST_CARRIER_ID = xmlId(133, 0, 1);
const LAST_CARRIER_ID = xmlId(133, 0, 4);
const CARRIER_HEADER_BYTES = ID_BYTES + 8;

// Encoding never calls out, so one buffer serves every message.
const writer = new ByteWriter();

/** @param args As `checkArguments` returns them. */
export function encodeMessage(schema: MessageSchema, args: Args): Uint8Array {
  writer.length = 0;
  if (schema.member) {
    const { kind, buffer } = schema.definition;
    const payload = encodePayload(schema.member, args);
    writeId(writer, FIRST_CARRIER_ID + (kind === "event" ? 2 : 0) + (buffer === "NON_ACK" ? 1 : 0));
    for (const part of splitProtobufId(schema.id)) writeNumber(writer, "u16", part);
    writeNumber(writer, "u32", payload.length);
    writer.bytes(payload);
  } else {
    writeId(writer, schema.id);
    writeArguments(writer, schema.args, args);
  }
  return writer.finish();
}

/** Finds and decodes the messages of one or more catalogs. Where two define an id, the first has it. */
export class Decoder {
  readonly #catalogs: readonly Schemas[];
  readonly #known = new Map<number, MessageSchema>();

  constructor(catalogs: readonly Schemas[]) {
    this.#catalogs = catalogs;
  }

  schemaNamed(name: string): MessageSchema | undefined {
    for (const catalog of this.#catalogs) {
      const schema = catalog.message(name);
      if (schema) return schema;
    }
    return undefined;
  }

  /** Which message this is, if a known one. A carrier whose content is unknown stands for itself. */
  identify(bytes: Uint8Array): MessageSchema | undefined {
    if (bytes.length < ID_BYTES) return undefined;
    const id = readId(bytes);
    if (id < FIRST_CARRIER_ID || id > LAST_CARRIER_ID || bytes.length < CARRIER_HEADER_BYTES) return this.#byId(id);
    return this.#byId(protobufId(bytes[4]! | (bytes[5]! << 8), bytes[6]! | (bytes[7]! << 8))) ?? this.#byId(id);
  }

  #byId(id: number): MessageSchema | undefined {
    let schema = this.#known.get(id);
    if (schema) return schema;
    for (const catalog of this.#catalogs) schema ??= catalog.messageById(id);
    if (schema) this.#known.set(id, schema);
    return schema;
  }
}

/** Throws `invalid-argument` when the bytes are too few or make no sense. */
export function decodeArguments(schema: MessageSchema, bytes: Uint8Array): Args {
  try {
    if (!schema.member) return readArguments(new ByteReader(bytes, ID_BYTES), schema.args);
    const carrier = new ByteReader(bytes, ID_BYTES + 4);
    return decodePayload(schema.member, carrier.bytes(readNumber(carrier, "u32") as number));
  } catch (problem) {
    throw invalidArgument(`${schema.name} is malformed: ${messageOf(problem)}.`);
  }
}

/** The error for bytes that `identify` did not know. */
export function unidentified(bytes: Uint8Array): VoltigeError {
  if (bytes.length < ID_BYTES) return invalidArgument(`A message has at least ${ID_BYTES} bytes; got ${bytes.length}.`);
  return new VoltigeError("unsupported", `No message has the id ${splitXmlId(readId(bytes)).join("-")}.`);
}
