import type { Channel, LinkStats, Outgoing, Peer, SendListener, SendOptions } from "./channel.js";
import type { Link } from "./link.js";

/** Shows a link as a channel. */
export class LinkChannel implements Channel {
  readonly #link: Link;
  readonly #release: () => Promise<void>;

  /** @param release Closes what is underneath, and must be safe to call twice. */
  constructor(
    link: Link,
    readonly peer: Peer,
    readonly localPort: number | undefined,
    release: () => Promise<void>,
  ) {
    this.#link = link;
    this.#release = release;
  }

  get stats(): LinkStats {
    return this.#link.stats;
  }

  readonly ping = (): void => this.#link.ping();

  readonly silenceMs = (): number => this.#link.silenceMs;

  send(message: Uint8Array, options: SendOptions, listener?: SendListener): Outgoing {
    return this.#link.send(message, options, listener);
  }

  close(): Promise<void> {
    this.#link.close();
    return this.#release();
  }
}
