import { setImmediate as nextTurn } from "node:timers/promises";
import { isPromise } from "node:util/types";
import { Craft } from "../craft/craft.js";
import { Action } from "../expect/action.js";
import type { Observer } from "../expect/engine.js";
import { VoltigeError } from "../base/errors.js";
import { Expression } from "../expect/expression.js";
import { plural } from "../base/format.js";
import { summaryOf } from "../expect/plan.js";
import { takeControl } from "../runner/abort.js";
import { progressPrinter } from "../runner/progress.js";
import { type Context, isDotCommand, runDotCommand, showHelp } from "./commands.js";
import { Evaluator } from "./evaluator.js";
import type { Library } from "./library.js";
import { Lookup } from "./lookup.js";
import type { Output } from "./output.js";
import type { Scope } from "./scope.js";
import { Source } from "./syntax.js";
import { Timers } from "./timers.js";
import { type Background, type Line, Transcript } from "./transcript.js";
import { Watches } from "./watches.js";

export interface ShellOptions {
  readonly drone: Craft;
  readonly library: Library;
  readonly scope: Scope;
  readonly output: Output;
  /** Otherwise the input is piped, and a line whose value is a promise is awaited. */
  readonly isInteractive: boolean;
  /** Something has failed that no line was waiting for. It has been reported. */
  readonly onStrayFailure: () => void;
  readonly onExit: (code: number) => void;
}

const MAX_ECHOED_LENGTH = 80;

const isCancellation = (thrown: unknown) => thrown instanceof VoltigeError && thrown.code === "cancelled";

/** The real `process.exit` would leave a flying drone to itself. */
function processThatLeavesBy(onExit: (code: number) => void): object {
  const exit = (code?: unknown) => onExit(Number(code) || 0);
  return new Proxy(process, { get: (real, name): unknown => (name === "exit" ? exit : Reflect.get(real, name)) });
}

/** Runs one input after another against a drone. It knows no terminal. */
export class Shell implements Context, Observer {
  readonly drone: Craft;
  readonly library: Library;
  readonly scope: Scope;
  readonly output: Output;
  readonly lookup: Lookup;
  readonly watches: Watches;
  readonly evaluator: Evaluator;
  readonly transcript = new Transcript();
  readonly leave: () => void;
  lastAction: Action | undefined;
  readonly #options: ShellOptions;
  readonly #timers = new Timers(() => this.#line);
  readonly #owners = new WeakMap<Action, Line>();
  readonly #background = new WeakMap<Promise<unknown>, Background>();
  readonly #help = (subject?: unknown) => showHelp(this, subject);
  /** The JavaScript that is running in the foreground. */
  #line: Line | undefined;
  #giveUp: (() => void) | undefined;
  #regainedControl: Promise<void> | undefined;
  #isClosed = false;

  constructor(options: ShellOptions) {
    ({ drone: this.drone, library: this.library, scope: this.scope, output: this.output } = options);
    this.#options = options;
    this.leave = () => options.onExit(0);
    this.lookup = new Lookup(this.library);
    this.watches = new Watches(this.drone, this.output);
    this.evaluator = new Evaluator(this.scope, (name) => this.#line && this.transcript.noteAssigned(name, this.#line));
    const own = { drone: this.drone, help: this.#help, _: undefined, console: this.output.console() };
    for (const entry of Object.entries({ ...own, ...this.#timers.functions() })) this.evaluator.own.set(...entry);
    this.evaluator.own.set("process", processThatLeavesBy(options.onExit));
    Craft.connectionOf(this.drone).engine.observers.add(this).add(progressPrinter(this.output.say));
  }

  /** Says whatever goes wrong, and returns whether all went well. */
  async run(input: string): Promise<boolean> {
    await this.#regainedControl;
    if (this.#isClosed) return false;
    const givenUp = new Promise<false>((resolve) => (this.#giveUp = () => resolve(false)));
    const running = isDotCommand(input) ? runDotCommand(this, input) : this.#runCode(input);
    try {
      return await Promise.race([givenUp, running.then(() => true)]);
    } catch (thrown) {
      if (this.#line) this.#line.flaw ??= "failed";
      this.output.sayThrown(thrown);
      return false;
    } finally {
      this.#line = this.#giveUp = undefined;
      // A failure that nothing awaits is known only after this turn, and the next line must not start before that.
      await nextTurn();
    }
  }

  /** Ctrl-C. Returns whether there was anything to end. */
  interrupt({ keepsWatches = false } = {}): boolean {
    const cancelled = this.#cancelAll("The action was cancelled by Ctrl-C");
    const { authority } = Craft.connectionOf(this.drone);
    // Until then, a callback that answers the cancellation with another action gets nowhere.
    this.#regainedControl = nextTurn().then(() => void (this.#isClosed || authority.handTo("script")));
    if (cancelled.length > 0) this.output.say(`Cancelled ${cancelled.join(", ")}.`);
    else if (!keepsWatches && this.watches.names.length > 0) this.watches.remove();
    else return false;
    return true;
  }

  /** Ends all that the user has started, for good. */
  close(): void {
    this.#isClosed = true;
    const cancelled = this.#cancelAll("The action was cancelled: the REPL has ended");
    if (cancelled.length > 0) this.output.say(`Cancelled ${cancelled.join(", ")}.`);
  }

  /** For an exception outside any line, as in a timer. */
  reportStray(thrown: unknown): void {
    if (isCancellation(thrown)) return;
    this.output.sayThrown(thrown);
    this.#options.onStrayFailure();
  }

  actionStarted(action: Action): void {
    this.lastAction = action;
    if (!this.#line) return;
    this.#owners.set(action, this.#line);
    this.#line.running.add(action);
    this.#line.hasActed = true;
  }

  actionEnded(action: Action, error: VoltigeError | undefined): void {
    const line = this.#owners.get(action);
    line?.running.delete(action);
    this.#noteEnded(action);
    if (!error) return;
    if (line) line.flaw ??= isCancellation(error) ? "cancelled" : "failed";
    // The engine warns of it.
    if (!isCancellation(error)) setImmediate(() => action.wasLookedAt || this.#options.onStrayFailure());
  }

  #cancelAll(message: string): string[] {
    const { engine } = Craft.connectionOf(this.drone);
    const cancelled = engine.pendingActions().map(({ run }) => summaryOf(run.plan));
    const timerOwners = this.#timers.clearAll();
    if (this.#line && cancelled.length === 0) cancelled.push("the line");
    if (timerOwners.length > 0) cancelled.push(plural(timerOwners.length, "timer"));
    for (const line of [this.#line, ...timerOwners]) if (line) line.flaw ??= "cancelled";
    this.transcript.cancelRunning();
    this.#giveUp?.();
    this.evaluator.abandon();
    takeControl(this.drone, message);
    engine.endStreams(new VoltigeError("cancelled", message));
    return cancelled;
  }

  async #runCode(input: string): Promise<void> {
    const source = new Source(input);
    if (source.statements.length === 0) return;
    const line = (this.#line = this.transcript.begin(source, this.evaluator.variablesIn(source)));
    let { value } = await this.evaluator.run(source);
    if (line !== this.#line) return;
    this.#follow(line, value);
    const hasFailedAtOnce = value instanceof Action && this.#owners.get(value) === line && value.run.failure;
    if (value !== undefined) {
      this.evaluator.own.set("_", value);
      this.transcript.noteAssigned("_", line);
    }
    if (isPromise(value) && (!this.#options.isInteractive || hasFailedAtOnce)) value = await value;
    line.isBare = value instanceof Expression && !source.references[0]?.isAssigned;
    if (line === this.#line) this.#show(value, line);
  }

  /** Notes the promises that the line leaves behind, so that a saved script can wait for them. */
  #follow(line: Line, value: unknown): void {
    const held = [...line.variables].map((name) => [name, this.evaluator.variables.get(name)] as const);
    const unheld = new Set(line.running);
    for (const [variable, promise] of [...held, [undefined, value] as const]) {
      if (!isPromise(promise) || this.#background.has(promise)) continue;
      const background: Background = { variable };
      line.background.push(background);
      this.#background.set(promise, background);
      if (promise instanceof Action) {
        unheld.delete(promise);
        if (!promise.run.isPending) this.#noteEnded(promise);
        continue;
      }
      unheld.clear();
      const isAwaited = variable === undefined && !this.#options.isInteractive;
      const fail = (thrown: unknown) => {
        line.flaw ??= "failed";
        if (!isAwaited) this.reportStray(thrown);
      };
      void promise.catch(fail).then(() => this.#noteEnded(promise));
    }
    if (unheld.size > 0) line.flaw ??= "starts an action that nothing can await";
  }

  #noteEnded(promise: Promise<unknown>): void {
    const background = this.#background.get(promise);
    if (background) background.endedAfter ??= this.transcript.count;
  }

  #show(value: unknown, { source, isBare }: Line): void {
    const { output } = this;
    if (value === undefined) return;
    if (value === this.#help) return this.#help();
    const isRunning = value instanceof Action ? value.run.isPending : isPromise(value);
    if (isRunning && source.has(({ type }) => type === "CallExpression"))
      return output.say("Running in the background. Ctrl-C cancels it, and await _ waits for it.");
    output.show(value);
    const typed = source.text.replace(/;$/, "");
    const canEcho = source.statements.length === 1 && typed.length <= MAX_ECHOED_LENGTH && !/\n|\/\//.test(typed);
    if (isBare) output.say(`Not sent. To run it: await drone(${canEcho ? typed : "_"})`);
    else if (typeof value === "function" && "kind" in value && canEcho) output.say(`help(${typed}) describes it.`);
  }
}
