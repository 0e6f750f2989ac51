import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { afterAll } from "@jest/globals";
import { definitionTable } from "../../codegen/emit/tables.js";
import { loadModel } from "../../codegen/load.js";
import type { Model } from "../../codegen/model.js";
import { projectRoot } from "../support/shared.js";

export const ownDefinitions = join(projectRoot, "arsdk-xml");
export const fixturePath = (name: string) => join(projectRoot, "tests/codegen/fixtures", name);
export const fixture = (name: string) => readFileSync(fixturePath(name), "utf8");

const scratchRoot = mkdtempSync(join(tmpdir(), "voltige-codegen-"));
afterAll(() => rmSync(scratchRoot, { recursive: true, force: true }));

/** A new folder with these files. Its parent is new too, since imports are looked for there. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = join(mkdtempSync(join(scratchRoot, "case-")), "files");
  mkdirSync(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function contentsOf(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]));
}

/** The rows of a model's table, parsed and by name. */
export function rowsOf(model: Model) {
  const { messages, enums, structs } = definitionTable(model);
  const parsed = (rows) => Object.fromEntries(rows.map(([name, json]) => [name, JSON.parse(json)]));
  return {
    messages: Object.fromEntries(messages.map(([name, id, json]) => [name, { id, ...JSON.parse(json) }])),
    enums: parsed(enums),
    structs: parsed(structs),
  };
}

/** Loads these files. Warnings name them without their folder. */
export function load(files: Record<string, string | Uint8Array>) {
  const folder = folderWith(files);
  const { model, warnings } = loadModel([folder]);
  return { model, ...rowsOf(model), warnings: warnings.map((text) => text.replaceAll(folder + sep, "")) };
}

/** The message with which these files are refused, without their folder. */
export function refusalOf(files: Record<string, string | Uint8Array>): string {
  const folder = folderWith(files);
  try {
    loadModel([folder]);
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    if (code !== "invalid-argument") throw error;
    return message.replaceAll(folder + sep, "");
  }
  throw new Error("The files were accepted");
}

/** An XML feature whose messages begin on line 2. */
export const feature = (messages: string, { name = "f", id = 200, enums = "" } = {}) =>
  `<feature id="${id}" name="${name}"><enums>${enums}</enums><msgs>\n${messages}\n</msgs></feature>`;

/** A protobuf file whose body begins on line 2. */
export const proto = (body: string) => `syntax = "proto3"; package p;\n${body}\n`;
