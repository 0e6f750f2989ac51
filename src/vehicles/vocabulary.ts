// Commands and events for a vehicle that has no definition files. They are messages like Parrot's in every other way.
import { type Catalog, createCatalog } from "../messages/catalog.js";
import { protobufId, xmlId } from "../messages/definition.js";
import type {
  MessageDescription,
  DescriptionTable,
  FieldDefinition,
  MessageDefinition,
} from "../messages/definition.js";
import type { CommandClass, EventClass } from "../messages/types.js";

export interface FieldSpec extends Pick<FieldDefinition, "type" | "repeated"> {
  readonly text: string;
  readonly unit?: string;
  readonly names?: readonly string[];
}

export const number = (text: string, unit?: string): FieldSpec => ({ type: "double", text, unit });
export const numbers = (text: string, unit?: string): FieldSpec => ({ type: "double", repeated: true, text, unit });
export const flag = (text: string): FieldSpec => ({ type: "bool", text });
export const string = (text: string): FieldSpec => ({ type: "string", text });
export const oneOf = (names: readonly string[], text: string): FieldSpec => ({ type: "enum", names, text });
export const someOf = (names: readonly string[], text: string): FieldSpec => ({
  ...oneOf(names, text),
  repeated: true,
});

type Fields<Args> = { readonly [Name in keyof Args]-?: FieldSpec };
type Rules = Pick<MessageDefinition, "replies" | "failures" | "flight" | "deadlineMs" | "notice">;

/**
 * Flight logs keep the ids, so a message's number never changes and its fields only grow at the end. A command has the
 * form of an XML one, whose arguments are all required. An event has that of a protobuf one, which can hold lists.
 */
export class Vocabulary {
  readonly #feature: string;
  readonly #featureId: number;
  readonly #messages: [name: string, id: number, json: string][] = [];
  readonly #enums: [name: string, json: string][] = [];
  readonly #structs: [name: string, json: string][] = [];
  readonly #text: string;
  readonly #descriptions: Record<string, MessageDescription> = {};

  constructor(feature: string, featureId: number, text: string) {
    this.#feature = feature;
    this.#featureId = featureId;
    this.#text = text;
  }

  /** Of all that is defined so far. */
  get catalog(): Catalog {
    return createCatalog({ format: 1, messages: [...this.#messages], enums: this.#enums, structs: this.#structs });
  }

  get descriptions(): DescriptionTable {
    return { features: { [this.#feature]: this.#text }, messages: this.#descriptions, structs: {}, enums: {} };
  }

  event<Args>(id: number, shortName: string, text: string, specs: Fields<Args>, rules?: Rules): EventClass<Args> {
    const name = `${this.#feature}.${shortName}`;
    const fields = this.#describe(name, text, specs).map((field, index) => ({ ...field, number: index + 1 }));
    this.#structs.push([name, JSON.stringify({ fields })]);
    const member = { name: shortName, type: "struct", ref: name, number: id, oneof: "id" } as const;
    return this.#add(name, protobufId(this.#featureId, id), { kind: "event", member, ...rules });
  }

  /** The events that it expects must be defined before it. */
  command<Input, Ordered extends readonly unknown[], Value>(
    id: number,
    shortName: string,
    text: string,
    specs: Fields<Input>,
    rules?: Rules,
  ): CommandClass<Input, Ordered, Value> {
    const name = `${this.#feature}.${shortName}`;
    const fields = this.#describe(name, text, specs);
    return this.#add(name, xmlId(this.#featureId, 0, id), { kind: "command", fields, ...rules });
  }

  #describe(name: string, text: string, specs: Readonly<Record<string, FieldSpec>>): FieldDefinition[] {
    this.#descriptions[name] = { text, fields: specs };
    return Object.entries(specs).map(([field, { type, repeated, names }]) => {
      const ref = names && `${name}.${field}`;
      if (ref) this.#enums.push([ref, JSON.stringify({ values: names.map((value, index) => [value, index]) })]);
      return { name: field, type, repeated, ref };
    });
  }

  #add<Message>(name: string, id: number, definition: MessageDefinition): Message {
    this.#messages.push([name, id, JSON.stringify(definition)]);
    return this.catalog.get(name) as Message;
  }
}
