import type { Clock } from "../base/clock.js";
import { codeOf } from "../base/thrown.js";
import { within } from "../base/waiting.js";
import { Call, type OpenCall } from "./call.js";
import type { Channel, ChannelListener, DialOptions, ProtocolVersion } from "./channel.js";
import { aborted, badReply, hungUp, onlyMux, refused, type Step, systemFailure } from "./connect-errors.js";
import { type Acceptance, type Announcement, readAnnouncement, readReply, writeRequest } from "./handshake.js";
import { jsonBytes } from "./json-reader.js";
import { MAX_EARLY_DATAGRAMS } from "./limits.js";
import { LinkChannel } from "./link-channel.js";
import { Link } from "./link.js";
import { modelOf } from "../models/models.js";
import type { Connection, ConnectionListener, DatagramPort, STANDARD_PORTS } from "./transport.js";

/** How to reach one host. */
export interface Route {
  /** The handshake port, if the user gave one. */
  readonly port: number | undefined;
  readonly standardPorts: typeof STANDARD_PORTS;
  readonly maxVersion: ProtocolVersion;
  /** The time in which connections open, which for real ones does not speed up with a simulator. */
  readonly clock: Clock;
  readonly hasRealPorts: boolean;
  /** The host with that port, for people. */
  describe(port: number): string;
  /** Finds the host, before the first `connect`. */
  lookUp?(): Promise<void>;
  connect(port: number, listener: ConnectionListener): Connection;
}

/** Optional answers get 280 ms in all. They are counted in ticks, so that a busy process does not miss them. */
const PATIENCE_TICK_MS = 20;
const PATIENCE_TICKS = 14;
/** Kept for asking again after the handshake, in case the drone came into reach only then. */
const SPARE_TICKS = 2;
const PROBE_MS = 1000;

/** The controller's side of the announcement and the handshake, over sockets or in memory. */
export async function dial(route: Route, listener: ChannelListener, options: DialOptions): Promise<Channel> {
  const attempt = new Attempt(route, listener, options);
  options.signal.addEventListener("abort", attempt.interrupt);
  try {
    return await attempt.run();
  } catch (error) {
    await attempt.release();
    throw error;
  } finally {
    options.signal.removeEventListener("abort", attempt.interrupt);
  }
}

const LATE = Symbol("late");

class Attempt {
  readonly #route: Route;
  readonly #listener: ChannelListener;
  readonly #options: DialOptions;
  readonly #opened: { close(): Promise<void> }[] = [];
  #step: Step = "connection";
  #port: number;
  #ticksLeft = PATIENCE_TICKS;
  #link: Link | undefined;
  /** Until the caller has the channel, a lost link is a failure to connect and not a `down`. */
  #isConnected = false;
  #lostReason: string | undefined;

  constructor(route: Route, listener: ChannelListener, options: DialOptions) {
    this.#route = route;
    this.#listener = listener;
    this.#options = options;
    this.#port = route.port ?? route.standardPorts.handshake;
  }

  readonly interrupt = () => this.#link?.close();

  readonly release = async () => {
    this.#link?.close();
    await Promise.all(this.#opened.map((resource) => resource.close()));
  };

  async run(): Promise<Channel> {
    const route = this.#route;
    this.#throwIfOver();
    if (route.lookUp) await this.#wait("lookup", route.lookUp());
    let announced = route.port ? undefined : await this.#ask(route.standardPorts.announcement, SPARE_TICKS);
    this.#port = announced?.announcement.port ?? this.#port;

    const { link, reply, localPort } = await this.#shakeHands();
    announced ??= await this.#ask(reply.discoveryPort ?? route.standardPorts.announcement, 0, !reply.discoveryPort);
    void announced?.call.whenEnded.then(async () => {
      if (!(await link.probe(PROBE_MS))) link.fail("the drone closed its connection and does not answer pings");
    });

    const { modelId, serial, name } = announced?.announcement ?? {};
    const { version: protocolVersion, httpPort, rtspPort, updateFtpPort, planFtpPort, videoPorts } = reply;
    const ports = { httpPort, rtspPort, updateFtpPort, planFtpPort, videoPorts };
    this.#throwIfOver();
    this.#isConnected = true;
    return new LinkChannel(link, { protocolVersion, modelId, serial, name, ...ports }, localPort, this.release);
  }

  get #address(): string {
    return this.#route.describe(this.#port);
  }

  async #shakeHands() {
    const { call, connection } = this.#call(this.#port);
    if (!(await this.#wait("connection", call.whenOpened))) throw await this.#explainUnopened(call.error);

    // Not through `#wait`, which on an abort would leave the port to open with nobody to close it.
    const datagrams = await connection.bind().catch((error: unknown) => {
      throw call.isOver ? hungUp(this.#address, call.error) : systemFailure(this.#address, "port", error);
    });
    this.#opened.push(datagrams);
    const early: Uint8Array[] = [];
    datagrams.receive = (datagram) => void (early.length < MAX_EARLY_DATAGRAMS && early.push(datagram));

    this.#throwIfOver();
    connection.write(jsonBytes(writeRequest(datagrams.number, this.#route.maxVersion)));
    const said = await this.#wait("reply", call.whenSaid);
    if (!said) throw hungUp(this.#address, call.error);
    const reading = said.fault === undefined ? readReply(said.value, this.#route.maxVersion) : said;
    if (reading.fault !== undefined) throw badReply(this.#address, reading.fault);
    const reply = reading.value;
    if ("status" in reply) throw refused(this.#address, reply.status);
    void connection.close();

    const link = this.#startLink(datagrams, reply);
    for (const datagram of early.splice(0)) link.receive(datagram);
    return { link, reply, localPort: this.#route.hasRealPorts ? datagrams.number : undefined };
  }

  #startLink(datagrams: DatagramPort, { version, port }: Acceptance): Link {
    const listener = this.#listener;
    const { clock, maySend = () => true } = this.#options;
    const link = new Link({
      role: "controller",
      version,
      clock,
      transmit: (datagram) => void (maySend() && datagrams.send(datagram, port)),
      listener: {
        message: (bytes) => listener.message(bytes),
        down: (reason) => {
          void this.release();
          if (this.#isConnected) listener.down(reason);
          else this.#lostReason = reason;
        },
      },
    });
    datagrams.receive = (datagram) => link.receive(datagram);
    return (this.#link = link);
  }

  /** The standard port may belong to another device on the same host, hence `mustNameOurPort`. */
  async #ask(port: number, spareTicks: number, mustNameOurPort = false) {
    const { call, connection } = this.#call(port);
    const said = await this.#waitBriefly("announcement", call.whenSaid, spareTicks);
    const announcement: Announcement | undefined =
      said && said.fault === undefined ? readAnnouncement(said.value) : undefined;
    if (!announcement || (mustNameOurPort && announcement.port !== this.#port)) return void connection.close();
    const model = modelOf(announcement.modelId);
    if (model?.speaksOnlyMux) throw onlyMux(this.#address, `it is a ${model.name}`);
    return { announcement, call };
  }

  async #explainUnopened(error: Error | undefined): Promise<Error> {
    const { handshake, mux } = this.#route.standardPorts;
    const mayBeMux = codeOf(error) === "ECONNREFUSED" && this.#port === handshake;
    if (mayBeMux && (await this.#waitBriefly("connection", this.#call(mux).call.whenOpened, 0))) {
      return onlyMux(this.#address, `it listens on port ${mux} instead, like a SkyController 4`);
    }
    return systemFailure(this.#address, "connection", error);
  }

  #call(port: number): OpenCall {
    this.#throwIfOver();
    const call = new Call();
    const connection = this.#route.connect(port, call);
    this.#opened.push(connection);
    return { call, connection };
  }

  /** Gives nothing once only `spareTicks` of patience are left. */
  async #waitBriefly<Value>(step: Step, promise: Promise<Value>, spareTicks: number): Promise<Value | undefined> {
    do {
      const value = await this.#waitAtMost(step, promise, PATIENCE_TICK_MS);
      if (value !== LATE) return value;
    } while (--this.#ticksLeft > spareTicks);
    return undefined;
  }

  async #wait<Value>(step: Step, promise: Promise<Value>): Promise<Value> {
    return (await this.#waitAtMost(step, promise, Infinity)) as Value;
  }

  async #waitAtMost<Value>(step: Step, promise: Promise<Value>, limitMs: number): Promise<Value | typeof LATE> {
    this.#step = step;
    const { signal } = this.#options;
    const deadline = { limitMs, clock: this.#route.clock, late: (): typeof LATE => LATE, signal };
    const value = await within(promise, deadline).catch((error: unknown) => {
      if (signal.aborted) this.#throwIfOver();
      throw systemFailure(this.#address, step, error);
    });
    this.#throwIfOver();
    return value;
  }

  #throwIfOver(): void {
    const { signal, maySend } = this.#options;
    if (maySend?.() === false) throw aborted(this.#address, this.#step, "this program may send nothing more");
    if (signal.aborted) throw aborted(this.#address, this.#step, signal.reason);
    if (this.#lostReason) throw aborted(this.#address, this.#step, this.#lostReason);
  }
}
