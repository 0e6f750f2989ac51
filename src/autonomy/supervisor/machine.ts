import { Drone } from "../../drone/drone.js";
import { VoltigeError } from "../../base/errors.js";
import type { Logger } from "../../base/logger.js";
import type { Args } from "../../expect/vehicle.js";
import { type Chart, leafOf, type StateNode } from "./chart.js";
import { failureIn, isFromLeaving } from "./failure.js";
import type { Managers } from "./managers/index.js";
import { Message } from "./message.js";
import type { Scope } from "./scope.js";
import { type Common, namedLogger } from "./surroundings.js";
import { type Choice, choose, type Delivery, type Match, matchesOf, standingMatches } from "./table.js";
import { TurnQueue } from "./turn-queue.js";
import { Visit, type VisitHost } from "./visit.js";

export interface MachineOwner {
  readonly common: Common;
  managersFor(scope: Scope): Managers;
  changed(from: string | undefined, to: string, message: Message): void;
  wasReset(): void;
  /** A final state at the top is done. The owner is to halt the machine, as after `fail`. */
  complete(state: string): void;
  fail(error: VoltigeError): void;
  /** Calls a hook that cleans up. If it fails there is no telling how things stand, so that ends the supervisor. */
  takeLeave(where: string, hook: () => unknown): void;
}

/** Holds the active states, and takes them through one message at a time. */
export class Machine implements VisitHost {
  readonly common: Common;
  readonly #chart: Chart;
  readonly #owner: MachineOwner;
  readonly #queue: TurnQueue;
  readonly #log: Required<Logger>;
  /** From the root to the innermost state. */
  readonly #visits: Visit[] = [];
  #isHalted = false;

  constructor(chart: Chart, owner: MachineOwner) {
    this.#chart = chart;
    this.#owner = owner;
    this.common = owner.common;
    this.#log = namedLogger(this.common.logger, this.common.supervisorName);
    this.#queue = new TurnQueue(Drone.sessionOf(this.common.drone).linkClock, (thrown) =>
      owner.fail(failureIn(`The table, in state "${this.stateName ?? ""}",`, thrown)),
    );
  }

  get stateName(): string | undefined {
    return this.#visits.at(-1)?.node.name || undefined;
  }

  /** Until this, messages wait. */
  start(): void {
    this.#queue.addFirst(() => this.#move(this.#chart.root, new Message("own", "start")));
    this.#queue.open();
  }

  reset(): void {
    this.#queue.add(() => this.#move(this.#chart.root, new Message("own", "reset")));
  }

  /** @param isFromOutside The machine cannot have brought it about by itself, at once. */
  deliver(delivery: Delivery, isFromOutside = false): void {
    this.#queue.add(() => this.#handle(delivery), isFromOutside);
  }

  /** Leaves every state, for good. */
  halt(): void {
    this.#isHalted = true;
    this.#queue.close();
    this.#leaveUntil(0, new Message("own", "stop"));
  }

  managersFor(scope: Scope): Managers {
    return this.#owner.managersFor(scope);
  }

  tell(origin: Visit, name: string, args: Args = {}): void {
    this.deliver(
      { origin, message: new Message("own", name, { state: origin.node.name, ...args }) },
      name === "wakeup",
    );
  }

  fail(origin: Visit, thrown: unknown): void {
    const error = failureIn(`State "${origin.node.name}"`, thrown);
    const reportLate = () => this.#log[isFromLeaving(thrown) ? "debug" : "warn"](`After it was left: ${error.message}`);
    if (!origin.scope.isOpen) return reportLate();
    origin.hasFailed = true;
    this.#queue.addFirst(() => {
      if (!origin.scope.isOpen) return reportLate();
      const message = new Message("own", "failed", { state: origin.node.name, error });
      const { match } = this.#choose(matchesOf(this.#chart.rows, origin.node, { message, origin }));
      if (!match) return this.#owner.fail(error);
      this.#log.warn(`Going to "${match.row.to!.name}". ${error.message}`);
      origin.hasFailed = false;
      this.#move(match.row.to!, message);
    });
  }

  review(visit: Visit): void {
    this.#queue.add(() => {
      const child = this.#visits[visit.node.line.length];
      const isReady = visit.node.initial ? child?.isDone && child.node.definition.final : true;
      if (!visit.scope.isOpen || !visit.scope.isIdle || visit.isDone || visit.hasFailed || !isReady) return;
      if (visit.node === this.#chart.root) return this.#owner.complete(child!.node.name);
      visit.isDone = true;
      this.#handle({ origin: visit, message: new Message("own", "done", { state: visit.node.name }) });
      if (visit.scope.isOpen && visit.node.definition.final) this.review(this.#visits[visit.node.line.length - 2]!);
    });
  }

  #handle(delivery: Delivery): void {
    const { message, origin } = delivery;
    if (origin && !origin.scope.isOpen) return;
    const listeners = origin ? [origin] : [...this.#visits];
    const { match, refusal, isMet } = this.#choose(matchesOf(this.#chart.rows, this.#visits.at(-1)!.node, delivery));
    if (match?.row.to) this.#move(match.row.to, message);
    if (origin && !match && !isMet && message.name === "timeout") return this.fail(origin, origin.timeoutError());
    // It comes only once, so the state would wait for ever.
    if (origin && !match && refusal && message.name === "done") {
      return this.fail(origin, new VoltigeError("refused", `It is done, and ${refusal} refused the way on`));
    }
    for (const visit of listeners) if (visit.scope.isOpen) visit.step(message);
  }

  #choose(matches: Iterable<Match>): Choice {
    return choose(matches, this.#visits.at(-1)!, this.common, this.#log.info);
  }

  /** Leaves all but the target's ancestors, and enters down to an innermost state. Any hook may halt the machine. */
  #move(target: StateNode, message: Message): void {
    const from = this.stateName;
    const kept = target.line.findIndex((node, depth) => node === target || this.#visits[depth]?.node !== node);
    this.#leaveUntil(kept, message);
    if (message.name === "reset" && !this.#isHalted) this.#owner.wasReset();
    for (const visit of this.#visits) visit.isDone = false;
    const entered: Visit[] = [];
    for (const node of leafOf(target).line.slice(kept)) {
      if (this.#isHalted || entered.at(-1)?.hasFailed) break;
      const visit = new Visit(node, this.#visits.at(-1), this);
      this.#visits.push(visit);
      entered.push(visit);
      visit.enter(message);
    }
    if (this.#isHalted) return;
    this.#log.info(`${from ?? "start"} → ${this.stateName!}, on ${message.name}`);
    this.#owner.changed(from, this.stateName!, message);
    for (const visit of entered) if (visit.scope.isOpen) visit.step(message);
    this.#queue.addNext(() => {
      const { match } = this.#choose(standingMatches(this.#chart.rows, entered, this.common));
      if (match?.row.to) this.#move(match.row.to, match.message);
    });
    this.review(entered.at(-1)!);
  }

  #leaveUntil(depth: number, message: Message): void {
    while (this.#visits.length > depth) {
      const visit = this.#visits.pop()!;
      this.#owner.takeLeave(`The exit of "${visit.node.name}"`, () => visit.exit(message));
    }
  }
}
