const HOLD_MS = 500;
const LATE_MS = 30;
const MAX_SECOND_LOOKS = 3;

/** Something that has to be held for half a second. A page that stalls must not turn a tap into that. */
export class LongPress {
  readonly #fire: () => void;
  #timer: number | undefined;
  #sinceMs: number | undefined;

  constructor(fire: () => void) {
    this.#fire = fire;
  }

  get isHeld(): boolean {
    return this.#sinceMs !== undefined;
  }

  /** @param timeMs When it happened, which can be long before the page hears of it. */
  press(timeMs: number): void {
    this.cancel();
    this.#sinceMs = timeMs;
    this.#wait(HOLD_MS, MAX_SECOND_LOOKS);
  }

  release(timeMs: number): void {
    const wasLong = timeMs - (this.#sinceMs ?? timeMs) >= HOLD_MS;
    this.cancel();
    if (wasLong) this.#fire();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#sinceMs = undefined;
  }

  #wait(delayMs: number, secondLooks: number): void {
    const dueMs = performance.now() + delayMs;
    this.#timer = setTimeout(() => {
      // The release may be waiting behind this timer.
      if (performance.now() - dueMs > LATE_MS && secondLooks > 0) return this.#wait(LATE_MS, secondLooks - 1);
      this.cancel();
      this.#fire();
    }, delayMs);
  }
}
