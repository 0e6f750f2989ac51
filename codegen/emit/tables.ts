import type {
  DefinitionTable,
  MessageDescription,
  DescriptionTable,
  EnumDefinition,
  FieldDefinition,
  MessageDefinition,
  StructDefinition,
} from "../../src/messages/definition.js";
import { compareText, type Enum, type Field, type Message, type Model, type Struct } from "../model.js";

const sortedByName = <Item extends { name: string }>(items: ReadonlyMap<string, Item>) =>
  [...items.values()].sort((a, b) => compareText(a.name, b.name));

export const sortedById = (messages: Iterable<Message>) => [...messages].sort((a, b) => a.id - b.id);

export function definitionTable(model: Model): DefinitionTable {
  return {
    format: 1,
    messages: sortedById(model.messages.values()).map((one) => [one.name, one.id, JSON.stringify(messageRow(one))]),
    enums: sortedByName(model.enums).map((one) => [one.name, JSON.stringify(enumRow(one))]),
    structs: sortedByName(model.structs).map((one) => [one.name, JSON.stringify(structRow(one))]),
  };
}

const unlessEmpty = <Item>(items: readonly Item[] | undefined) => (items?.length ? items : undefined);

function messageRow(message: Message): MessageDefinition {
  const { kind, member, buffer, persistent, deprecated, support, deadlineMs, flight, notice, state, tolerance } =
    message;
  return {
    kind,
    fields: unlessEmpty(message.fields.map(fieldRow)),
    member: member && fieldRow(member),
    mission: message.mission,
    ...{ buffer, persistent, deprecated, support },
    replies: unlessEmpty(message.replies),
    failures: unlessEmpty(message.failures),
    ...{ deadlineMs, flight, notice, state, tolerance },
  };
}

function fieldRow(field: Field): FieldDefinition {
  const { name, type, ref, bits, allowsNaN, number, encoding, wrapper, repeated, mapKey, oneof } = field;
  return { name, type, ref, bits, allowsNaN, number, encoding, wrapper, repeated, mapKey, oneof };
}

function enumRow({ values }: Enum): EnumDefinition {
  return { values: values.map(({ name, number, fullName }) => (fullName ? [name, number, fullName] : [name, number])) };
}

function structRow({ fields, selectedFields }: Struct): StructDefinition {
  return { fields: fields.map(fieldRow), selectedFields };
}

export function descriptionTable(model: Model): DescriptionTable {
  return {
    features: byName(sortedByName(model.modules), ({ text }) => text),
    messages: byName(sortedById(model.messages.values()), (one) => describe(one.text, model.argumentsOf(one))),
    structs: byName(sortedByName(model.structs), ({ text, fields }) => describe(text, fields)),
    enums: byName(sortedByName(model.enums), ({ text, values }) => ({
      text,
      values: byName(values, (one) => one.text),
    })),
  };
}

function describe(text: string, fields: readonly Field[]): MessageDescription {
  return { text, fields: byName(fields, ({ text, unit, noValue }) => ({ text, unit, noValue })) };
}

function byName<Item extends { name: string }, Value>(items: readonly Item[], value: (item: Item) => Value) {
  return Object.fromEntries(items.map((item) => [item.name, value(item)]));
}
