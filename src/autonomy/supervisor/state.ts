// What the user's code is given.
import type { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import type { Duration } from "../../base/duration.js";
import type { EventExpression, EventType, Expression } from "../../expect/expression.js";
import type { Logger } from "../../base/logger.js";
import type { Cache, ReadonlyCache } from "./cache.js";
import type { Managers } from "./managers/index.js";
import type { MessageCenter } from "./messaging/center.js";
import type { ServiceMessage } from "./messaging/service.js";
import type { FieldArguments } from "./rules.js";
import type { Statuses } from "./statuses.js";
import type { StateTelemetry } from "./telemetry.js";

/** The types of a supervisor's `config`, the rules of its `messages`, and the values of its `settings`. */
export interface SupervisorTypes {
  readonly config: object;
  readonly messages: object;
  readonly settings: object;
}

/** What a state can use whether it is active or not. */
export interface StateSurroundings<Types extends SupervisorTypes = SupervisorTypes> {
  /** Such as `flying.rth.ascent`. */
  readonly name: string;
  /** The drone's logger, with the supervisor's and the state's names before each line. */
  readonly log: Required<Logger>;
  readonly config: Readonly<Types["config"]>;
  /** An action that is started with this alone does not end with the state: give it to `run`. */
  readonly drone: Drone;
  /** Always the latest. */
  readonly telemetry: StateTelemetry;
  readonly statuses: ReadonlyCache<Statuses>;
  readonly settings: Cache<Types["settings"]>;
  readonly managers: Managers;
  readonly messageCenter: MessageCenter;
  /** Queues one of the supervisor's `messages`. From a state that has been left, it does nothing. */
  readonly post: <Name extends keyof Types["messages"] & string>(
    name: Name,
    ...args: FieldArguments<Types["messages"][Name]>
  ) => void;
}

/** A state from its entry to its exit. Its actions, timers and observers end when it is left. Members can be destructured. */
export interface ActiveState<Types extends SupervisorTypes = SupervisorTypes> extends StateSurroundings<Types> {
  readonly parent: ActiveState<Types> | undefined;
  /** For the state's own use, and its children's. It is empty at each entry. */
  readonly data: Record<string, unknown>;
  /** Aborted when the state is left. */
  readonly signal: AbortSignal;
  /** Starts an expression, or takes over an action that a peripheral has started. If it fails unheeded, so does the state. */
  readonly run: <Value>(work: Expression<Value> | Action<Value>) => Action<Value>;
  /** Flies a guidance mode, in place of the state's earlier one. It counts as one of the state's actions. */
  readonly setGuidanceMode: (mode: string, config?: object) => Action<void>;
  /** Sends `timeout` that long from now, in place of an earlier one. `undefined` calls it off. */
  readonly setTimeout: (duration: Duration | undefined) => void;
  /** Sends `wakeup` once, with this name. Returns the function that calls it off. */
  readonly wakeAfter: (duration: Duration, name?: string) => () => void;
  /** The same, again and again. */
  readonly wakeEvery: (period: Duration, name?: string) => () => void;
  /** Listens to an event, a service's message, or anything with an `onChange`. Returns the function that unsubscribes. */
  readonly observe: {
    <Values>(source: ReadonlyCache<Values>, listener: (changes: Partial<Values>) => unknown): () => void;
    <Args>(
      source:
        | EventType<Args, unknown>
        | EventExpression<Args>
        | ServiceMessage<Args>
        | { onChange(listener: (value: Args) => unknown): () => void },
      listener: (args: Args) => unknown,
    ): () => void;
  };
  /** Calls `cleanup` when the state is left. */
  readonly defer: (cleanup: () => unknown) => void;
}
