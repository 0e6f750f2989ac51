import { formatDuration } from "../../../base/duration.js";
import { type ErrorCode, VoltigeError } from "../../../base/errors.js";
import { isPresent } from "../../presence.js";
import type { News, Tracker } from "./tracker.js";
import { type Task } from "../../../expect/task.js";

/** How long a camera may show no progress: an idle one, and one that is capturing or saving. */
const IDLE_PATIENCE_MS = 10_000;
const BUSY_PATIENCE_MS = 30_000;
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
export class Wait {
  protected readonly errand: Errand;
  protected readonly control: Task;
  #awaited = "";
  #progressMs: number;

  constructor(errand: Errand, control: Task) {
    const { engine, listeners } = errand.tracker;
    if (listeners.size >= MAX_WAITING) {
      throw new VoltigeError("limit", `${errand.label} was not sent: ${MAX_WAITING} requests already await the camera`);
    }
    this.errand = errand;
    this.control = control;
    this.#progressMs = engine.clock.now();
  }

  start(): void {
    this.errand.tracker.listeners.add(this.#listen);
    this.control.describe(() => this.detail());
    this.control.onEnd(() => this.release());
    this.#look();
  }

  protected release(): void {
    this.errand.tracker.listeners.delete(this.#listen);
  }

  protected detail(): string {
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
      this.control.failWith(problem);
    }
  };

  readonly #look = (): void => {
    const { clock } = this.errand.tracker.engine;
    this.control.after(LOOK_PERIOD_MS, this.#look);
    this.#listen({ epoch: 0 });
    if (!this.control.isRunning || this.errand.timeoutMs !== undefined) return;
    const patienceMs = this.isCameraBusy() ? BUSY_PATIENCE_MS : IDLE_PATIENCE_MS;
    if (clock.now() - this.#progressMs >= patienceMs) this.giveUp(formatDuration(patienceMs));
  };
}
