import type { Session } from "../../drone/session.js";
import { soon, type Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf } from "../../base/errors.js";
import type { LinkStats, Outgoing } from "../../link/channel.js";
import { fromBase64, toBase64 } from "../../record/json.js";
import type { Radio } from "./radio.js";
import { type Answer, BEAT_MS, type Item, type Stamped } from "./wire.js";

export interface Limits {
  /** A command that may have been on its way for longer is not passed on. */
  readonly maxDelayMs: number;
  /** A script whose latest word is older has vanished. */
  readonly leaseMs: number;
}

export interface LineHost extends Limits {
  readonly session: Session;
  readonly radio: Radio;
  answer(answer: Answer): void;
  /** The script has said goodbye, or has vanished for `reason`. The host then calls `close`. */
  ended(reason?: string): void;
}

/** Stamps are rounded, and timers are coarse. One from further ahead is from a clock that cannot be trusted. */
const MAX_LEAD_MS = 50;
const MAX_BATCH_BYTES = 256 * 1024;
const BUFFERS: readonly unknown[] = ["ACK", "NON_ACK", "HIGH_PRIO"];

export function isFresh(ageMs: number, { maxDelayMs }: Limits): boolean {
  return ageMs >= -MAX_LEAD_MS && ageMs <= maxDelayMs;
}

/** The bridge's end of a line: it passes on what is fresh, in order, and once. */
export class Line {
  readonly #host: LineHost;
  /** Commands that the radio link is still sending. */
  readonly #pending = new Map<number, Outgoing>();
  readonly #unsubscribe: () => void;
  #timer: Timer;
  #items: Item[] = [];
  #batchBytes = 0;
  #sentCount = 0;
  #heardCount = 0;
  #stampMs: number;
  #delayMs = 0;
  #droppedCount = 0;
  #isOpen = true;

  constructor(host: LineHost, stampMs: number) {
    const { engine, linkClock, channel } = host.session;
    this.#host = host;
    this.#stampMs = stampMs;
    this.#unsubscribe = engine.listeners.add("message", ({ bytes }: { bytes: Uint8Array }) =>
      this.#report({ bytes: toBase64(bytes) }),
    );
    this.#timer = linkClock.after(BEAT_MS, this.#beat);
    const { protocolVersion, modelId, serial, name } = channel.peer;
    const peer = { protocolVersion, modelId, serial, name };
    host.answer({ kind: "welcome", timeMs: this.#nowMs, leaseMs: host.leaseMs, peer, stats: this.#stats });
  }

  hear(order: Stamped): void {
    const host = this.#host;
    if (order.n <= this.#heardCount) return;
    if (order.n !== ++this.#heardCount) return host.ended("the broker dropped a packet from the script");
    if (order.kind === "bye") return host.ended();
    const ageMs = this.#nowMs - order.stampMs;
    if (ageMs < -MAX_LEAD_MS) return host.ended("the bridge's clock has stood still, as when a computer sleeps");
    this.#stampMs = Math.max(this.#stampMs, order.stampMs);
    this.#delayMs = Math.max(0, ageMs);
    if (order.kind === "withdraw") {
      this.#pending.get(order.id)?.withdraw();
      this.#pending.delete(order.id);
    } else if (order.kind === "command") {
      if (isFresh(ageMs, host)) this.#pass(order);
      else if (order.buffer === "NON_ACK") this.#drop(order.id);
      // It could be a stop or a landing, and what follows must not run without it.
      else host.ended(`a command took up to ${formatDuration(ageMs)} to reach the bridge, which did not pass it on`);
    }
  }

  /** Nothing of this line's is sent again. */
  close(): void {
    this.#flush();
    this.#isOpen = false;
    this.#timer.cancel();
    this.#unsubscribe();
    for (const outgoing of this.#pending.values()) outgoing.withdraw();
    this.#pending.clear();
  }

  get #nowMs(): number {
    return Math.floor(this.#host.session.linkClock.now());
  }

  get #stats(): LinkStats {
    const { stats } = this.#host.session.channel;
    const roundTripMs = stats.roundTripMs === undefined ? undefined : stats.roundTripMs + this.#delayMs;
    return { ...stats, roundTripMs, framesLost: stats.framesLost + this.#droppedCount };
  }

  #pass({ id, bytes, buffer, alone, persistent }: Stamped & { kind: "command" }): void {
    let hasEnded = false;
    const end = (outcome: string) => () => {
      hasEnded = true;
      this.#report({ id, outcome, tries: this.#pending.get(id)?.tries });
      this.#pending.delete(id);
    };
    try {
      if (!BUFFERS.includes(buffer) || this.#pending.has(id)) throw new Error("it is malformed");
      const listener = { sent() {}, acknowledged: end("acknowledged"), givenUp: end("givenUp") };
      const outgoing = this.#host.radio.send(fromBase64(bytes), { buffer, alone, persistent }, listener);
      if (!hasEnded) this.#pending.set(id, outgoing);
    } catch (problem) {
      this.#host.ended(`the bridge could not pass a command on (${messageOf(problem)})`);
    }
  }

  #drop(id: number): void {
    this.#droppedCount++;
    this.#report({ id, outcome: "givenUp" });
  }

  readonly #beat = (): void => {
    const host = this.#host;
    const silenceMs = this.#nowMs - this.#stampMs;
    const silence = `the script's latest word is ${formatDuration(silenceMs)} old`;
    if (silenceMs > host.leaseMs) return host.ended(silence);
    // Word that the command is withdrawn could be stuck on the way.
    if (silenceMs > host.maxDelayMs && this.#pending.size > 0) {
      return host.ended(`${silence}, and the drone has yet to acknowledge its command`);
    }
    for (const [id, { tries }] of this.#pending) this.#items.push({ id, tries });
    this.#flush(this.#stats);
    this.#timer = host.session.linkClock.after(BEAT_MS, this.#beat);
  };

  /** What came in one datagram travels in one packet. */
  #report(item: Item): void {
    if (this.#items.push(item) === 1) soon(() => this.#flush());
    if ((this.#batchBytes += item.bytes?.length ?? 0) > MAX_BATCH_BYTES) this.#flush();
  }

  #flush(stats?: LinkStats): void {
    const items = this.#items;
    this.#items = [];
    this.#batchBytes = 0;
    if (!this.#isOpen || (items.length === 0 && !stats)) return;
    this.#host.answer({ kind: "news", n: ++this.#sentCount, timeMs: this.#nowMs, items, stats });
  }
}
