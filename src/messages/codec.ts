import { invalidArgument, messageOf, VoltigeError } from "../base/errors.js";
import type { Args } from "../expect/vehicle.js";
import { ByteReader, ByteWriter } from "./bytes.js";
import { missionMessageId, protobufId, splitProtobufId, splitXmlId, xmlId } from "./definition.js";
import { decodePayload, encodePayload } from "./protobuf-codec.js";
import type { MessageSchema, Schemas } from "./schema.js";
import { ID_BYTES, readArguments, readId, readNumber, writeArguments, writeId, writeNumber } from "./xml-codec.js";

// A protobuf message travels in one of four `generic` messages: command or event, acknowledged or not.
const FIRST_CARRIER_ID = xmlId(133, 0, 1);
const LAST_CARRIER_ID = xmlId(133, 0, 4);
const CARRIER_HEADER_BYTES = ID_BYTES + 8;

// A mission's travels in `mission.custom_cmd` or `custom_evt`, which have the mission's address first.
const MISSION_COMMAND_ID = xmlId(165, 0, 6);
const MISSION_EVENT_ID = xmlId(165, 0, 7);
const RECIPIENT_BYTES = 2;

const u16At = (bytes: Uint8Array, offset: number) => bytes[offset]! | (bytes[offset + 1]! << 8);

// Encoding never calls out, so one buffer serves every message.
const writer = new ByteWriter();

/** @param args As `checkArguments` returns them. */
export function encodeMessage(schema: MessageSchema, args: Args): Uint8Array {
  writer.length = 0;
  if (schema.member) {
    const { kind, buffer, mission } = schema.definition;
    const payload = encodePayload(schema.member, args);
    if (mission === undefined) {
      writeId(writer, FIRST_CARRIER_ID + (kind === "event" ? 2 : 0) + (buffer === "NON_ACK" ? 1 : 0));
    } else {
      writeId(writer, kind === "event" ? MISSION_EVENT_ID : MISSION_COMMAND_ID);
      writeNumber(writer, "u16", 0);
    }
    for (const part of splitProtobufId(schema.id)) writeNumber(writer, "u16", part);
    writeNumber(writer, "u32", payload.length);
    writer.bytes(payload);
  } else {
    writeId(writer, schema.id);
    writeArguments(writer, schema.args, args);
  }
  return writer.finish();
}

/** A mission's message is encoded without its address, which the drone chooses anew at each connection. */
export function withRecipient(bytes: Uint8Array, recipientId: number): Uint8Array {
  const addressed = Uint8Array.from(bytes);
  addressed.set([recipientId & 0xff, recipientId >> 8], ID_BYTES);
  return addressed;
}

/** Finds and decodes the messages of one or more catalogs. Where two define an id, the first has it. */
export class Decoder {
  /** The uid of the mission that has this address now. */
  missionAt: (recipientId: number) => string | undefined = () => undefined;
  #catalogs: readonly Schemas[];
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

  /** Takes in a mission's catalog, in the place of any that has nothing more. */
  learn(schemas: Schemas): void {
    if (this.#catalogs.includes(schemas)) return;
    const isOutdated = ({ table }: Schemas) => table.messages.every(([name]) => schemas.message(name));
    this.#catalogs = [schemas, ...this.#catalogs.filter((catalog) => !isOutdated(catalog))];
  }

  /** Which message this is, if a known one. A carrier whose content is unknown stands for itself. */
  identify(bytes: Uint8Array): MessageSchema | undefined {
    if (bytes.length < ID_BYTES) return undefined;
    const id = readId(bytes);
    if (id === MISSION_EVENT_ID || id === MISSION_COMMAND_ID) return this.#ofMission(bytes, id) ?? this.#byId(id);
    if (id < FIRST_CARRIER_ID || id > LAST_CARRIER_ID || bytes.length < CARRIER_HEADER_BYTES) return this.#byId(id);
    return this.#byId(protobufId(u16At(bytes, 4), u16At(bytes, 6))) ?? this.#byId(id);
  }

  #ofMission(bytes: Uint8Array, carrierId: number): MessageSchema | undefined {
    if (bytes.length < CARRIER_HEADER_BYTES + RECIPIENT_BYTES) return undefined;
    const uid = this.missionAt(u16At(bytes, 4));
    const id = missionMessageId(u16At(bytes, 6), u16At(bytes, 8));
    const kind = carrierId === MISSION_EVENT_ID ? "event" : "command";
    for (const catalog of this.#catalogs) {
      const schema = catalog.messageById(id);
      if (schema && schema.definition.mission === uid && schema.definition.kind === kind) return schema;
    }
    return undefined;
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
    const carrier = new ByteReader(bytes, ID_BYTES + 4 + (schema.definition.mission ? RECIPIENT_BYTES : 0));
    return decodePayload(schema.member, carrier.bytes(Number(readNumber(carrier, "u32"))));
  } catch (problem) {
    throw invalidArgument(`${schema.name} is malformed: ${messageOf(problem)}.`);
  }
}

/** The error for bytes that `identify` did not know. */
export function unidentified(bytes: Uint8Array): VoltigeError {
  if (bytes.length < ID_BYTES) return invalidArgument(`A message has at least ${ID_BYTES} bytes; got ${bytes.length}.`);
  return new VoltigeError("unsupported", `No message has the id ${splitXmlId(readId(bytes)).join("-")}.`);
}
