import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { catalog, decode, encode } from "voltige/messages";
import { formatCall } from "../../src/base/format.js";
import { createCatalog, schemaOf } from "../../src/messages/catalog.js";
import { decodeArguments, encodeMessage } from "../../src/messages/codec.js";
import { splitProtobufId } from "../../src/messages/definition.js";
import { jsonSchemaOf, conforms, toJson } from "../../src/record/json.js";
import { Blanker } from "../../src/record/secrets.js";
import { messagesIn, recordScripted } from "./support.js";

/** Every text and binary field holds its own name between marks, so that it can be looked for. */
function filled(struct, depth = 0) {
  const itemOf = (field) => {
    const marked = `«${field.name}»`;
    if (field.type === "struct") return filled(field.struct, depth + 1);
    if (field.type === "enum") return field.enum.nameOf(0);
    const values = {
      string: marked,
      binary: new TextEncoder().encode(marked),
      bitfield: [],
      bool: true,
      i64: 1n,
      u64: 1n,
    };
    return values[field.type] ?? 1;
  };
  const valueOf = (field) => {
    const { mapKey, repeated } = field.definition;
    if (mapKey) return { [mapKey.type === "bool" ? "true" : "1"]: itemOf(field) };
    return repeated ? [itemOf(field)] : itemOf(field);
  };
  return Object.fromEntries(struct.fields.filter(() => depth < 8).map((field) => [field.name, valueOf(field)]));
}

const marksIn = (bytes) =>
  [
    ...Buffer.from(bytes)
      .toString()
      .matchAll(/«(\w+)»/g),
  ].map(([, name]) => name);
const everyMessage = catalog.all().map((message) => {
  const schema = schemaOf(message);
  const args = filled(schema.args);
  return { schema, args, bytes: encodeMessage(schema, args) };
});

test("of all the built-in fields, these are blanked, and each message still decodes", () => {
  const [blanked, kept] = [new Set(), new Set()];
  for (const { schema, args, bytes } of everyMessage) {
    const result = new Blanker().message(bytes, schema, args);
    const text = new Blanker().text(formatCall(schema.shortName, args));
    const left = marksIn(result.bytes);
    for (const name of marksIn(bytes)) (left.includes(name) ? kept : blanked).add(name);
    const shown = marksIn(JSON.stringify(toJson(schema.args, result.args)) + text);
    expect(shown.filter((name) => !left.includes(name))).toEqual([]);
    if (result.blanked) expect(() => decodeArguments(schema, result.bytes)).not.toThrow();
  }
  expect(
    [...blanked]
      .filter((name) => !kept.has(name))
      .sort()
      .join(" "),
  ).toBe(
    "activation_code confirmation_code encryption_key headers key list message passphrase password pin public_key " +
      "recipient secure_message security_key text token",
  );
  expect([...kept].filter((name) => /key|pass|secret|token|pin$/i.test(name))).toEqual([]);
});

test("every built-in message's JSON fits its schema, and the schema what Foxglove reads", () => {
  const unreadable = (schema) => {
    if (schema.type === "object") return Object.values(schema.properties).some(unreadable);
    if (schema.type !== "array") return !["string", "number", "integer", "boolean"].includes(schema.type);
    return schema.items.type === "array" || "contentEncoding" in schema.items || unreadable(schema.items);
  };
  const misfits = everyMessage.filter(({ schema: { args: struct }, args }) => {
    const schema = jsonSchemaOf(struct);
    return unreadable(schema) || !conforms(JSON.parse(JSON.stringify(toJson(struct, args))), schema);
  });
  expect(misfits.map(({ schema }) => schema.name)).toEqual([]);
});

test("a log has no trace of a secret, however it travelled", async () => {
  const [set, changed] = ["wifi.set_security", "wifi.security_changed"].map((name) => catalog.get(name));
  const Token = catalog.get("security.Command.RegisterApcToken");
  const answer = (key) => encode(changed({ type: "wpa2", key, key_type: "plain" }));
  const row = (name, id, ...fields) => [name, id, JSON.stringify({ kind: "command", fields })];
  const messages = [
    row("own.login", 0xf0000001, { name: "user", type: "string" }, { name: "apiKey", type: "string" }),
    row("own.set_password", 0xf0000002, { name: "value", type: "string" }),
    row("own.unlock", 0xf0000003, { name: "pin", type: "u32" }),
  ];
  const own = createCatalog({ format: 1, messages, enums: [], structs: [] });

  const { path } = await recordScripted(async (fake) => {
    fake.answer(set, 10, answer("hunter-answer"), answer("hunter-cut").subarray(0, -3));
    await fake.outcomeOf(set("wpa2", `hunter", (${"long ".repeat(20)}hunter`, "plain").timeout("1s"));
    await fake.outcomeOf(changed({ key: (key) => key === "hunter-predicate" }).timeout("1s"));
    await fake.outcomeOf(
      changed({ key: "hunter-never" })
        .policy("check")
        .then(Token({ token: "hunter-unsent" })),
    );
    await fake.outcomeOf(changed({ key: (key) => Promise.reject(key).catch(() => {}) && JSON.parse(key) }));
    const [service_id, msg_num] = splitProtobufId(schemaOf(Token).id);
    const payload = encode(Token({ token: "hunter-carried" })).subarray(12);
    await fake.outcomeOf(catalog.get("generic.custom_cmd")({ service_id, msg_num, payload }));
    fake.isSilent = true;
    const given = { "own.login": ["ada", "hunter-own"], "own.set_password": ["hunter"], "own.unlock": [987654321] };
    for (const [name, args] of Object.entries(given))
      await fake.outcomeOf(
        own
          .get(name)(...args)
          .timeout(500),
      );
  });

  const records = messagesIn(path);
  const decoded = records
    .flatMap(({ bytes, args }) => [bytes, args?.payload])
    .map((text) => Buffer.from(text ?? "", "base64"));
  expect(Buffer.concat([readFileSync(path), ...decoded]).toString()).not.toMatch(/hunter|987654321/);
  const sent = records.find(({ topic }) => topic === "/sent/wifi/set_security");
  expect(sent).toMatchObject({ blanked: true, args: { type: "wpa2", key: "" } });
  expect(decode(Buffer.from(sent.bytes, "base64")).args).toEqual(sent.args);
  expect(records.map(({ label }) => label)).toEqual(
    expect.arrayContaining([
      'wifi.set_security(type: "wpa2", key: <blanked>, key_type: "plain")',
      'own.login(user: "ada", apiKey: <blanked>)',
    ]),
  );
});

test.each([
  ['a(ssid: "my key: ", passphrase: "abc")', /abc/],
  ['a(x: (k) => k === "cut).then(b(key: "a)bc"))', /bc/],
  ["a(key: (k) => k === 'abc')", /abc/],
  ['a(credentials: { user: "u", word: "abc" })', /abc/],
  ['a(keys: ["x", "abc"])', /abc/],
])("text is blanked in %s", (text, secret) => {
  expect(new Blanker().text(text)).not.toMatch(secret);
});
