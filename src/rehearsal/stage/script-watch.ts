import type { Action, ActionStatus } from "../../expect/action.js";
import type { Clock } from "../../base/clock.js";
import type { Observer } from "../../expect/engine.js";
import type { VoltigeError } from "../../base/errors.js";
import { labelOf } from "../../expect/plan.js";
import type { Run } from "../../expect/run.js";
import { Step } from "../../expect/steps/step.js";
import type { Failure } from "../../expect/vehicle.js";
import type { PageAction } from "../../record/page.js";
import { isVisibleStep } from "../../runner/progress.js";
import { lineOf, tidy } from "./journal.js";

const MAX_TRACED_STEPS = 2000;

/** A step that was stopped from above, as by a lost link, has the failure of its action. */
function failureOf(step: Step): Failure | undefined {
  if (step.status !== "stopped") return step.failure;
  let { parent } = step;
  while (parent instanceof Step) {
    if (parent.status === "succeeded") return undefined;
    ({ parent } = parent);
  }
  return (parent as Run).failure;
}

function outcomeOf(step: Step): ActionStatus {
  if (step.isRunning) return "pending";
  if (step.status === "succeeded") return "succeeded";
  const code = failureOf(step)?.code ?? "cancelled";
  return code === "cancelled" ? code : code === "timeout" ? "timedout" : "failed";
}

/** Follows the script's actions and steps. It never reads `action.status`, which would count as the script looking. */
export class ScriptWatch implements Observer {
  /** The script's steps so far. Those of the abort action do not count. */
  steps = 0;
  /** The latest failure, if no action has been started since. */
  lastFailure: VoltigeError | undefined;
  /** The latest action of the script's. */
  lastAction: Action | undefined;
  #lastStep: Step | undefined;
  #hasEnded = false;
  readonly #clock: Clock;
  readonly #onStep: (number: number) => void;
  readonly #pending = new Set<Action>();
  readonly #traced: { step: Step; startMs: number; isAbort: boolean }[] = [];

  /** @param onStep Called as a step begins, before its command leaves. */
  constructor(clock: Clock, onStep: (number: number) => void) {
    this.#clock = clock;
    this.#onStep = onStep;
  }

  /** The latest that is pending. */
  get pendingAction(): Action | undefined {
    return [...this.#pending].at(-1);
  }

  /** Where the script is, as far as its actions tell. */
  get line(): string | undefined {
    return lineOf((this.pendingAction ?? this.lastAction)?.origin);
  }

  get stepLabel(): string | undefined {
    return this.#lastStep && !this.#hasEnded ? tidy(`step ${this.steps}, ${labelOf(this.#lastStep.plan)}`) : undefined;
  }

  scriptEnded(): void {
    this.#hasEnded = true;
  }

  actionStarted(action: Action): void {
    if (this.#hasEnded) return;
    this.#pending.add((this.lastAction = action));
    this.lastFailure = undefined;
    // The engine takes no stack for an action that succeeds at once.
    Error.captureStackTrace(action.origin);
  }

  actionEnded(action: Action, error: VoltigeError | undefined): void {
    if (this.#hasEnded) return;
    this.#pending.delete(action);
    this.lastFailure = error ?? this.lastFailure;
  }

  stepChanged(step: Step): void {
    if (!step.isRunning || !isVisibleStep(step)) return;
    const isAbort = this.#hasEnded;
    if (this.#traced.length < MAX_TRACED_STEPS) this.#traced.push({ step, startMs: this.#clock.now(), isAbort });
    if (isAbort) return;
    this.#lastStep = step;
    this.#onStep(++this.steps);
  }

  trace(): PageAction[] {
    return this.#traced.map(({ step, startMs, isAbort }) => ({
      startS: startMs / 1000,
      endS: step.isRunning ? undefined : (startMs + step.elapsedMs) / 1000,
      label: tidy(`${isAbort ? "abort: " : ""}${labelOf(step.plan)}`),
      outcome: outcomeOf(step),
      detail: tidy(failureOf(step)?.message ?? "") || undefined,
    }));
  }
}
