import type { ErrorCode } from "../../base/errors.js";
import { partsOf, type Plan, type PlanOf } from "../plan.js";
import { MAX_NEIGHBOURS, omitted, type Report, unstartedReports } from "../report.js";
import { CompoundStep } from "./compound-step.js";
import type { Step } from "./step.js";

/** An interruption, a cancellation or a lost link is never answered by trying something else. */
const RECOVERABLE: readonly ErrorCode[] = ["timeout", "refused", "unmet", "undelivered"];

function isRecoverable(part: Step): boolean {
  return part.failure !== undefined && RECOVERABLE.includes(part.failure.code);
}

/** Runs one part at a time. */
abstract class SerialStep<Own extends Plan> extends CompoundStep<Own> {
  protected startedCount = 0;
  #isStarting = false;

  /** What to start after `previous`, or nothing to end as it did. */
  protected abstract next(previous: Step | undefined): Plan | undefined;

  partEnded(part: Step): void {
    if (!this.#isStarting) this.#advance(part);
  }

  protected begin(): void {
    this.#advance(undefined);
  }

  protected override partReports(): readonly Report[] {
    const earlierStatus = this.plan.kind === "sequence" ? "succeeded" : "failed";
    const earlier = omitted(this.startedCount - this.parts.length, earlierStatus, "earlier");
    return [...earlier, ...this.parts.map((part) => part.report())];
  }

  // A loop, so that any number of parts that end at once costs no stack.
  #advance(ended: Step | undefined): void {
    let previous = ended;
    while (this.isRunning && !previous?.isRunning) {
      const plan = this.next(previous);
      if (!plan) return previous ? this.follow(previous) : this.succeed(undefined);
      if (this.parts.length > MAX_NEIGHBOURS) this.forgetPart(0);
      this.startedCount++;
      this.#isStarting = true;
      previous = this.startPart(plan);
      this.#isStarting = false;
    }
  }
}

/** `then` goes on after a success, and `orElse` after a failure. */
export class ChainStep extends SerialStep<PlanOf<"sequence" | "orElse">> {
  readonly #plans = partsOf(this.plan);

  protected next(previous: Step | undefined): Plan | undefined {
    const goesOn = !previous || (this.plan.kind === "sequence" ? !previous.failure : isRecoverable(previous));
    return goesOn ? this.#plans[this.startedCount] : undefined;
  }

  protected override partReports(): readonly Report[] {
    return [...super.partReports(), ...unstartedReports(this.#plans, this.startedCount)];
  }
}

export class RetryStep extends SerialStep<PlanOf<"retry">> {
  #unrepeatables = 0;
  #wasHeldBack = false;

  override countUnrepeatable(change: 1 | -1): void {
    this.#unrepeatables += change;
    super.countUnrepeatable(change);
  }

  protected next(previous: Step | undefined): Plan | undefined {
    if (previous && (!isRecoverable(previous) || this.startedCount > this.plan.furtherTries)) return undefined;
    this.#wasHeldBack = this.#unrepeatables > 0;
    return this.#wasHeldBack ? undefined : this.plan.part;
  }

  protected override notes(): readonly string[] {
    if (!this.#wasHeldBack) return [];
    return ["Not tried again: a relative move may have begun, or a toggle. A second would add to it, or undo it."];
  }
}

/** Decides what to do from the state in which it finds the vehicle. */
export class ManeuverStep extends SerialStep<PlanOf<"maneuver">> {
  protected next(previous: Step | undefined): Plan | undefined {
    if (previous) return undefined;
    const { vehicle, state } = this.context;
    return this.plan.build({
      vehicle,
      action: this.context,
      timeoutMs: this.plan.timeoutMs,
      latest: (eventName) => state.latest(eventName),
    });
  }

  protected override succeed(value: unknown): void {
    super.succeed(this.plan.result?.(value));
  }

  protected override detail(): string {
    return this.failure && this.parts.length === 0 ? "not sent" : super.detail();
  }
}
