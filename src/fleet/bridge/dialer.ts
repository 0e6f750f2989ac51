import { randomUUID } from "node:crypto";
import type { Timer } from "../../base/clock.js";
import { type ErrorCode, VoltigeError } from "../../base/errors.js";
import type { Channel, ChannelListener, Dialer, DialOptions } from "../../link/channel.js";
import { printable } from "../../record/text.js";
import { BridgeTime } from "./bridge-time.js";
import type { Broker, Post } from "./broker.js";
import { BridgeChannel } from "./channel.js";
import { decodeForScript, encodePacket, type ToScript, WIRE_VERSION } from "./wire.js";

const HELLO_PERIOD_MS = 250;
const MAX_REASON_LENGTH = 500;
const TWINS = "two bridges answer to that name, so give each its own";

const shown = (reason: string) => printable(reason.slice(0, MAX_REASON_LENGTH));

/** One attempt to get a line: hello, the bridge's time, a hello stamped with it, and a welcome or a refusal. */
class Call {
  readonly #line = randomUUID();
  readonly #broker: Broker;
  readonly #script: string;
  readonly #listener: ChannelListener;
  readonly #options: DialOptions;
  readonly #time: BridgeTime;
  #post: Post | undefined;
  #bridge: string | undefined;
  #channel: BridgeChannel | undefined;
  #timer: Timer | undefined;
  /** Set until the call has been answered. */
  #settle: ((outcome: BridgeChannel | VoltigeError) => void) | undefined;

  constructor(broker: Broker, script: string, listener: ChannelListener, options: DialOptions) {
    this.#broker = broker;
    this.#script = script;
    this.#listener = listener;
    this.#options = options;
    this.#time = new BridgeTime(options.clock);
  }

  async make(): Promise<Channel> {
    const [line, { signal }] = [this.#line, this.#options];
    const post = (this.#post = await this.#broker.open(
      { message: (payload) => this.#receive(payload), lost: (reason) => this.#fail(reason) },
      { hears: "events", will: encodePacket({ kind: "lost", line }), signal },
    ));
    const outcome = await new Promise<BridgeChannel | VoltigeError>((resolve) => {
      this.#settle = (settled) => {
        this.#settle = undefined;
        this.#timer?.cancel();
        signal.removeEventListener("abort", this.#giveUp);
        resolve(settled);
      };
      signal.addEventListener("abort", this.#giveUp);
      if (signal.aborted) this.#giveUp();
      else this.#sayHello();
    });
    if (outcome instanceof BridgeChannel) return outcome;
    // A welcome may be on its way.
    if (this.#bridge) post.publish(encodePacket({ kind: "bye", line, n: 1, stampMs: this.#time.now() }));
    await post.close();
    throw outcome;
  }

  readonly #giveUp = (): void => {
    const when = `when ${String(this.#options.signal.reason)}`;
    this.#fail(
      this.#bridge === undefined
        ? `no bridge had answered ${when}. Check that one runs with that name, and that the broker lets both use its topics`
        : `the bridge had given no line ${when}. The way through the broker may take longer than its --max-delay`,
    );
  };

  readonly #sayHello = (): void => {
    const proof = this.#bridge === undefined ? {} : { bridge: this.#bridge, stampMs: Math.floor(this.#time.now()) };
    this.#timer?.cancel();
    this.#timer = this.#options.clock.after(HELLO_PERIOD_MS, this.#sayHello);
    this.#post!.publish(encodePacket({ kind: "hello", line: this.#line, script: this.#script, ...proof }));
  };

  #fail(reason: string, code: ErrorCode = "connect-failed"): void {
    if (this.#channel) this.#channel.fail(reason);
    else this.#settle?.(new VoltigeError(code, `Could not connect to ${this.#broker.address}: ${reason}.`));
  }

  #receive(payload: Uint8Array): void {
    const packet = decodeForScript(payload);
    if (packet?.kind === "gone" && packet.bridge === this.#bridge) return this.#fail("the bridge has gone");
    if (packet?.line !== this.#line) return;
    if (packet.kind === "foreign") {
      const versions = `the bridge speaks version ${packet.version} and this Voltige version ${WIRE_VERSION}`;
      return this.#fail(`${versions}. Upgrade the older one`, "unsupported");
    }
    if (packet.bridge !== (this.#bridge ?? packet.bridge)) return this.#fail(TWINS);
    if (packet.kind === "refusal" || packet.kind === "end") this.#fail(shown(packet.reason));
    else if (packet.kind === "news") this.#channel?.hear(packet);
    else if (this.#settle) this.#takeAnswer(packet);
  }

  #takeAnswer(packet: ToScript): void {
    if (packet.kind === "time") {
      const isFirst = this.#bridge === undefined;
      this.#bridge = packet.bridge;
      this.#time.hear(packet.timeMs);
      if (isFirst) this.#sayHello();
    } else if (packet.kind === "welcome" && [1, 2, 3].includes(packet.peer.protocolVersion)) {
      const parts = { line: this.#line, post: this.#post!, time: this.#time, listener: this.#listener };
      this.#channel = new BridgeChannel({ ...parts, clock: this.#options.clock }, packet);
      this.#settle!(this.#channel);
    }
  }
}

/** Reaches the drone beside a bridge. Each dial is a connection of its own to the broker, with a will of its own. */
export function bridgeDialer(broker: Broker): Dialer {
  const script = randomUUID();
  return {
    address: broker.address,
    beyond: "bridge",
    dial: (listener, options) => new Call(broker, script, listener, options).make(),
  };
}
