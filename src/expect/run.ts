import type { Clock } from "../base/clock.js";
import type { Mailbox } from "./mailbox.js";
import type { Plan, PlanOf } from "./plan.js";
import { renderReports, type Report, unstartedReports } from "./report.js";
import type { StateStore } from "./state.js";
import { CommandStep } from "./steps/command-step.js";
import { DelayStep, EventStep, HoldStep } from "./steps/event-steps.js";
import { ParallelStep, UnlessStep } from "./steps/parallel-steps.js";
import { ChainStep, ManeuverStep, RetryStep } from "./steps/serial-steps.js";
import type { Step, StepContext, StepParent } from "./steps/step.js";
import { TaskStep } from "./steps/task-step.js";
import type { Failure, Vehicle } from "./vehicle.js";

type StepClass<Own extends Plan> = new (plan: Own, context: StepContext, parent: StepParent) => Step;

const STEP_CLASSES: { readonly [Kind in Plan["kind"]]: StepClass<PlanOf<Kind>> } = {
  command: CommandStep,
  event: EventStep,
  hold: HoldStep,
  delay: DelayStep,
  sequence: ChainStep,
  orElse: ChainStep,
  retry: RetryStep,
  maneuver: ManeuverStep,
  task: TaskStep,
  all: ParallelStep,
  any: ParallelStep,
  unless: UnlessStep,
};

export interface RunHost {
  readonly clock: Clock;
  readonly mailbox: Mailbox;
  readonly state: StateStore;
  readonly vehicle: Vehicle;
  stepChanged(step: Step, run: Run): void;
}

/** One expression being run: the inside of an action. */
export class Run implements StepContext, StepParent {
  readonly plan: Plan;
  readonly clock: Clock;
  readonly mailbox: Mailbox;
  readonly state: StateStore;
  readonly vehicle: Vehicle;
  readonly isInternal: boolean;
  readonly depth = 0;
  onEnded: (() => void) | undefined;
  usedSerial = 0;
  isPending = true;
  value: unknown;
  failure: Failure | undefined;
  readonly #host: RunHost;
  #root: Step | undefined;

  constructor(plan: Plan, host: RunHost, isInternal: boolean) {
    this.isInternal = isInternal;
    this.plan = plan;
    this.#host = host;
    this.clock = host.clock;
    this.mailbox = host.mailbox;
    this.state = host.state;
    this.vehicle = host.vehicle;
  }

  start(): void {
    this.#root = this.createStep(this.plan, this);
    this.#root.start();
  }

  fail(failure: Failure): void {
    if (!this.isPending) return;
    this.isPending = false;
    this.failure = failure;
    this.#root?.stop();
    this.onEnded?.();
  }

  partEnded(root: Step): void {
    if (root.failure) return this.fail(root.failure);
    if (!this.isPending) return;
    this.isPending = false;
    this.value = root.value;
    this.onEnded?.();
  }

  createStep(plan: Plan, parent: StepParent): Step {
    return new (STEP_CLASSES[plan.kind] as StepClass<Plan>)(plan, this, parent);
  }

  stepChanged(step: Step): void {
    if (!step.isHidden) this.#host.stepChanged(step, this);
  }

  countUnrepeatable(): void {}

  overdueStep(): undefined {
    return undefined;
  }

  hasFlightBeside(): boolean {
    return false;
  }

  awaited(): string {
    return this.#root?.awaited() ?? "its start";
  }

  reports(): readonly Report[] {
    const reports = this.#root ? [this.#root.report()] : unstartedReports([this.plan]);
    // Steps in turn are what a list reads as anyway.
    return this.plan.kind === "sequence" ? reports.flatMap(({ parts }) => parts) : reports;
  }

  explain(headline = this.#headline()): string {
    return `${headline}\n${renderReports(this.reports())}`;
  }

  #headline(): string {
    return this.failure?.message ?? (this.isPending ? `Waiting for ${this.awaited()}` : "Succeeded");
  }
}
