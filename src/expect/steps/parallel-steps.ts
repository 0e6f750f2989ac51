import type { Timer } from "../../base/clock.js";
import { acts, hasPart, partsOf, type Plan, type PlanOf, summaryOf } from "../plan.js";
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

/** A guard of several parts that has come to nothing starts again after this, so that it cannot spin. */
const REARM_MS = 20;

export class UnlessStep extends CompoundStep<PlanOf<"unless">> {
  #rearming: Timer | undefined;

  /** The guard comes first, and again after each time that it has come to nothing. */
  get guarded(): Step | undefined {
    return this.parts.find(({ plan }) => plan !== this.plan.guard);
  }

  partEnded(part: Step): void {
    const { part: guarded, guard } = this.plan;
    if (part.plan !== guard) return this.follow(part);
    if (!part.failure)
      return this.fail({
        code: "interrupted",
        message: `${summaryOf(guarded)} was interrupted by ${summaryOf(guard)}`,
      });
    const onlyWatches = !hasPart(guard, acts);
    // A guard that cannot go on must not leave its part unguarded.
    if (!onlyWatches || (part.failure.code !== "unmet" && part.failure.code !== "timeout")) return this.follow(part);
    this.forgetPart(this.parts.indexOf(part));
    this.#rearming = this.context.clock.after(part.elapsedMs > 0 ? 0 : REARM_MS, () => this.startPart(guard));
  }

  protected begin(): void {
    this.startPart(this.plan.guard);
    if (this.isRunning) this.startPart(this.plan.part);
  }

  override awaited(): string {
    return this.guarded?.awaited() ?? super.awaited();
  }

  protected override release(): void {
    this.#rearming?.cancel();
    super.release();
  }

  protected override detail(): string {
    const hasHappened = this.parts.some(({ plan, status }) => plan === this.plan.guard && status === "succeeded");
    return hasHappened ? "it happened" : super.detail();
  }

  protected override partReports(): readonly Report[] {
    const { guarded } = this;
    return guarded ? [guarded.report()] : unstartedReports([this.plan.part]);
  }
}
