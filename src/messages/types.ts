import type { CommandExpression, EventExpression, EventType } from "../expect/expression.js";

/** An enum value or a bit as it arrives: its name, or its number when the definitions lack it. */
export type Received<Name extends string> = Name | number;

/** A bitfield as it is given: `["yaw", "pitch"]` or `"yaw|pitch"`. */
export type Bits<Name extends string> = readonly Name[] | Name | `${Name}|${string}`;

/** An enum, as an object of its names. */
export type EnumObject<Name extends string> = { readonly [Value in Name]: Value };

export type NoArguments = Record<string, never>;

export type ValueMatch<Value> = [Value] extends [Uint8Array]
  ? Uint8Array
  : [Value] extends [readonly (infer Item)[]]
    ? readonly ValueMatch<Item>[] | (string extends Item ? never : Bits<Extract<Item, string>>)
    : [Value] extends [object]
      ? EventMatch<Value>
      : [Value] extends [number | bigint | boolean]
        ? Value
        : string extends Value
          ? string
          : Value | readonly Value[];

/** The fields to match: each a value or a predicate. For an enum, an array means any of these. */
export type EventMatch<Args> = {
  readonly [Field in keyof Args]?:
    ValueMatch<NonNullable<Args[Field]>> | ((value: NonNullable<Args[Field]>) => boolean);
};

/**
 * A command, called without `new`.
 * @typeParam Input Its arguments as one object.
 * @typeParam Ordered Its arguments in order. A protobuf command has only the object: `[args?: Input]`.
 * @typeParam Value What running it gives: the arguments of the last reply.
 */
export interface CommandClass<Input, Ordered extends readonly unknown[], Value> {
  (args: Input): CommandExpression<Value>;
  (...args: Ordered): CommandExpression<Value>;
  /** The full name, such as `ardrone3.Piloting.TakeOff`. */
  readonly name: string;
  readonly kind: "command";
}

/**
 * An event, called without `new` to make a pattern.
 * @typeParam Args Its arguments as they arrive.
 * @typeParam State What `getState` gives: `Args`, `readonly Args[]` or `ReadonlyMap<Key, Args>`.
 */
export interface EventClass<Args, State = Args> extends EventType<Args, State> {
  (match?: EventMatch<Args>): EventExpression<Args>;
}
