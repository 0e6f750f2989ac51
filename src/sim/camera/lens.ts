import type { Timer } from "../../base/clock.js";
import { clamp } from "../../base/numbers.js";
import type { Vehicle } from "../vehicle.js";

const TICK_MS = 100;
/** A velocity lasts this long unless it is repeated, and never less than the second in real time. */
const VELOCITY_LIFE_MS = 500;
const VELOCITY_REAL_LIFE_MS = 150;

export const ZOOM_SPEED = { min: 0.05, max: 2, initial: 0.35 };

export interface ZoomLimits {
  readonly maxLevel: number;
  readonly maxLosslessLevel: number;
  /** By how much the width of the view, where 1 is the widest, changes in a second. */
  readonly speed: number;
  /** Whether a velocity goes on past `maxLosslessLevel`. */
  readonly mayDegrade: boolean;
}

/** The zoom. It has a timer only while it moves, and reports only a change. */
export class Lens {
  level = 1;
  readonly #vehicle: Vehicle;
  readonly #limits: () => ZoomLimits;
  readonly #report: (level: number) => void;
  #target = { mode: "level", value: 1, untilMs: 0 };
  #timer: Timer | undefined;

  constructor(vehicle: Vehicle, limits: () => ZoomLimits, report: (level: number) => void) {
    this.#vehicle = vehicle;
    this.#limits = limits;
    this.#report = report;
  }

  aim(mode: "level" | "velocity", value: number): void {
    const { time, speed } = this.#vehicle;
    this.#target = { mode, value, untilMs: time.now() + Math.max(VELOCITY_LIFE_MS, VELOCITY_REAL_LIFE_MS * speed) };
    this.#timer ??= time.after(TICK_MS, () => this.#tick());
  }

  reset(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    if (this.level !== 1) this.#report((this.level = 1));
  }

  #tick(): void {
    const { goal, share } = this.#course();
    const reach = (this.#limits().speed * share * TICK_MS) / 1000;
    const gap = 1 / goal - 1 / this.level;
    const level = Math.abs(gap) <= reach ? goal : 1 / (1 / this.level + Math.sign(gap) * reach);
    this.#timer = level === goal ? undefined : this.#vehicle.time.after(TICK_MS, () => this.#tick());
    if (level !== this.level) this.#report((this.level = level));
  }

  #course(): { goal: number; share: number } {
    const { mode, value, untilMs } = this.#target;
    const { maxLevel, maxLosslessLevel, mayDegrade } = this.#limits();
    if (mode === "level") return { goal: clamp(value, 1, maxLevel), share: 1 };
    if (value === 0 || this.#vehicle.time.now() > untilMs) return { goal: this.level, share: 0 };
    const goal = value < 0 ? 1 : Math.max(this.level, mayDegrade ? maxLevel : maxLosslessLevel);
    return { goal, share: Math.min(1, Math.abs(value)) };
  }
}
