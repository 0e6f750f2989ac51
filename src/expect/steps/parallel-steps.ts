import { partsOf, type Plan, type PlanOf, summaryOf } from "../plan.js";
import { type Report, unstartedReports } from "../report.js";
import { CompoundStep } from "./compound-step.js";
import type { Step } from "./step.js";

/** `and` ends with the first failure, and `or` with the first success. */
export class ParallelStep extends CompoundStep<PlanOf<"all" | "any">> {
  readonly #plans = partsOf(this.plan);
  #endedCount = 0;

  partEnded(part: Step): void {
    const isLast = ++this.#endedCount === this.#plans.length;
    if (this.plan.kind === "any") {
      if (!part.failure || isLast) this.follow(part);
    } else if (part.failure) {
      this.follow(part);
    } else if (isLast) {
      this.succeed(this.parts.map(({ value }) => value));
    }
  }

  protected begin(): void {
    if (this.#plans.length === 0) this.succeed([]);
    for (const plan of this.#plans) if (this.isRunning) this.startPart(plan);
  }

  protected override plansBeside(part: Step): readonly Plan[] {
    return this.#plans.filter((_, index) => this.parts[index] !== part && (this.parts[index]?.isRunning ?? true));
  }

  protected override partReports(): readonly Report[] {
    return [...this.parts.map((part) => part.report()), ...unstartedReports(this.#plans, this.parts.length)];
  }
}

export class UnlessStep extends CompoundStep<PlanOf<"unless">> {
  partEnded(part: Step): void {
    if (part !== this.parts[0]) return this.follow(part);
    if (!part.failure) {
      const { part: guarded, guard } = this.plan;
      this.fail({ code: "interrupted", message: `${summaryOf(guarded)} was interrupted by ${summaryOf(guard)}` });
    } else if (part.failure.code !== "unmet" && part.failure.code !== "timeout") {
      // A guard that has merely not matched drops out. One that broke cannot leave its part unguarded.
      this.follow(part);
    }
  }

  protected begin(): void {
    this.startPart(this.plan.guard);
    if (this.isRunning) this.startPart(this.plan.part);
  }

  protected override detail(): string {
    return this.parts[0]?.status === "succeeded" ? "it happened" : super.detail();
  }

  protected override partReports(): readonly Report[] {
    const guarded = this.parts[1];
    return guarded ? [guarded.report()] : unstartedReports([this.plan.part]);
  }
}
