import type { Channel, Peer } from "./channel.js";
import type { Link } from "./link.js";

/** Shows a link as a channel. `release` closes what is underneath, and must be safe to call twice. */
export function channelOf(
  link: Link,
  peer: Peer,
  localPort: number | undefined,
  release: () => Promise<void>,
): Channel {
  return {
    peer,
    localPort,
    ping: () => link.ping(),
    get stats() {
      return link.stats;
    },
    send: (message, options, listener) => link.send(message, options, listener),
    close() {
      link.close();
      return release();
    },
  };
}
