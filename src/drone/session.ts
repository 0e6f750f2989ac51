import { catalog } from "../catalog/built-in.js";
import { formatDuration } from "../base/duration.js";
import { Engine } from "../expect/engine.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { createLogger } from "../base/logger.js";
import type { Failure, Occurrence } from "../expect/vehicle.js";
import { sleep, stoppedAfter, waitAtMost } from "../base/waiting.js";
import type { Channel, Dialer, Outgoing, SendListener } from "../link/channel.js";
import { Decoder } from "../messages/codec.js";
import type { MessageCommand } from "../messages/message-class.js";
import { TRACKING_MODES } from "./activities.js";
import type { Uplink } from "./arsdk-rules.js";
import { ArsdkVehicle } from "./arsdk-vehicle.js";
import { type Authority, CLOSE_REASON, CLOSED, unstoppedNote } from "../craft/authority.js";
import { type Clocks, Connection } from "../craft/connection.js";
import type { Way } from "../craft/escort.js";
import { Inbound } from "./inbound.js";
import { type DroneInfo, infoOf } from "./info.js";
import { Loader } from "./loading.js";
import { checkConnectOptions, type ConnectOptions } from "../craft/options.js";
import { DRONE_LOADED, Relay } from "./relay.js";
import type { Sendable } from "./stick-frames.js";

const RECONNECT_PAUSE_MS = 500;
/** A handshake that an outage has swallowed is given up sooner than a first one, to try afresh. */
const RECONNECT_DIAL_MS = 2000;
/** How long `disconnect` waits for the drone to confirm the stop of what it has cancelled. */
const STOP_WAIT_MS = 3000;

/** A drone's connection over time: made, lost, made again, closed. */
export class Session extends Connection implements Uplink {
  readonly protocol = "arsdk";
  readonly engine: Engine;
  readonly vehicle: ArsdkVehicle;
  readonly authority: Authority;
  readonly decoder: Decoder;
  readonly inbound: Inbound;
  readonly dialer: Dialer;
  /** The latest one, open or not. */
  channel!: Channel;
  isLinked = false;
  reconnections = 0;
  protected override readonly touchTopics = ["connected", DRONE_LOADED];
  readonly #timeoutMs: number;
  readonly #reconnects: boolean;
  readonly #relay: Relay;
  /** Commands that put something back, and that the drone has yet to acknowledge. */
  readonly #parting = new Set<Promise<void>>();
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
    this.vehicle = this.engine.vehicle as ArsdkVehicle;
    this.authority = this.vehicle.authority;
    this.inbound = new Inbound(this.engine, this.decoder);
    this.#relay = new Relay(this.engine, this.vehicle, () => this.#loadRelayedDrone());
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
      isOverdue: () => listener?.isOverdue?.() ?? false,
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

  /** Sends a command that puts a setting back. It is no action's, and closing waits for its acknowledgement. */
  sendParting(command: MessageCommand): void {
    const delivered: Promise<void> = new Promise((resolve) => {
      if (!this.vehicle.rules.sendOwn(command, { sent() {}, acknowledged: resolve, givenUp: resolve })) resolve();
    });
    this.#parting.add(delivered);
    void delivered.then(() => this.#parting.delete(delivered));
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
    const inTime = <Value>(work: Promise<Value>, limitMs: number) =>
      stoppedAfter(work, limitMs, this.linkClock, () => attempt.abort(`${formatDuration(limitMs)} passed`));
    const abort = () => attempt.abort("it was cancelled");
    signal?.addEventListener("abort", abort);
    try {
      signal?.throwIfAborted();
      const listener = {
        message: (bytes: Uint8Array) => this.inbound.receive(bytes),
        down: (reason: string) => (this.isConnected ? this.#lose(reason) : attempt.abort(reason)),
      };
      const { linkClock: clock, maySend } = this;
      const dialAndLoad = async () => {
        const dialling = this.dialer.dial(listener, { clock, signal: attempt.signal, maySend });
        this.channel = await inTime(dialling, dialTimeoutMs);
        this.isLinked = true;
        await this.#load(attempt.signal);
      };
      await inTime(dialAndLoad(), this.#timeoutMs);
    } catch (problem) {
      await this.#unlink(this.authority.outage!);
      if (!signal?.aborted) throw problem;
      throw new VoltigeError("cancelled", `Connecting to ${this.dialer.address} was cancelled.`, {
        cause: signal.reason,
      });
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  letGo(): void {
    this.vehicle.sticks.centre();
    const sticksBack = this.isLinked ? this.#relay.sticksBackCommand() : undefined;
    if (sticksBack) this.sendParting(sticksBack);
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
    this.vehicle.rules.noteConnected();
    if (!this.#lastInfo.isController || this.#relay.visit?.isLoaded) this.authority.course.regainTouch();
    this.authority.gainLink();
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

  async #unlink(failure: Failure): Promise<void> {
    const closing = this.isLinked ? this.channel.close() : undefined;
    this.isLinked = false;
    this.vehicle.sticks.halt();
    this.#parting.clear();
    this.#relay.reset();
    this.authority.loseLink(failure);
    await closing;
  }

  #lose(reason: string, reconnects = this.#reconnects): void {
    const message = `The link to the drone was lost: ${reason}`;
    this.#lastInfo = this.#currentInfo();
    const unlinked = this.#unlink({ code: "disconnected", message });
    this.recorder?.lost(reason);
    this.#recovery = reconnects ? unlinked.then(() => this.#reconnect()) : unlinked;
    const unstopped = this.authority.course.owesStop ? unstoppedNote(reconnects) : "";
    this.engine.logger.warn?.(`${message}.${reconnects ? " Reconnecting." : ""}${unstopped}`);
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

  protected override endUsersWork(): void {
    super.endUsersWork();
    // Nobody is left to say where the target is, or to end the mode.
    for (const mode of TRACKING_MODES) this.authority.course.drop(mode);
  }

  protected async shutDown(): Promise<void> {
    const wasConnected = this.isConnected;
    if (wasConnected) this.#lastInfo = this.#currentInfo();
    this.closing.abort();
    this.authority.close(CLOSED);
    this.endUsersWork();
    const { course } = this.authority;
    const emergencies = this.engine.pendingActions().map((action) => Promise.prototype.then.call(action));
    const owed = [...this.#parting, ...emergencies];
    const delivered = owed.length > 0 ? waitAtMost(Promise.allSettled(owed), STOP_WAIT_MS, this.linkClock) : undefined;
    if (!(await this.reviewUntil(() => !course.owesStop, STOP_WAIT_MS)))
      this.engine.logger.warn?.(unstoppedNote(false).trim());
    await delivered;
    await this.#recovery;
    await this.#unlink(CLOSED);
    if (wasConnected) this.engine.listeners.emit("disconnected", { reason: CLOSE_REASON });
  }
}
