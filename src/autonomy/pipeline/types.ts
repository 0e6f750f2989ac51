import type { Craft } from "../../craft/craft.js";
import type { Duration } from "../../base/duration.js";

/** One of `Actions`, which maps each action's name to the type of its arguments. */
export type PipelineAction<Actions> = {
  [Name in keyof Actions & string]: undefined extends Actions[Name]
    ? { readonly name: Name; readonly args?: Actions[Name] }
    : { readonly name: Name; readonly args: Actions[Name] };
}[keyof Actions & string];

/** What a controller answers: an action, several in order, or nothing. */
export type ControlDecision<Actions> = PipelineAction<Actions> | readonly PipelineAction<Actions>[] | undefined | void;

/** How an environment speaks to its pipeline. */
export interface EnvironmentFeed<Data> {
  /** One observation: some or all of the outputs. */
  emit(data: Partial<Data>): void;
  /** There will be no more. The pipeline ends once what is under way is done. */
  end(): void;
  fail(problem: unknown): void;
  /** Aborts when the pipeline stops. After a failure, its `reason` is the error. */
  readonly signal: AbortSignal;
}

/** Where data comes from and actions go. Each method may be async. */
export interface Environment<Data, Actions> {
  readonly outputs: readonly (keyof Data & string)[];
  readonly actions: readonly (keyof Actions & string)[];
  /** It emits all its outputs once for each action. Then none is a repeat, and no channel mixes two turns. */
  readonly isTurnBased?: boolean;
  /** The default for its controllers. */
  readonly maxAge?: Duration;
  /** @internal Gives the clock, the flight log and the cockpit. */
  readonly drone?: Craft;
  start(feed: EnvironmentFeed<Data>): unknown;
  /** Called for one action at a time, in order. */
  act?(action: PipelineAction<Actions>): unknown;
  /** Called at an orderly end, after the last action. The pipeline waits for it. */
  finish?(): unknown;
  /** Called once for each `start`, however the pipeline ends. */
  stop?(): unknown;
}

export interface PartContext {
  /** Aborts when the pipeline stops. */
  readonly signal: AbortSignal;
}

/** Computes the value that has its name. While it is busy, only the latest inputs wait for it. */
export interface Producer<Data, Value> {
  /** Outputs of the environment, or names of other producers. */
  readonly inputs: readonly (keyof Data & string)[];
  readonly produce: (inputs: Data, context: PartContext) => Value | PromiseLike<Value>;
}

export interface ControlContext extends PartContext {
  /** Since the pipeline started, on the drone's clock if there is one. */
  readonly timeMs: number;
  /** Since the oldest of its data was observed. */
  readonly ageMs: number;
  /** Ends the pipeline in order. The actions that this call returns are the last. */
  readonly finish: () => void;
}

export interface ListenContext<Actions> extends PartContext {
  /** Gives false, and drops the action, if the queue is full. `cause` goes into the log. */
  readonly act: (action: PipelineAction<Actions>, cause?: Readonly<Record<string, unknown>>) => boolean;
}

/** Decides on actions, from a channel with `control`, or from a source of its own with `listen`. */
export interface Controller<Data, Actions> {
  readonly channel?: string;
  /** It is called at this pace with the latest value, new or not. By default it is called for each new value. */
  readonly every?: Duration;
  /** It is not called with data that is older. */
  readonly maxAge?: Duration;
  /** Those that it may ask for, to be checked at the start. */
  readonly actions?: readonly (keyof Actions & string)[];
  readonly control?: (
    data: Data,
    context: ControlContext,
  ) => ControlDecision<Actions> | PromiseLike<ControlDecision<Actions>>;
  /** Called once, at the start. It undoes what it has set up when `signal` aborts. */
  readonly listen?: (context: ListenContext<Actions>) => unknown;
}

/** @internal Inside a pipeline, data and actions are known only by name. */
export type Named = Record<string, unknown>;
