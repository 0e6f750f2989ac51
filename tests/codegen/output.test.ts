import { appendFileSync, copyFileSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, jest, test } from "@jest/globals";
import { Command } from "commander";
import { generate } from "../../codegen/index.js";
import { defineGenerate } from "../../src/cli/generate.js";
import { projectRoot } from "../support/shared.js";
import { contentsOf, feature, fixture, fixturePath, folderWith, proto } from "./support.js";

const inputs = [fixturePath("winch.xml")];
const FILES = ["definitions.ts", "descriptions.ts", "index.ts", "winch.ts"];
const dangling = () =>
  folderWith({ "f.xml": feature(`<cmd name="a" id="1"><expectations><delayed>#200-9</delayed></expectations></cmd>`) });

describe("the output folder", () => {
  test("is made, and is the same whatever the inputs' order and file names", async () => {
    const [a, b] = [feature(`<cmd name="a" id="1"/>`), feature(`<evt name="b" id="1"/>`, { name: "g", id: 9 })];
    const [first, second] = [join(folderWith(), "new/folder"), folderWith()];
    await generate({ inputs: [folderWith({ "1.xml": a, "2.xml": b })], out: first });
    await generate({ inputs: [folderWith({ "1.xml": b, "2.XML": a })], out: second });
    expect(contentsOf(first)).toEqual(contentsOf(second));
    expect(Object.keys(contentsOf(first))).toHaveLength(5);
  });

  test("is checked without being written", async () => {
    const out = join(folderWith(), "out");
    const stale = async () => (await generate({ inputs, out, check: true })).stale;
    expect(await stale()).toEqual(FILES);
    expect(existsSync(out)).toBe(false);
    await generate({ inputs, out });
    writeFileSync(join(out, "index.ts"), contentsOf(out)["index.ts"]!.replaceAll("\n", "\r\n"));
    expect(await stale()).toEqual([]);
    appendFileSync(join(out, "winch.ts"), "// edited");
    rmSync(join(out, "definitions.ts"));
    expect(await stale()).toEqual(["definitions.ts", "winch.ts"]);
    expect(contentsOf(out)["winch.ts"]).toContain("// edited");
  });

  test("loses the modules that are no longer wanted, and nothing else", async () => {
    const out = folderWith({ "mine.ts": "// mine" });
    const old = folderWith({ "f.xml": `<project name="old" id="9"><class name="A" id="0"/></project>` });
    await generate({ inputs: [old], out });
    await generate({ inputs: [old], out: join(out, "nested") });
    copyFileSync(join(out, "old.ts"), join(out, "copy.ts"));
    const { stale } = await generate({ inputs, out });
    expect(stale).toEqual(expect.arrayContaining(["old.ts", "old/A.ts"]));
    expect(existsSync(join(out, "old"))).toBe(false);
    const nested = ["definitions.ts", "descriptions.ts", "index.ts", "old.ts", "old/A.ts"].map(
      (path) => `nested/${path}`,
    );
    expect(Object.keys(contentsOf(out))).toEqual([...FILES, ...nested, "copy.ts", "mine.ts"].sort());
  });

  test("is left as it is when a user's file is in the way", async () => {
    const out = folderWith({ "winch.ts": "// mine" });
    await expect(generate({ inputs, out })).rejects.toThrow("winch.ts: this is in the way");
    expect(contentsOf(out)).toEqual({ "winch.ts": "// mine" });
    await expect(generate({ inputs, out: join(out, "winch.ts") })).rejects.toThrow("must be a folder");
  });

  test("is not left through a link", async () => {
    const [out, elsewhere] = [folderWith(), folderWith()];
    symlinkSync(elsewhere, join(out, "p"), "junction");
    const project = folderWith({ "p.xml": `<project name="p" id="9"><class name="A" id="0"/></project>` });
    await expect(generate({ inputs: [project], out })).rejects.toThrow("this is in the way");
    expect(contentsOf(elsewhere)).toEqual({});
  });

  test("is left as it is after a bad file, or a warning in strict mode", async () => {
    const out = folderWith();
    await generate({ inputs, out });
    const before = contentsOf(out);
    await expect(generate({ inputs: [folderWith({ "f.xml": "<feature" })], out })).rejects.toThrow("broken XML");
    await expect(generate({ inputs: [dangling()], out, strict: true })).rejects.toThrow("there is no event #200-9");
    expect(contentsOf(out)).toEqual(before);
  });

  test.each([
    [
      { "f.xml": feature("", { name: "Index" }) },
      'f.xml:1: the name "Index" cannot be used: the generator writes its own',
    ],
    [{ "f.xml": feature("", { name: "descriptions" }) }, "the generator writes its own"],
    [{ "f.xml": feature("", { name: "aux" }) }, "Windows allows no such file"],
    [{ "f.xml": feature("", { name: "P" }), "p.proto": proto("message A {}") }, "many disks cannot tell it from P"],
    [{ "p.proto": proto(`option (olympe_package) = "a.d"; message A {}`) }, "for a declaration file"],
    [{ "f.xml": feature(`<cmd name="then" id="1"/>`) }, 'f.xml:2: a message cannot be named "then"'],
  ])("gets no module that would not work: %# $1", async (files, message) => {
    const out = folderWith();
    await expect(generate({ inputs: [folderWith(files)], out })).rejects.toThrow(message);
    expect(contentsOf(out)).toEqual({});
  });

  test("must be named, as must the inputs", async () => {
    await expect(generate({ inputs } as never)).rejects.toThrow('"out" must be the path of a folder');
    await expect(generate({ inputs: "a.xml", out: "b" } as never)).rejects.toThrow('"inputs" must be a list');
  });
});

describe("voltige generate", () => {
  afterEach(() => {
    jest.restoreAllMocks();
    process.exitCode = undefined;
  });

  async function run(...args: string[]) {
    const printed = { log: "", error: "" };
    for (const stream of ["log", "error"] as const) {
      jest.spyOn(console, stream).mockImplementation((text) => void (printed[stream] += text));
    }
    process.exitCode = undefined;
    const program = new Command().exitOverride();
    defineGenerate(program.command("generate"));
    await program.parseAsync(["generate", ...args], { from: "user" });
    return { ...printed, exitCode: process.exitCode };
  }

  test("--check exits with 1 until the output is generated", async () => {
    const args = [...inputs, "--out", folderWith()];
    expect(await run(...args, "--check")).toMatchObject({ log: expect.stringContaining("winch.ts"), exitCode: 1 });
    expect(await run(...args)).toEqual({ log: expect.stringContaining("Generated 4 files"), error: "" });
    const { log, exitCode } = await run(...args, "--check", "--json");
    expect([JSON.parse(log), exitCode]).toEqual([{ files: FILES, stale: [], warnings: [] }, undefined]);
  });

  test("prints warnings to standard error, and throws them under --strict", async () => {
    const args = [dangling(), "--out", folderWith()];
    expect((await run(...args)).error).toMatch(/^warning: .*f\.xml:2: an expectation of f\.a is left out/);
    await expect(run(...args, "--strict")).rejects.toMatchObject({ code: "invalid-argument" });
  });
});

test("the manual's example is the file that these tests generate from", () => {
  expect(readFileSync(join(projectRoot, "docs/generator.md"), "utf8")).toContain(fixture("winch.xml"));
});
