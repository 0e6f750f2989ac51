import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { builtInCorrections } from "../../codegen/link/corrections.js";
import { loadModel } from "../../codegen/load.js";
import { protobufId, xmlId } from "../../src/messages/definition.js";
import { describeWithShared, sharedPath } from "../support/shared.js";
import { feature, folderWith, load, ownDefinitions, rowsOf } from "./support.js";

const NO_CORRECTIONS = { format: 1, messages: {} } as const;
const withoutPlace = (warning: string) => warning.replace(/^.*?:\d+: /, "");
const byName = (items) => Object.fromEntries(items.map((item) => [item.name, item]));

describeWithShared("our definitions, uncorrected", () => {
  const ours = loadModel([ownDefinitions], NO_CORRECTIONS);
  const rows = rowsOf(ours.model);
  const [xml, protobuf] = ["xml", "proto"].map((name) =>
    JSON.parse(readFileSync(sharedPath(`protocol/catalog/${name}.json`), "utf8")),
  );
  const FAULTY = [
    "ardrone3.PilotingSettings.CirclingAltitude",
    "ardrone3.PilotingSettings.CirclingRadius",
    "camera2.Command.LockWhiteBalance",
    "common.Accessory.Config",
  ];
  const supportOf = ({ products }) => (products.length > 0 ? products : undefined);

  test("give the same model as Parrot's, descriptions aside", () => {
    const theirs = loadModel([sharedPath("upstream/arsdk-xml-8.4")], NO_CORRECTIONS);
    expect(rows).toEqual(rowsOf(theirs.model));
    expect([...ours.model.modules.keys()].sort()).toEqual([...theirs.model.modules.keys()].sort());
    const faults = ({ warnings }) => warnings.map(withoutPlace).filter((text) => text.includes("expectation"));
    expect(faults(ours).sort()).toEqual(faults(theirs).sort());
    expect(
      faults(ours)
        .map((text) => text.split(" ")[3])
        .sort(),
    ).toEqual(FAULTY);
  });

  test("have the messages and enums of the fact tables, and no others", () => {
    const names = (key: string) => [...xml[key], ...protobuf[key]].map(({ name }) => name).sort();
    expect(Object.keys(rows.messages).sort()).toEqual(names("messages"));
    expect(Object.keys(rows.enums).sort()).toEqual(names("enums"));
    expect(names("messages")).toHaveLength(982);
  });

  test("agree with the fact tables on every enum", () => {
    for (const { name, values } of [...xml.enums, ...protobuf.enums]) {
      const found = rows.enums[name].values.map(([short, value, full]) => ({ name: full ?? short, value }));
      expect({ name, values: found }).toEqual({ name, values });
    }
    expect(protobuf.enums.filter(({ name }) => rows.enums[name].values[0].length === 2)).toHaveLength(25);
    expect(rows.enums["arsdk.camera.CameraMode"].values[0]).toEqual(["photo", 0, "CAMERA_MODE_PHOTO"]);
  });

  test("agree with the XML fact table on every message", () => {
    const template = (argument) => [argument.name, "this" in argument ? { this: argument.this } : argument.value];
    const reply = ({ message, args }) => ({
      event: message,
      args: args.length > 0 ? Object.fromEntries(args.map(template)) : undefined,
    });
    for (const fact of xml.messages) {
      const { name, expectations, listType, args } = fact;
      const fields = args.map((one) => ({ name: one.name, type: one.type, ref: one.enum, bits: one.width }));
      const flags = args.find((one) => one.name === "list_flags")?.name;
      const lines = expectations && !FAULTY.includes(name) ? [...expectations.immediate, ...expectations.delayed] : [];
      expect({ name, ...rows.messages[name] }).toEqual({
        name,
        id: xmlId(fact.featureId, fact.classId, fact.id),
        kind: fact.kind,
        fields: fields.length > 0 ? fields : undefined,
        buffer: fact.buffer === "ACK" ? undefined : fact.buffer,
        persistent: fact.timeout === "RETRY" || undefined,
        deprecated: fact.deprecated || undefined,
        notice: fact.content === "NOTIFICATION" || undefined,
        support: supportOf(fact.support),
        state: { LIST_ITEM: { list: true, flags }, MAP_ITEM: { key: fact.mapKey, flags } }[listType],
        replies: lines.length > 0 ? lines.map((line) => line.map(reply)) : undefined,
      });
    }
  });

  test("agree with the protobuf fact table on every message", () => {
    const enums = protobuf.enums.flatMap(({ name }) => rows.enums[name].values);
    function template(argument) {
      if ("this" in argument) return { this: argument.this };
      if ("notEqual" in argument) return { not: template(argument.notEqual) };
      if ("args" in argument) return { fields: templates(argument.args) };
      return enums.find(([, , full]) => full === argument.value)[0];
    }
    const templates = (args) => Object.fromEntries(args.map((one) => [one.name, template(one)]));
    const reply = ({ message, args }) => ({ event: message, args: args.length > 0 ? templates(args) : undefined });
    for (const fact of protobuf.messages) {
      const { name, onSuccess, onFailure, mapKey } = fact;
      const merge = name.endsWith(".Event.State") || undefined;
      const type = fact.type === "message" ? "struct" : fact.type;
      expect({ name, ...rows.messages[name] }).toEqual({
        name,
        id: protobufId(fact.serviceId, fact.msgNum),
        kind: fact.kind,
        member: { name: fact.field, type, ref: fact.typeName, number: fact.msgNum, oneof: "id" },
        buffer: fact.buffer === "ACK" ? undefined : fact.buffer,
        support: supportOf(fact.support),
        state: merge && { merge, key: mapKey ?? undefined },
        replies: FAULTY.includes(name) ? undefined : onSuccess?.all.map((one) => [reply(one)]),
        failures: onFailure?.all.map((one) => ({ ...reply(one), code: "refused" })),
      });
    }
  });

  test("agree with the protobuf fact table on every type", () => {
    const TYPES = { bytes: "binary", int32: "i32", sint32: "i32", uint32: "u32", uint64: "u64", message: "struct" };
    const services = byName(protobuf.packages.flatMap((one) => one.services));
    const facts = protobuf.types.filter(({ name }) => !services[name]);
    for (const { name, fields, selectedFields } of facts) {
      const expected = fields
        .filter(({ number }) => number !== selectedFields)
        .sort((a, b) => a.number - b.number)
        .map((field) => ({
          name: field.name,
          type: TYPES[field.wrapper ?? field.type] ?? field.wrapper ?? field.type,
          ref: field.wrapper ? undefined : field.typeName,
          number: field.number,
          encoding: field.type === "sint32" ? "zigzag" : undefined,
          wrapper: field.wrapper && true,
          repeated: field.label === "repeated" || undefined,
          mapKey: field.keyType && { type: TYPES[field.keyType] },
          oneof: field.oneof,
        }));
      expect({ name, ...rows.structs[name] }).toEqual({
        name,
        fields: expected,
        selectedFields: selectedFields ?? undefined,
      });
    }
    expect(Object.keys(rows.structs).filter((name) => !byName(facts)[name])).toEqual(["google.protobuf.Empty"]);
  });
});

describe("corrections", () => {
  const { model, warnings, skippedCorrections } = loadModel([ownDefinitions]);
  const { messages } = rowsOf(model);
  const entries = Object.entries(builtInCorrections().messages);

  test("all apply to our definitions, which then raise no warning", () => {
    expect(skippedCorrections).toEqual([]);
    expect(warnings).toEqual([]);
  });

  test("hold only values that the runtime knows", () => {
    const ROLES = ["take-off", "land", "toggle", "move-by", "move-to", "return-home", "stop", "emergency", "other"];
    for (const [name, { flight = "other", deadlineMs = 1000, failures = [], args = {} }] of entries) {
      expect([name, ROLES.includes(flight), deadlineMs >= 1000]).toEqual([name, true, true]);
      for (const { code } of failures) expect(["refused", "interrupted"]).toContain(code);
      for (const key of Object.values(args).flatMap(Object.keys)) expect(["unit", "noValue"]).toContain(key);
      // A command that waits for nothing has ended before a failure can come.
      if (failures.length > 0) expect([name, messages[name].replies?.length > 0]).toEqual([name, true]);
    }
  });

  test("keep a state for each camera, gimbal, mission and radio", () => {
    const KEYS = {
      camera: "cam_id",
      gimbal: "gimbal_id",
      mission: "uid",
      camera2: "camera_id",
      connectivity: "radio_id",
    };
    const unkeyed = [...model.messages.values()].filter((message) => {
      const key = KEYS[message.name.split(".")[0]!];
      return (
        message.kind === "event" && model.argumentsOf(message).some(({ name }) => name === key) && !message.state?.key
      );
    });
    expect(unkeyed.map(({ name }) => name)).toEqual([]);
    expect(messages["gimbal.attitude"]).toMatchObject({ state: { key: "gimbal_id" }, tolerance: 0.1 });
    expect(messages["thermal.palette_part"].state).toEqual({ list: true, flags: "list_flags" });
    expect(messages["common.CommonState.CountryListKnown"].state).toEqual({ list: true, flags: "listFlags" });
  });

  test("leave no reply that would take a reported error for success", () => {
    const unguarded = [...model.messages.values()].flatMap(({ name, replies = [], failures = [] }) =>
      replies.flat().flatMap(({ event, args = {} }) =>
        model
          .argumentsOf(model.messages.get(event)!)
          .filter((field) => field.type === "enum" && !(field.name in args))
          .filter((field) =>
            model.enumOf(field).values.some((value) => /^(error|fail|denied|invalid)/i.test(value.name)),
          )
          .filter(() => !failures.some((failure) => failure.event === event))
          .map((field) => `${name}: ${field.name}`),
      ),
    );
    // These only ask about a connection or forget one, so its errors are not theirs.
    expect(unguarded).toEqual(["skyctrl.Wifi.RequestCurrentWifi: status", "skyctrl.Wifi.ForgetWifi: status"]);
  });

  test("report each part that does not fit, and apply the rest", () => {
    const folder = folderWith({
      "f.xml": feature(`<cmd name="go" id="1"><arg name="x" type="float"/></cmd><evt name="done" id="2"/>`),
    });
    const { model, warnings, skippedCorrections } = loadModel([folder], {
      format: 1,
      messages: {
        "f.go": {
          flight: "other",
          replies: [[{ event: "f.done", args: { error: "ok" } }]],
          args: { x: { unit: "m", noValue: "NaN" }, y: { unit: "m" } },
        },
        "f.done": { deadlineMs: 1 },
        "f.gone": { flight: "stop" },
      },
    });
    expect(rowsOf(model).messages["f.go"]).toEqual({
      id: xmlId(200, 0, 1),
      kind: "command",
      flight: "other",
      fields: [{ name: "x", type: "float", allowsNaN: true }],
    });
    expect(warnings).toEqual([]);
    expect(skippedCorrections).toEqual([
      'f.go: f.done has no argument "error".',
      'f.go: f.go has no argument "y". Did you mean "x"?',
      'f.done: "deadlineMs" does not apply to events',
      "f.gone: there is no such message",
    ]);
  });

  test("reach the built-in events that a user's feature waits for", () => {
    const { messages, enums } = load({
      "f.xml": feature(`<cmd name="go" id="1"><expectations><immediate>#143-32</immediate></expectations></cmd>`),
    });
    expect(Object.keys(messages)).toEqual(["camera.camera_mode", "f.go"]);
    expect(messages["camera.camera_mode"].state).toEqual({ key: "cam_id" });
    expect(Object.keys(enums)).toEqual(["camera.camera_mode"]);
  });
});
