import type { Clock } from "../base/clock.js";
import type { Observer } from "../expect/engine.js";
import { VoltigeError } from "../base/errors.js";
import type { Logger } from "../base/logger.js";
import { CommandStep } from "../expect/steps/command-step.js";
import type { Step } from "../expect/steps/step.js";
import type { Outgoing, SendListener, SendNews } from "../link/channel.js";
import { MessageCommand } from "../messages/message-class.js";
import type { LogRecord, RecordOf } from "../record/format.js";
import { toBase64 } from "../record/json.js";
import { bytesOf } from "../record/requests.js";
import { Blanker } from "../record/secrets.js";
import { formatLogTime, printable } from "../record/text.js";

/** A script may ask for a command this much sooner than the flight did. The command then waits for its time. */
export const MAX_EARLY_MS = 5000;

/** A command of the flight, as far as it has been played. */
interface Request {
  readonly record: RecordOf<"command">;
  readonly happened: SendNews[];
  /** The script's command, once that has reached the link. */
  listener?: SendListener;
}

/** Pairs the commands of a script's actions with those of the flight, in order, and tells each what became of its twin. */
export class CommandMatcher implements Observer {
  departure: string | undefined;
  /** How many of the script's commands have found their twins. */
  matchCount = 0;
  /** When an action of the script last started or ended. */
  lastActivityMs = 0;
  logger: Logger = {};
  readonly #clock: Clock;
  readonly #onMatch: () => void;
  readonly #blanker = new Blanker();
  /** Those that are unmatched and not yet past, by id and in order. */
  readonly #open = new Map<number, Request>();
  readonly #matched = new Map<number, Request>();
  /** A twin, or why there is none. */
  readonly #verdicts = new Map<CommandStep, Request | string>();
  readonly #unsent = new Set<CommandStep>();
  #lastMissed: Request | undefined;

  constructor(clock: Clock, onMatch: () => void) {
    this.#clock = clock;
    this.#onMatch = onMatch;
  }

  /** For each record, as it is read ahead. */
  foresee(record: LogRecord): void {
    if (record.kind === "command" && record.stage === "requested") this.#open.set(record.id, { record, happened: [] });
  }

  /** Whether this is a command of the flight that the script has not asked for so far. */
  isUnmatched(record: LogRecord): boolean {
    return record.kind === "command" && record.stage === "requested" && this.#open.has(record.id);
  }

  /** The flight has gone on, so it is too late to ask for this one. */
  miss(record: RecordOf<"command">): void {
    this.#lastMissed = this.#open.get(record.id);
    this.#open.delete(record.id);
  }

  tell(id: number, event: SendNews): void {
    const request = this.#matched.get(id) ?? this.#open.get(id);
    request?.happened.push(event);
    request?.listener?.[event]();
  }

  actionStarted(): void {
    this.lastActivityMs = this.#clock.now();
  }

  actionEnded(): void {
    this.lastActivityMs = this.#clock.now();
  }

  stepChanged(step: Step): void {
    if (!(step instanceof CommandStep)) return;
    if (step.isRunning) {
      this.#unsent.add(step);
      this.#verdicts.set(step, this.#match(step));
      return;
    }
    const verdict = this.#verdicts.get(step);
    if (typeof verdict === "object") this.#matched.delete(verdict.record.id);
    this.#verdicts.delete(step);
    this.#unsent.delete(step);
  }

  /**
   * Gives `undefined` for what is no action's command. Throws `unsupported`, which `retry` and `orElse` do not act on,
   * for one that departs from the flight.
   */
  send(bytes: Uint8Array, listener: SendListener | undefined): Outgoing | undefined {
    const step = [...this.#unsent].find(({ plan }) => bytesOf(plan.command) === bytes);
    if (!step) return undefined;
    this.#unsent.delete(step);
    const request = this.#verdicts.get(step)!;
    if (typeof request === "string") {
      this.departure ??= `${request}.`;
      throw new VoltigeError("unsupported", request);
    }
    request.listener = listener;
    for (const event of request.happened) listener?.[event]();
    return {
      get tries() {
        return request.happened.includes("sent") ? 1 : 0;
      },
      withdraw: () => (request.listener = undefined),
    };
  }

  #match({ plan: { command } }: CommandStep): Request | string {
    const nowMs = this.#clock.now();
    const own = command instanceof MessageCommand && this.#blanker.message(command.bytes, command.schema, command.args);
    const isTwin = (request: Request | undefined) => own && request?.record.bytes === toBase64(own.bytes);
    const [next] = this.#open.values();
    if (next && isTwin(next) && next.record.timeMs - nowMs <= MAX_EARLY_MS) {
      if (own && own.blanked) {
        this.logger.warn?.(
          `The log has no secrets, so ${command.shortName}'s is not compared, and no reply can echo it.`,
        );
      }
      this.#open.delete(next.record.id);
      this.#matched.set(next.record.id, next);
      this.matchCount++;
      this.#onMatch();
      return next;
    }
    const show = ({ record }: Request) =>
      `${printable(record.label ?? "a command")} at ${formatLogTime(record.timeMs)}`;
    const instead = isTwin(this.#lastMissed)
      ? `the flight had ${show(this.#lastMissed!)}, which is past (to wait on the log's clock, use delay())`
      : next
        ? `the flight's next command was ${show(next)}`
        : `the flight had no command in the next ${MAX_EARLY_MS / 1000} s`;
    return `${this.#blanker.text(command.toString())} at ${formatLogTime(nowMs)} departs from the log: ${instead}`;
  }
}
