import { Craft } from "../../craft/craft.js";
import { type Clock, soon, systemClock } from "../../base/clock.js";
import { VoltigeError } from "../../base/errors.js";
import { createLogger, type Logger } from "../../base/logger.js";
import { waitAtMost } from "../../base/waiting.js";
import { ActionQueue, type Outcome, type Ticket } from "./action-queue.js";
import { ControlLoop, type LoopHost } from "./control-loop.js";
import { PipelineError } from "./failure.js";
import { Flow } from "./flow.js";
import type { Journal } from "./journal.js";
import type { EnvironmentFeed, Named } from "./types.js";
import type { Wiring } from "./wiring.js";
import { Threads } from "./worker.js";

/** How long an environment may take to notice that the pipeline has stopped, and again to stop. */
const STOP_WAIT_MS = 5000;

const environmentError = (thrown: unknown) => new PipelineError("environment", "environment", thrown);
const called = (work: () => unknown) => new Promise((resolve) => resolve(work()));

/** One run of a pipeline, from its start to the end of its cleaning up. */
export class Run implements LoopHost {
  readonly clock: Clock;
  readonly flow: Flow;
  readonly queue: ActionQueue;
  readonly loops = new Map<string, ControlLoop>();
  /** Settles once nothing of it is left. */
  readonly ended: Promise<void>;
  latestAction: { readonly ticket: Ticket; readonly handedMs: number } | undefined;
  failure: VoltigeError | undefined;
  readonly #wiring: Wiring;
  readonly #logger: Logger;
  readonly #stopping = new AbortController();
  readonly #threads = new Threads();
  readonly #startedMs: number;
  #journal: Journal | undefined;
  #hasStalled = false;
  /** `draining`: what has been observed is still worked through. `finishing`: only what has been decided. */
  #stage: "starting" | "running" | "draining" | "finishing" | "finished" = "starting";

  constructor(wiring: Wiring) {
    const { drone } = wiring.environment;
    const engine = drone && Craft.connectionOf(drone).engine;
    this.#wiring = wiring;
    this.clock = engine?.clock ?? systemClock;
    this.#logger = engine?.logger ?? createLogger();
    this.#startedMs = this.clock.now();
    this.flow = new Flow(wiring, this);
    this.queue = new ActionQueue(wiring, this, (ticket, outcome, handedMs) => this.#note(ticket, outcome, handedMs));
    for (const [name, controller] of wiring.controllers) {
      const channel = controller.channel === undefined ? undefined : this.flow.channels.get(controller.channel);
      this.loops.set(name, new ControlLoop(name, controller, channel, this));
    }
    this.ended = this.#live();
  }

  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  get elapsedMs(): number {
    return this.clock.now() - this.#startedMs;
  }

  resolve<Work extends object>(part: string, work: Work): Work {
    return (this.#threads.callerOf(part) as Work | undefined) ?? work;
  }

  warn(message: string): void {
    this.#logger.warn?.(message);
  }

  stir(): void {
    if (this.signal.aborted) return;
    for (const loop of this.loops.values()) loop.stir();
    const isSpent = this.#stage === "finishing" || (this.#stage === "draining" && this.flow.isIdle);
    if (!this.queue.isIdle || ![...this.loops.values()].every(({ isIdle }) => isIdle)) return;
    if (!isSpent) return this.#warnIfStalled();
    this.#stage = "finished";
    for (const loop of this.loops.values()) loop.halt();
    called(() => this.#wiring.environment.finish?.()).then(
      () => this.stop(),
      (thrown) => this.fail(environmentError(thrown)),
    );
  }

  finish(last?: ControlLoop): void {
    if (this.#stage === "starting") return this.stop();
    if (this.#stage === "finishing" || this.#stage === "finished") return;
    this.#stage = "finishing";
    for (const loop of this.loops.values()) loop.halt(loop === last);
    soon(() => this.stir());
  }

  /** What fails after the stop is its consequence, as a part's aborted work is. */
  fail(error: VoltigeError): void {
    if (!this.signal.aborted) this.failure = error;
    this.stop();
  }

  stop(): void {
    if (this.signal.aborted) return;
    this.queue.abandon();
    for (const loop of this.loops.values()) loop.halt();
    this.#stopping.abort(this.failure);
  }

  /** With nothing left to wait for, Node would end without a word. */
  #warnIfStalled(): void {
    const { environment, controllers } = this.#wiring;
    if (!environment.isTurnBased || this.#stage !== "running" || !this.flow.isIdle || this.#hasStalled) return;
    if ([...controllers.values()].some(({ listen, every }) => listen ?? every)) return;
    this.#hasStalled = this.flow.gauge.read().count > this.queue.gauge.read().count;
    if (this.#hasStalled) this.warn("The environment waits for an action, and no controller has returned one.");
  }

  async #live(): Promise<void> {
    const stopped = new Promise((resolve) => this.signal.addEventListener("abort", resolve));
    try {
      await this.#openJournal();
      await Promise.race([this.#threads.start(this.#wiring, (error) => this.fail(error)), stopped]);
      if (!this.signal.aborted) await this.#serve(stopped);
    } finally {
      this.stop();
      await Promise.all([this.#threads.stop(), this.#journal?.close()]);
    }
    if (this.failure) throw this.failure;
  }

  async #openJournal(): Promise<void> {
    const { record, environment } = this.#wiring;
    const recorder = environment.drone && Craft.connectionOf(environment.drone).recorder;
    if (record === false || (record === undefined && !recorder)) return;
    const { Journal } = await import("./journal.js");
    this.#journal = new Journal(record, recorder, this.clock, this.#logger);
  }

  async #serve(stopped: Promise<unknown>): Promise<void> {
    const { environment } = this.#wiring;
    const feed = this.#feed();
    this.#stage = "running";
    // It may be a loop that lasts as long as the pipeline does.
    const started = called(() => environment.start(feed)).catch((thrown) => feed.fail(thrown));
    for (const loop of this.loops.values()) loop.start();
    await stopped;
    await waitAtMost(started, STOP_WAIT_MS, this.clock);
    let problem: unknown = new VoltigeError("timeout", "it did not stop within 5 s");
    const stopping = called(() => environment.stop?.()).then(
      () => (problem = undefined),
      (thrown: unknown) => (problem = thrown ?? "stop() failed"),
    );
    await waitAtMost(stopping, STOP_WAIT_MS, this.clock);
    if (problem !== undefined) this.failure ??= environmentError(problem);
  }

  #feed(): EnvironmentFeed<Named> {
    const fail = (thrown: unknown) => this.fail(environmentError(thrown));
    const emit = (data: Named) => {
      try {
        if (this.#stage === "running" && !this.signal.aborted) this.flow.observe(data);
      } catch (thrown) {
        fail(thrown);
      }
    };
    const end = () => {
      if (this.#stage !== "running") return;
      this.#stage = "draining";
      for (const loop of this.loops.values()) loop.windDown();
      soon(() => this.stir());
    };
    return { emit, end, fail, signal: this.signal };
  }

  #note(ticket: Ticket, outcome: Outcome, handedMs: number | undefined): void {
    if (handedMs !== undefined && outcome === "applied") this.latestAction = { ticket, handedMs };
    this.#journal?.note(ticket, outcome, handedMs);
  }
}
