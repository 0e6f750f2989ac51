import type { Clock, Timer } from "../base/clock.js";
import { type Duration, toMilliseconds } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";
import { checkKeys, checkRange } from "../base/options.js";

/** Stick positions in percent, from -100 to 100. An omitted one is 0. */
export interface StickInput {
  /** Share of the greatest tilt; positive is to the right. */
  readonly roll?: number;
  /** Share of the greatest tilt; positive is forward. */
  readonly pitch?: number;
  /** Share of the greatest turning speed; positive is clockwise. */
  readonly yaw?: number;
  /** Share of the greatest vertical speed; positive is up. */
  readonly gaz?: number;
}

export type StickPosition = Required<StickInput>;

const AXES = ["roll", "pitch", "yaw", "gaz"] as const;
const NEUTRAL: StickPosition = { roll: 0, pitch: 0, yaw: 0, gaz: 0 };
const DEFAULT_DURATION_MS = 400;
const MAX_DURATION_MS = 5000;
const PERIOD_MS = 25;
/** A new position leaves at once, but no more often than this. A release always does, lest a landing overtake it. */
const MIN_GAP_MS = 5;
/** Neutral is repeated for longer than a lost link takes to notice, so no outage can hide it from the drone. */
const NEUTRAL_REPEAT_MS = 10_000;

function positionOf(input: StickInput): StickPosition {
  checkKeys("piloting()", input, AXES);
  const percent = (axis: (typeof AXES)[number]) =>
    input[axis] === undefined ? 0 : Math.round(checkRange(`piloting(): ${axis}, in percent,`, input[axis], -100, 100));
  return { roll: percent("roll"), pitch: percent("pitch"), yaw: percent("yaw"), gaz: percent("gaz") };
}

/** Repeats the sticks' position, and lets it expire. Nothing is sent before the first `set`. */
export class Sticks {
  /** Called when they are set to anything but neutral. */
  onDeflected: (() => void) | undefined;
  /** While a control loop has the sticks, it hears the user's input first, and returns whether it has taken it. */
  divert: ((position: StickPosition, durationMs: number) => boolean) | undefined;
  /** Rises each time that they are set, which tells whose position they hold. */
  revision = 0;
  readonly #clock: Clock;
  readonly #send: (position: StickPosition, nowMs: number) => void;
  #position = NEUTRAL;
  #expiresMs = 0;
  #sentMs = -Infinity;
  #dueMs = 0;
  #timer: Timer | undefined;

  constructor(clock: Clock, send: (position: StickPosition, nowMs: number) => void) {
    this.#clock = clock;
    this.#send = send;
  }

  /** Checks the input, even where it cannot be sent. */
  static check(input: StickInput, duration?: Duration): [StickPosition, durationMs: number] {
    const durationMs = Sticks.checkDuration("piloting()", duration);
    return [positionOf(input), durationMs];
  }

  static checkDuration(what: string, duration: Duration = DEFAULT_DURATION_MS): number {
    const durationMs = toMilliseconds(duration, `${what}'s duration`);
    if (durationMs <= MAX_DURATION_MS) return durationMs;
    throw invalidArgument(`${what}'s duration is at most 5 s; got ${durationMs} ms. Call it again to hold it longer.`);
  }

  set(position: StickPosition, durationMs: number): void {
    if (!this.divert?.(position, durationMs)) this.steer(position, durationMs);
  }

  /** As `set`, for the control loop itself. */
  steer(position: StickPosition, durationMs: number): void {
    const nowMs = this.#clock.now();
    const hasChanged = AXES.some((axis) => position[axis] !== this.#position[axis]);
    this.revision++;
    this.#position = position;
    this.#expiresMs = nowMs + durationMs;
    if (!this.#timer) {
      this.#dueMs = nowMs;
      this.#tick();
    } else if (hasChanged && (nowMs - this.#sentMs >= MIN_GAP_MS || AXES.every((axis) => position[axis] === 0))) {
      this.#transmit(nowMs);
    }
    if (AXES.some((axis) => position[axis] !== 0)) this.onDeflected?.();
  }

  /** Returns to neutral now, if the sticks are in use. */
  centre(): void {
    if (!this.#timer) return;
    this.#expiresMs = Math.min(this.#expiresMs, this.#clock.now());
    this.#transmit(this.#clock.now());
  }

  /** Stops sending, until the next `set`. */
  halt(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#position = NEUTRAL;
  }

  readonly #tick = (): void => {
    const nowMs = this.#clock.now();
    if (this.#position === NEUTRAL && nowMs > this.#expiresMs + NEUTRAL_REPEAT_MS) return this.halt();
    this.#transmit(nowMs);
    // The beat keeps its phase, but frames that a stall has cost are not made up for.
    this.#dueMs = nowMs - this.#dueMs < PERIOD_MS ? this.#dueMs + PERIOD_MS : nowMs + PERIOD_MS;
    this.#timer = this.#clock.after(this.#dueMs - nowMs, this.#tick);
  };

  #transmit(nowMs: number): void {
    // Judged as each frame leaves, so that a script that has stalled cannot send an old position on waking.
    if (nowMs >= this.#expiresMs) this.#position = NEUTRAL;
    this.#sentMs = nowMs;
    this.#send(this.#position, nowMs);
  }
}
