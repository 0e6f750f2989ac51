// A definition, checked and resolved: the tree of states, and the rows of the table.
import { toMilliseconds } from "../../base/duration.js";
import { invalidArgument } from "../../base/errors.js";
import { EventExpression, Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkFunction, checkKeys } from "../../base/options.js";
import { didYouMean } from "../../base/spelling.js";
import type { Args, Pattern } from "../../expect/vehicle.js";
import type { StateDefinition, Transition } from "./definition.js";
import { BUILT_IN_MESSAGES, type MessageKind } from "./message.js";
import { isServiceMessage } from "./messaging/service.js";
import { checkName, checkRule, checkValue, entriesOf } from "./rules.js";

/** The root has no name, and holds the states at the top. */
export interface StateNode {
  readonly name: string;
  readonly shortName: string;
  readonly definition: StateDefinition;
  /** From the root down to this one. */
  readonly line: readonly StateNode[];
  readonly children: StateNode[];
  initial: StateNode | undefined;
}

export interface Trigger {
  readonly kind: MessageKind;
  readonly name: string;
  readonly label: string;
  readonly pattern?: Pattern;
  /** Whether it takes a new message, and whether how things stand when `from` is entered. */
  readonly waits: boolean;
  readonly checks: boolean;
}

export interface Row extends Pick<Transition, "on" | "when"> {
  readonly trigger: Trigger;
  readonly from: readonly StateNode[];
  readonly to: StateNode | null;
  readonly isCritical: boolean;
}

export interface Chart {
  readonly root: StateNode;
  /** Parents come before their children. */
  readonly states: readonly StateNode[];
  readonly rows: readonly Row[];
}

const HOOKS = ["activate", "deactivate", "canEnter", "canExit", "enter", "step", "exit"] as const;
const STATE_KEYS = ["states", "initial", "final", "timeout", "guidance", "requires", ...HOOKS];
const MAX_DEPTH = 32;

export const isWithin = (node: StateNode, outer: StateNode) => node.line.includes(outer);

const hasEnd = (node: StateNode) => node.children.some(({ definition }) => definition.final);

/** The innermost state that entering this one leads to. */
export function leafOf(node: StateNode): StateNode {
  return node.initial ? leafOf(node.initial) : node;
}

function checkGuidance(what: string, { definition: { guidance }, line }: StateNode): void {
  if (guidance === undefined) return;
  const outer = line.slice(0, -1).find(({ definition }) => definition.guidance !== undefined);
  if (outer) throw invalidArgument(`${what} is inside "${outer.name}", and only one of them can name a guidance mode.`);
  if (typeof guidance !== "string") checkKeys(`${what}: guidance`, guidance, ["mode", "config"]);
  checkValue(`${what}: guidance's mode`, typeof guidance === "string" ? guidance : guidance.mode, "string");
}

function checkState(node: StateNode, config: Args): void {
  const what = `State "${node.name}"`;
  const { definition } = node;
  checkKeys(what, definition, STATE_KEYS);
  const hooks: Partial<Record<(typeof HOOKS)[number], unknown>> = definition;
  for (const hook of HOOKS) if (hooks[hook] !== undefined) checkFunction(`${what}: ${hook}`, hooks[hook]);
  if (definition.timeout !== undefined) toMilliseconds(definition.timeout, `${what}: timeout`);
  checkValue(`${what}: final`, definition.final ?? false, "boolean");
  if (definition.states && (definition.canEnter || definition.canExit)) {
    throw invalidArgument(`${what} has states inside it, and canEnter and canExit are asked of innermost states only.`);
  }
  checkGuidance(what, node);
  for (const [key, rule] of entriesOf(`${what}: requires`, definition.requires ?? {})) {
    checkRule(`config.${key} in "${node.name}"`, rule);
    checkValue(`${what}: config.${key}`, config[key], rule);
  }
}

function addChildren(parent: StateNode, config: Args): StateNode[] {
  const what = parent.name === "" ? "A supervisor's states" : `The states of "${parent.name}"`;
  const entries = entriesOf(what, parent.definition.states!);
  if (entries.length === 0) throw invalidArgument(`${what} are empty.`);
  if (parent.line.length > MAX_DEPTH) throw invalidArgument(`States can be nested ${MAX_DEPTH} deep.`);
  return entries.flatMap(([shortName, definition]) => {
    const name = [parent.name, checkName("A state's name", shortName)].filter(Boolean).join(".");
    const line = [...parent.line];
    const node: StateNode = { name, shortName, definition, line, children: [], initial: undefined };
    line.push(node);
    parent.children.push(node);
    checkState(node, config);
    const inner = definition.states === undefined ? [] : addChildren(node, config);
    const { initial } = definition;
    if (initial !== undefined)
      checkChoice(
        `State "${name}": initial`,
        initial,
        node.children.map(({ shortName }) => shortName),
      );
    node.initial = node.children.find(({ shortName }) => shortName === (initial ?? shortName));
    if (definition.final && node.initial && !hasEnd(node)) {
      throw invalidArgument(`State "${name}" is final, and can be done only with a final state inside it.`);
    }
    return [node, ...inner];
  });
}

function find(what: string, name: unknown, states: readonly StateNode[]): StateNode {
  const found = states.find((state) => state.name === name);
  if (found) return found;
  const names = states.map((state) => state.name);
  throw invalidArgument(`${what} is ${formatValue(name)}, and there is no such state.${didYouMean(name, names)}`);
}

function triggerOf(what: string, { on, when }: Transition, messages: readonly string[]): Trigger {
  if (typeof on === "string") {
    const name = checkChoice(`${what}: on`, on, [...BUILT_IN_MESSAGES, ...messages]);
    return {
      kind: "own",
      name,
      label: name,
      waits: true,
      checks: !!when && (name === "statuses" || name === "settings"),
    };
  }
  if (isServiceMessage(on)) return { kind: on.kind, name: on.name, label: on.name, waits: true, checks: true };
  const isBare = typeof on === "function" && on.kind === "event";
  const event: unknown = isBare ? on().policy("wait") : on;
  if (event instanceof EventExpression && event.plan.timeoutMs === undefined) {
    const { pattern, policy } = event.plan;
    const label = isBare ? pattern.kind.shortName : pattern.toString();
    return { kind: "event", name: event.name, label, pattern, waits: policy !== "check", checks: policy !== "wait" };
  }
  const got = typeof on === "function" ? on.name : on instanceof Expression ? on.toString() : formatValue(on);
  throw invalidArgument(
    `${what}: on must be a message's name, a service's message, or a drone's event or pattern with no timeout; got ${got}.`,
  );
}

function rowOf(
  what: string,
  transition: Transition,
  { root, states }: Omit<Chart, "rows">,
  messages: readonly string[],
): Row {
  checkKeys(what, transition, ["on", "from", "to", "when", "critical"]);
  const { when, critical: isCritical = false } = transition;
  if (when !== undefined) checkFunction(`${what}: when`, when);
  checkValue(`${what}: critical`, isCritical, "boolean");
  const trigger = triggerOf(what, transition, messages);
  const from = [transition.from].flat().map((name) => (name === "*" ? root : find(`${what}: from`, name, states)));
  const to = transition.to === null ? null : find(`${what}: to`, transition.to, states);
  if (from.length === 0) throw invalidArgument(`${what}: from names no state.`);
  if (trigger.name === "failed" && !to) {
    throw invalidArgument(
      `${what} would ignore a failure. Give it a state to go to, or catch the failure in the state.`,
    );
  }
  const endless = from.find((node) => node !== root && node.initial && !hasEnd(node));
  if (trigger.name === "done" && endless) {
    throw invalidArgument(`${what} waits for "${endless.name}" to be done, which needs a final state inside it.`);
  }
  return { on: transition.on, trigger, from, to, isCritical, ...(when && { when }) };
}

export function chartOf(
  given: Pick<StateDefinition, "states" | "initial"> & { readonly transitions: readonly Transition[] },
  config: Args,
  messages: readonly string[],
): Chart {
  const line: StateNode[] = [];
  const root: StateNode = {
    name: "",
    shortName: "",
    definition: { states: given.states! },
    line,
    children: [],
    initial: undefined,
  };
  line.push(root);
  const states = addChildren(root, config);
  root.initial = given.initial === undefined ? states[0] : find("A supervisor's initial", given.initial, states);
  const { transitions } = given;
  if (!Array.isArray(given.transitions)) {
    throw invalidArgument(
      `A supervisor's transitions must be a list of { on, from, to }; got ${formatValue(transitions)}.`,
    );
  }
  const rows = transitions.map((row, index) => rowOf(`Transition ${index + 1}`, row, { root, states }, messages));
  return { root, states, rows };
}
