import type { Action } from "../../expect/action.js";
import type { Engine } from "../../expect/engine.js";
import { type ErrorCode, VoltigeError } from "../../base/errors.js";
import { task, type Task } from "../../expect/task.js";
import { rethrowFromDisk } from "../disk.js";

/** What a piece of work has of its action. */
export interface Job<Progress> {
  /** Aborts when the action ends, however that is. */
  readonly signal: AbortSignal;
  /** How it stands, for the explanation. */
  detail: string;
  report(progress: Progress): void;
  fail(code: ErrorCode, message: string): void;
}

export interface Request<Progress, Value> {
  readonly label: string;
  /** The method that the user called, so that a failure's stack starts at their line. */
  readonly entry: (...args: never[]) => unknown;
  readonly signal: AbortSignal | undefined;
  readonly work: (job: Job<Progress>) => Promise<Value>;
}

/** Runs one kind of work, one piece at a time, and keeps its progress. */
export class Lane<Progress extends { readonly state: string; readonly percent: number }> {
  progress: Progress | undefined;
  readonly #engine: Engine;
  readonly #what: string;
  readonly #onChange: () => void;
  #running: Task | undefined;

  constructor(engine: Engine, what: string, onChange: () => void) {
    this.#engine = engine;
    this.#what = what;
    this.#onChange = onChange;
  }

  start<Value>({ label, entry, signal, work }: Request<Progress, Value>): Action<Value> {
    const begin = async (running: Task<Value>) => {
      const job: Job<Progress> = {
        signal: running.signal,
        detail: "",
        report: (progress) => running.isRunning && this.#show(progress),
        fail: (code, message) => running.fail({ code, message }),
      };
      running.describe(() => job.detail);
      running.onEnd(() => {
        this.#running = undefined;
        // By then the action knows how it has ended, and whoever awaits it has not heard yet.
        queueMicrotask(() => this.#end(action));
      });
      // Begun later, so that a listener of its first progress already has the action to cancel.
      await Promise.resolve();
      job.signal.throwIfAborted();
      return work(job);
    };
    const inTurn = (running: Task<Value>) => {
      if (this.#running) throw new VoltigeError("refused", `Another ${this.#what} is under way`);
      this.#running = running;
      return begin(running).catch(rethrowFromDisk);
    };
    const action = this.#engine.start<Value>(task(label, inTurn, { outlivesLink: true }).plan, { signal, entry });
    return action;
  }

  cancel(): void {
    this.#running?.fail({ code: "cancelled", message: `The ${this.#what} was cancelled` });
  }

  #show(progress: Progress): void {
    const isNews = progress.state !== this.progress?.state || progress.percent !== this.progress.percent;
    this.progress = progress;
    if (isNews) this.#onChange();
  }

  #end({ run: { failure } }: Action): void {
    const isCancelled = failure?.code === "cancelled" || failure?.code === "interrupted";
    if (this.progress)
      this.#show({ ...this.progress, state: isCancelled ? "cancelled" : failure ? "failed" : "succeeded" });
    this.progress = undefined;
    this.#onChange();
  }
}
