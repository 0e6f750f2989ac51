import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { Expression } from "../../expect/expression.js";
import type { ActionQueue, Ticket } from "./action-queue.js";
import { oldestOf, type Sample, valuesOf } from "./datum.js";
import { PipelineError } from "./failure.js";
import type { Channel, Host } from "./flow.js";
import { Gauge } from "./gauge.js";
import type { Named } from "./types.js";
import type { WiredController } from "./wiring.js";

export interface LoopHost extends Host {
  readonly queue: ActionQueue;
  readonly elapsedMs: number;
  warn(message: string): void;
  /** Ends the pipeline in order, once `last` has had its say. */
  finish(last: ControlLoop): void;
}

/** Calls one controller, at its own pace and never twice at once. */
export class ControlLoop {
  readonly gauge: Gauge;
  readonly #name: string;
  readonly #controller: WiredController;
  readonly #channel: Channel | undefined;
  readonly #host: LoopHost;
  /** Actions for which the queue has had no room yet. The controller is not called until they are in. */
  #held: Ticket[] = [];
  #timer: Timer | undefined;
  #seenVersion = 0;
  #isDue = true;
  #isBusy = false;
  #isHalted = false;
  #isMuted = false;
  #hasWarnedOfAge = false;

  constructor(name: string, controller: WiredController, channel: Channel | undefined, host: LoopHost) {
    this.#name = name;
    this.#controller = controller;
    this.#channel = channel;
    this.#host = host;
    this.gauge = new Gauge(host.clock);
  }

  get isIdle(): boolean {
    return this.#isMuted || (!this.#isBusy && this.#held.length === 0);
  }

  start(): void {
    const { listen, periodMs } = this.#controller;
    const { signal, clock } = this.#host;
    if (signal.aborted) return;
    if (periodMs !== undefined) this.#beatAt(clock.now() + periodMs, periodMs);
    if (listen) new Promise((resolve) => resolve(listen({ signal, act: this.#act }))).catch(this.#fail);
  }

  /** From now on it is called only for a value that it has not seen, so that its work comes to an end. */
  windDown(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  /** It is not called again. Unless it `mayAnswer`, what it has yet to ask for is dropped. */
  halt(mayAnswer = false): void {
    this.windDown();
    this.#isHalted = true;
    this.#isMuted ||= !mayAnswer;
    this.#unload();
  }

  /** Does whatever has become possible. */
  stir(): void {
    this.#unload();
    const channel = this.#channel;
    const { clock, queue } = this.#host;
    if (this.#isHalted || !this.isIdle || queue.isFull || !channel?.latest) return;
    if (!(this.#timer ? this.#isDue : channel.version !== this.#seenVersion)) return;
    const ageMs = clock.now() - oldestOf(channel.latest).observedMs;
    if (ageMs > this.#controller.maxAgeMs) return this.#warnOfAge(ageMs);
    this.#isDue = false;
    this.#seenVersion = channel.version;
    this.#call(channel.latest, ageMs).catch(this.#fail);
  }

  async #call(cause: Sample, ageMs: number): Promise<void> {
    const host = this.#host;
    const startedMs = host.clock.now();
    const finish = () => host.finish(this);
    const control = host.resolve(`controller ${this.#name}`, this.#controller.control!);
    this.#isBusy = true;
    const answer = control(valuesOf(cause), { signal: host.signal, timeMs: host.elapsedMs, ageMs, finish });
    // An expression looks like a promise, and awaiting it would give advice that is wrong here.
    const decision: unknown = answer instanceof Expression ? answer : await answer;
    const actions = [decision ?? []].flat().map((action) => host.queue.check(action));
    this.#held = actions.map((action) => ({ action, controller: this.#name, cause, decidedMs: host.clock.now() }));
    this.#isBusy = false;
    this.gauge.tick(startedMs);
    this.#unload();
    host.stir();
  }

  #unload(): void {
    const { queue } = this.#host;
    if (this.#isMuted) for (const ticket of this.#held.splice(0)) queue.drop(ticket);
    while (this.#held.length > 0 && !queue.isFull) queue.add(this.#held.shift()!);
  }

  readonly #act = (action: unknown, cause: Named = {}): boolean => {
    const { queue, clock } = this.#host;
    if (this.#isHalted) return false;
    try {
      const nowMs = clock.now();
      const origin = { observation: 0, observedMs: nowMs, readyMs: nowMs, sources: new Map() };
      const sample = new Map(Object.entries(cause).map(([name, value]) => [name, { value, ...origin }]));
      const ticket = { action: queue.check(action), controller: this.#name, cause: sample, decidedMs: nowMs };
      const hasRoom = !queue.isFull;
      this.gauge.tick();
      if (hasRoom) queue.add(ticket);
      else queue.drop(ticket);
      return hasRoom;
    } catch (thrown) {
      this.#fail(thrown);
      return false;
    }
  };

  /** The beat keeps its phase, but calls that a stall has cost are not made up for. */
  #beatAt(dueMs: number, periodMs: number): void {
    const { clock } = this.#host;
    this.#timer = clock.after(dueMs - clock.now(), () => {
      this.#beatAt((clock.now() - dueMs < periodMs ? dueMs : clock.now()) + periodMs, periodMs);
      this.#isDue = true;
      this.stir();
    });
  }

  #warnOfAge(ageMs: number): void {
    if (this.#hasWarnedOfAge) return;
    this.#hasWarnedOfAge = true;
    const [age, maxAge] = [ageMs, this.#controller.maxAgeMs].map(formatDuration);
    this.#host.warn(`The controller "${this.#name}" waits for newer data: it is ${age} old, and maxAge is ${maxAge}.`);
  }

  readonly #fail = (thrown: unknown): void => this.#host.fail(new PipelineError("controller", this.#name, thrown));
}
