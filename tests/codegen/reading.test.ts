import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { descriptionTable } from "../../codegen/emit/tables.js";
import { LIMITS } from "../../codegen/limits.js";
import { loadModel } from "../../codegen/load.js";
import { xmlId } from "../../src/messages/definition.js";
import { feature, fixture, folderWith, load, proto, refusalOf } from "./support.js";

const xml = (messages: string, options = {}) => ({ "f.xml": feature(messages, options) });
const pb = (body: string) => ({ "p.proto": proto(body) });
const withArgument = (type: string) => `<cmd name="a" id="1">\n<arg name="x" type="${type}"/></cmd>`;
const expecting = (text: string) =>
  xml(`<cmd name="go" id="1"><arg name="to" type="u8"/><expectations><immediate>\n${text}</immediate></expectations></cmd>
    <evt name="at" id="2"><arg name="x" type="u8"/><arg name="label" type="string"/>
      <arg name="flags" type="bitfield:u8:list_flags"/></evt>`);
const succeeding = (text: string) =>
  pb(`message Command { oneof id { Go go = 16; } message Go {\noption (on_success) = "${text}"; } }
    message Event { oneof id { At at = 16; } message At { uint32 x = 1; } }`);

describe("a bad file gets file, line and cause", () => {
  test.each([
    [
      xml(`<cmd name="a" id="1"/>\n<evt name="b" id="1"/>`),
      "f.xml:3: duplicate id 1 of f.b: f.a has it already, at f.xml:2",
    ],
    [xml(`<cmd name="a" id="1"/>\n<evt name="a" id="2"/>`), "f.xml:3: duplicate message name f.a"],
    [
      { ...xml(""), "g.xml": feature("", { name: "g" }) },
      "g.xml:1: duplicate feature id 200: f has it already, at f.xml:1",
    ],
    [{ ...xml(""), "g.xml": feature("", { id: 201 }) }, "g.xml:1: duplicate name f"],
    [
      { "f.xml": `<project name="f" id="9"><class name="A" id="0"/>\n<class name="B" id="0"/></project>` },
      "f.xml:2: duplicate class id 0",
    ],
    [
      xml(`<cmd name="a" id="1"><arg name="x" type="u8"/>\n<arg name="x" type="u8"/></cmd>`),
      "f.xml:3: duplicate argument name",
    ],
    [
      xml("", { enums: `<enum name="e"><value name="a"/>\n<value name="b" val="0"/></enum>` }),
      "f.xml:2: duplicate value number 0",
    ],
    [xml(withArgument("flaot")), 'f.xml:3: unknown type "flaot" of x. Did you mean "float"?'],
    [xml(withArgument("bitfield:i8:list_flags")), 'f.xml:3: unknown type "bitfield:i8:list_flags"'],
    [
      xml(withArgument("enum:mood"), { enums: `<enum name="mode"/>` }),
      'f.xml:3: unknown type of x: neither this feature nor generic has the enum "mood". Did you mean "mode"?',
    ],
    [xml(`<cmd name="a" id="65536"/>`), 'f.xml:2: the id "65536" must be a whole number from 0 to 65535'],
    [xml(`<cmd name="a"/>`), "f.xml:2: <cmd> has no id"],
    [xml(`<cmd name="a" id="1">\n</evt>`), "f.xml:3: broken XML: Expected closing tag 'cmd'"],
    [
      { "f.xml": `<feature id="1" name="f">\n<msgs>\n<cmd name="a" id="1">\n` },
      "f.xml:3: broken XML: the file ends before </cmd>",
    ],
    [{ "f.xml": "\n" }, "f.xml:1: the file is empty"],
    [{ "f.xml": Buffer.from([0x50, 0x4b, 3, 4, 0, 0]) }, "f.xml: the file is not text"],
    [pb("message A {\nuint32 a = 1;\nuint32 b = 1;\n}"), "p.proto:4: broken protobuf: duplicate id 1"],
    [pb("message A {}\nmessage A {}"), "p.proto:3: broken protobuf: duplicate name 'A'"],
    [
      pb("message Event { reserved 1 to 15; oneof id {\nbool a = 2; } }"),
      "p.proto:3: broken protobuf: id 2 is reserved",
    ],
    [pb("message A {\nuint23 a = 1; }"), 'p.proto:3: unknown type "uint23" of a. Did you mean "uint32"?'],
    [pb("message A {\nuint32 a 1; }"), "p.proto:3: broken protobuf: illegal token '1'"],
    [pb("message A {\nuint32 a = 1;"), 'p.proto:3: broken protobuf: the file ends before "}"'],
    [pb("message Event { oneof id {\nbool a = 65536; } }"), "p.proto:3: the message number 65536 is over 65535"],
    [pb(`import "arsdk/nothing.proto";`), 'p.proto:2: the import "arsdk/nothing.proto" is not under'],
    [
      { ...pb("message A {}"), "q.proto": proto("message A {}") },
      "q.proto:2: duplicate type name p.A: it is also at p.proto:2",
    ],
    [{ "p.proto": `syntax = "proto2";\nmessage A { optional bool a = 1; }` }, 'p.proto:1: only syntax = "proto3"'],
    [{ "notes.txt": "" }, "Found no XML feature and no protobuf message"],
  ])("%#: $1", (files, message) => {
    expect(refusalOf(files).slice(0, message.length)).toBe(message);
  });

  test("and so does a path that is missing or of another kind", () => {
    const folder = folderWith({ "notes.txt": "" });
    expect(() => loadModel([join(folder, "gone.xml")])).toThrow("gone.xml: no such file or folder");
    expect(() => loadModel([join(folder, "notes.txt")])).toThrow("expected a folder, an .xml file or a .proto file");
  });
});

describe("a name cannot be code or a path", () => {
  test.each([
    xml("", { name: "../outside" }),
    xml("", { name: "a/b" }),
    xml(`<cmd name="a = 1; const b" id="1"/>`),
    xml(`<cmd name="a" id="1"><arg name="__proto__" type="u8"/></cmd>`),
    xml(`<cmd name="1a" id="1"/>`),
    xml("", { enums: `<enum name="e"><value name="a&quot;; x"/></enum>` }),
    { "f.xml": `<project name="f" id="9"><class name=".." id="0"/></project>` },
    pb(`option (olympe_package) = "../outside"; message A {}`),
    pb("message A { bool __proto__ = 1; }"),
  ])("%#", (files) => {
    expect(refusalOf(files)).toMatch(/^\w\.\w+:\d: invalid name/);
  });

  test("nor can an import", () => {
    expect(refusalOf(pb(`import "../p.proto";`))).toContain('must be a relative path without ".."');
  });
});

describe("expectations", () => {
  test("are lines of alternatives, with values typed for their fields", () => {
    const { messages, warnings } = load(
      expecting("#200-2( x : 3, label: 3 )\n| #200-2(flags: First | Last, label:)\n\n#200-2(x: this.to)"),
    );
    expect(warnings).toEqual([]);
    expect(messages["f.go"].replies).toEqual([
      [
        { event: "f.at", args: { x: 3, label: "3" } },
        { event: "f.at", args: { flags: ["First", "Last"], label: "" } },
      ],
      [{ event: "f.at", args: { x: { this: "to" } } }],
    ]);
  });

  test.each([
    ["#200-9", "there is no event #200-9"],
    ["#200-1", "f.go is a command, not an event"],
    ["200-2", '"200-2" is not of the form #1-4-1(argument: value)'],
    ["#200-2(x 1)", '"x 1" is not of the form argument: value'],
    ["#200-2(lable: a)", 'f.at has no argument "lable". Did you mean "label"?'],
    ["#200-2(x: this.nowhere)", 'f.go has no argument "nowhere".'],
    ["#200-2(x: many)", 'x (a number or enum) cannot be "many"'],
    ["#200-2(label: this.to)", "label (string) cannot equal this.to (a number or enum)"],
    ["#200-2(flags: Lost)", 'generic.list_flags has no value "Lost". Did you mean "Last"?'],
  ])("%s is left out with a warning, and the other line stays", (line, cause) => {
    const { messages, warnings } = load(expecting(`#200-2(x: 1)\n${line}`));
    expect(warnings).toEqual([`f.xml:4: an expectation of f.go is left out: ${cause}`]);
    expect(messages["f.go"].replies).toEqual([[{ event: "f.at", args: { x: 1 } }]]);
  });

  test.each([
    ["Event.Gone()", "there is no event p.Event.Gone"],
    ["Event.At(x=1", 'expected ")" but found the end'],
    ["Event.At(x=A(y=1))", "x has no fields"],
    ["Event.At() & Event.At() | Event.At()", 'an "&" inside an "|" is not supported'],
    ["(".repeat(40), "it is nested deeper than the limit of 32"],
    [" ".repeat(LIMITS.expectationLength + 1), "it is over the limit of 10000 characters"],
  ])("on_success %# is left out with a warning", (text, cause) => {
    const { messages, warnings } = load(succeeding(text));
    expect(warnings).toEqual([`p.proto:3: an expectation of p.Command.Go is left out: ${cause}`]);
    expect(messages["p.Command.Go"].replies).toBeUndefined();
  });

  test("do not reach a built-in event of a feature that the inputs replace", () => {
    const { warnings } = load({ ...expecting("#1-4-1"), "a.xml": `<project name="ardrone3" id="1"/>` });
    expect(warnings).toEqual([expect.stringContaining("there is no event #1-4-1")]);
  });
});

describe("untidy input", () => {
  test("unknown attributes and commented-out elements pass in silence", () => {
    const { messages, warnings } = load(
      xml(`<cmd name="a" id="1" priority="high"><comment triggerd="x > y"/><!-- <arg name="x" type="u8"/> --></cmd>`),
    );
    expect(warnings).toEqual([]);
    expect(messages).toEqual({ "f.a": { id: xmlId(200, 0, 1), kind: "command" } });
  });

  test.each([
    [
      xml(`<cmd name="a" id="1" buffer="NONACK"/>`),
      'f.xml:2: unknown buffer "NONACK" is read as "ACK". Did you mean "NON_ACK"?',
    ],
    [
      xml(`<cmd name="a" id="1"><args name="x" type="u8"/></cmd>`),
      'f.xml:2: unknown element <args> in <cmd> is left out. Did you mean "arg"?',
    ],
    [
      xml(`<cmd name="a" id="1"><comment support="anafi"/></cmd>`),
      'f.xml:2: the supported product "anafi" is left out',
    ],
    [xml(`<cmd name="a" id="1">See [it](#200-9).</cmd>`), 'f.xml:2: the link to "#200-9" is left out'],
    [xml(`<evt name="a" id="1" type="MAP_ITEM:key"/>`), 'f.xml:2: the type "MAP_ITEM:key" is left out'],
    [
      xml(withArgument("bitfield:u8:e"), { enums: `<enum name="e"><value name="far" val="8"/></enum>` }),
      'f.xml:3: x has 8 bits, so it cannot hold "far"',
    ],
    [
      { "p.proto": Buffer.from(proto("message A {} // \xcb\xf3\xe3\xe5"), "latin1") },
      "p.proto:2: the file is not UTF-8",
    ],
    [{ ...xml(""), "pom.xml": "<build/>" }, "pom.xml:1: the file is left out: its root is <build>"],
    [
      pb(`message Event { oneof id { A a = 16; } message A { option (map_key) = "k"; } }`),
      'p.proto:2: the map_key "k" is left out',
    ],
    [
      pb(`message Event { oneof id { bool a = 16; } bool b = 17; }`),
      "p.proto:2: b is left out: it is not in the oneof",
    ],
  ])("%#: $1", (files, message) => {
    expect(load(files).warnings.map((text) => text.slice(0, message.length))).toEqual([message]);
  });

  test("descriptions lose their layout, and links become names", () => {
    const { model } = load(
      xml(`<cmd name="a" id="1"><comment desc="One\n  line.\\nSee [it](#1-4-1) &lt;&#176;&gt;"/></cmd>`),
    );
    expect(model.messages.get("f.a")?.text).toBe("One line.\nSee `ardrone3.PilotingState.FlyingStateChanged` <°>");
  });

  test("values count on from a val", () => {
    const { enums } = load(
      xml("", { enums: `<enum name="e"><value name="a"/><value name="24" val="7"/><value name="c"/></enum>` }),
    );
    expect(enums["f.e"].values).toEqual([
      ["a", 0],
      ["24", 7],
      ["c", 8],
    ]);
  });

  test("a file that is reached twice, or through a loop of links, is read once", () => {
    const folder = folderWith(xml(`<cmd name="a" id="1"/>`));
    symlinkSync(folder, join(folder, "loop"), "junction");
    expect([...loadModel([folder, join(folder, "f.xml")]).model.messages.keys()]).toEqual(["f.a"]);
  });

  test("an import is found beside the given folder, and gives only the types in use", () => {
    const folder = folderWith({
      "a/p.proto": proto(`import "b/q.proto"; message A { q.B b = 1; }`),
      "b/q.proto": `syntax = "proto3"; package q; message B {} message Unused {} message Event { oneof id { B b = 16; } }`,
    });
    const { model } = loadModel([join(folder, "a")]);
    expect([...model.structs.keys(), ...model.messages.keys()]).toEqual(["p.A", "q.B"]);
  });
});

describe.each(["winch.xml", "sampler.proto"])("%s gives the same", (name) => {
  const text = fixture(name);
  const read = (content: string | Uint8Array) => {
    const { model, ...rest } = load({ [name]: content });
    return { ...rest, descriptions: descriptionTable(model) };
  };
  const plain = read(text);

  test.each([
    ["with a byte-order mark", `\uFEFF${text}`],
    ["as UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["as big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["as UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["as Latin-1", Buffer.from(text, "latin1")],
    ["as declared Latin-1", Buffer.from(text.replace("UTF-8", "ISO-8859-1"), "latin1")],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with CR", text.replaceAll("\n", "\r")],
    ["after blank lines", `\n\n${text}`],
  ])("%s", (_, content) => {
    expect(JSON.stringify(plain.descriptions)).toContain("°");
    expect(read(content)).toEqual(plain);
  });
});

describe("limits", () => {
  const withEntities = (entities: string, text: string) => ({
    "f.xml": `<!DOCTYPE feature [${entities}]>${feature(`<cmd name="a" id="1">${text}</cmd>`)}`,
  });

  test.each([
    [{ "f.xml": " ".repeat(LIMITS.fileBytes + 1) }, "over the limit of 4 MiB"],
    [xml("<a>".repeat(40) + "</a>".repeat(40)), "f.xml:2: elements are nested deeper than the limit of 32"],
    [xml("<a>".repeat(20_000) + "</a>".repeat(20_000)), "elements are nested deeper than the limit of 32"],
    [pb("message A {".repeat(40) + "}".repeat(40)), "p.proto:2: blocks are nested deeper than the limit of 32"],
    [xml("", { name: "a".repeat(101) }), "over the limit of 100 characters"],
    [{ [`${"a/".repeat(17)}f.xml`]: "" }, "folders are nested deeper than the limit of 16"],
    [Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`${index}.xml`, ""])), "the limit of 1000 files"],
    [withEntities(`<!ENTITY a "${"a".repeat(9000)}">`, "&a;".repeat(200)), "f.xml: the XML is refused"],
    [withEntities(`<!ENTITY a "${"a".repeat(10_001)}">`, ""), "f.xml: the XML is refused"],
    [withEntities(`<!ENTITY a SYSTEM "other.txt">`, "&a;"), "External entities are not supported"],
  ])("%#: $1", (files, message) => {
    expect(refusalOf(files)).toContain(message);
  });

  test("an entity is expanded, but not one that holds another", () => {
    const entities = `<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;"><!ENTITY c "&b;&b;&b;">`;
    expect(load(withEntities(entities, "&a; &c;")).model.messages.get("f.a")?.text).toMatch(/^ha (&\w;)+$/);
  });
});
