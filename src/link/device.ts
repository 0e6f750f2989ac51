import type { Clock } from "../base/clock.js";
import { Call } from "./call.js";
import { warnOfThrow } from "./callbacks.js";
import type { Channel, ChannelListener, ProtocolVersion } from "./channel.js";
import { type Carry, DeviceSession } from "./device-session.js";
import { type Identity, PORT_QUESTION, readRequest, type Request, writeAnnouncement, writeReply } from "./handshake.js";
import { jsonBytes } from "./json-reader.js";
import type { Connection, ConnectionListener, DatagramPort } from "./transport.js";

export interface DeviceOptions {
  readonly clock: Clock;
  readonly identity: Identity;
  /** With 1, the handshake reply says nothing of versions, like a Bebop's. */
  readonly maxVersion: ProtocolVersion;
  /** Further keys for the handshake reply, such as `http_port`. */
  readonly handshakeReply?: () => Record<string, unknown>;
  readonly replyEndsWithNul?: boolean;
  /** The place for faults. Without it every datagram arrives at once. */
  readonly carry?: Carry;
  /** While it is false, handshakes and announcements get no answer. Datagrams are left to `carry`. */
  readonly isReachable?: () => boolean;
  /** Called for each controller that is let in. */
  readonly accept: (channel: Channel) => ChannelListener;
}

/** TCP keeps trying, so a caller that is still there when an outage ends gets its answer. */
const UNREACHABLE_RETRY_MS = 250;

/** The drone's end of the protocol, for one controller at a time. `serveDevice` or `memoryDialer` brings the callers. */
export class Device {
  readonly #options: DeviceOptions;
  readonly #announcements = new Map<Call, Connection>();
  #session: DeviceSession | undefined;

  constructor(options: DeviceOptions) {
    this.#options = options;
  }

  /** Ends the session as a reboot would: its listener gets `down`, and the announcement connections close. */
  drop(reason: string): void {
    for (const connection of this.#announcements.values()) void connection.close();
    this.#announcements.clear();
    this.#session?.end(reason);
  }

  /** Serves a connection to the announcement port. */
  announce(connection: Connection, handshakePort: number): ConnectionListener {
    return this.#serve(connection, async (call) => {
      while (!call.isOver && !this.#isReachable) await call.pause(this.#options.clock, UNREACHABLE_RETRY_MS);
      if (call.isOver) return;
      this.#announcements.set(call, connection);
      this.#session?.watch(call, connection.host);
      connection.write(jsonBytes(writeAnnouncement({ ...this.#options.identity, port: handshakePort }), true));
      await call.whenEnded;
      this.#announcements.delete(call);
    });
  }

  /** Serves a connection to the handshake port. */
  shakeHands(connection: Connection, discoveryPort: number): ConnectionListener {
    return this.#serve(connection, async (call) => {
      const said = await call.whenSaid;
      if (!said || said.fault !== undefined) return;
      if (said.value.voltige_asks === PORT_QUESTION.voltige_asks && this.#isReachable)
        return connection.write(jsonBytes({ discovery_port: discoveryPort }));
      const request = readRequest(said.value, this.#options.maxVersion);
      if (!request) return;
      // Each session has a port of its own, so that what an earlier controller still sends cannot reach it.
      const datagrams = await connection.bind().catch(() => undefined);
      if (!datagrams) return connection.close();
      let isAdmitted = false;
      try {
        isAdmitted = await this.#admit(call, connection, request, datagrams, discoveryPort);
      } finally {
        if (!isAdmitted) await datagrams.close();
      }
    });
  }

  get #isReachable(): boolean {
    return this.#options.isReachable?.() ?? true;
  }

  #serve(connection: Connection, answer: (call: Call) => Promise<void>): Call {
    const call = new Call();
    answer(call).catch((thrown: unknown) => {
      warnOfThrow(thrown);
      return connection.close();
    });
    return call;
  }

  async #admit(call: Call, connection: Connection, request: Request, datagrams: DatagramPort, discoveryPort: number) {
    const { clock, carry, accept, maxVersion, handshakeReply, replyEndsWithNul } = this.#options;
    const { host } = connection;
    const reply = (port: number | undefined) => {
      const keys = { ...writeReply(port, request.version, maxVersion), discovery_port: discoveryPort };
      connection.write(jsonBytes({ ...keys, ...handshakeReply?.() }, replyEndsWithNul));
    };

    // Anything can change during a wait, so each is followed by all the checks again.
    while (!call.isOver && (!this.#isReachable || this.#session?.isOpen)) {
      if (!this.#isReachable) await call.pause(clock, UNREACHABLE_RETRY_MS);
      else if (await this.#session?.holdsAgainst(host, request.port)) {
        reply(undefined);
        return false;
      }
    }
    if (call.isOver) return false;

    reply(datagrams.number);
    const session = (this.#session = new DeviceSession({ clock, host, request, datagrams, carry }));
    for (const [announcement, from] of this.#announcements) session.watch(announcement, from.host);
    session.start(accept);
    return true;
  }
}
