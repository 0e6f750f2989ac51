/** Judges the arrivals of one drone's stick frames against a steady beat, so that drift and gaps count as late too. */
export class Beat {
  #periodMs;
  #record;
  #dueMs;

  /** @param record Called with the lateness of each frame, and of each beat that had no frame. */
  constructor(periodMs, record) {
    this.#periodMs = periodMs;
    this.#record = record;
  }

  arrived(nowMs) {
    const hasSkipped = this.recordMissed(nowMs);
    // An early frame shows that the beat is earlier than was thought. After a gap the sender may start a new one.
    const beatMs = Math.min(this.#dueMs ?? nowMs, nowMs);
    this.#record(nowMs - beatMs);
    this.#dueMs = (hasSkipped ? nowMs : beatMs) + this.#periodMs;
  }

  /** Tells whether any beat had gone by without a frame. */
  recordMissed(nowMs) {
    const firstDueMs = this.#dueMs;
    for (; nowMs - this.#dueMs >= this.#periodMs; this.#dueMs += this.#periodMs) this.#record(nowMs - this.#dueMs);
    return this.#dueMs !== firstDueMs;
  }
}
