import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import type { PlanOf } from "../plan.js";
import type { Args, Failure, Occurrence } from "../vehicle.js";
import { formatEvent } from "./command-step.js";
import { Step } from "./step.js";
import { listenTo, type Reception, receptionOf } from "../hearing.js";

/** What waiting for an event and holding one have in common. */
abstract class PatternStep<Own extends PlanOf<"event" | "hold">> extends Step<Own> {
  #lastSeen: Args | undefined;

  protected abstract matched(args: Args): void;

  protected contradicted(): void {}

  protected begin(): void {
    const { pattern, policy } = this.plan;
    this.context.vehicle.checkKnown(pattern.kind);
    const known = this.#findInState();
    if (known) this.matched(known);
    else if (policy === "check") this.failCheck();
    if (this.isRunning) this.watch(pattern.kind.name, (event) => this.#consider(event));
  }

  protected failCheck(): void {
    this.fail({ code: "unmet", message: `${this.awaited()} does not hold; ${this.#seen()}` });
  }

  protected override expired(deadline: string): Failure {
    return { code: "timeout", message: `No ${this.awaited()} within ${deadline}; ${this.#seen()}` };
  }

  protected override detail(): string {
    if (this.status === "stopped") return `cancelled; ${this.#seen()}`;
    return this.isRunning ? `waiting; ${this.#seen()}` : this.#seen();
  }

  #findInState(): Args | undefined {
    const { pattern, policy } = this.plan;
    if (policy === "wait") return undefined;
    for (const item of this.context.state.checkable(pattern.kind)) {
      this.#lastSeen = item;
      if (pattern.matchesState(item)) return item;
    }
    return undefined;
  }

  #consider(event: Occurrence): void {
    const { pattern } = this.plan;
    const isMatch = pattern.matches(event);
    if (!isMatch && !pattern.isContradictedBy(event)) return;
    this.#lastSeen = event.args;
    if (isMatch) this.matched(event.args);
    else this.contradicted();
  }

  #seen(): string {
    const { pattern, policy } = this.plan;
    if (this.#lastSeen) return `last seen: ${formatEvent({ kind: pattern.kind, args: this.#lastSeen })}`;
    if (policy === "wait") return "no new one has come";
    return pattern.kind.notice ? "none has come since the last command" : "the drone has reported none";
  }
}

export class EventStep extends PatternStep<PlanOf<"event">> {
  protected matched(args: Args): void {
    this.succeed(args);
  }
}

/** A vehicle that is not heard has not been seen to hold anything, so the time starts again after a silence. */
export class HoldStep extends PatternStep<PlanOf<"hold">> {
  readonly #ear = this.context.vehicle.earFor(this.plan.pattern.kind);
  #timer: Timer | undefined;
  #listening: Timer | undefined;
  #latest: Args | undefined;
  /** On the ear's clock. */
  #sinceMs = 0;
  #hasLasted = false;
  #wasSilent = false;

  protected matched(args: Args): void {
    this.#latest = args;
    if (this.#listening) return;
    this.#listening = listenTo(this.#ear, (reception) => this.#review(reception));
    this.#startTiming();
  }

  protected override contradicted(): void {
    this.release();
    if (this.plan.policy === "check") this.failCheck();
  }

  protected override release(): void {
    this.#timer?.cancel();
    this.#listening?.cancel();
    this.#timer = this.#listening = undefined;
  }

  protected override notes(): readonly string[] {
    return this.#wasSilent && this.status !== "succeeded"
      ? ["Time in which the drone was not heard does not count."]
      : [];
  }

  #startTiming(): void {
    this.#sinceMs = this.#ear.hearingClock.now();
    this.#hasLasted = false;
    this.#timer = this.context.clock.after(this.plan.durationMs, () => {
      this.#hasLasted = true;
      this.#review(receptionOf(this.#ear));
    });
  }

  #review(reception: Reception): void {
    if (reception === "lost") {
      this.#timer?.cancel();
      this.#timer = undefined;
      this.#wasSilent = true;
    } else if (reception === "clear" && !this.#timer) {
      this.#startTiming();
    } else if (reception === "clear" && this.#hasLasted) {
      if (this.#ear.silenceMs() <= this.#ear.hearingClock.now() - this.#sinceMs) this.succeed(this.#latest);
    }
  }
}

export class DelayStep extends Step<PlanOf<"delay">> {
  #timer: Timer | undefined;

  protected begin(): void {
    this.#timer = this.context.clock.after(this.plan.durationMs, () => this.succeed(undefined));
  }

  protected override release(): void {
    this.#timer?.cancel();
  }

  protected override detail(): string {
    return this.isRunning
      ? `${formatDuration(Math.max(0, this.plan.durationMs - this.elapsedMs))} left`
      : super.detail();
  }
}
