import { isDeepStrictEqual } from "node:util";
import { Craft } from "../craft/craft.js";
import { invalidArgument } from "../base/errors.js";
import type { EventExpression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import type { Library } from "./library.js";
import type { Output } from "./output.js";

function matcherOf(pattern: string): (name: string) => boolean {
  const [, expression, flags] = /^\/(.+)\/([imsu]*)$/.exec(pattern) ?? [];
  if (expression !== undefined) return (name) => new RegExp(expression, flags).test(name);
  const parts = pattern.toLowerCase().split(/[\s*]+/);
  return (name) => parts.every((part) => name.toLowerCase().includes(part));
}

/** `.state`: the latest of each event whose name holds every word of `pattern`, or matches it as `/regex/`. */
export function showState(drone: Craft, pattern: string, library: Library, output: Output): void {
  if (!drone.connected) return output.say("There is no state while the link is down.");
  const { state } = Craft.connectionOf(drone).engine;
  const names = state.eventNames().filter(matcherOf(pattern)).sort();
  for (const name of names) output.show(state.read(name), `${name} `);
  if (names.length > 0) return;
  const isKnown = [...library.entries.values()].some(({ name, kind }) => kind === "event" && matcherOf(pattern)(name));
  output.say(
    isKnown
      ? `The drone has sent no event that matches ${formatValue(pattern)}.`
      : `No event's name matches ${formatValue(pattern)}. Try: .find ${pattern}`,
  );
}

/** The events that are printed as they come. */
export class Watches {
  readonly #drone: Craft;
  readonly #output: Output;
  readonly #stops = new Map<string, () => void>();

  constructor(drone: Craft, output: Output) {
    this.#drone = drone;
    this.#output = output;
  }

  get names(): string[] {
    return [...this.#stops.keys()];
  }

  /** Shows what is known now, then each change. Telemetry that repeats itself five times a second is shown once. */
  add({ name, plan: { pattern } }: EventExpression): void {
    const { engine } = Craft.connectionOf(this.#drone);
    let last: unknown;
    const show = (args: unknown) => {
      if (pattern.kind.notice || !isDeepStrictEqual(args, last)) this.#output.show(args, `${pattern.kind.shortName} `);
      last = args;
    };
    const stopListening = engine.listen(pattern, show);
    // After an event that the pattern passes over, the same arguments are a change again.
    const stopForgetting = engine.listeners.add(name, (event: Parameters<typeof pattern.matches>[0]) => {
      if (!pattern.matches(event)) last = undefined;
    });
    this.#stops.get(name)?.();
    this.#stops.set(name, () => (stopListening(), stopForgetting()));
    this.#output.say(`Watching ${name}. .unwatch or Ctrl-C ends that.`);
    if (!pattern.kind.notice) for (const item of engine.state.items(name)) if (pattern.matchesState(item)) show(item);
  }

  /** Ends the watch of one event, or with no name all of them. */
  remove(name?: string): void {
    if (name !== undefined && !this.#stops.has(name)) throw invalidArgument(`${name} is not being watched.`);
    const names = name === undefined ? this.names : [name];
    for (const each of names) {
      this.#stops.get(each)!();
      this.#stops.delete(each);
    }
    this.#output.say(names.length > 0 ? `No longer watching ${names.join(", ")}.` : "Nothing is being watched.");
  }
}
