// The prompt's dot commands, and `help()`.
import type { Craft } from "../craft/craft.js";
import { Action } from "../expect/action.js";
import { invalidArgument } from "../base/errors.js";
import { EventExpression, Expression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import { didYouMean } from "../base/spelling.js";
import type { Evaluator } from "./evaluator.js";
import type { Library } from "./library.js";
import type { Lookup } from "./lookup.js";
import type { Output } from "./output.js";
import { save } from "./save.js";
import { ambiguity, type Scope } from "./scope.js";
import { Source } from "./syntax.js";
import { table } from "./text.js";
import type { Transcript } from "./transcript.js";
import { showState, type Watches } from "./watches.js";

/** What the commands work on. */
export interface Context {
  readonly drone: Craft;
  readonly library: Library;
  readonly scope: Scope;
  readonly lookup: Lookup;
  readonly output: Output;
  readonly watches: Watches;
  readonly transcript: Transcript;
  readonly evaluator: Evaluator;
  readonly lastAction: Action | undefined;
  leave(): void;
}

interface DotCommand {
  readonly takes: string;
  readonly text: string;
  run(context: Context, argument: string): void | Promise<void>;
}

const basicsOf = ({ vehicle }: Library) =>
  [
    [
      vehicle?.firstTry ?? "await drone(takeOff())",
      "Runs it and waits for its end. Without await it runs in the background.",
    ],
    [`help(${vehicle ? "drone" : "moveBy"})`, "Describes a message, a maneuver or a feature."],
    ["Tab", "Completes names, arguments and enum values."],
    ["Ctrl-C", "Cancels what is running. A move stops."],
  ] as const;

const DRONE_CALLS = [
  ["drone(expression)", "Starts it, and returns an action."],
  ["drone.getState(Event)", "The latest arguments of an event."],
  ["drone.on(Event, listener)", "Listens. Returns the function that unsubscribes."],
  ["drone.events(Event)", "The same, for a for await loop."],
] as const;

const PARROT_CALLS = [
  ['drone.piloting({ pitch: 20 }, "1s")', "Holds the sticks (roll, pitch, yaw, gaz), in percent."],
  ["drone.info, drone.stats", "The model and firmware; the link's figures."],
] as const;

const ACTION_CALLS = [
  ["await action", "Its value. A failure throws."],
  ["await action.wait()", "Its outcome, with success and value or error. It never throws."],
  ["action.status, .explain(), .cancel()", "How it stands, part by part; and the way to end it."],
] as const;

const MODIFIERS = [
  ["a.then(b), a.and(b), a.or(b)", "In turn; together; together until one succeeds."],
  ["a.orElse(b), a.retry(n), a.unless(event)", "A fallback; further tries; a guard."],
  ['a.timeout("5s")', "A deadline."],
  ["event.policy(), .tolerance(), .holdFor()", "How an event is matched."],
  ["command.noExpect()", "Waits for the acknowledgement alone."],
] as const;

function withoutFlag(argument: string, flag: string): [rest: string, isSet: boolean] {
  const rest = argument.replace(new RegExp(`(^|\\s)${flag}(?=\\s|$)`), "");
  return [rest.trim(), rest !== argument];
}

function find({ lookup, output }: Context, argument: string): void {
  const [words, listsAll] = withoutFlag(argument, "--all");
  if (words === "") return output.print(lookup.featuresText(output.width));
  const answer = lookup.find(words, listsAll);
  if (answer.hits.length === 0) return output.say(`Nothing matches ${formatValue(words)}. .find lists the features.`);
  output.print(lookup.text(answer, output.width));
  for (const note of lookup.notes(answer, "help(NAME) shows one in full.")) output.say(note);
}

function nameOf(subject: unknown, { scope }: Context): string | undefined {
  if (subject instanceof Expression)
    return "name" in subject ? String(subject.name) : /^\w+/.exec(subject.toString())?.[0];
  return scope.namespaces.get(subject) ?? (typeof subject === "function" ? subject.name : undefined);
}

export function showHelp(context: Context, subject?: unknown): void {
  const { library, lookup, output, drone, scope } = context;
  const print = (rows: readonly (readonly [string, string])[]) => output.print(table(rows, output.width, ""));
  if (subject === undefined)
    return print([
      ...basicsOf(library),
      ...[...COMMANDS].map(([name, { takes, text }]) => [`.${name} ${takes}`, text] as const),
    ]);
  if (subject === drone || subject === "drone")
    return print([...DRONE_CALLS, ...(library.vehicle?.calls ?? PARROT_CALLS)]);
  if (subject instanceof Action) return print(ACTION_CALLS);
  if (subject instanceof Expression && ("parts" in subject.plan || "part" in subject.plan)) return print(MODIFIERS);
  if (typeof subject === "string") return find(context, subject);
  const name = nameOf(subject, context) ?? "";
  if (scope.namespaces.has(subject)) return find(context, name);
  const hit = library.entries.get(name) ?? library.topicNamed(name);
  if (!hit)
    throw invalidArgument(`help() takes a message, a maneuver, a feature or words; got ${formatValue(subject)}.`);
  output.print(lookup.helpText(hit, output.width));
}

/** The pattern is boxed, since a promise would take it for another. */
async function patternIn({ library, evaluator }: Context, argument: string): Promise<{ pattern: EventExpression }> {
  if (argument.includes("(") || evaluator.variables.has(argument)) {
    const { value } = await evaluator.run(new Source(argument));
    if (value instanceof EventExpression) return { pattern: value as EventExpression };
    throw invalidArgument(`${argument} is not an event or a pattern.`);
  }
  const named = library.named(argument);
  const events = named.filter(({ kind }) => kind === "event");
  if (events.length > 1) throw ambiguity(argument, events, library);
  if (events[0]) return { pattern: events[0].feature.shelf.catalog.get(events[0].name)() };
  if (named.length > 0) throw invalidArgument(`${argument} is a command, and only events can be watched.`);
  const spellings = [...library.entries.values()].flatMap((entry) =>
    entry.kind === "event" ? library.spellingOf(entry) : [],
  );
  throw invalidArgument(`No event is called ${formatValue(argument)}.${didYouMean(argument, spellings)}`);
}

export const COMMANDS = new Map<string, DotCommand>(
  Object.entries({
    find: { takes: "[words]", text: "Searches the messages. With no words it lists the features.", run: find },
    state: {
      takes: "[pattern]",
      text: "Shows the latest of each event whose name holds the pattern.",
      run: ({ drone, library, output }, pattern) => showState(drone, pattern, library, output),
    },
    watch: {
      takes: "<event>",
      text: "Prints an event whenever it changes.",
      async run(context, argument) {
        const { watches, output } = context;
        if (argument !== "") return watches.add((await patternIn(context, argument)).pattern);
        if (watches.names.length === 0) throw invalidArgument("Say which event: .watch FlyingStateChanged");
        output.print(watches.names.join("\n"));
      },
    },
    unwatch: {
      takes: "[event]",
      text: "Ends that, for one event or for all.",
      async run(context, argument) {
        context.watches.remove(argument === "" ? undefined : (await patternIn(context, argument)).pattern.name);
      },
    },
    explain: {
      takes: "",
      text: "Shows how each part of the last action stands.",
      run: ({ lastAction, output }) =>
        lastAction ? output.print(lastAction.explain()) : output.say("No action has been started yet."),
    },
    save: {
      takes: "<file>",
      text: "Writes what succeeded as a script for voltige run. --overwrite replaces a file.",
      run: (context, argument) => context.output.say(save(...withoutFlag(argument, "--overwrite"), context)),
    },
    help: {
      takes: "[name]",
      text: "Shows this, or the help of a name.",
      run: (context, name) => showHelp(context, name || undefined),
    },
    exit: {
      takes: "",
      text: "Leaves, as Ctrl-D does. In flight, the abort action runs first.",
      run: (context) => context.leave(),
    },
  } satisfies Record<string, DotCommand>),
);

export function isDotCommand(input: string): boolean {
  return /^\s*\.[a-z]/i.test(input);
}

export async function runDotCommand(context: Context, input: string): Promise<void> {
  const [, name = "", argument = ""] = /^\.(\S+)\s*(.*)$/s.exec(input.trim())!;
  const command = COMMANDS.get(name);
  if (command) return command.run(context, argument);
  const advice = didYouMean(
    `.${name}`,
    [...COMMANDS.keys()].map((known) => `.${known}`),
  );
  throw invalidArgument(`There is no command .${name}.${advice || " .help lists them."}`);
}
