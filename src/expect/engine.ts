import { Action } from "./action.js";
import { type Clock, soon } from "../base/clock.js";
import { messageOf, type VoltigeError } from "../base/errors.js";
import { EventQueue, type EventStream } from "./event-stream.js";
import { Listeners } from "../base/listeners.js";
import type { Logger } from "../base/logger.js";
import { Mailbox, type Recipient } from "./mailbox.js";
import type { Plan } from "./plan.js";
import { Run, type RunHost } from "./run.js";
import { StateStore } from "./state.js";
import type { Step } from "./steps/step.js";
import type { Args, EventKind, Failure, Occurrence, Pattern, Vehicle } from "./vehicle.js";

/** Follows the user's actions from outside, as the runner does. */
export interface Observer {
  actionStarted?(action: Action): void;
  actionEnded?(action: Action, error: VoltigeError | undefined): void;
  /** A part has started or ended. */
  stepChanged?(step: Step): void;
}

/** Decides which actions may start. */
export interface Gate {
  /** Why nobody can reach the vehicle: there is no link, or its state is not loaded yet. */
  readonly outage: Failure | undefined;
  /** The script's new actions neither start nor settle, so one that catches its errors cannot fly on. */
  readonly isScriptOut: boolean;
  /** Gives the failure of one that may not, or `never` for one that is neither to start nor to settle. */
  admit(plan: Plan, isPrivileged: boolean): Failure | "never" | undefined;
}

export type GatedVehicle = Vehicle & { readonly authority: Gate };

export interface StartOptions {
  readonly signal?: AbortSignal | undefined;
  /** The public function that was called. A failure's stack starts at its caller. */
  readonly entry?: (...args: never[]) => unknown;
  /** Voltige's own housekeeping: it runs while the user's actions are turned away, and nobody observes it. */
  readonly isInternal?: boolean;
  /** It runs even when the user is locked out. */
  readonly isPrivileged?: boolean;
  /** An internal run whose steps belong to another action. It ends with that one, and is never failed apart from it. */
  readonly inner?: Run;
}

/** Takes the user's actions in the engine's place, as a maneuver does those that its function starts. */
export interface ActionOwner {
  start<Value>(plan: Plan, options: StartOptions): Action<Value>;
}

/** Everything that arrives from a vehicle. */
export interface ReceivedMessage {
  /** Missing, as are the arguments, when it cannot be decoded. */
  readonly name?: string;
  readonly args?: Readonly<Record<string, unknown>>;
  /** The whole message, id and carrier included. */
  readonly bytes: Uint8Array;
}

const MAX_ENDINGS_PER_TURN = 1000;
/** Of the events that come while the state is loaded again, listeners hear the latest so many. */
const MAX_UNANNOUNCED = 4096;
const ABORTED: Failure = { code: "cancelled", message: "The action's signal was aborted" };

/** Each frame costs about a microsecond. */
const CALLER_FRAMES = 4;

function captureCaller(origin: object, entry: StartOptions["entry"]): void {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = CALLER_FRAMES;
  Error.captureStackTrace(origin, entry);
  Error.stackTraceLimit = stackTraceLimit;
}

/** Runs expressions for one vehicle, keeps its state and tells its listeners. It knows no socket and no protocol. */
export class Engine implements RunHost, Recipient {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly vehicle: GatedVehicle;
  readonly listeners: Listeners;
  readonly mailbox = new Mailbox(this);
  readonly state = new StateStore();
  readonly observers = new Set<Observer>();
  readonly #pending = new Set<Action>();
  readonly #overflowed = new Set<string>();
  readonly #streams = new Set<EventQueue<Args>>();
  #unannounced: (() => void)[] = [];
  #owner: ActionOwner | undefined;
  #epoch = 1;
  #lastCommandEpoch = 0;

  constructor(clock: Clock, logger: Logger, createVehicle: (engine: Engine) => GatedVehicle) {
    this.clock = clock;
    this.logger = logger;
    this.listeners = new Listeners(logger);
    this.vehicle = createVehicle(this);
  }

  start<Value>(plan: Plan, options: StartOptions = {}): Action<Value> {
    const { signal, entry, inner, isInternal = inner !== undefined, isPrivileged = false } = options;
    const owner = this.#owner;
    if (owner && !isInternal) return this.onBehalfOf(undefined, () => owner.start(plan, options));
    const run = inner ?? new Run(plan, this, isInternal);
    const action = new Action<Value>(run);
    const { authority } = this.vehicle;
    const { outage } = authority;
    const verdict = isInternal ? undefined : authority.admit(plan, isPrivileged);
    if (verdict === "never") return action;
    if (!isInternal && this.observers.size > 0) for (const observer of this.observers) observer.actionStarted?.(action);

    // An observer, or its very start, can end the link before it is among those that are failed for that.
    const refusal = signal?.aborted ? ABORTED : (verdict ?? (outage ? undefined : authority.outage));
    if (refusal) run.fail(refusal);
    else run.start();
    if (signal?.aborted) run.fail(ABORTED);
    if (authority.outage && !outage) run.fail(authority.outage);

    // Taking the stack is slow, so it waits until the command has left, and is skipped after a success.
    if ((inner || !isInternal) && (run.isPending || run.failure)) captureCaller(action.origin, entry);
    if (run.isPending) this.#follow(action, signal, !inner);
    // A loop that awaits actions which end at once would never let the link, or a reconnection, have its turn.
    else if (this.mailbox.pauseCount < MAX_ENDINGS_PER_TURN) this.#settle(action);
    else this.clock.after(1, () => this.#settle(action));
    return action;
  }

  /** Hands each of the user's actions that `call` starts to `owner`. */
  onBehalfOf<Result>(owner: ActionOwner | undefined, call: () => Result): Result {
    const former = this.#owner;
    this.#owner = owner;
    try {
      return call();
    } finally {
      this.#owner = former;
    }
  }

  /** The user's actions that have not ended. */
  pendingActions(): Action[] {
    return [...this.#pending].filter(({ run }) => !run.isInternal);
  }

  failPending(failure: Failure, isAffected: (run: Run) => boolean = () => true): void {
    const isSpared = ({ plan }: Run) => failure.code === "disconnected" && plan.kind === "task" && plan.outlivesLink;
    for (const { run } of [...this.#pending]) if (isAffected(run) && !isSpared(run)) run.fail(failure);
  }

  /** Takes in an event. It is delivered now, or in its turn. */
  receive(kind: EventKind, args: Args, bytes?: Uint8Array): void {
    this.mailbox.post({ kind, args, bytes, epoch: this.#epoch, serial: 0, merged: args });
  }

  /** Takes in a message that is no event, or could not be decoded. */
  receiveOther(message: ReceivedMessage): void {
    this.mailbox.post(() => this.listeners.emit("message", message));
  }

  /**
   * Notes that an action's command has just left, and returns its epoch. The rest of the datagram being handled had
   * arrived by then, so the next epoch begins only when that is done.
   */
  commandLeft(): number {
    this.state.forgetNews();
    if (this.#lastCommandEpoch !== this.#epoch) soon(this.#beginEpoch);
    return (this.#lastCommandEpoch = this.#epoch);
  }

  readonly #beginEpoch = (): void => void this.#epoch++;

  /** As `commandLeft`, for a command that is no action's. */
  ownCommandLeft(): number {
    soon(this.#beginEpoch);
    return this.#epoch;
  }

  /** Tells listeners of what came while they could not have acted on it. */
  announceMissed(): void {
    for (const announce of this.#unannounced.splice(0)) this.mailbox.post(announce);
  }

  /** Without a link there is no state, and what is pending cannot succeed. */
  reset(failure: Failure): void {
    this.#unannounced = [];
    this.mailbox.discardWaiting();
    this.failPending(failure);
    this.state.forget();
  }

  listen(pattern: Pattern, listener: (args: Args) => unknown): () => void {
    this.vehicle.checkKnown(pattern.kind);
    return this.listeners.add(pattern.kind.name, (event: Occurrence) => pattern.matches(event) && listener(event.args));
  }

  stream(pattern: Pattern, keep: number): EventStream<Args> & Pick<EventQueue<Args>, "end"> {
    const queue = new EventQueue<Args>(keep, () => {
      unsubscribe();
      this.#streams.delete(queue);
    });
    // A reader that keeps up gets to ask for the next event before it is delivered.
    const unsubscribe = this.listen(pattern, (args) => queue.push(args) && this.mailbox.pause());
    this.#streams.add(queue);
    return queue;
  }

  endStreams(error?: VoltigeError): void {
    for (const stream of this.#streams) stream.end(error);
  }

  store(event: Occurrence): void {
    try {
      this.state.apply(event, event.epoch > this.#lastCommandEpoch);
    } catch (overflow) {
      if (!this.#overflowed.has(event.kind.name)) this.logger.warn?.(messageOf(overflow));
      this.#overflowed.add(event.kind.name);
    }
    this.vehicle.observe(event);
  }

  announce(event: Occurrence): void {
    const { kind, args, bytes } = event;
    if (this.vehicle.authority.outage) {
      const isHeard = this.listeners.has(kind.name) || this.listeners.has("message");
      if (isHeard && this.#unannounced.push(() => this.announce(event)) > MAX_UNANNOUNCED) this.#unannounced.shift();
      return;
    }
    this.listeners.emit(kind.name, event);
    if (bytes && this.listeners.has("message")) this.listeners.emit("message", { name: kind.name, args, bytes });
  }

  stepChanged(step: Step, run: Run): void {
    if (this.observers.size === 0 || run.isInternal) return;
    for (const observer of this.observers) observer.stepChanged?.(step);
  }

  #follow(action: Action, signal: AbortSignal | undefined, isWhole: boolean): void {
    const { run } = action;
    const abort = () => run.fail({ ...ABORTED, cause: signal?.reason });
    signal?.addEventListener("abort", abort);
    if (isWhole) this.#pending.add(action);
    run.onEnded = () => {
      signal?.removeEventListener("abort", abort);
      this.#pending.delete(action);
      this.#settle(action);
    };
  }

  #settle(action: Action): void {
    const error = action.settle();
    this.mailbox.pause();
    if (action.run.isInternal) return;
    if (this.observers.size > 0) for (const observer of this.observers) observer.actionEnded?.(action, error);
    if (error && error.code !== "cancelled") this.mailbox.post(() => this.#warnIfUnseen(action, error));
  }

  #warnIfUnseen(action: Action, error: VoltigeError): void {
    if (!action.wasLookedAt) this.logger.warn?.(`An action failed while nothing awaited it.\n${error.stack}`);
  }
}
