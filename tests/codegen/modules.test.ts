import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "@jest/globals";
import { generateFor } from "../../codegen/generate.js";
import { generate } from "../../codegen/index.js";
import { describeWithShared, projectRoot, sharedPath } from "../support/shared.js";
import { compileErrors } from "./compile.js";
import { contentsOf, feature, fixture, folderWith, ownDefinitions } from "./support.js";

const hex = (expression) => Buffer.from(expression.plan.command.bytes).toString("hex");

test("generated/ is what our definitions give", async () => {
  const options = { inputs: [ownDefinitions], out: join(projectRoot, "generated"), check: true, strict: true };
  expect((await generateFor("../src/messages/runtime.js", options)).stale).toEqual([]);
});

describeWithShared("Parrot's release 8.4", () => {
  test("gives code that compiles, and warns only of its three dead links", async () => {
    const out = folderWith();
    const { warnings } = await generate({ inputs: [sharedPath("upstream/arsdk-xml-8.4")], out });
    expect(warnings).toEqual(Array(3).fill(expect.stringMatching(/wifi\.xml:\d+: the link to/)));
    expect(compileErrors(out)).toEqual([]);
  });
});

describe("Parrot's release of 2018", () => {
  const out = folderWith({
    "use.ts": `
      import { default as byDefault, SetDroneSettings, DroneSettingsChanged } from "./generic.js";
      byDefault();
      SetDroneSettings({ settings: { MaxTilt: { current: 10 }, HomeType: { type: "PILOT" } } });
      DroneSettingsChanged({ settings: { MaxTiltChanged: { current: 10 } } });
      // @ts-expect-error: a member has all of its arguments
      SetDroneSettings({ settings: { MaxTilt: {} } });`,
  });
  beforeAll(() => generate({ inputs: [join(projectRoot, "node_modules/arsdk-xml")], out }));

  test("gives code that compiles", () => expect(compileErrors(out)).toEqual([]));

  test("has multisettings that encode as whole messages with their lengths", async () => {
    const { catalog } = await import(join(out, "index.ts"));
    const command = catalog.get("generic.SetDroneSettings")({ settings: { MaxTilt: { current: 10 } } });
    expect(hex(command)).toBe(["85000200", "0a00", "0800", "01020100", "00002041"].join(""));
  });
});

describe("a user's features", () => {
  const HOSTILE = "*/ throw new Error(); /* @internal @ts-nocheck ${1} ` ' &quot; \\ \u2028 \u202e end";
  const AWKWARD =
    `default class new this void typeof await yield static let type readonly keyof infer unique abstract get
    eval catalog command Bits Uint8Array undefined constructor`.split(/\s+/);
  const inputs = folderWith({
    "winch.xml": fixture("winch.xml"),
    "sampler.proto": fixture("sampler.proto"),
    "hook.xml": feature(
      `<cmd name="drop" id="1">${HOSTILE}
        <expectations><immediate>#1-4-1(state: hovering)\n#200-2\n|#201-2(label: ${HOSTILE})</immediate></expectations>
        <arg name="serial" type="u64">${HOSTILE}</arg><arg name="list_flags" type="bitfield:u8:list_flags"/>
      </cmd>
      <evt name="state" id="2" type="MAP_ITEM:serial"><arg name="serial" type="u64"/><arg name="label" type="string"/></evt>
      <evt name="log" id="3" type="LIST_ITEM"><arg name="list_flags" type="bitfield:u8:list_flags"/></evt>`,
      { name: "hook", id: 201 },
    ),
    "awkward.xml": feature(
      AWKWARD.map(
        (name, id) =>
          `<cmd name="${name}" id="${id}"><arg name="${name}" type="enum:string"/><arg name="b" type="binary"/></cmd>`,
      ).join(""),
      {
        name: "awkward",
        id: 202,
        enums: ["string", "enums", "ReadonlyMap", "classArgs", "default"]
          .map((name) => `<enum name="${name}">${HOSTILE}<value name="default">${HOSTILE}</value></enum>`)
          .join(""),
      },
    ),
    "empty.xml": `<project name="empty" id="203">${HOSTILE}<class name="default" id="0"/></project>`,
  });
  const out = folderWith();
  beforeAll(() => generate({ inputs: [inputs], out, strict: true }));

  test("come with what they use of Voltige's own definitions", () => {
    expect(Object.keys(contentsOf(out)).filter((path) => path.startsWith("imported/"))).toEqual([
      "imported/antiflicker.ts",
      "imported/ardrone3/PilotingState.ts",
      "imported/generic.ts",
      "imported/google.protobuf.ts",
    ]);
  });

  test.each(["nodenext", "bundler"] as const)("have exact types under %s resolution", (resolution) => {
    writeFileSync(join(out, "types.ts"), fixture("types.ts"));
    expect(compileErrors(out, resolution)).toEqual([]);
  });

  test("encode as their definitions say", async () => {
    const winch = await import(join(out, "winch.ts"));
    const sampler = await import(join(out, "sampler.ts"));
    expect(hex(winch.lower(2))).toBe("c800010000000040");
    expect(winch.enums.state).toEqual({ stowed: "stowed", lowered: "lowered" });
    expect(hex(sampler.Command.Fill({ bottle: 3, phase: "full" }))).toMatch(/^85000100....10000700000082010408031004$/);
    expect(hex(sampler.Command.Ping())).toMatch(/^85000200....0100020000000a00$/);
  });

  test("keep their protobuf options", async () => {
    const { definitions } = await import(join(out, "definitions.ts"));
    const row = (name: string) => JSON.parse(definitions.messages.find((one) => one[0] === name)[2]);
    const [event, bottle] = ["sampler.Event.State", { this: "bottle" }];
    expect(row(event).state).toEqual({ key: "bottle", merge: true });
    expect(row("sampler.Command.Fill")).toMatchObject({
      support: [{ id: "091a", since: "8.4" }],
      replies: [
        [{ event, args: { bottle, phase: "full", probe: { fields: { depth: 2 } } } }],
        [{ event: "sampler.Event.Done", args: { ok: true } }, { event: "sampler.Event.level" }],
      ],
      failures: [{ event, args: { bottle, phase: { not: "full" } }, code: "refused" }],
    });
  });

  test("may use any identifier as a name", async () => {
    const awkward = await import(join(out, "awkward.ts"));
    expect(AWKWARD.map((name) => awkward[name].name)).toEqual(AWKWARD.map((name) => `awkward.${name}`));
    expect([awkward.string, awkward.enums.enums, awkward.enums.default]).toEqual(Array(3).fill({ default: "default" }));
  });

  test("keep hostile text as text", async () => {
    const { definitions } = await import(join(out, "definitions.ts"));
    const { descriptions } = await import(join(out, "descriptions.ts"));
    const drop = JSON.parse(definitions.messages.find((one) => one[0] === "hook.drop")[2]);
    expect(drop.replies[1][1].args.label).toBe(HOSTILE.replace("&quot;", '"'));
    expect(descriptions.messages["hook.drop"].text).toBe(
      "*/ throw new Error(); /* @internal @ts-nocheck ${1} ` ' \" \\ end",
    );
    expect((await import(join(out, "hook.ts"))).drop.kind).toBe("command");
    expect(Object.keys(await import(join(out, "empty.ts")))).toEqual(["default"]);
    expect(contentsOf(out)["hook.ts"]).not.toMatch(/@internal|@ts-|[\u2028\u202e]/);
  });
});

test("editors show a message's arguments, units, markers and deprecation", () => {
  const text = contentsOf(join(projectRoot, "generated/ardrone3"))["PilotingState.ts"];
  expect(text).toMatch(/\* - `latitude`: .* Unit: degrees\. No value: `500`\./);
  expect(text).toContain("Parrot marks this as deprecated");
  expect(text).not.toContain("@deprecated");
});
