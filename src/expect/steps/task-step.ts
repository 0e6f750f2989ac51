import type { Clock, Timer } from "../../base/clock.js";
import { VoltigeError } from "../../base/errors.js";
import type { InnerCommand, InnerStep, Plan, PlanOf, Task } from "../plan.js";
import { MAX_NEIGHBOURS, omitted, type Report } from "../report.js";
import type { Failure, Occurrence, Vehicle } from "../vehicle.js";
import { CompoundStep } from "./compound-step.js";
import { failureFrom, type Step } from "./step.js";
import { CommandStep } from "./command-step.js";

export class TaskStep extends CompoundStep<PlanOf<"task">> implements Task {
  readonly #cleanUps: ((hasSucceeded: boolean) => unknown)[] = [];
  #ending: AbortController | undefined;
  #timers: Set<Timer> | undefined;
  #listenersOfParts: WeakMap<Step, (step: InnerStep) => void> | undefined;
  #forgottenParts = 0;
  #detail: (() => string) | undefined;

  get vehicle(): Vehicle {
    return this.context.vehicle;
  }

  get signal(): AbortSignal {
    this.#ending ??= new AbortController();
    if (!this.isRunning) this.#ending.abort();
    return this.#ending.signal;
  }

  override succeed(value?: unknown): void {
    super.succeed(value);
  }

  failAction(failure: Failure): void {
    if (this.isRunning) this.context.fail(failure);
  }

  failWith(thrown: unknown): void {
    if (!this.isRunning) return;
    const failure = failureFrom(thrown, this.plan.label);
    this.fail(failure);
    // Broken code ends the whole, since an `or` would otherwise fly on without it.
    if (!(thrown instanceof VoltigeError)) this.context.fail(failure);
  }

  onEnd(cleanUp: (hasSucceeded: boolean) => unknown): void {
    if (this.isRunning) this.#cleanUps.push(cleanUp);
    else cleanUp(this.status === "succeeded");
  }

  describe(detail: () => string): void {
    this.#detail = detail;
    if (!this.isRunning) this.#freezeDetail();
  }

  after(delayMs: number, callback: () => void, clock: Clock = this.context.clock): Timer {
    const timers = (this.#timers ??= new Set());
    const timer = clock.after(delayMs, () => timers.delete(timer) && this.#attempt(callback));
    if (this.isRunning) timers.add(timer);
    else timer.cancel();
    return { cancel: () => void (timers.delete(timer) && timer.cancel()) };
  }

  noteUnrepeatable(): void {
    this.countUnrepeatable(1);
  }

  override watch(eventName: string, offer: (event: Occurrence) => void): void {
    if (this.isRunning) super.watch(eventName, (event) => this.#attempt(() => offer(event)));
  }

  run({ plan }: { readonly plan: Plan }, ended: (step: InnerStep) => void): InnerStep {
    return this.#adopt(this.context.createStep(plan, this), ended);
  }

  send(command: PlanOf<"command">, ended: (step: InnerStep) => void): InnerCommand {
    const part = new CommandStep(command, this.context, this);
    part.isHidden = true;
    return this.#adopt(part, ended);
  }

  override awaited(): string {
    return this.parts.some(({ isHidden }) => isHidden) ? this.plan.label : super.awaited();
  }

  partEnded(part: Step): void {
    this.#attempt(() => this.#listenersOfParts?.get(part)?.(part));
  }

  protected begin(): void {
    this.#attempt(() => this.#begin());
  }

  #begin(): void {
    const begun = this.plan.begin(this);
    if (!(begun instanceof Promise)) return;
    begun.then(
      (value) => this.succeed(value),
      (thrown) => this.failWith(thrown),
    );
  }

  protected override defaultDeadlineMs(): number | undefined {
    return this.plan.deadlineMs;
  }

  protected override plansBeside(part: Step): readonly Plan[] {
    return this.parts.flatMap((other) => (other !== part && other.isRunning ? other.plan : []));
  }

  protected override release(): void {
    this.#freezeDetail();
    for (const timer of this.#timers ?? []) timer.cancel();
    super.release();
    this.#ending?.abort();
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp(this.status === "succeeded");
  }

  protected override detail(): string {
    return this.#detail?.() ?? super.detail();
  }

  protected override partReports(): readonly Report[] {
    return [
      ...omitted(this.#forgottenParts, "succeeded", "earlier"),
      ...this.parts.flatMap((part) => (part.isHidden ? [] : part.report())),
    ];
  }

  #adopt<Part extends Step>(part: Part, ended: (step: InnerStep) => void): Part {
    if (!this.isRunning) return part;
    const oldest = this.parts.length > MAX_NEIGHBOURS ? this.parts.findIndex(({ isRunning }) => !isRunning) : -1;
    if (oldest >= 0) {
      this.#forgottenParts++;
      this.forgetPart(oldest);
    }
    this.parts.push(part);
    (this.#listenersOfParts ??= new WeakMap()).set(part, ended);
    part.start();
    return part;
  }

  #freezeDetail(): void {
    const last = this.#detail?.();
    if (last !== undefined) this.#detail = () => last;
  }

  #attempt(callback: () => void): void {
    try {
      if (this.isRunning) callback();
    } catch (thrown) {
      this.failWith(thrown);
    }
  }
}
