import { formatCall, plural } from "../../base/format.js";
import type { PlanOf } from "../plan.js";
import type { CommandOwner, Dispatch, Failure, FailureReply, Occurrence, Reply, Stage } from "../vehicle.js";
import { Step } from "./step.js";

export function formatEvent(event: Pick<Occurrence, "kind" | "args">): string {
  return formatCall(event.kind.shortName, event.args);
}

/** Sends a command, and waits for its acknowledgement and its replies. */
export class CommandStep extends Step<PlanOf<"command">> implements CommandOwner {
  #dispatch: Dispatch | undefined;
  #stage: Stage = this.plan.expected;
  #unmet = this.#stage.replies;
  #sentEpoch: number | undefined;
  #isAcknowledged = false;
  #lastReply: Occurrence | undefined;
  /** The latest event of an expected kind that had another value. */
  #otherAnswer: Occurrence | undefined;
  #refusal: Occurrence | undefined;
  /** What has come since the last reply, while the acknowledgement is missing. */
  #backlog: Occurrence[] | undefined;
  #diagnosis: readonly string[] | undefined;

  get action(): CommandOwner["action"] {
    return this.context;
  }

  get sentEpoch(): number | undefined {
    return this.#sentEpoch;
  }

  get isAcknowledged(): boolean {
    return this.#isAcknowledged;
  }

  get wasRefused(): boolean {
    return this.#refusal !== undefined;
  }

  hasFlightBeside(): boolean {
    return this.parent.hasFlightBeside(this);
  }

  isOverdue(): boolean {
    return this.overdueStep(this.context.clock.now()) !== undefined;
  }

  reconsider(event: Occurrence): void {
    if (this.isRunning && this.#sentEpoch !== undefined) this.#consider(event, this.#sentEpoch);
  }

  override get isStanding(): boolean {
    return this.#dispatch?.isStanding ?? false;
  }

  override disown(): void {
    this.#dispatch?.disown();
  }

  sent(epoch: number): void {
    this.#sentEpoch = epoch;
    if (this.plan.command.mustNotRepeat) this.parent.countUnrepeatable(1);
    const { expected, completion } = this.plan;
    if (expected.replies.length === 0) return;
    const eventNames = new Set<string>();
    for (const { replies, failures } of completion ? [expected, completion] : [expected]) {
      for (const line of replies) for (const reply of line) eventNames.add(reply.kind.name);
      for (const { pattern } of failures) eventNames.add(pattern.kind.name);
    }
    for (const eventName of eventNames) this.watch(eventName, (event) => this.#consider(event, epoch));
  }

  acknowledged(): void {
    this.#isAcknowledged = true;
    if (!this.isRunning || this.#unmet.length > 0) return;
    const { mailbox, usedSerial } = this.context;
    mailbox.rewind(this.#backlog?.filter((event) => event.serial > usedSerial) ?? []);
    this.succeed(this.#lastReply?.args);
  }

  givenUp(): void {
    this.fail(this.#undelivered(""));
  }

  override awaited(): string {
    const { command } = this.plan;
    return this.#isAcknowledged
      ? `${command.shortName}'s ${this.#missing()}`
      : `${command.shortName}'s acknowledgement`;
  }

  protected begin(): void {
    for (const line of this.#unmet) for (const reply of line) this.context.vehicle.checkKnown(reply.kind);
    this.context.state.forgetNews();
    this.#dispatch = this.context.vehicle.prepare(this.plan.command, this);
    this.#dispatch.start();
  }

  protected override defaultDeadlineMs(): number | undefined {
    return this.#dispatch?.defaultDeadlineMs;
  }

  protected override expired(deadline: string): Failure {
    if (!this.#isAcknowledged) return this.#undelivered(` within ${deadline}`);
    return { code: "timeout", message: `${this.plan.command.shortName} got no ${this.#missing()} within ${deadline}` };
  }

  protected override release(): void {
    if (this.#backlog) this.context.mailbox.closeBacklog(this.#backlog);
    const hasSucceeded = this.status === "succeeded";
    this.#diagnosis = hasSucceeded ? [] : this.notes();
    this.#dispatch?.end(hasSucceeded ? "succeeded" : this.#refusal ? "refused" : "abandoned");
  }

  protected override detail(): string {
    if (this.#refusal) return `answered with ${formatEvent(this.#refusal)}`;
    const ending = this.status === "stopped" ? "; cancelled" : "";
    if (this.#sentEpoch === undefined) return (this.isRunning ? "waiting to be sent" : "not sent") + ending;
    if (!this.#isAcknowledged) return `not acknowledged after ${this.#tries()}${ending}`;
    if (this.#otherAnswer) return `acknowledged, then ${formatEvent(this.#otherAnswer)}${ending}`;
    if (this.isRunning) return `acknowledged, waiting for ${this.#missing()}`;
    return `acknowledged, then no ${this.#lastReply ? this.#missing() : "answer"}${ending}`;
  }

  protected override notes(): readonly string[] {
    return this.#diagnosis ?? this.#dispatch?.diagnose() ?? [];
  }

  #consider(event: Occurrence, sentEpoch: number): void {
    if (event.epoch <= sentEpoch || this.#backlog || this.#dispatch?.ignores(event)) return;
    const isOfKind = (pattern: Reply) => pattern.kind.name === event.kind.name;
    const matches = (pattern: Reply) => isOfKind(pattern) && pattern.matches(event);

    const failure = this.#stage.failures.find(
      ({ pattern, onlyIf }) => matches(pattern) && (onlyIf?.(event.args) ?? true),
    );
    if (failure) return this.#refuse(failure, event);

    const unmet = this.#unmet.filter((line) => !line.some(matches));
    if (unmet.length === this.#unmet.length) {
      if (unmet.some((line) => line.some(isOfKind))) this.#otherAnswer = event;
      return;
    }
    this.#unmet = unmet;
    this.#lastReply = event;
    this.#otherAnswer = undefined;
    if (unmet.length === 0) this.#finishStage(event);
  }

  #finishStage(event: Occurrence): void {
    const { completion, timeoutMs } = this.plan;
    if (completion && this.#stage !== completion) {
      this.#stage = completion;
      // One event can be both the beginning and the end, as "landed" is for a drone that had hardly left the ground.
      this.#unmet = completion.replies.filter(
        (line) => !line.some((reply) => reply.kind.name === event.kind.name && reply.matches(event)),
      );
      if (timeoutMs === undefined) this.setDeadline(completion.deadlineMs);
      if (this.#unmet.length > 0) return;
    }
    if (this.#isAcknowledged) this.succeed(event.args);
    else this.#backlog = this.context.mailbox.openBacklog();
  }

  #refuse({ code, notBegun, meaning }: FailureReply, event: Occurrence): void {
    this.#refusal = event;
    if (notBegun && this.plan.command.mustNotRepeat) this.parent.countUnrepeatable(-1);
    const reason = meaning ?? `the drone sent ${formatEvent(event)}`;
    this.fail({ code, message: `${this.plan.command.shortName} was ${code}: ${reason}` });
  }

  #undelivered(within: string): Failure {
    const { shortName } = this.plan.command;
    const message =
      this.#sentEpoch === undefined
        ? `${shortName} could not be sent${within}, as an earlier command was in its way; it has not run`
        : `${shortName} was not acknowledged${within}, after ${this.#tries()}; it may or may not have run`;
    return { code: "undelivered", message };
  }

  #tries(): string {
    return plural(this.#dispatch?.tries ?? 0, "try", "tries");
  }

  #missing(): string {
    const nameOf = (reply: Reply) =>
      reply.kind.notice && !this.#otherAnswer ? reply.kind.shortName : reply.toString();
    return this.#unmet.map((line) => line.map(nameOf).join(" or ")).join(" and ");
  }
}
