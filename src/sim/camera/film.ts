import type { Clock, Timer } from "../../base/clock.js";
import type { Moment } from "../video/moment.js";

export const FOOTAGE_PERIOD_MS = 100;

/** What the camera has seen during the capture under way. No picture is drawn until somebody asks for it. */
export class Film {
  /** Set once the rest of the drone has been assembled. */
  look: (() => Moment) | undefined;
  readonly #time: Clock;
  #moments: Moment[] = [];
  #timer: Timer | undefined;

  constructor(time: Clock) {
    this.#time = time;
  }

  expose(): void {
    if (this.look) this.#moments.push(this.look());
  }

  /** Exposes again and again, until it is unloaded. */
  roll(): void {
    this.expose();
    this.#timer = this.#time.after(FOOTAGE_PERIOD_MS, () => this.roll());
  }

  unload(): readonly Moment[] {
    this.#timer?.cancel();
    return this.#moments.splice(0);
  }
}
