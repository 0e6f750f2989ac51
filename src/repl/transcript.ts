// What was typed and how it went, from which `.save` picks what a script can repeat.
import type { AnyNode } from "acorn";
import type { Action } from "../expect/action.js";
import { isFunction, type Source } from "./syntax.js";

export const MAX_LINES = 10_000;

/** A promise that an input left running: its value, or that of one of its variables. */
export interface Background {
  readonly variable: string | undefined;
  /** How many inputs had begun when it ended. */
  endedAfter?: number;
}

export interface Line {
  readonly number: number;
  readonly source: Source;
  /** Which of its names are the user's variables. */
  readonly variables: ReadonlySet<string>;
  /** The lines that gave those variables, and `_`, the values that it found. */
  readonly needs: ReadonlyMap<string, Line>;
  readonly running: Set<Action>;
  readonly background: Background[];
  hasActed: boolean;
  /** Its value is an expression, which was not sent. */
  isBare: boolean;
  /** Why a script should not repeat it. */
  flaw?: string;
}

export interface Selection {
  readonly kept: readonly Line[];
  readonly leftOut: readonly { readonly line: Line; readonly reason: string }[];
  /** How many only showed something. */
  readonly lookUps: number;
}

const CHANGES = /^(Assignment|Update|Import)Expression$/;
const READERS = /^(getState|positionOf|explain|get|enumNumbers|of)$/;

export function calleeNameOf(node: AnyNode): string | undefined {
  if (node.type !== "CallExpression") return undefined;
  const name = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
  return name.type === "Identifier" ? name.name : "";
}

function onlyShows({ source, hasActed, isBare, background }: Line): boolean {
  const [statement, ...others] = source.statements;
  if (hasActed || background.length > 0 || others.length > 0 || statement?.type !== "ExpressionStatement") return false;
  return !source.has((node) => {
    const isDeletion = node.type === "UnaryExpression" && node.operator === "delete";
    const waitsOrCalls = /^(Await|New)Expression$/.test(node.type) || !READERS.test(calleeNameOf(node) ?? "get");
    return CHANGES.test(node.type) || isDeletion || (waitsOrCalls && !isBare);
  });
}

function isRunning({ running, background }: Line): boolean {
  return running.size > 0 || background.some(({ endedAfter }) => endedAfter === undefined);
}

/** @param own A name that the prompt provides, and a script lacks. */
function uses({ source, variables }: Line, own: "help" | "sim"): boolean {
  return !variables.has(own) && source.references.some(({ name }) => name === own);
}

function ownFlawOf(line: Line): string | undefined {
  if (isRunning(line)) return "still running";
  if (uses(line, "help")) return "uses help";
  return uses(line, "sim") ? "uses sim, which only the prompt has" : undefined;
}

export class Transcript {
  /** How many inputs have begun, which can be more than are remembered. */
  count = 0;
  readonly #lines: Line[] = [];
  readonly #writers = new Map<string, Line>();

  begin(source: Source, variables: ReadonlySet<string>): Line {
    const needs = new Map<string, Line>();
    const used = source.references.filter((reference) => !isOnlyWritten(source, reference.name));
    const names = new Set(used.map(({ name }) => name));
    for (const name of names) {
      const writer = this.#writers.get(name);
      if (!writer) continue;
      needs.set(name, writer);
      // A function reads its variables when it is called, and they may have changed since it was written.
      if (!writer.source.has(isFunction)) continue;
      for (const { name } of writer.source.references) if (name !== "_") names.add(name);
    }
    const number = ++this.count;
    const line = { number, source, variables, needs, running: new Set<Action>(), background: [] };
    const begun: Line = { ...line, hasActed: false, isBare: false };
    if (number <= MAX_LINES) this.#lines.push(begun);
    return begun;
  }

  noteAssigned(name: string, line: Line): void {
    this.#writers.set(name, line);
  }

  cancelRunning(): void {
    for (const line of this.#lines) if (isRunning(line)) line.flaw ??= "cancelled";
  }

  select(): Selection {
    const reasons = new Map<Line, string>();
    for (const line of this.#lines) {
      const [missing] = [...line.needs].find(([, needed]) => reasons.has(needed)) ?? [];
      const reason = line.flaw ?? ownFlawOf(line) ?? (missing && `needs ${missing}, which is left out`);
      if (reason) reasons.set(line, reason);
    }
    const kept = new Set(this.#lines.filter((line) => !reasons.has(line) && !onlyShows(line)));
    for (const line of kept) for (const needed of line.needs.values()) kept.add(needed);

    const isLookUp = (line: Line) =>
      !line.flaw && !line.isBare && (onlyShows(line) || (uses(line, "help") && !line.hasActed));
    const dropped = this.#lines.filter((line) => !kept.has(line));
    const leftOut = dropped
      .filter((line) => !isLookUp(line))
      .map((line) => ({ line, reason: reasons.get(line) ?? "shown, not sent" }));
    return { kept: this.#lines.filter((line) => kept.has(line)), leftOut, lookUps: dropped.length - leftOut.length };
  }
}

/** Whether the input gives the name a value without reading the one before. */
function isOnlyWritten(source: Source, name: string): boolean {
  const [first, second] = source.references.filter((reference) => reference.name === name);
  return source.statements.some((statement) => {
    const { start, end } = statement;
    if (first!.start < start || first!.start >= end) return false;
    const isAssignment =
      statement.type === "ExpressionStatement" &&
      statement.expression.type === "AssignmentExpression" &&
      statement.expression.operator === "=" &&
      first!.isAssigned;
    return (isAssignment || source.declared.includes(name)) && (!second || second.start >= end);
  });
}
