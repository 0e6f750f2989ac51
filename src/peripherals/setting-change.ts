import type { Timer } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import type { Engine } from "../expect/engine.js";
import type { ErrorCode } from "../base/errors.js";
import type { CommandExpression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import type { Watch } from "../expect/mailbox.js";
import type { TaskControl } from "../expect/plan.js";
import { formatEvent } from "../expect/steps/command-step.js";
import { failureFrom } from "../expect/steps/step.js";
import type { Dispatch, Failure, Occurrence } from "../expect/vehicle.js";

export const CONFIRMATION_MS = 5000;

interface Answer<Value> {
  readonly reported: Value;
  readonly isMatch: boolean;
  /** An earlier change to another value has not been echoed yet, so this may be about the time before that one. */
  readonly mayBeStale: boolean;
}

/** One change of a setting, from its command to its confirmation. */
export class SettingChange<Value> {
  readonly wanted: Value;
  readonly #engine: Engine;
  readonly #name: string;
  readonly #control: TaskControl;
  #dispatch: Dispatch | undefined;
  #deadline: Timer | undefined;
  #watches: Watch[] = [];
  #sentEpoch: number | undefined;
  #isAcknowledged = false;
  #isRefused = false;
  #answer: Answer<Value> | undefined;

  constructor(engine: Engine, name: string, wanted: Value, control: TaskControl) {
    this.#engine = engine;
    this.#name = name;
    this.wanted = wanted;
    this.#control = control;
  }

  /** It has left, and the drone may still take it up. */
  get isUnanswered(): boolean {
    return this.#sentEpoch !== undefined && !this.#isRefused && !this.#answer?.isMatch;
  }

  send({ plan: { command, expected } }: CommandExpression): void {
    const { clock, mailbox, vehicle } = this.#engine;
    const fail = (failure: Failure) => this.#control.fail(failure);
    this.#deadline = clock.after(CONFIRMATION_MS, () => this.#expire());
    this.#watches = expected.failures.map(({ pattern, code }) =>
      mailbox.watch(pattern.kind.name, (event) => {
        if (!this.precedes(event) || !pattern.matches(event)) return;
        this.#isRefused = true;
        this.fail(code, `The change of ${this.#name} was ${code}: the drone sent ${formatEvent(event)}`);
      }),
    );
    try {
      this.#dispatch = vehicle.prepare(command, {
        action: { fail },
        hasFlightBeside: () => false,
        fail,
        sent: (epoch) => (this.#sentEpoch = epoch),
        acknowledged: () => {
          this.#isAcknowledged = true;
          this.#settle();
        },
        givenUp: () => this.#failUndelivered(),
      });
      this.#dispatch.start();
    } catch (problem) {
      fail(failureFrom(problem));
    }
  }

  precedes(event: Occurrence): boolean {
    return this.#sentEpoch !== undefined && event.epoch > this.#sentEpoch;
  }

  hear(answer: Answer<Value>): void {
    this.#answer = answer;
    this.#settle();
  }

  fail(code: ErrorCode, message: string): void {
    this.#control.fail({ code, message });
  }

  release(): void {
    this.#deadline?.cancel();
    for (const watch of this.#watches) this.#engine.mailbox.unwatch(watch);
    this.#dispatch?.end(this.isUnanswered);
  }

  detail(): string {
    if (this.#sentEpoch === undefined) return "not sent";
    if (!this.#isAcknowledged) return "not acknowledged";
    return `acknowledged, then ${this.#answer ? `reported as ${formatValue(this.#answer.reported)}` : "no answer"}`;
  }

  #settle(): void {
    const answer = this.#answer;
    if (this.#isAcknowledged && answer?.isMatch && !answer.mayBeStale) this.#control.succeed(answer.reported);
  }

  #expire(): void {
    if (!this.#isAcknowledged) return this.#failUndelivered();
    // The earlier change's echo has had its time, so the drone's last word stands.
    if (this.#answer?.isMatch) return this.#control.succeed(this.#answer.reported);
    const answer = this.#answer ? `; it answered ${formatValue(this.#answer.reported)}` : "";
    const change = `${this.#name} as ${formatValue(this.wanted)}`;
    this.fail("timeout", `The drone did not confirm ${change} within ${formatDuration(CONFIRMATION_MS)}${answer}`);
  }

  #failUndelivered(): void {
    const fate =
      this.#sentEpoch === undefined
        ? "could not be sent, as an earlier command was in its way"
        : "was not acknowledged; it may or may not have been made";
    this.fail("undelivered", `The change of ${this.#name} ${fate}`);
  }
}
