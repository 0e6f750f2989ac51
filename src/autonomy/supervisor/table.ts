// Which row a message takes. Nothing here changes the machine.
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import type { Occurrence } from "../../expect/vehicle.js";
import { isWithin, leafOf, type Row, type StateNode } from "./chart.js";
import { Message, PRIVATE_MESSAGES } from "./message.js";
import { type Common, surroundingsOf } from "./surroundings.js";
import type { Visit } from "./visit.js";

export interface Delivery {
  readonly message: Message;
  /** The state that the message belongs to, or that has failed. */
  readonly origin?: Visit;
  readonly event?: Occurrence;
}

/** A row that fits a message, by way of one of its `from` states. */
export interface Match {
  readonly row: Row;
  readonly from: StateNode;
  readonly message: Message;
  readonly origin?: Visit | undefined;
}

export interface Choice {
  /** The row to take. */
  readonly match?: Match;
  /** Who refused the first row that was refused. */
  readonly refusal?: string | undefined;
  /** A row was passed over, as its target is active already. */
  readonly isMet?: boolean;
}

/** In the table's order. It is lazy, so no predicate runs after a row has been taken. */
export function* matchesOf(
  rows: readonly Row[],
  leaf: StateNode,
  { message, origin, event }: Delivery,
): Generator<Match> {
  const isPrivate = origin && PRIVATE_MESSAGES.includes(message.name);
  const applies = (node: StateNode) =>
    isPrivate ? node === origin.node || node.name === "" : isWithin(origin?.node ?? leaf, node);
  for (const row of rows) {
    const { kind, name, waits, pattern } = row.trigger;
    if (name !== message.name || kind !== message.kind || !waits) continue;
    const from = innermost(row.from.filter(applies));
    if (from && (!pattern || (event && pattern.matches(event)))) yield { row, from, message, origin };
  }
}

/** The rows of states that have just been entered, whose trigger holds already. */
export function* standingMatches(rows: readonly Row[], entered: readonly Visit[], common: Common): Generator<Match> {
  for (const row of rows) {
    const visit = entered.findLast(({ node, scope }) => scope.isOpen && row.from.includes(node));
    if (!visit || !row.trigger.checks) continue;
    const { kind, name, pattern } = row.trigger;
    const args = pattern
      ? [...visit.scope.engine.state.checkable(pattern.kind)].find((item) => pattern.matchesState(item))
      : kind === "own"
        ? common[name === "statuses" ? name : "settings"].values
        : common.messageCenter.holds(name) && {};
    if (args) yield { row, from: visit.node, message: new Message(kind, name, { ...args }) };
  }
}

function innermost(nodes: readonly StateNode[]): StateNode | undefined {
  return nodes.toSorted((one, other) => one.line.length - other.line.length).at(-1);
}

/** A promise, or a forgotten `return`, would otherwise decide by accident. */
function answerOf(what: string, answer: unknown): boolean {
  if (typeof answer === "boolean") return answer;
  const got = answer instanceof Promise ? "a promise" : formatValue(answer);
  if (answer instanceof Promise) answer.catch(() => {});
  throw invalidArgument(`${what} must return true or false, at once; got ${got}.`);
}

/** It is there for when the other is refused, or its `when` does not hold. */
function isFallback({ row, from }: Match, other: Match): boolean {
  return row.on === other.row.on && isWithin(other.from, from) && (!row.when || row.when === other.row.when);
}

/** Whether a state complains of itself. That it is active is then no remedy. */
function isComplaint({ message, origin }: Match, target: StateNode): boolean {
  return message.name === "failed" || (origin !== undefined && isWithin(origin.node, target));
}

export function choose(matches: Iterable<Match>, leaf: Visit, common: Common, log: (text: string) => void): Choice {
  const met: Match[] = [];
  let refusal: string | undefined;
  for (const match of matches) {
    const { row, from, message } = match;
    // A low battery must neither begin the return afresh with each percent, nor fall back on a landing.
    const isThere = row.to !== null && isWithin(leaf.node, row.to) && !isWithin(from, row.to);
    if ((isThere && isComplaint(match, row.to)) || met.some((other) => isFallback(match, other))) continue;
    if (row.when && !answerOf("when", row.when(leaf.state, message))) continue;
    if (isThere) {
      met.push(match);
      continue;
    }
    const refuser = refusalOf(match, leaf, common);
    if (!refuser) return { match };
    log(`${refuser} refused to go to "${row.to!.name}" on ${message.name}.`);
    refusal ??= refuser;
  }
  return { refusal, isMet: met.length > 0 };
}

/** Who refuses the row, if anyone does. */
function refusalOf({ row, message }: Match, leaf: Visit, common: Common): string | undefined {
  if (row.isCritical || !row.to) return undefined;
  const source = leaf.node;
  const canExit = `canExit of "${source.name}"`;
  if (source.definition.canExit && !answerOf(canExit, source.definition.canExit(leaf.state, message))) return canExit;
  const { name, definition } = leafOf(row.to);
  const canEnter = `canEnter of "${name}"`;
  const enters = !definition.canEnter || answerOf(canEnter, definition.canEnter(surroundingsOf(name, common), message));
  return enters ? undefined : canEnter;
}
