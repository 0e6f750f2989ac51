import { Authority, CLOSE_REASON, CLOSED } from "../craft/authority.js";
import { type Clocks, Connection } from "../craft/connection.js";
import { checkConnectOptions, type ConnectOptions } from "../craft/options.js";
import type { Rescue } from "../craft/rescue.js";
import { MAX_DELAY_MS, soon } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { Engine } from "../expect/engine.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import type { EventType } from "../expect/expression.js";
import { formatCall } from "../base/format.js";
import { createLogger } from "../base/logger.js";
import { checkKeys } from "../base/options.js";
import type { Args, Command, CommandOwner, Dispatch, EventKind, Vehicle } from "../expect/vehicle.js";
import { waitAtMost } from "../base/waiting.js";
import { checkLocalAddress } from "../link/address.js";
import { schemaOf } from "../messages/catalog.js";
import { encodeMessage } from "../messages/codec.js";
import { MessageCommand } from "../messages/message-class.js";
import type { Network } from "./network.js";
import { Order, type Procedure } from "./order.js";
import type { Contact } from "../craft/activity.js";
import type { Ear } from "../expect/hearing.js";

export type VehicleOptions = Pick<
  ConnectOptions,
  "timeout" | "signal" | "localAddress" | "record" | "logger" | "onAbort"
>;

type LinkState = "connected" | "disconnected";

/** Returns the deadline for connecting. */
export function checkVehicleOptions(options: VehicleOptions, ownKeys: readonly string[]): number {
  checkKeys("connect()", options, ["timeout", "signal", "localAddress", "record", "logger", "onAbort", ...ownKeys]);
  const { timeout, signal, logger, localAddress, onAbort } = options;
  if (localAddress !== undefined) checkLocalAddress("localAddress", localAddress);
  return checkConnectOptions({ timeout, signal, logger, onAbort }).timeoutMs;
}

/** The engine's side of a vehicle whose link is up for as long as it is heard. */
export abstract class VehicleConnection extends Connection implements Vehicle, Contact {
  readonly engine: Engine;
  readonly authority: Authority;
  readonly #warnings = new Set<string>();
  #heardMs = -Infinity;
  #hasBeenConnected = false;

  constructor(options: VehicleOptions, clocks: Clocks) {
    super(clocks);
    this.engine = new Engine(clocks.flight, createLogger(options.logger), () => this);
    this.authority = new Authority(this.engine, this, "The vehicle is not connected yet");
  }

  abstract override get rescue(): Rescue;

  protected abstract procedureFor(commandName: string): Procedure | undefined;

  /** Runs while the link still works, with the user's actions ended. */
  protected abstract leaveSafely(): Promise<void>;

  protected abstract closeLink(): Promise<void>;

  prepare(command: Command, owner: CommandOwner): Dispatch {
    const procedure = this.procedureFor(command.name);
    if (procedure && command instanceof MessageCommand) return new Order(command, owner, this, procedure);
    throw new VoltigeError("unsupported", `${command.name} is a command for another kind of vehicle`);
  }

  checkKnown({ name }: EventKind): void {
    if (name.startsWith(`${this.protocol}.`)) return;
    throw new VoltigeError("unsupported", `${name} is an event of another kind of vehicle`);
  }

  get isLinked(): boolean {
    return this.isConnected;
  }

  earFor(): Ear {
    return this;
  }

  silenceMs(): number {
    return this.linkClock.now() - this.#heardMs;
  }

  /** These vehicles speak unasked, several times a second. */
  ping(): void {}

  observe(): void {
    this.#heardMs = this.linkClock.now();
  }

  publish<Payload extends object>(event: EventType<Payload>, payload: Payload): void {
    const { engine, recorder } = this;
    const schema = schemaOf(event);
    const args = Object.freeze(payload) as Args;
    const bytes = recorder || engine.listeners.has("message") ? encodeMessage(schema, args) : undefined;
    if (bytes) recorder?.received(bytes, schema, args);
    engine.logger.debug?.(`← ${formatCall(schema.name, args)}`);
    engine.receive(schema, args, bytes);
  }

  latest<Payload>(event: EventType<Payload>): Payload | undefined {
    return this.engine.state.latest(event.name) as Payload | undefined;
  }

  /** Whether steering from outside an action may go out. It comes from timers, where an exception ends the process. */
  maySteer(): boolean {
    if (this.authority.isScriptOut) return false;
    const isConnected = this.authority.refusal === undefined;
    return this.allow(isConnected, "Steering is ignored while the vehicle is not connected.");
  }

  /** Gives `isAllowed`, and warns once each time that it turns false. */
  allow(isAllowed: boolean, warning: string): boolean {
    if (isAllowed) this.#warnings.delete(warning);
    else if (!this.#warnings.has(warning)) this.engine.logger.warn?.(warning);
    if (!isAllowed) this.#warnings.add(warning);
    return isAllowed;
  }

  /** Resolves once the link is in that state. */
  async reach(state: LinkState, limitMs = MAX_DELAY_MS): Promise<void> {
    await this.#waitUntil(state, limitMs);
    if (this.#isIn(state)) return;
    if (!this.isAlive) throw new VoltigeError(CLOSED.code, CLOSED.message);
    throw new VoltigeError("timeout", `The vehicle was not ${state} within ${formatDuration(limitMs)}.`);
  }

  cutOff(reason: string): void {
    this.closing.abort();
    this.noteLost(reason);
    this.authority.loseLink({ code: "disconnected", message: `The link to the vehicle was lost: ${reason}` });
    this.engine.endStreams(new VoltigeError("disconnected", reason));
    // The link may be in the middle of a beat.
    soon(() => void this.closeLink());
  }

  /** The network as the link gets it, behind the escort's gate. Any datagram of these protocols may steer. */
  protected gated(network: Network): Network {
    const bind: Network["bind"] = async (at, receive) => {
      const socket = await network.bind(at, receive);
      const send: typeof socket.send = (datagram, to) => {
        if (!this.maySend()) return;
        socket.send(datagram, to);
        this.escort?.steered();
      };
      return { port: socket.port, send, close: () => socket.close() };
    };
    return {
      bind,
      lookUp: (host) => network.lookUp(host),
      connect: (...args) => network.connect(...args),
      listen: (...args) => network.listen(...args),
    };
  }

  /** Throws `connect-failed`, with what `explain` says, unless it is connected in time. */
  protected async connectWithin(limitMs: number, signal: AbortSignal | undefined, explain: () => string) {
    await this.#waitUntil("connected", limitMs, signal);
    if (this.isConnected) return;
    if (!signal?.aborted) throw new VoltigeError("connect-failed", explain());
    throw new VoltigeError("cancelled", `Connecting to ${this.info.address} was cancelled.`, { cause: signal.reason });
  }

  protected unreachable(step: string, problem: unknown): VoltigeError {
    const message = `Could not connect to ${this.info.address}: ${step} (${messageOf(problem)}).`;
    return new VoltigeError("connect-failed", message, { cause: problem });
  }

  protected noteConnected(): void {
    if (!this.isAlive || this.isConnected) return;
    this.recorder?.connected(this.info);
    this.authority.gainLink();
    this.engine.logger.info?.(`${this.#hasBeenConnected ? "Reconnected" : "Connected"} to ${this.info.address}.`);
    this.#hasBeenConnected = true;
    this.engine.listeners.emit("connected");
  }

  protected noteLost(reason: string): void {
    const wasConnected = this.isConnected;
    const message = `The link to the vehicle was lost: ${reason}`;
    this.authority.loseLink(wasConnected ? { code: "disconnected", message } : this.authority.outage!);
    if (!wasConnected) return;
    this.recorder?.lost(reason);
    this.engine.logger.warn?.(`${message}.${this.isAlive ? " Reconnecting." : ""}`);
    this.engine.listeners.emit("disconnected", { reason });
  }

  protected async shutDown(): Promise<void> {
    const wasConnected = this.isConnected;
    this.closing.abort();
    this.authority.close(CLOSED);
    this.endUsersWork();
    await this.leaveSafely();
    this.authority.loseLink(CLOSED);
    await this.closeLink();
    if (wasConnected) this.engine.listeners.emit("disconnected", { reason: CLOSE_REASON });
  }

  #isIn(state: LinkState): boolean {
    return this.isConnected === (state === "connected");
  }

  async #waitUntil(state: LinkState, limitMs: number, signal = this.closing.signal): Promise<void> {
    let unsubscribe = () => {};
    const reached = new Promise((resolve) => (unsubscribe = this.engine.listeners.add(state, resolve)));
    if (!this.#isIn(state)) await waitAtMost(reached, limitMs, this.linkClock, signal);
    unsubscribe();
  }
}
