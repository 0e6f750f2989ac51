import { catalog, decode } from "../../catalog/index.js";
import { CONTROLLER_CONNECTION } from "../../drone/info.js";
import { VoltigeError } from "../../base/errors.js";
import type { Channel, ChannelListener, Dialer, Outgoing } from "../../link/channel.js";
import { Decoder } from "../../messages/codec.js";

const decoder = new Decoder([catalog.schemas]);

export interface Guest extends ChannelListener {
  /** The link is about to be closed for good. Resolves once the guest has stopped what it had set going. */
  leave(): Promise<void>;
}

interface Stay {
  readonly guest: Guest;
  readonly unsettled: Set<Outgoing>;
}

/** A channel like another, but for what is given. */
export function channelLike(channel: Channel, own: Partial<Omit<Channel, "stats">>): Channel {
  return {
    ...channel,
    get stats() {
      return channel.stats;
    },
    send: (...args) => channel.send(...args),
    close: () => channel.close(),
    ...own,
  };
}

function isConnectionState(bytes: Uint8Array): boolean {
  try {
    return decoder.identify(bytes)?.name === CONTROLLER_CONNECTION;
  } catch {
    return false;
  }
}

function droneUidIn(bytes: Uint8Array): string | undefined {
  try {
    const { state, serial } = decode(bytes).args;
    return state === "connected" && typeof serial === "string" ? serial : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A controller's link, which it shares with a guest: the `Drone` of the drone behind it. The guest's channel goes down
 * with the very message that says that the controller no longer has that drone, so it can never reach another.
 */
export class SharedLink implements Dialer {
  /** The drone that the controller has. It is read from the bytes, since the delivery of events can be paused. */
  droneUid: string | undefined;
  readonly #dialer: Dialer;
  readonly #stays = new Set<Stay>();
  #channel: Channel | undefined;

  constructor(dialer: Dialer) {
    this.#dialer = dialer;
  }

  get address(): string {
    return this.#dialer.address;
  }

  get reach(): Dialer["reach"] {
    return this.#dialer.reach;
  }

  readonly dial: Dialer["dial"] = async (owner, options) => {
    let isClosing = false;
    const message = (bytes: Uint8Array) => {
      if (isConnectionState(bytes)) this.#follow(droneUidIn(bytes), "the controller no longer has this drone");
      if (!isClosing) owner.message(bytes);
      for (const { guest } of this.#stays) guest.message(bytes.slice());
    };
    const down = (reason: string) => {
      this.#follow(undefined, `its controller is out of touch (${reason})`);
      if (!isClosing) owner.down(reason);
    };
    this.droneUid = undefined;
    const channel = (this.#channel = await this.#dialer.dial({ message, down }, options));
    const close = async () => {
      isClosing = true;
      if (this.#stays.size > 0) await Promise.allSettled([...this.#stays].map(({ guest }) => guest.leave()));
      if (this.#channel === channel) this.#follow(undefined, "its controller was disconnected");
      await channel.close();
    };
    return channelLike(channel, { close });
  };

  /** A channel to the drone that the controller has now, and to no other. */
  admit(guest: Guest): Channel {
    const channel = this.#channel!;
    const stay = { guest, unsettled: new Set<Outgoing>() };
    this.#stays.add(stay);
    const send: Channel["send"] = (bytes, options, listener) => {
      if (!this.#stays.has(stay)) throw new VoltigeError("disconnected", "The controller no longer has this drone");
      // The link may report before `send` has returned.
      let sent: Outgoing | undefined = undefined;
      const outgoing = {
        get tries() {
          return sent?.tries ?? 0;
        },
        withdraw() {
          stay.unsettled.delete(outgoing);
          sent?.withdraw();
        },
      };
      const settle = (how: "acknowledged" | "givenUp") => () => {
        stay.unsettled.delete(outgoing);
        listener?.[how]();
      };
      stay.unsettled.add(outgoing);
      try {
        const reports = {
          isOverdue: () => listener?.isOverdue?.() ?? false,
          sent: () => listener?.sent(),
          acknowledged: settle("acknowledged"),
          givenUp: settle("givenUp"),
        };
        sent = channel.send(bytes, options, reports);
      } finally {
        if (!sent) stay.unsettled.delete(outgoing);
      }
      return outgoing;
    };
    return channelLike(channel, { send, close: () => Promise.resolve(this.#end(stay)) });
  }

  #follow(droneUid: string | undefined, reason: string): void {
    if (droneUid === this.droneUid) return;
    this.droneUid = droneUid;
    const stays = [...this.#stays];
    for (const stay of stays) this.#end(stay);
    for (const { guest } of stays) guest.down(reason);
  }

  #end(stay: Stay): void {
    this.#stays.delete(stay);
    for (const outgoing of stay.unsettled) outgoing.withdraw();
  }
}
