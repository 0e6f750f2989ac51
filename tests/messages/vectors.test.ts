import { expect, test } from "@jest/globals";
import { catalog, decode, encode } from "voltige/messages";
import { schemaOf } from "../../src/messages/catalog.js";
import { bytesOf, hex } from "../support/messages.js";
import { describeWithShared, readJsonLines } from "../support/shared.js";

/** JSON has no bigint and no bytes, and the vectors give a protobuf enum's full name where we give the short one. */
function itemFrom(field, json, shortens) {
  if (field.type === "struct") return argsFrom(field.struct, json, shortens);
  if (field.type === "u64" || field.type === "i64") return BigInt(json);
  if (field.type === "binary") return bytesOf(json);
  return field.type === "enum" && shortens ? (field.enum.shortNames.get(json) ?? json) : json;
}

function argsFrom(struct, json, shortens) {
  const entries = Object.entries(json).map(([name, value]) => {
    const field = struct.field(name);
    const convert = (item) => itemFrom(field, item, shortens);
    if (field.definition.repeated) return [name, value.map(convert)];
    if (!field.definition.mapKey) return [name, convert(value)];
    return [name, Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]))];
  });
  return Object.fromEntries(entries);
}

for (const [file, count] of [
  ["xml", 784],
  ["proto", 198],
] as const) {
  describeWithShared(`the bytes of Parrot's and Google's encoders: ${file}`, () => {
    const vectors = readJsonLines(`vectors/${file}.jsonl`);

    test(`there are ${count}`, () => expect(vectors).toHaveLength(count));

    test.each(vectors)("$name", ({ name, args, hex: wire }) => {
      const Message = catalog.get(name);
      const struct = schemaOf(Message).args;
      expect(hex(encode(Message(argsFrom(struct, args, false))))).toBe(wire);
      expect(hex(encode(Message(argsFrom(struct, args, true))))).toBe(wire);
      expect(decode(bytesOf(wire))).toEqual({ name, args: argsFrom(struct, args, true) });
    });
  });
}
