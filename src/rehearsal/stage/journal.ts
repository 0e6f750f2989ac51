import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { Clock } from "../../base/clock.js";
import { plural } from "../../base/format.js";
import { usersFramesOf } from "../../runner/stack.js";
import type { ScenarioReport } from "../report.js";

const MAX_TEXT_LENGTH = 2000;
/** A longer log keeps this many entries at its start, and as many at its end. */
const KEPT_ENTRIES = 500;
const FOLDER = process.cwd();

type Entry = NonNullable<ScenarioReport["log"]>[number];

/** Short, unable to drive a terminal, and the same in every scenario. */
export function tidy(text: string): string {
  const cut = text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
  return stripVTControlCharacters(cut)
    .replace(/\?(instance|scenario)=\d+/g, "")
    .replace(/(?![\n\t])\p{Cc}/gu, "")
    .trimEnd();
}

/** The innermost line of a stack that the user wrote, such as `flight.ts:12`. */
export function lineOf(holder: unknown): string | undefined {
  for (const frame of usersFramesOf(holder)) {
    const [, called, bare, line] = /^\s+at (?:.*? \((.*)|(?:async )?(.*)):(\d+):\d+\)?$/.exec(frame) ?? [];
    const place = called ?? bare ?? "";
    const path = place.startsWith("file:///") ? fileURLToPath(place) : place;
    if (isAbsolute(path) && !/[\\/]node_modules[\\/]/.test(path)) return tidy(`${relative(FOLDER, path)}:${line}`);
  }
  return undefined;
}

/** What happened in a scenario, in order. */
export class Journal {
  readonly #clock: Clock;
  readonly #start: Entry[] = [];
  readonly #end: Entry[] = [];
  #omitted = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  add(text: string): void {
    const entry = { atS: this.#clock.now() / 1000, text: text.slice(0, MAX_TEXT_LENGTH + 1) };
    if (this.#start.length < KEPT_ENTRIES) this.#start.push(entry);
    else if (this.#end.push(entry) > KEPT_ENTRIES && this.#end.shift()) this.#omitted++;
  }

  entries(): Entry[] {
    const gap = { atS: this.#start.at(-1)?.atS ?? 0, text: `(${plural(this.#omitted, "entry", "entries")} left out)` };
    const entries = [...this.#start, ...(this.#omitted > 0 ? [gap] : []), ...this.#end];
    return entries.map(({ atS, text }) => ({ atS, text: tidy(text) }));
  }
}
