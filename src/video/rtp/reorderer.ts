import type { Clock, Timer } from "../../base/clock.js";
import { type RtpPacket, sequenceStep } from "./packet.js";

/** How long, and behind how many others, a missing packet is waited for. Those in order never wait. */
const PATIENCE_MS = 100;
const MAX_HELD = 512;
const MAX_STEP = 3000;
/** So many packets in a row that do not fit mean that the sender has started again. Repeats can come in long runs. */
const STRAYS_TO_RESTART = { far: 3, behind: 200 };

export interface OrderListener {
  /** @param lost How many before it never came. */
  packet(packet: RtpPacket, lost: number): void;
  restarted(): void;
}

/** Puts packets in order, and drops repeats. */
export class Reorderer {
  ssrc: number | undefined;
  /** The sequence number that is due, without wrapping. */
  next = 0;
  readonly #clock: Clock;
  readonly #listener: OrderListener;
  readonly #held = new Map<number, { packet: RtpPacket; dueMs: number }>();
  #strays: RtpPacket[] = [];
  #timer: Timer | undefined;

  constructor(clock: Clock, listener: OrderListener) {
    this.#clock = clock;
    this.#listener = listener;
  }

  push(packet: RtpPacket): void {
    if (this.ssrc === undefined) [this.ssrc, this.next] = [packet.ssrc, packet.sequence];
    const step = sequenceStep(this.next, packet.sequence);
    const isFar = packet.ssrc !== this.ssrc || Math.abs(step) > MAX_STEP;
    if (isFar || step < 0) return this.#stray(packet, STRAYS_TO_RESTART[isFar ? "far" : "behind"]);
    this.#strays.length = 0;
    if (step === 0 && this.#held.size === 0) {
      this.next++;
      return this.#listener.packet(packet, 0);
    }
    const place = this.next + step;
    if (!this.#held.has(place)) this.#held.set(place, { packet, dueMs: this.#clock.now() + PATIENCE_MS });
    if (step === 0 || this.#held.size > MAX_HELD) this.#release();
    else this.#timer ??= this.#clock.after(PATIENCE_MS, () => this.#release());
  }

  /** Gives up on what is missing. */
  flush(): void {
    while (this.#held.size > 0) this.#release();
  }

  /** Drops what is held. The next packet is in order, unless `next` names another. */
  reset(next?: { ssrc: number; sequence: number }): void {
    this.#held.clear();
    this.#strays = [];
    this.#schedule();
    this.ssrc = next?.ssrc;
    this.next = next?.sequence ?? 0;
  }

  /** Passes on the first packets that are held, over the gap before them if there is one. */
  #release(): void {
    const first = Math.min(...this.#held.keys());
    let lost = first - this.next;
    this.next = first;
    for (let held = this.#held.get(first); held; held = this.#held.get(this.next)) {
      this.#held.delete(this.next++);
      this.#listener.packet(held.packet, lost);
      lost = 0;
    }
    this.#schedule();
  }

  #schedule(): void {
    this.#timer?.cancel();
    const [oldest] = this.#held.values();
    this.#timer = oldest && this.#clock.after(Math.max(0, oldest.dueMs - this.#clock.now()), () => this.#release());
  }

  #stray(packet: RtpPacket, countToRestart: number): void {
    const last = this.#strays.at(-1);
    if (last && (last.ssrc !== packet.ssrc || Math.abs(sequenceStep(last.sequence, packet.sequence)) > MAX_HELD)) {
      this.#strays.length = 0;
    }
    if (this.#strays.push(packet) < countToRestart) return;
    const latest = this.#strays.slice(-STRAYS_TO_RESTART.far);
    this.flush();
    this.reset();
    this.#listener.restarted();
    for (const stray of latest) this.push(stray);
  }
}
