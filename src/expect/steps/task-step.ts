import type { PlanOf, RunningTask } from "../plan.js";
import { Step } from "./step.js";

export class TaskStep extends Step<PlanOf<"task">> {
  #task: RunningTask | undefined;
  #lastDetail: string | undefined;

  protected begin(): void {
    this.#task = this.plan.begin({ succeed: (value) => this.succeed(value), fail: (failure) => this.fail(failure) });
    // It has ended before there was anything to release.
    if (!this.isRunning) this.release();
  }

  protected override defaultDeadlineMs(): number | undefined {
    return this.#task?.deadlineMs;
  }

  protected override release(): void {
    this.#lastDetail = this.#task?.detail?.();
    this.#task?.release(this.status === "succeeded");
  }

  protected override detail(): string {
    return this.#lastDetail ?? this.#task?.detail?.() ?? super.detail();
  }
}
