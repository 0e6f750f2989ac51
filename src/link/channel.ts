import type { Clock } from "../base/clock.js";
import type { WebClient } from "./web.js";

export type ProtocolVersion = 1 | 2 | 3;

export interface SendOptions {
  /** `HIGH_PRIO` leaves at once, past the queue and past a frame that awaits its acknowledgement. */
  readonly buffer: "ACK" | "NON_ACK" | "HIGH_PRIO";
  /** Shares its frame with no other message, so that withdrawing it always stops the resending. */
  readonly alone?: boolean;
  /** Version 1 gives a command up after six transmissions, unless it is persistent. */
  readonly persistent?: boolean;
}

/** What becomes of one message. Nothing is reported after it is withdrawn or the channel is closed. */
export interface SendListener {
  /** Asked before it leaves the queue and before each repeat. While it is true, the message is held back. */
  isOverdue?(): boolean;
  /** It has left for the first time. Called from within `send` when the buffer is free. */
  sent(): void;
  /** The peer has it. Follows `sent` at once on a buffer without acknowledgements. */
  acknowledged(): void;
  /** It was never acknowledged and will not be sent again. */
  givenUp(): void;
}

export type SendNews = "sent" | "acknowledged" | "givenUp";

export interface Outgoing {
  /** How often it has been transmitted so far. */
  readonly tries: number;
  /** Takes it out of the queue. A frame whose messages are all withdrawn is not sent again. */
  withdraw(): void;
}

/** Counts since the connection began, and the link's quality over the last five seconds. */
export interface LinkStats {
  /** From the latest ping or first-try acknowledgement. */
  readonly roundTripMs: number | undefined;
  readonly framesSent: number;
  readonly framesReceived: number;
  readonly retries: number;
  /** Gaps in the peer's sequence numbers. */
  readonly framesLost: number;
  readonly duplicates: number;
  readonly malformedFrames: number;
  /** Each is `undefined` until there is traffic to judge by. */
  readonly quality: {
    readonly txPercent: number | undefined;
    readonly rxPercent: number | undefined;
    readonly usefulPercent: number | undefined;
  };
}

/** What the handshake and the announcement said about the other end. */
export interface Peer {
  readonly protocolVersion: ProtocolVersion;
  /** Such as `0x0914`. The model, serial and name are missing without an announcement. */
  readonly modelId?: number;
  readonly serial?: string;
  readonly name?: string;
  readonly httpPort?: number;
  readonly rtspPort?: number;
  readonly updateFtpPort?: number;
  readonly planFtpPort?: number;
  /** Where the other end is, as a device sees its controller. */
  readonly host?: string;
  /** The other end's UDP ports for a Bebop's video (ARStream2). */
  readonly videoPorts?: VideoPorts;
}

export interface VideoPorts {
  readonly stream: number;
  readonly control: number;
}

/** An open connection that carries whole messages, whatever is underneath. */
export interface Channel {
  readonly peer: Peer;
  /** The UDP port that the peer sends to, where there is one. */
  readonly localPort: number | undefined;
  readonly stats: LinkStats;
  /** How long a bridge lets this end be silent before it runs its abort action. */
  readonly leaseMs?: number;
  /** Throws `limit` when the message is too large or the queue is full. */
  send(message: Uint8Array, options: SendOptions, listener?: SendListener): Outgoing;
  /** Renews `stats.roundTripMs`, which nothing does while only sticks are sent. */
  readonly ping?: () => void;
  /** How long ago the peer was last heard. Missing where it is further away than the other end. */
  readonly silenceMs?: () => number;
  /** Drops all that is queued, and leaves no socket or timer. Safe to call twice. */
  close(): Promise<void>;
}

export interface ChannelListener {
  /** The bytes are the listener's to keep. Messages can come before the dial has resolved. */
  message(bytes: Uint8Array): void;
  /** The peer has gone. Called at most once, and not after `close`. */
  down(reason: string): void;
}

export interface DialOptions {
  readonly clock: Clock;
  /** Aborting rejects with `connect-failed`, naming the step under way, and leaves nothing open. */
  readonly signal: AbortSignal;
  /** Asked before the handshake and before each datagram, pings and acknowledgements included. */
  readonly maySend?: () => boolean;
}

/** The way to a device's other servers. */
export interface Reach {
  /** Its IPv4 address, once it has been dialled. A device in memory has none. */
  readonly host: string | undefined;
  readonly localAddress: string | undefined;
  web(port: number): Promise<WebClient>;
}

export interface LocalEnd {
  readonly localAddress?: string;
  /** The UDP port that the drone sends to. By default a free one. */
  readonly localPort?: number;
}

/** A way to reach one device, used again for each reconnection. */
export interface Dialer {
  /** For messages to people, such as `192.168.42.1:44444`. */
  readonly address: string;
  /** Missing where only messages get through, as from a log. */
  readonly reach?: Reach;
  /** What is left once this process is dead: the same dial for another to make, or a bridge. In memory, nothing. */
  readonly beyond?: { readonly address: string; readonly options: LocalEnd } | "bridge";
  dial(listener: ChannelListener, options: DialOptions): Promise<Channel>;
}
