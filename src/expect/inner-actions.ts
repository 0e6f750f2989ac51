import { Action } from "./action.js";
import type { Engine, StartOptions } from "./engine.js";
import { acts, hasPart, type Plan, summaryOf, type Task } from "./plan.js";
import type { Report } from "./report.js";
import { Run } from "./run.js";
import type { Step } from "./steps/step.js";
import type { Failure } from "./vehicle.js";

const MAX_OPEN = 1000;
/** After so many refusals the code is taken to be in a loop that swallows them, and its actions no longer settle. */
const MAX_REFUSALS = 100;

/** The inside of an action whose expression is a step of a task, and so of that task's action. */
class InnerRun extends Run {
  readonly #task: Task;
  #step: Step | undefined;

  constructor(plan: Plan, engine: Engine, task: Task) {
    super(plan, engine, true);
    this.#task = task;
  }

  override start(): void {
    if (!this.isPending) return;
    this.#step = this.#task.run(this, (step) => this.partEnded(step as Step)) as Step;
  }

  override fail(failure: Failure): void {
    this.#step?.stop();
    super.fail(failure);
  }

  override awaited(): string {
    return this.#step?.awaited() ?? super.awaited();
  }

  override reports(): readonly Report[] {
    return this.#step ? [this.#step.report()] : super.reports();
  }
}

/** Whether stopping it changes nothing for the vehicle, and somebody was waiting for it, as in a race that it has lost. */
function isSpare({ run, wasLookedAt }: Action): boolean {
  return wasLookedAt && !hasPart(run.plan, acts);
}

function hasFailedUnseen({ run: { failure }, wasLookedAt }: Action): boolean {
  return failure !== undefined && failure.code !== "cancelled" && !wasLookedAt;
}

/** The actions that code inside a task starts. Each is a step of the task, and none can start once that has ended. */
export class InnerActions {
  readonly #engine: Engine;
  readonly #task: Task;
  readonly #label: string;
  /** Those that are pending, or have failed unseen. */
  #open: Action[] = [];
  #refusals = 0;

  constructor(engine: Engine, task: Task, label: string) {
    this.#engine = engine;
    this.#task = task;
    this.#label = label;
    task.onEnd(() => {
      for (const { run } of this.#open) run.fail(this.ending);
    });
  }

  /** What an action gets that outlasts the task, or comes after it. */
  get ending(): Failure {
    return { code: "cancelled", message: `${this.#label} has ended, and its drone runs nothing more` };
  }

  start<Value>(plan: Plan, options: StartOptions): Action<Value> {
    const inner = new InnerRun(plan, this.#engine, this.#task);
    if (!this.#task.isRunning && ++this.#refusals > MAX_REFUSALS) return new Action(inner);
    this.#open = this.#open.filter((action) => action.run.isPending || hasFailedUnseen(action));
    if (this.#open.length >= MAX_OPEN) {
      const message = `${this.#label} has ${MAX_OPEN} actions that are pending, or have failed unseen`;
      this.#task.fail({ code: "limit", message });
    }
    if (!this.#task.isRunning) inner.fail(this.ending);
    return this.adopt(this.#engine.start<Value>(plan, { ...options, inner }));
  }

  /** Also takes an action that is no step of the task, as one of another engine is. */
  adopt<Value>(action: Action<Value>): Action<Value> {
    // The task may have ended while the action began.
    if (!this.#task.isRunning) action.run.fail(this.ending);
    else if (!this.#open.includes(action)) this.#open.push(action);
    return action;
  }

  /** Why the task would not be a true success if it ended now. */
  shortcoming(): Failure | undefined {
    const unseen = this.#open.find(hasFailedUnseen)?.run.failure;
    if (unseen) return { ...unseen, message: `${unseen.message}, and ${this.#label} never looked at that` };
    const pending = this.#open.find((action) => action.run.isPending && !isSpare(action));
    if (!pending) return undefined;
    const message = `${this.#label} returned while ${summaryOf(pending.run.plan)} was still running. Await it, or cancel it`;
    return { code: "invalid-argument", message };
  }
}
