import type { Clock, Timer } from "../base/clock.js";
import type { Conditions } from "./faults.js";
import { type Random, seededRandom } from "./random.js";

/** Longer than the 150 ms between retransmissions, so that a frame can arrive after its own repeat. */
const MAX_HOLD_BACK_MS = 200;
/** Further delayed datagrams are lost, as in a full router. */
const MAX_DATAGRAMS_UNDER_WAY = 10_000;

type Direction = "up" | "down";

/** The air between controller and vehicle, which loses, repeats, reorders and delays datagrams. */
export class Radio {
  readonly #clock: Clock;
  readonly #conditions: () => Conditions;
  readonly #random: Record<Direction, Random>;
  readonly #underWay = new Set<Timer>();

  constructor(clock: Clock, seed: number, conditions: () => Conditions) {
    this.#clock = clock;
    this.#conditions = conditions;
    this.#random = { up: seededRandom(seed, "radio up"), down: seededRandom(seed, "radio down") };
  }

  carry(direction: Direction, datagram: Uint8Array, deliver: (datagram: Uint8Array) => void): void {
    const { outage, loss, duplication, reordering, delayMs } = this.#conditions();
    const random = this.#random[direction];
    if (outage || random() < loss) return;
    for (let copies = random() < duplication ? 2 : 1; copies > 0; copies--) {
      const lateMs = delayMs + (random() < reordering ? 1 + random() * (MAX_HOLD_BACK_MS - 1) : 0);
      if (lateMs === 0) deliver(datagram);
      else this.#deliverLater(lateMs, datagram, deliver);
    }
  }

  close(): void {
    for (const timer of this.#underWay) timer.cancel();
    this.#underWay.clear();
  }

  #deliverLater(delayMs: number, datagram: Uint8Array, deliver: (datagram: Uint8Array) => void): void {
    if (this.#underWay.size >= MAX_DATAGRAMS_UNDER_WAY) return;
    const timer = this.#clock.after(delayMs, () => {
      this.#underWay.delete(timer);
      if (!this.#conditions().outage) deliver(datagram);
    });
    this.#underWay.add(timer);
  }
}
