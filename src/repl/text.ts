import { clamp } from "../base/numbers.js";

// eslint-disable-next-line no-control-regex -- these are what it looks for
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

const MIN_WIDTH = 40;
const MAX_WIDTH = 120;

/** Spells out whatever could drive a terminal or reorder its text. JSON stays JSON. */
export function harmless(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** How wide prose is set on a terminal of so many columns, or in a pipe. */
export function widthFor(columns: number | undefined): number {
  return clamp((columns || Infinity) - 1, MIN_WIDTH, MAX_WIDTH);
}

/** Breaks `text` at spaces. Its first line starts with `lead`, and the others are indented as far. */
export function wrap(text: string, width: number, lead = ""): string {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.at(-1);
    if (last === undefined || lead.length + last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return (lead + lines.join(`\n${" ".repeat(lead.length)}`)).trimEnd();
}

export function clip(text: string, width: number): string {
  const line = text.trim().replace(/\s+/g, " ");
  return line.length <= width ? line : `${line.slice(0, width - 1).trimEnd()}…`;
}

export function firstSentence(text: string): string {
  return /^.*?[.!?](?=\s+[A-Z`]|$)/s.exec(text)?.[0] ?? text;
}

/** Two columns, of which the second wraps. */
export function table(rows: readonly (readonly [string, string])[], width: number, indent = "  "): string {
  const leftWidth = Math.min(Math.floor(width / 2), Math.max(...rows.map(([left]) => left.length)));
  return rows.map(([left, right]) => wrap(right, width, `${indent}${left.padEnd(leftWidth)}  `)).join("\n");
}
