import type { Timer } from "../../../base/clock.js";
import { formatDuration } from "../../../base/duration.js";
import { type ErrorCode, VoltigeError } from "../../../base/errors.js";
import type { RunningTask, TaskControl } from "../../../expect/plan.js";
import { failureFrom } from "../../../expect/steps/step.js";
import { isPresent } from "../../presence.js";
import type { News, Tracker } from "./tracker.js";

/** How long a camera may show no progress: an idle one, and one that is capturing or saving. */
const IDLE_PATIENCE_MS = 10_000;
const BUSY_PATIENCE_MS = 30_000;
const LONGEST_MS = 120_000;
/** Some obstacles go away with time alone. */
const LOOK_PERIOD_MS = 250;
const MAX_WAITING = 64;

export interface Errand {
  readonly tracker: Tracker;
  /** As the user wrote it, such as `takePhoto()`. */
  readonly label: string;
  /** The user's deadline, which replaces ours. */
  readonly timeoutMs: number | undefined;
  /** What there is to wait for, if anything. Throws a `VoltigeError` where waiting would not help. */
  readonly obstacle: () => string | undefined;
}

/** A task that ends when the camera is ready for something. */
export class Wait implements RunningTask {
  readonly deadlineMs: number | undefined;
  protected readonly errand: Errand;
  protected readonly control: TaskControl;
  #awaited = "";
  #progressMs: number;
  #timer: Timer | undefined;
  #isOver = false;

  constructor(errand: Errand, control: TaskControl) {
    const { engine, listeners } = errand.tracker;
    if (listeners.size >= MAX_WAITING) {
      throw new VoltigeError("limit", `${errand.label} was not sent: ${MAX_WAITING} requests already await the camera`);
    }
    this.errand = errand;
    this.control = control;
    this.deadlineMs = errand.timeoutMs ?? LONGEST_MS;
    this.#progressMs = engine.clock.now();
  }

  start(): this {
    this.errand.tracker.listeners.add(this.#listen);
    this.#look();
    return this;
  }

  release(): void {
    this.#isOver = true;
    this.#timer?.cancel();
    this.errand.tracker.listeners.delete(this.#listen);
  }

  detail(): string {
    return this.#awaited && `waiting for ${this.#awaited}`;
  }

  /** May throw a `VoltigeError`, to fail. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- an exchange reads it
  protected advance(_news: News): void {
    if (this.isClear()) this.control.succeed();
  }

  protected isClear(): boolean {
    this.#awaited = this.errand.obstacle() ?? "";
    return this.#awaited === "";
  }

  protected isCameraBusy(): boolean {
    return this.errand.tracker.protocol.photo.status() === "active";
  }

  protected giveUp(patience: string): void {
    this.fail("timeout", `was not sent: still waiting for ${this.#awaited} after ${patience}`);
  }

  protected fail(code: ErrorCode, predicate: string): void {
    this.control.fail({ code, message: `${this.errand.label} ${predicate}` });
  }

  readonly #listen = (news: News): void => {
    const { drone, engine } = this.errand.tracker;
    if (!isPresent(drone)) return this.fail("disconnected", "has failed: there is no drone");
    if (news.kind) this.#progressMs = engine.clock.now();
    try {
      this.advance(news);
    } catch (problem) {
      this.control.fail(failureFrom(problem));
    }
  };

  readonly #look = (): void => {
    const { clock } = this.errand.tracker.engine;
    this.#timer = clock.after(LOOK_PERIOD_MS, this.#look);
    this.#listen({ epoch: 0 });
    if (this.#isOver || this.errand.timeoutMs !== undefined) return;
    const patienceMs = this.isCameraBusy() ? BUSY_PATIENCE_MS : IDLE_PATIENCE_MS;
    if (clock.now() - this.#progressMs >= patienceMs) this.giveUp(formatDuration(patienceMs));
  };
}
