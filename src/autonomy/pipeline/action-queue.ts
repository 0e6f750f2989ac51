import { invalidArgument } from "../../base/errors.js";
import { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkKeys } from "../../base/options.js";
import type { Sample } from "./datum.js";
import { PipelineError } from "./failure.js";
import type { Host } from "./flow.js";
import { Gauge } from "./gauge.js";
import type { Named, PipelineAction } from "./types.js";
import { checkAction, type Wiring } from "./wiring.js";

export interface Ticket {
  readonly action: PipelineAction<Named>;
  readonly controller: string;
  /** What the controller was given. */
  readonly cause: Sample;
  readonly decidedMs: number;
}

/** `unfinished`: the environment still had it when the pipeline stopped. */
export type Outcome = "applied" | "failed" | "dropped" | "unfinished";

/** @param handedMs When the environment got it, if it did. */
export type Report = (ticket: Ticket, outcome: Outcome, handedMs?: number) => void;

export function labelOf({ name, args }: PipelineAction<Named>): string {
  return `${name}(${args === undefined ? "" : args instanceof Expression ? args.toString() : formatValue(args)})`;
}

/** Hands declared actions to the environment, one at a time and in order. */
export class ActionQueue {
  readonly gauge: Gauge;
  readonly #wiring: Wiring;
  readonly #host: Host;
  readonly #report: Report;
  readonly #waiting: Ticket[] = [];
  #current: { readonly ticket: Ticket; readonly handedMs: number } | undefined;

  constructor(wiring: Wiring, host: Host, report: Report) {
    this.#wiring = wiring;
    this.#host = host;
    this.#report = report;
    this.gauge = new Gauge(host.clock);
  }

  get length(): number {
    return this.#waiting.length;
  }

  get isFull(): boolean {
    return this.#waiting.length >= this.#wiring.queueSize;
  }

  get isIdle(): boolean {
    return this.#current === undefined && this.#waiting.length === 0;
  }

  /** Throws `invalid-argument` for what is no declared action. */
  check(action: unknown): PipelineAction<Named> {
    if (action instanceof Expression) {
      throw invalidArgument(`An expression is no action. Write { name: "run", args: ${action.toString()} }.`);
    }
    const { name } = checkKeys("An action", action, ["name", "args"]);
    checkAction("An action's name", name, this.#wiring.actions);
    return action as PipelineAction<Named>;
  }

  /** Only while it is not full. */
  add(ticket: Ticket): void {
    this.#waiting.push(ticket);
    if (!this.#current) void this.#applyNext();
  }

  drop(ticket: Ticket): void {
    this.gauge.dropped++;
    this.#report(ticket, "dropped");
  }

  /** Nothing reaches the environment from now on. */
  abandon(): void {
    this.#end("unfinished");
    for (const ticket of this.#waiting.splice(0)) this.drop(ticket);
  }

  async #applyNext(): Promise<void> {
    const ticket = this.#waiting.shift();
    if (!ticket) return;
    this.#current = { ticket, handedMs: this.#host.clock.now() };
    try {
      await this.#wiring.environment.act!(ticket.action);
    } catch (thrown) {
      this.#end("failed");
      return this.#host.fail(new PipelineError("environment", "environment", thrown));
    }
    this.#end("applied");
    void this.#applyNext();
    this.#host.stir();
  }

  #end(outcome: Outcome): void {
    if (!this.#current) return;
    const { ticket, handedMs } = this.#current;
    this.#current = undefined;
    if (outcome === "applied") this.gauge.tick(handedMs);
    this.#report(ticket, outcome, handedMs);
  }
}
