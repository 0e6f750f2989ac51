import { checkArity } from "../base/arguments.js";
import { type Duration, toMilliseconds } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { OPERATOR_ADVICE } from "../base/olympe-forms.js";
import { checkChoice, checkInteger, checkRange } from "../base/options.js";
import { type Plan, type PlanOf, summaryOf } from "./plan.js";
import { lasting } from "./guard.js";

declare const valueType: unique symbol;
declare const partTypes: unique symbol;
declare const stateType: unique symbol;

/** What running an expression gives. */
export type ValueOf<Part> = Part extends { readonly [valueType]: infer Value } ? Value : never;

/** The result of `and` and `all`. A further `.and()` adds to its values. */
export interface Conjunction<Values extends readonly unknown[]> extends Expression<Values> {
  /** @hidden */
  readonly [partTypes]: Values;
}

/** A kind of event, as `getState`, `on` and `events` take it. */
export interface EventType<Args, State = Args> {
  (): EventExpression<Args>;
  /** The full name, such as `ardrone3.PilotingState.FlyingStateChanged`. */
  readonly name: string;
  readonly kind: "event";
  /** @hidden */
  readonly [stateType]?: State;
}

const MAX_FURTHER_TRIES = 10_000;

/**
 * What to send and what to expect in return. It is an immutable value that does nothing until a drone runs it, and it
 * can be run again, on any drone.
 */
export class Expression<Value = unknown> {
  /** @hidden */
  declare readonly [valueType]: Value;
  /** @internal */
  readonly plan: Plan;

  /** @internal */
  constructor(plan: Plan) {
    this.plan = plan;
  }

  /**
   * Runs `next` once this has succeeded. The value is that of `next`.
   * @example
   * ```ts
   * await drone(takeOff().then(move({ upM: 2 })));
   * ```
   */
  then<Next>(next: Expression<Next>): Expression<Next> {
    // `await` takes anything with a `then` for a promise, and calls it with two functions.
    if (typeof next === "function" && !("kind" in next)) {
      throw invalidArgument(
        `An expression does nothing until a drone runs it, so it cannot be awaited, returned from an async function ` +
          `or given a callback. Write: await drone(${summaryOf(this.plan)})`,
      );
    }
    checkArity("then", arguments, 1);
    return new Expression({ kind: "sequence", parts: [this.plan, planOf(next, "then()")] });
  }

  /**
   * Runs both together. The first failure cancels the other. The value is an array of the values, in order.
   * @example
   * ```ts
   * await drone(move({ upM: 4 }).and(pointGimbal({ pitch: -30 })));
   * ```
   */
  and<Self extends Expression, Other>(
    this: Self,
    other: Expression<Other>,
  ): Conjunction<
    [
      ...(Self extends { readonly [partTypes]: infer Values extends readonly unknown[] } ? Values : [ValueOf<Self>]),
      Other,
    ]
  > {
    checkArity("and", arguments, 1);
    return new Expression({ kind: "all", parts: [this.plan, planOf(other, "and()")], extendsFirst: true }) as never;
  }

  /**
   * Runs both together. The first success cancels the other, and it fails once both have failed.
   * @example
   * ```ts
   * await drone(FlyingStateChanged({ state: "hovering" }).policy("check").or(TakeOff()));
   * ```
   */
  or<Other>(other: Expression<Other>): Expression<Value | Other> {
    checkArity("or", arguments, 1);
    return new Expression({ kind: "any", parts: [this.plan, planOf(other, "or()")] });
  }

  /**
   * Starts `fallback` only after this has failed with `timeout`, `refused`, `unmet` or `undelivered`.
   * @example
   * ```ts
   * await drone(returnHome().then(land()).orElse(land()));
   * ```
   */
  orElse<Other>(fallback: Expression<Other>): Expression<Value | Other> {
    checkArity("orElse", arguments, 1);
    return new Expression({ kind: "orElse", parts: [this.plan, planOf(fallback, "orElse()")] });
  }

  /**
   * Tries up to `furtherTries` more times, on the failures of `orElse`. Never repeats a relative move that may have
   * begun.
   * @example
   * ```ts
   * await drone(MaxTilt(15).retry(2));
   * ```
   */
  retry(furtherTries: number): Expression<Value> {
    checkArity("retry", arguments, 1);
    checkInteger("retry()'s count", furtherTries, 0, MAX_FURTHER_TRIES);
    return new Expression({ kind: "retry", part: this.plan, furtherTries });
  }

  /**
   * Fails as `interrupted` if `event` matches before this has succeeded. The event is checked first, and watched
   * to the end, whatever deadline or `check` policy it has.
   * @example
   * ```ts
   * const batteryLow = BatteryStateChanged({ percent: (percent) => percent < 30 });
   * await drone(move({ forwardM: 50 }).unless(batteryLow));
   * ```
   */
  unless(event: Expression): Expression<Value> {
    checkArity("unless", arguments, 1);
    return new Expression({ kind: "unless", part: this.plan, guard: lasting(planOf(event, "unless()")) });
  }

  /**
   * Sets the deadline, counted from the start of this part. On a compound it is a further limit on the whole.
   * @example
   * ```ts
   * await drone(FlyingStateChanged({ state: "hovering" }).timeout("10s"));
   * ```
   */
  timeout<Self extends Expression>(
    this: Self,
    duration: Duration,
  ): Self extends { readonly [partTypes]: infer Values } ? Expression<Values> : Self {
    checkArity("timeout", arguments, 1);
    return this.modified({ timeoutMs: toMilliseconds(duration, "timeout()") }) as never;
  }

  toString(): string {
    return summaryOf(this.plan);
  }

  /** @internal JavaScript would work Olympe's `a >> b` out to 0, in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    throw invalidArgument(`An operator cannot combine expressions such as ${this.toString()}. ${OPERATOR_ADVICE}`);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** @internal A copy of the same class, so that a modified message is still that message. */
  modified(changes: Partial<Plan>): this {
    const copy = Object.create(Reflect.getPrototypeOf(this)) as this;
    return Object.assign(copy, this, { plan: { ...this.plan, ...changes } });
  }
}

/** A command with its arguments. It succeeds once it is acknowledged and the replies it expects have come. */
export class CommandExpression<Value = unknown> extends Expression<Value> {
  /** The command's full name. */
  readonly name: string;
  readonly args: Readonly<Record<string, unknown>>;
  /** @internal */
  declare readonly plan: PlanOf<"command">;

  /** @internal */
  constructor(plan: PlanOf<"command">) {
    super(plan);
    this.name = plan.command.name;
    this.args = plan.command.args;
  }

  /**
   * Waits for the acknowledgement alone, which says that the drone heard the command and not that it obeyed.
   * @example
   * ```ts
   * await drone(MaxTilt(15).noExpect());
   * ```
   */
  noExpect(): CommandExpression<undefined> {
    checkArity("noExpect", arguments, 0);
    return this.modified({ expected: { replies: [], failures: [] } }) as never;
  }
}

/** An event with the fields to match: a pattern. */
export class EventExpression<Args = unknown> extends Expression<Args> {
  /** The event's full name. */
  readonly name: string;
  /** The fields to match. */
  readonly args: Readonly<Record<string, unknown>>;
  /** @internal */
  declare readonly plan: PlanOf<"event">;

  /** @internal */
  constructor(plan: PlanOf<"event">, args: Readonly<Record<string, unknown>>) {
    super(plan);
    this.name = plan.pattern.kind.name;
    this.args = args;
  }

  /**
   * `check` looks at the latest state, `wait` needs a new event, and `check_wait`, the default, does both in turn.
   * @example
   * ```ts
   * await drone(FlyingStateChanged({ state: "hovering" }).policy("check")); // Fails at once unless it hovers.
   * ```
   */
  policy(policy: "check" | "wait" | "check_wait"): this {
    checkArity("policy", arguments, 1);
    return this.modified({ policy: checkChoice("policy()", policy, ["check", "wait", "check_wait"] as const) });
  }

  /**
   * Lets each floating-point field differ by up to `absolute`, in its own unit.
   * @example
   * ```ts
   * await drone(AltitudeChanged({ altitude: 3 }).tolerance(0.3).timeout("20s"));
   * ```
   */
  tolerance(absolute: number): this {
    checkArity("tolerance", arguments, 1);
    checkRange("tolerance()", absolute, 0, Number.MAX_VALUE);
    return this.modified({ pattern: this.plan.pattern.withTolerance(absolute) });
  }

  /**
   * Succeeds once the event has matched, with none of its kind that does not, for that long, while the drone was heard.
   * @example
   * ```ts
   * await drone(FlyingStateChanged({ state: "hovering" }).holdFor("2s").timeout("20s"));
   * ```
   */
  holdFor(duration: Duration): Expression<Args> {
    checkArity("holdFor", arguments, 1);
    return new Expression({ ...this.plan, kind: "hold", durationMs: toMilliseconds(duration, "holdFor()") });
  }
}

/** @internal */
export function planOf(expression: unknown, taker: string): Plan {
  if (expression instanceof Expression) return expression.plan;
  const problem = `${taker} takes an expression, such as TakeOff()`;
  if (typeof expression === "function") {
    const name = expression.name.split(".").at(-1) || "it";
    throw invalidArgument(`${problem}; got a function. Call ${name}: ${name === "it" ? "f" : name}(…).`);
  }
  if (expression instanceof Promise) {
    throw invalidArgument(`${problem}; got an action, which is already running. Leave out the inner drone(…).`);
  }
  throw invalidArgument(`${problem}; got ${formatValue(expression)}.`);
}

function plansOf(expressions: readonly unknown[], taker: string): Plan[] {
  return expressions.map((expression) => planOf(expression, taker));
}

/**
 * Runs each in turn, as `.then()` does. The value is the last one's.
 * @example
 * ```ts
 * const sides = [1, 2, 3, 4].map(() => move({ forwardM: 5, turnDeg: 90 }));
 * await drone(sequence(takeOff(), ...sides, land()));
 * ```
 */
export function sequence<Parts extends readonly Expression[]>(
  ...parts: Parts
): Expression<Parts extends readonly [...unknown[], infer Last] ? ValueOf<Last> : ValueOf<Parts[number]> | undefined> {
  return new Expression({ kind: "sequence", parts: plansOf(parts, "sequence()") });
}

/**
 * Runs all together, as `.and()` does. The value is an array of the values, in order.
 * @example
 * ```ts
 * const [tilt, speed] = await drone(all(MaxTilt(15), MaxVerticalSpeed(1)));
 * ```
 */
export function all<Parts extends readonly Expression[]>(
  ...parts: Parts
): Conjunction<{ -readonly [Index in keyof Parts]: ValueOf<Parts[Index]> }> {
  return new Expression({ kind: "all", parts: plansOf(parts, "all()") }) as never;
}

/**
 * Runs all together until one succeeds, as `.or()` does.
 * @example
 * ```ts
 * await drone(any(FlyingStateChanged({ state: "landed" }), delay("30s")));
 * ```
 */
export function any<Parts extends readonly Expression[]>(...parts: Parts): Expression<ValueOf<Parts[number]>> {
  if (parts.length === 0)
    throw invalidArgument("any() needs at least one expression: with none it could never succeed.");
  return new Expression({ kind: "any", parts: plansOf(parts, "any()") });
}

/**
 * Succeeds when that time has passed.
 * @example
 * ```ts
 * await drone(takeOff().then(delay("5s")).then(land()));
 * ```
 */
export function delay(duration: Duration): Expression<void> {
  checkArity("delay", arguments, 1);
  return new Expression({ kind: "delay", durationMs: toMilliseconds(duration, "delay()") });
}
