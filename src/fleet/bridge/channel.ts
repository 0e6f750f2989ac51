import type { Clock, Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { warnOfThrow } from "../../link/callbacks.js";
import type { Channel, ChannelListener, LinkStats, Outgoing, Peer } from "../../link/channel.js";
import type { SendListener, SendOptions } from "../../link/channel.js";
import { checkSize } from "../../link/link.js";
import { fromBase64 } from "../../record/json.js";
import type { BridgeTime } from "./bridge-time.js";
import type { Post } from "./broker.js";
import { Outbox } from "./outbox.js";
import { BEAT_MS, encodePacket, type News, type Order, type Welcome } from "./wire.js";

export interface ChannelParts {
  readonly line: string;
  readonly post: Post;
  readonly time: BridgeTime;
  readonly clock: Clock;
  readonly listener: ChannelListener;
}

/** The script's end of a line. Its beats come from the script's own event loop, so they stop if that does. */
export class BridgeChannel implements Channel {
  readonly peer: Peer;
  readonly localPort = undefined;
  stats: LinkStats;
  readonly #parts: ChannelParts;
  readonly leaseMs: number;
  readonly #outbox = new Outbox((order) => this.#publish(order));
  #timer: Timer;
  #sentCount = 0;
  #heardCount = 0;
  /** When the bridge said the latest thing that has arrived. Old news is no sign of life. */
  #spokenMs: number;
  #closed: Promise<void> | undefined;

  constructor(parts: ChannelParts, { peer, stats, leaseMs, timeMs }: Welcome) {
    this.#parts = parts;
    this.peer = { protocolVersion: peer.protocolVersion, modelId: peer.modelId, serial: peer.serial, name: peer.name };
    this.stats = stats;
    this.leaseMs = leaseMs;
    this.#spokenMs = timeMs;
    parts.time.hear(timeMs);
    this.#timer = parts.clock.after(BEAT_MS, this.#beat);
  }

  send(message: Uint8Array, options: SendOptions, listener?: SendListener): Outgoing {
    checkSize(message, this.peer.protocolVersion, options.buffer);
    return this.#outbox.send(message, options, listener);
  }

  close(): Promise<void> {
    this.#publish({ kind: "bye" });
    return this.#release();
  }

  hear({ n, timeMs, items, stats }: News): void {
    if (this.#closed || n <= this.#heardCount) return;
    if (n !== ++this.#heardCount) return this.fail("the broker dropped a packet from the bridge");
    this.#parts.time.hear(timeMs);
    this.#spokenMs = timeMs;
    this.stats = stats ?? this.stats;
    if (this.#checkLease()) return;
    for (const item of items) {
      if (this.#closed !== undefined) return;
      try {
        if (item.bytes === undefined) this.#outbox.hear(item);
        else this.#parts.listener.message(fromBase64(item.bytes));
      } catch (thrown) {
        warnOfThrow(thrown);
      }
    }
  }

  /** Ends the line, and tells the bridge that this is no goodbye, in case it can still hear. */
  fail(reason: string): void {
    if (this.#closed) return;
    const { post, line, listener } = this.#parts;
    post.publish(encodePacket({ kind: "lost", line }));
    void this.#release();
    listener.down(reason);
  }

  #checkLease(): boolean {
    const silenceMs = this.#parts.time.now() - this.#spokenMs;
    if (silenceMs <= this.leaseMs) return false;
    const silence = formatDuration(silenceMs);
    this.fail(`the latest word from the bridge is ${silence} old: it, the broker or this program has stalled`);
    return true;
  }

  readonly #beat = (): void => {
    if (this.#checkLease()) return;
    this.#publish({ kind: "beat" });
    this.#timer = this.#parts.clock.after(BEAT_MS, this.#beat);
  };

  #publish(order: Order): void {
    if (this.#closed) return;
    const { post, line, time } = this.#parts;
    post.publish(encodePacket({ ...order, line, n: ++this.#sentCount, stampMs: Math.floor(time.now()) }));
  }

  #release(): Promise<void> {
    this.#timer.cancel();
    this.#outbox.stop();
    return (this.#closed ??= this.#parts.post.close());
  }
}
