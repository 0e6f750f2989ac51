import { isFunction, isObject, memberOf } from "../base/unknowns.js";
import { Action } from "../expect/action.js";
import { CommandExpression, EventExpression, Expression } from "../expect/expression.js";
import { schemasOfClasses } from "../messages/message-class.js";
import type { Field } from "../messages/struct.js";
import { COMMANDS, type Context } from "./commands.js";
import { type Bracket, type Cursor, cursorAt } from "./cursor.js";

/** The candidates, and the text before the cursor that they replace. */
export type Completions = [candidates: string[], replaced: string];

type Names = Pick<Context, "library" | "scope" | "evaluator" | "drone">;

const KEYWORDS = ["await", "const", "let", "async", "function", "true", "false"];
const CRAFT_MEMBERS = ["run", "getState", "on", "events", "connected", "disconnect"];
const ACTION_MEMBERS = ["wait", "cancel", "explain", "status", "then", "catch", "finally"];
const EXPRESSION_MEMBERS = ["then", "and", "or", "orElse", "retry", "unless", "timeout"];
const COMMAND_MEMBERS = [...EXPRESSION_MEMBERS, "noExpect"];
const EVENT_MEMBERS = [...EXPRESSION_MEMBERS, "policy", "tolerance", "holdFor"];
const STICKS = ["roll", "pitch", "yaw", "gaz"];
const POLICIES = ["check", "wait", "check_wait"];

function startingWith(word: string, candidates: Iterable<string>): Completions {
  const all = [...new Set(candidates)].sort();
  const exactly = all.filter((name) => name.startsWith(word));
  return [exactly.length > 0 ? exactly : all.filter((name) => name.toLowerCase().startsWith(word.toLowerCase())), word];
}

/** Reads properties and calls nothing, so that Tab never sends a command. */
function resolve(path: string, { evaluator }: Names): unknown {
  const [first = "", ...rest] = path.split(".");
  return rest.reduce((value, name) => memberOf(value, name), evaluator.valueOf(first));
}

function schemaAt(path: string, names: Names) {
  const value = resolve(path, names);
  return isFunction(value) ? schemasOfClasses.get(value) : undefined;
}

function membersOf(value: unknown, { drone, scope, library }: Names): string[] {
  if (value === drone && !library.vehicle) return [...CRAFT_MEMBERS, "piloting", "info", "stats"];
  if (value === drone) {
    const own = Object.getOwnPropertyNames(Object.getPrototypeOf(drone));
    return [...CRAFT_MEMBERS, ...own.filter((name) => name !== "constructor")];
  }
  if (value instanceof Action) return ACTION_MEMBERS;
  if (value instanceof CommandExpression) return COMMAND_MEMBERS;
  if (value instanceof Expression) return value instanceof EventExpression ? EVENT_MEMBERS : EXPRESSION_MEMBERS;
  if ((isObject(value) || isFunction(value)) && scope.namespaces.has(value)) return Object.keys(value);
  const members: string[] = [];
  for (let holder = value; holder !== undefined && holder !== null; holder = Object.getPrototypeOf(holder)) {
    if (Object.getPrototypeOf(holder) === null && holder !== value) break;
    members.push(...Object.getOwnPropertyNames(holder));
  }
  return members.filter((name) => /^[A-Za-z_$][\w$]*$/.test(name) && name !== "constructor");
}

/** What follows the dot after a call. */
function membersOfResult({ callee, text }: Bracket, names: Names): string[] {
  if (callee === "drone" || callee === "drone.run") return ACTION_MEMBERS;
  if (callee === "drone.getState") return [...(schemaAt(text.trim(), names)?.args.fieldNames ?? [])];
  const kind = schemaAt(callee, names)?.definition.kind;
  if (kind) return kind === "command" ? COMMAND_MEMBERS : EVENT_MEMBERS;
  if (callee === "positionOf") return Object.keys(names.library.topicNamed("goTo")?.keys ?? {});
  const method = callee.split(".").at(-1)!;
  if (method === "policy" || method === "tolerance") return EVENT_MEMBERS;
  const isExpression = /^(maneuver|function)$/.test(names.library.topicNamed(callee)?.kind ?? "");
  return isExpression || [...COMMAND_MEMBERS, ...EVENT_MEMBERS].includes(method) ? EXPRESSION_MEMBERS : [];
}

/** The keys or the quoted values that belong at the cursor, if it is in the arguments of something that we know. */
function expectedAt({ open }: Cursor, names: Names): { keys?: readonly string[]; values?: readonly string[] } {
  const callIndex = open.findLastIndex(({ mark }) => mark === "(");
  const call = open[callIndex];
  if (!call) return {};
  if (call.callee.endsWith(".policy")) return { values: POLICIES };
  const inside = open.slice(callIndex + 1);
  const innermost = inside.at(-1);
  const isAtKey = innermost?.mark === "{" && innermost.key === undefined;
  const unused = (keys: readonly string[]) => ({ keys: keys.filter((key) => !innermost!.usedKeys.includes(key)) });
  const schema = schemaAt(call.callee, names);
  if (!schema) {
    const keys =
      call.callee === "drone.piloting" ? STICKS : Object.keys(names.library.topicNamed(call.callee)?.keys ?? {});
    return isAtKey && inside.length === 1 && keys.length > 0 ? unused(keys) : {};
  }

  const isPositional = schema.definition.kind === "command" && !schema.member && inside[0]?.mark !== "{";
  let field: Field | undefined = isPositional ? schema.args.fields[call.commas] : undefined;
  let struct = isPositional ? undefined : schema.args;
  for (const { mark, key } of inside) {
    if (mark !== "{") continue;
    if (key === undefined) return struct ? unused(struct.fieldNames) : {};
    field = struct?.field(key);
    struct = field?.type === "struct" && !field.definition.mapKey ? field.struct : undefined;
  }
  return field?.type === "enum" || field?.type === "bitfield" ? { values: [...field.enum.numbers.keys()] } : {};
}

function completeCode(code: string, names: Names): Completions {
  const cursor = cursorAt(code);
  const { keys, values } = expectedAt(cursor, names);
  if (cursor.string) {
    const { quote, text } = cursor.string;
    const [found, word] = startingWith(text.split("|").at(-1)!, values ?? []);
    return [found.length === 1 ? [found[0] + quote] : found, word];
  }
  const path = /[\w$.]*$/.exec(code)![0];
  const dot = path.lastIndexOf(".");
  const word = path.slice(dot + 1);
  if (dot === 0) return startingWith(word, cursor.closed ? membersOfResult(cursor.closed, names) : []);
  if (dot > 0) return startingWith(word, membersOf(resolve(path.slice(0, dot), names), names));
  if (keys)
    return startingWith(
      word,
      keys.map((key) => `${key}: `),
    );
  const quoted = (values ?? []).filter((value) => value.startsWith(word)).map((value) => `"${value}"`);
  if (quoted.length > 0) return [quoted, word];

  const { evaluator, library, scope } = names;
  // A thousand names help nobody, so with nothing typed the messages stay behind their features.
  if (word === "")
    return startingWith(
      "",
      evaluator.names().filter((name) => !library.named(name)[0] || library.topicNamed(name)),
    );
  const shared = scope.ambiguous.get(word);
  const [found] = startingWith(word, [...evaluator.names(), ...KEYWORDS, ...Object.getOwnPropertyNames(globalThis)]);
  return [shared && found.length === 0 ? shared.map((entry) => library.pathOf(entry)) : found, word];
}

function completeCommand(name: string, argument: string, names: Names): Completions {
  if (argument.includes("(")) return completeCode(argument, names);
  const { library } = names;
  const takesEvents = ["watch", "unwatch", "state"].includes(name);
  if (!takesEvents && name !== "find" && name !== "help") return [[], ""];
  const word = /\S*$/.exec(argument)![0];
  const entries = [...library.entries.values()].filter(({ kind }) => kind === "event" || !takesEvents);
  const candidates = entries.flatMap((entry) => {
    if (word.includes(".")) return entry.name;
    const feature = name.endsWith("watch") ? `${entry.feature.name}.` : entry.feature.name;
    return word === "" || library.spellingOf(entry) !== entry.shortName ? feature : [feature, entry.shortName];
  });
  return startingWith(word, candidates);
}

/** @param input All that is before the cursor, the earlier lines of an unfinished input included. */
export function complete(input: string, names: Names): Completions {
  const [, name, argument] = /^\s*\.([a-z]*)(?:\s+(.*))?$/.exec(input) ?? [];
  try {
    if (name === undefined) return completeCode(input, names);
    return argument === undefined ? startingWith(name, COMMANDS.keys()) : completeCommand(name, argument, names);
  } catch {
    // A getter of the user's has thrown.
    return [[], ""];
  }
}
