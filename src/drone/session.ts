import { catalog } from "../catalog/built-in.js";
import { formatDuration } from "../base/duration.js";
import { Engine } from "../expect/engine.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { createLogger } from "../base/logger.js";
import type { Occurrence } from "../expect/vehicle.js";
import { sleep, waitAtMost } from "../base/waiting.js";
import type { Channel, Dialer, Outgoing, SendListener } from "../link/channel.js";
import { Decoder } from "../messages/codec.js";
import type { MessageCommand } from "../messages/message-class.js";
import { ArsdkVehicle, type Uplink } from "./arsdk-vehicle.js";
import { type Clocks, CLOSE_REASON, CLOSED, Connection } from "../craft/connection.js";
import type { Way } from "../craft/escort.js";
import { FLYING_STATE } from "./flight-state.js";
import { Inbound } from "./inbound.js";
import { type DroneInfo, infoOf } from "./info.js";
import { Loader } from "./loading.js";
import { checkConnectOptions, type ConnectOptions } from "../craft/options.js";
import { Relay } from "./relay.js";
import type { Sendable } from "./stick-frames.js";

const RECONNECT_PAUSE_MS = 500;
/** A handshake that an outage has swallowed is given up sooner than a first one, to try afresh. */
const RECONNECT_DIAL_MS = 2000;
/** How long `disconnect` waits for the drone to acknowledge the stop of a move that it has cancelled. */
const STOP_DELIVERY_MS = 1500;

/** A drone's connection over time: made, lost, made again, closed. */
export class Session extends Connection implements Uplink {
  readonly protocol = "arsdk";
  readonly engine: Engine;
  readonly vehicle: ArsdkVehicle;
  readonly decoder: Decoder;
  readonly inbound: Inbound;
  readonly dialer: Dialer;
  /** The latest one, open or not. */
  channel!: Channel;
  isLinked = false;
  reconnections = 0;
  /** A drone that comes back to its controller shows by its flying state. */
  protected override readonly touchTopics = ["connected", FLYING_STATE];
  readonly #timeoutMs: number;
  readonly #reconnects: boolean;
  readonly #relay: Relay;
  #loader: Loader | undefined;
  #lastInfo: DroneInfo | undefined;
  /** What is under way in the background, for `close` to wait for. */
  #recovery: Promise<void> = Promise.resolve();

  constructor(dialer: Dialer, options: ConnectOptions, clocks: Clocks) {
    super(clocks);
    this.#timeoutMs = checkConnectOptions(options).timeoutMs;
    this.dialer = dialer;
    this.#reconnects = options.reconnect ?? true;
    this.decoder = new Decoder([...(options.catalogs ?? []), catalog].map(({ schemas }) => schemas));
    this.engine = new Engine(clocks.flight, createLogger(options.logger), (engine) => new ArsdkVehicle(engine, this));
    this.engine.refusal = { code: "disconnected", message: "The drone is not connected yet" };
    this.vehicle = this.engine.vehicle as ArsdkVehicle;
    this.inbound = new Inbound(this.engine, this.decoder);
    this.#relay = new Relay(
      this.engine,
      () => this.#loadRelayedDrone(),
      () => this.vehicle.reset(),
    );
  }

  override get isInTouch(): boolean {
    return this.isConnected && !this.#relay.hasLostDrone;
  }

  get way(): Way {
    const { beyond = "simulator" } = this.dialer;
    return typeof beyond === "string" ? beyond : { protocol: this.protocol, ...beyond };
  }

  get info(): DroneInfo {
    return this.isConnected || !this.#lastInfo ? this.#currentInfo() : this.#lastInfo;
  }

  send(command: Sendable, listener?: SendListener, isPersistent = false): Outgoing {
    const outgoing = this.#send(command, listener, isPersistent);
    if (command.schema.definition.flight) this.escort?.steered();
    return outgoing;
  }

  #send(command: Sendable, listener: SendListener | undefined, isPersistent: boolean): Outgoing {
    if (!this.isLinked) throw new VoltigeError("disconnected", `${command.shortName} was not sent: the link is down`);
    const { buffer = "ACK", flight, persistent } = command.schema.definition;
    const options = { buffer, alone: flight !== undefined, persistent: isPersistent || persistent === true } as const;
    this.engine.logger.debug?.(`→ ${command.toString()}`);
    const { recorder, onSent } = this;
    if (!recorder && !onSent) return this.channel.send(command.bytes, options, listener);
    return this.channel.send(command.bytes, options, {
      sent() {
        recorder?.sent(command.bytes, command.schema, command.args);
        onSent?.(command.schema.name, command.args);
        listener?.sent();
      },
      acknowledged() {
        recorder?.acknowledged(command.bytes);
        listener?.acknowledged();
      },
      givenUp: () => listener?.givenUp(),
    });
  }

  checkReachable(command: MessageCommand): void {
    if (this.isConnected && this.#lastInfo?.isController) this.#relay.checkReachable(command);
  }

  observe(event: Occurrence): void {
    this.#relay.observe(event);
  }

  /** Connects and loads the state, or throws and leaves nothing open. */
  async open(signal: AbortSignal | undefined, dialTimeoutMs = this.#timeoutMs): Promise<void> {
    this.inbound.recorder = this.recorder;
    const attempt = new AbortController();
    const abortAfter = (limitMs: number) =>
      this.linkClock.after(limitMs, () => attempt.abort(`${formatDuration(limitMs)} passed`));
    const timers = [abortAfter(this.#timeoutMs), abortAfter(dialTimeoutMs)];
    const abort = () => attempt.abort("it was cancelled");
    signal?.addEventListener("abort", abort);
    try {
      signal?.throwIfAborted();
      const listener = {
        message: (bytes: Uint8Array) => this.inbound.receive(bytes),
        down: (reason: string) => (this.isConnected ? this.#lose(reason) : attempt.abort(reason)),
      };
      const { linkClock: clock, maySend } = this;
      this.channel = await this.dialer.dial(listener, { clock, signal: attempt.signal, maySend });
      this.isLinked = true;
      timers[1]!.cancel();
      await this.#load(attempt.signal);
    } catch (problem) {
      await this.#unlink(this.engine.refusal!);
      if (!signal?.aborted) throw problem;
      throw new VoltigeError("cancelled", `Connecting to ${this.dialer.address} was cancelled.`, {
        cause: signal.reason,
      });
    } finally {
      for (const timer of timers) timer.cancel();
      signal?.removeEventListener("abort", abort);
    }
  }

  letGo(): void {
    this.vehicle.sticks.centre();
    if (this.isLinked) this.#relay.giveSticksBack();
  }

  cutOff(reason: string): void {
    this.closing.abort();
    this.#lose(reason, false);
  }

  async #load(signal: AbortSignal): Promise<void> {
    const { address } = this.dialer;
    const { engine, channel } = this;
    let step = "";
    const onStep = (name: string) => (step = name);
    this.#loader = new Loader({ engine, peer: channel.peer, address, clock: this.linkClock, signal, onStep });
    try {
      await this.#loader.load();
      signal.throwIfAborted();
    } catch (problem) {
      const reason = signal.aborted ? String(signal.reason) : messageOf(problem);
      const isSilent = channel.stats.framesReceived === 0 && channel.localPort !== undefined;
      const message = isSilent
        ? `${address} accepted the handshake, but nothing came back to local UDP port ${channel.localPort} (${reason}). ` +
          `A firewall on this computer is the likely cause: let UDP in on a fixed port, and name it in localPort.`
        : `Could not connect to ${address}: it stopped short while ${step} (${reason}).`;
      throw new VoltigeError("connect-failed", message);
    }
    this.#checkSameDevice();
    this.#lastInfo = this.#currentInfo();
    this.recorder?.connected(this.#lastInfo);
    engine.accept();
    engine.logger.info?.(`Connected to ${this.#lastInfo.model ?? "a drone"} at ${address}.`);
  }

  /** Every Parrot drone has the same address, so after an outage another one may answer. */
  #checkSameDevice(): void {
    const [before, now] = [this.#lastInfo?.serial, this.#currentInfo().serial];
    if (before === undefined || now === undefined || before === now) return;
    const message = `${this.dialer.address} is now another device, ${formatValue(now)} and not ${formatValue(before)}.`;
    throw new VoltigeError("refused", message);
  }

  #currentInfo(): DroneInfo {
    return infoOf(this.dialer.address, this.channel.peer, this.engine.state);
  }

  #loadRelayedDrone(): void {
    if (!this.isConnected) return;
    // It fails only when the link goes, which is reported by itself.
    this.#loader?.loadRelayedDrone().catch(() => {});
  }

  async #unlink(failure: NonNullable<Engine["refusal"]>): Promise<void> {
    const closing = this.isLinked ? this.channel.close() : undefined;
    this.isLinked = false;
    this.vehicle.reset();
    this.#relay.reset();
    this.engine.reset(failure);
    await closing;
  }

  #lose(reason: string, reconnects = this.#reconnects): void {
    const message = `The link to the drone was lost: ${reason}`;
    this.#lastInfo = this.#currentInfo();
    const unlinked = this.#unlink({ code: "disconnected", message });
    this.recorder?.lost(reason);
    this.#recovery = reconnects ? unlinked.then(() => this.#reconnect()) : unlinked;
    this.engine.logger.warn?.(`${message}.${reconnects ? " Reconnecting." : ""}`);
    if (!reconnects) {
      this.closing.abort();
      this.engine.endStreams(new VoltigeError("disconnected", message));
    }
    this.engine.listeners.emit("disconnected", { reason });
  }

  async #reconnect(): Promise<void> {
    const { signal } = this.closing;
    let lastProblem = "";
    while (!signal.aborted) {
      try {
        await this.open(signal, Math.min(this.#timeoutMs, RECONNECT_DIAL_MS));
        this.reconnections++;
        if (this.isConnected) this.engine.listeners.emit("connected");
        return;
      } catch (problem) {
        const level = problem instanceof VoltigeError && problem.code === "refused" ? "warn" : "info";
        if (messageOf(problem) !== lastProblem) this.engine.logger[level]?.(`Not reconnected. ${messageOf(problem)}`);
        lastProblem = messageOf(problem);
      }
      await sleep(RECONNECT_PAUSE_MS, this.linkClock, signal);
    }
  }

  protected async shutDown(): Promise<void> {
    const wasConnected = this.isConnected;
    if (wasConnected) this.#lastInfo = this.#currentInfo();
    this.closing.abort();
    this.engine.refusal = CLOSED;
    this.endUsersWork();
    const { stops } = this.vehicle;
    if (!stops.isEmpty) await waitAtMost(stops.delivered(), STOP_DELIVERY_MS, this.linkClock);
    if (!stops.isEmpty) this.engine.logger.warn?.("The drone has not confirmed a stop, and may still be moving.");
    await this.#recovery;
    await this.#unlink(CLOSED);
    if (wasConnected) this.engine.listeners.emit("disconnected", { reason: CLOSE_REASON });
  }
}
