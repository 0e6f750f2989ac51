import { xmlId, type ValueTemplate } from "../../src/messages/definition.js";
import { Misfit, quote } from "../diagnostics.js";
import type { LooseReply } from "./templates.js";

/** The text's lines, grouped so that those which start with `|` join the one before. */
export function groupAlternatives(text: string): { text: string; lineOffset: number }[][] {
  const groups: { text: string; lineOffset: number }[][] = [];
  for (const [lineOffset, untrimmed] of text.split("\n").entries()) {
    const line = untrimmed.trim();
    if (line === "") continue;
    if (!line.startsWith("|") || groups.length === 0) groups.push([]);
    groups.at(-1)?.push({ text: line.replace(/^\|/, "").trim(), lineOffset });
  }
  return groups;
}

/** The id that `1-4-1` or `146-8` stands for. */
export function parseXmlId(text: string): number | undefined {
  const [, feature, classId = "0", message] = /^(\d+)(?:-(\d+))?-(\d+)$/.exec(text) ?? [];
  const isValid = Number(feature) <= 0xff && Number(classId) <= 0xff && Number(message) <= 0xffff;
  return isValid ? xmlId(Number(feature), Number(classId), Number(message)) : undefined;
}

/** Reads a line such as `#1-6-0(current: this.current)`. */
export function parseXmlReply(line: string): LooseReply {
  const [, id = "", pairs = ""] = /^#([\d-]+)\s*(?:\((.*)\))?$/s.exec(line) ?? [];
  const event = parseXmlId(id);
  if (event === undefined) throw new Misfit(`${quote(line)} is not of the form #1-4-1(argument: value)`);
  const given = pairs.split(",").filter((pair) => pair.trim() !== "");
  return { event, written: `#${id}`, args: Object.fromEntries(given.map(parsePair)) };
}

function parsePair(pair: string): [string, ValueTemplate] {
  const colon = pair.indexOf(":");
  if (colon < 0) throw new Misfit(`${quote(pair.trim())} is not of the form argument: value`);
  const value = pair.slice(colon + 1).trim();
  return [pair.slice(0, colon).trim(), value.startsWith("this.") ? { this: value.slice("this.".length) } : value];
}
