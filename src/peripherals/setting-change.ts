import { formatDuration } from "../base/duration.js";
import { formatValue } from "../base/format.js";
import type { CommandExpression } from "../expect/expression.js";
import type { InnerCommand, Task } from "../expect/task.js";
import type { Occurrence, Pattern } from "../expect/vehicle.js";

export const CONFIRMATION_MS = 5000;

export interface Answer<Value> {
  readonly reported: Value;
  readonly isMatch: boolean;
  /** An earlier change to another value has not been echoed yet, so this may be about the time before that one. */
  readonly mayBeStale: boolean;
}

/** One change of a setting: a command whose reply is a report of the wanted value. */
export class SettingChange<Value> {
  readonly wanted: Value;
  readonly task: Task<Value>;
  readonly #name: string;
  #command: InnerCommand | undefined;
  #answer: Answer<Value> | undefined;

  constructor(name: string, wanted: Value, task: Task<Value>) {
    this.#name = name;
    this.wanted = wanted;
    this.task = task;
    task.describe(() => this.#detail());
  }

  /** It has left, and the drone may still take it up. */
  get isUnanswered(): boolean {
    const command = this.#command;
    return command?.sentEpoch !== undefined && !command.wasRefused && !this.#answer?.isMatch;
  }

  /** @param judge Says what an event of the report's kind tells about this change, if anything. */
  send({ plan }: CommandExpression, report: Pattern, judge: (event: Occurrence) => Answer<Value> | undefined): void {
    const matches = (event: Occurrence) => {
      const answer = judge(event);
      this.#answer = answer ?? this.#answer;
      return answer !== undefined && answer.isMatch && !answer.mayBeStale;
    };
    const confirmation = { kind: report.kind, matches, toString: () => report.toString() };
    const expected = { replies: [[confirmation]], failures: plan.expected.failures };
    this.#command = this.task.send({ ...plan, expected, timeoutMs: CONFIRMATION_MS }, ({ failure }) => {
      if (failure && failure.code !== "timeout") {
        return this.task.fail({ ...failure, message: `The change of ${this.#name} has failed. ${failure.message}` });
      }
      // After a timeout the earlier change's echo has had its time, so the drone's last word stands.
      if (this.#answer?.isMatch) return this.task.succeed(this.#answer.reported);
      const answer = this.#answer ? `; it answered ${formatValue(this.#answer.reported)}` : "";
      const change = `${this.#name} as ${formatValue(this.wanted)} within ${formatDuration(CONFIRMATION_MS)}`;
      this.task.fail({ code: "timeout", message: `The drone did not confirm ${change}${answer}` });
    });
  }

  #detail(): string {
    if (this.#command?.sentEpoch === undefined) return "not sent";
    if (!this.#command.isAcknowledged) return "not acknowledged";
    return `acknowledged, then ${this.#answer ? `reported as ${formatValue(this.#answer.reported)}` : "no answer"}`;
  }
}
