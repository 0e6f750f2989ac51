import type { Clock, Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { asVoltigeError, VoltigeError } from "../../base/errors.js";
import type { Mailbox, Watch } from "../mailbox.js";
import { labelOf, type Plan } from "../plan.js";
import type { Report, StepStatus } from "../report.js";
import type { StateStore } from "../state.js";
import type { Failure, Occurrence, Vehicle } from "../vehicle.js";

/** What the steps of one action share. */
export interface StepContext {
  readonly clock: Clock;
  readonly mailbox: Mailbox;
  readonly state: StateStore;
  readonly vehicle: Vehicle;
  /** The latest event that moved a part of this action on. It and those before it are never offered again. */
  usedSerial: number;
  createStep(plan: Plan, parent: StepParent): Step;
  stepChanged(step: Step): void;
  /** Ends the whole action. */
  fail(failure: Failure): void;
}

export interface StepParent {
  readonly depth: number;
  partEnded(part: Step): void;
  /** Whether a part that runs beside this one has yet to end, and holds a flight command. */
  hasFlightBeside(part: Step): boolean;
  overdueStep(nowMs: number): Step | undefined;
  /** Counts, or with -1 takes back, a command that must not be repeated and may have begun. */
  countUnrepeatable(change: 1 | -1): void;
}

/** Beyond this the stack is at risk. Chains such as `a.then(b).then(c)` count as one level, however long. */
const MAX_DEPTH = 200;

export function failureFrom(thrown: unknown, thrower = "A predicate"): Failure {
  const { code, message, cause } = asVoltigeError(thrown, thrower);
  return { code, message, cause };
}

/** One part of an action while it runs. However it ends, it ends once, in `#end`, which releases all that it holds. */
export abstract class Step<Own extends Plan = Plan> {
  readonly plan: Own;
  readonly depth: number;
  status: StepStatus = "not-started";
  value: unknown;
  failure: Failure | undefined;
  /** Its parent speaks for it, in explanations and to observers. */
  isHidden = false;
  protected readonly context: StepContext;
  readonly parent: StepParent;
  #startedMs = 0;
  #endedMs: number | undefined;
  #deadline: Timer | undefined;
  #deadlineMs = Infinity;
  #dueMs = Infinity;
  #watches: Watch[] | undefined;

  constructor(plan: Own, context: StepContext, parent: StepParent) {
    this.plan = plan;
    this.context = context;
    this.parent = parent;
    this.depth = parent.depth + 1;
  }

  get isRunning(): boolean {
    return this.status === "running";
  }

  get elapsedMs(): number {
    return (this.#endedMs ?? this.context.clock.now()) - this.#startedMs;
  }

  start(): void {
    this.status = "running";
    this.#startedMs = this.context.clock.now();
    if (this.depth > MAX_DEPTH) {
      return this.context.fail({ code: "limit", message: `The expression is nested more than ${MAX_DEPTH} deep` });
    }
    // A process that wakes late fires its timers in order, and an earlier one must not start what is out of time.
    const overdue = this.actsOnVehicle ? this.parent.overdueStep(this.#startedMs) : undefined;
    this.context.stepChanged(this);
    if (overdue) return overdue.#expire();
    try {
      this.begin();
    } catch (thrown) {
      if (thrown instanceof VoltigeError) this.fail(failureFrom(thrown));
      else this.context.fail(failureFrom(thrown));
    }
    // Armed last: a command leaves sooner, a part that is already over needs no timer, and inner deadlines come first.
    if (this.isRunning) this.setDeadline(this.plan.timeoutMs ?? this.defaultDeadlineMs());
  }

  /** Ends it from above: the parent has no more use for it, and is not told. */
  stop(): void {
    this.#end("stopped");
  }

  /** It has succeeded, and what it began may still be going on. */
  get isStanding(): boolean {
    return false;
  }

  /** It has succeeded, but what it was a part of has been cancelled or has failed. */
  disown(): void {}

  /** This step or the nearest around it whose deadline has passed, though its timer may not have fired. */
  overdueStep(nowMs: number): Step | undefined {
    return nowMs > this.#dueMs ? this : this.parent.overdueStep(nowMs);
  }

  fail(failure: Failure): void {
    if (!this.isRunning) return;
    this.failure = failure;
    this.#end("failed");
    this.parent.partEnded(this);
  }

  report(): Report {
    const detail = this.status === "succeeded" ? `${(this.elapsedMs / 1000).toFixed(1)} s` : this.detail();
    return { label: labelOf(this.plan), status: this.status, detail, notes: this.notes(), parts: this.partReports() };
  }

  /** What it is, or was last, waiting for. */
  awaited(): string {
    return labelOf(this.plan);
  }

  protected abstract begin(): void;

  protected succeed(value: unknown): void {
    if (!this.isRunning) return;
    this.value = value;
    this.context.usedSerial = Math.max(this.context.usedSerial, this.context.mailbox.cursor);
    this.#end("succeeded");
    this.parent.partEnded(this);
  }

  protected watch(eventName: string, offer: (event: Occurrence) => void): void {
    const watch = this.context.mailbox.watch(eventName, (event) => {
      try {
        offer(event);
      } catch (thrown) {
        // A broken predicate ends the whole, since an `or` or an `unless` would otherwise fly on without it.
        this.context.fail(failureFrom(thrown));
      }
    });
    (this.#watches ??= []).push(watch);
  }

  protected setDeadline(deadlineMs: number | undefined): void {
    if (deadlineMs === undefined) return;
    this.#deadline?.cancel();
    this.#deadlineMs = deadlineMs;
    this.#dueMs = this.context.clock.now() + deadlineMs;
    this.#deadline = this.context.clock.after(deadlineMs, () => this.#expire());
  }

  /** Whether its start can set anything going. */
  protected get actsOnVehicle(): boolean {
    const { plan } = this as Step;
    return plan.kind === "command" ? !plan.command.isEmergency : plan.kind === "task" || plan.kind === "maneuver";
  }

  protected defaultDeadlineMs(): number | undefined {
    return undefined;
  }

  protected expired(deadline: string): Failure {
    return { code: "timeout", message: `Still waiting for ${this.awaited()} after ${deadline}` };
  }

  /** Lets go of whatever it holds beside watches and its deadline. */
  protected release(): void {}

  /** How it stands, unless it has succeeded. */
  protected detail(): string {
    return this.status === "stopped" ? "cancelled" : "";
  }

  protected notes(): readonly string[] {
    return [];
  }

  protected partReports(): readonly Report[] {
    return [];
  }

  #expire(): void {
    this.fail(this.expired(formatDuration(this.#deadlineMs)));
  }

  #end(status: StepStatus): void {
    if (!this.isRunning) return;
    this.status = status;
    this.#endedMs = this.context.clock.now();
    this.#deadline?.cancel();
    if (this.#watches) for (const watch of this.#watches) this.context.mailbox.unwatch(watch);
    this.release();
    this.context.stepChanged(this);
  }
}
