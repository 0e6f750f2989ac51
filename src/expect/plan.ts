import type { Clock, Timer } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import type { StateView } from "./names.js";
import type { Command, Failure, Occurrence, Pattern, Stage, Vehicle } from "./vehicle.js";

/** `check` looks at the latest state, `wait` needs a new event, and `check_wait` does one and then the other. */
export type Policy = "check" | "wait" | "check_wait";

/** What a maneuver may look at when it starts. */
export interface Scene extends StateView {
  readonly vehicle: Vehicle;
  /** The action that it is a part of, to tell it from others. */
  readonly action: object;
  /** The deadline that the user gave the maneuver, which replaces its default ones. */
  readonly timeoutMs: number | undefined;
}

/** What follows a command's own replies, when it is awaited to its end. */
export interface Completion extends Stage {
  readonly deadlineMs: number;
}

/** An expression that a task is running as a part of itself. */
export interface InnerStep {
  readonly isRunning: boolean;
  readonly value: unknown;
  readonly failure: Failure | undefined;
  /** Ends it, and tells nobody. */
  stop(): void;
}

export interface InnerCommand extends InnerStep {
  /** Missing until it has left. Only an event of a greater epoch can answer it. */
  readonly sentEpoch: number | undefined;
  readonly isAcknowledged: boolean;
  /** The vehicle has answered it with one of its failures. */
  readonly wasRefused: boolean;
}

/**
 * A task while it runs. It ends once: by `succeed` or `fail`, by its deadline, or with its parent. Whatever was set up
 * through it ends then too, and an exception in one of its callbacks fails it.
 */
export interface Task<Value = unknown> {
  readonly isRunning: boolean;
  readonly vehicle: Vehicle;
  /** Aborts when it ends, however that is. */
  readonly signal: AbortSignal;
  succeed(value?: Value): void;
  fail(failure: Failure): void;
  /** Fails the whole action that it is a part of. */
  failAction(failure: Failure): void;
  /** Fails with what was thrown, by the rule of `failureFrom`. */
  failWith(thrown: unknown): void;
  /** Calls `cleanUp` when it ends, or now if it has. They run in the order given. */
  onEnd(cleanUp: (hasSucceeded: boolean) => unknown): void;
  /** Gives its line in an explanation a word on how it stands. That is last asked just before it ends. */
  describe(detail: () => string): void;
  /** @param clock The flight's by default. */
  after(delayMs: number, callback: () => void, clock?: Clock): Timer;
  /** It has moved the vehicle from where that was, so `retry` must not run it again. */
  noteUnrepeatable(): void;
  /** Offers it each new event of that name. */
  watch(eventName: string, offer: (event: Occurrence) => void): void;
  /** Runs an expression as its child. `ended` hears of a success or a failure, perhaps before this returns. */
  run(expression: { readonly plan: Plan }, ended: (step: InnerStep) => void): InnerStep;
  /**
   * As `run`, for a command that the task speaks for. It is in no explanation and no observer hears of it, so neither a
   * flight log nor a replay takes it for a command of the user's.
   */
  send(command: PlanOf<"command">, ended: (step: InnerStep) => void): InnerCommand;
}

/** An expression as plain data, which can be run, printed and explained. */
export type Plan = { readonly timeoutMs?: number } & (
  | {
      readonly kind: "command";
      readonly command: Command;
      readonly expected: Stage;
      readonly completion?: Completion;
    }
  | { readonly kind: "event"; readonly pattern: Pattern; readonly policy: Policy }
  | { readonly kind: "hold"; readonly pattern: Pattern; readonly policy: Policy; readonly durationMs: number }
  | { readonly kind: "delay"; readonly durationMs: number }
  | { readonly kind: "sequence" | "any" | "orElse"; readonly parts: readonly Plan[] }
  | { readonly kind: "all"; readonly parts: readonly Plan[]; readonly extendsFirst?: true }
  | { readonly kind: "retry"; readonly part: Plan; readonly furtherTries: number }
  | { readonly kind: "unless"; readonly part: Plan; readonly guard: Plan }
  | {
      readonly kind: "maneuver";
      readonly label: string;
      readonly isFlight: boolean;
      /** Decides what to do, if anything. Throws a `VoltigeError` to fail. */
      build(scene: Scene): Plan | undefined;
      /** Makes its value from that of what it built. Without this it has none. */
      readonly result?: (value: unknown) => unknown;
    }
  | {
      readonly kind: "task";
      readonly label: string;
      readonly isFlight: boolean;
      /** As a whole action, it is not failed by a lost link, and has to notice that by itself. */
      readonly outlivesLink?: true;
      readonly deadlineMs?: number | undefined;
      begin(task: Task): void | Promise<unknown>;
    }
);

export type PlanOf<Kind extends Plan["kind"]> = Plan & { readonly kind: Kind };
type Chain = PlanOf<"sequence" | "all" | "any" | "orElse">;

/**
 * The parts of a chain such as `a.then(b).then(c)`. Chains are built as pairs and flattened here, without recursion,
 * so that a hundred thousand steps cost linear time and no stack.
 */
export function partsOf(chain: Chain): readonly Plan[] {
  const parts: Plan[] = [];
  const opens = (part: Plan): part is Chain => part.kind === chain.kind && part.timeoutMs === undefined;
  if (chain.kind === "all") {
    // The value of `all` has a shape, so only what `.and()` was called on is opened.
    let innermost: Chain = chain;
    for (let first = chain.parts[0]; "extendsFirst" in innermost && first && opens(first); first = first.parts[0]) {
      parts.push(innermost.parts[1]!);
      innermost = first;
    }
    return innermost.parts.concat(parts.reverse());
  }
  if (!chain.parts.some(opens)) return chain.parts;
  const pending = chain.parts.toReversed();
  for (let plan = pending.pop(); plan; plan = pending.pop()) {
    if (!opens(plan)) parts.push(plan);
    else for (let index = plan.parts.length - 1; index >= 0; index--) pending.push(plan.parts[index]!);
  }
  return parts;
}

export function childrenOf(plan: Plan): readonly Plan[] {
  if ("parts" in plan) return partsOf(plan);
  if (plan.kind === "unless") return [plan.guard, plan.part];
  return plan.kind === "retry" ? [plan.part] : [];
}

/** Whether the test holds for it, or for any part of it. */
export function hasPart(root: Plan, test: (part: Plan) => boolean): boolean {
  const plans = new Set([root]);
  for (const plan of plans) {
    if (test(plan)) return true;
    for (const child of childrenOf(plan)) plans.add(child);
  }
  return false;
}

/** Whether this part can send anything by itself, as one that only waits cannot. */
export function acts({ kind }: Plan): boolean {
  return kind === "command" || kind === "maneuver" || kind === "task";
}

/** Whether a part of it, started or not, sets the vehicle in motion. */
export function holdsFlight(root: Plan): boolean {
  return hasPart(root, (plan) =>
    "isFlight" in plan ? plan.isFlight : plan.kind === "command" && plan.command.isFlight,
  );
}

export function isEmergencyStop(root: Plan): boolean {
  return hasPart(root, (plan) => plan.kind === "command" && plan.command.isEmergency) && !holdsFlight(root);
}

/** The emergency stop that it begins with, if it does. */
export function leadingEmergencyOf(plan: Plan): Plan | undefined {
  if (plan.kind === "command") return plan.command.isEmergency ? plan : undefined;
  const first = plan.kind === "unless" ? plan.part : childrenOf(plan)[0];
  const starting = plan.kind === "all" || plan.kind === "any" ? childrenOf(plan) : first ? [first] : [];
  return starting.map(leadingEmergencyOf).find(Boolean);
}

/** A part's line in an explanation, without its own parts. */
export function labelOf(plan: Plan): string {
  switch (plan.kind) {
    case "command":
      return plan.command.toString();
    case "event":
      return plan.pattern.toString();
    case "hold":
      return `${plan.pattern.toString()} for ${formatDuration(plan.durationMs)}`;
    case "delay":
      return `delay(${formatDuration(plan.durationMs)})`;
    case "sequence":
      return "in turn";
    case "all":
      return "all of";
    case "any":
      return "any of";
    case "orElse":
      return "the first that works of";
    case "retry":
      return `up to ${plan.furtherTries + 1} tries of`;
    case "unless":
      return `unless ${summaryOf(plan.guard)}`;
    case "maneuver":
    case "task":
      return plan.label;
  }
}

const CHAIN_METHODS = { sequence: "then", all: "and", any: "or", orElse: "orElse" } as const;
const MAX_SUMMARISED_PARTS = 8;
const MAX_SUMMARISED_DEPTH = 4;

function summaryWithoutDeadline(plan: Plan, depth: number): string {
  const inner = (part: Plan) => summaryOf(part, depth + 1);
  if ("parts" in plan) {
    const parts = partsOf(plan);
    const [first = `${plan.kind}()`, ...rest] = parts.slice(0, MAX_SUMMARISED_PARTS).map(inner);
    if (parts.length > MAX_SUMMARISED_PARTS) rest.push(`… ${parts.length - MAX_SUMMARISED_PARTS} more`);
    return first + rest.map((part) => `.${CHAIN_METHODS[plan.kind]}(${part})`).join("");
  }
  if (plan.kind === "retry") return `${inner(plan.part)}.retry(${plan.furtherTries})`;
  if (plan.kind === "unless") return `${inner(plan.part)}.unless(${inner(plan.guard)})`;
  if (plan.kind === "command" && plan.expected !== plan.command.expected) return `${labelOf(plan)}.noExpect()`;
  if (plan.kind !== "event" && plan.kind !== "hold") return labelOf(plan);
  const event = plan.pattern.toString() + (plan.policy === "check_wait" ? "" : `.policy("${plan.policy}")`);
  return plan.kind === "hold" ? `${event}.holdFor(${formatDuration(plan.durationMs)})` : event;
}

/** A whole expression on one line, much as it was written. */
export function summaryOf(plan: Plan, depth = 0): string {
  if (depth > MAX_SUMMARISED_DEPTH) return "…";
  const summary = summaryWithoutDeadline(plan, depth);
  return plan.timeoutMs === undefined ? summary : `${summary}.timeout(${formatDuration(plan.timeoutMs)})`;
}
