import { checkArity } from "../../../base/arguments.js";
import { systemClock } from "../../../base/clock.js";
import { type Duration, formatDuration, toMilliseconds } from "../../../base/duration.js";
import { VoltigeError } from "../../../base/errors.js";
import { checkListener, type Listeners } from "../../../base/listeners.js";
import type { Logger } from "../../../base/logger.js";
import { checkChoice } from "../../../base/options.js";
import { isObject } from "../../../base/unknowns.js";
import type { Args } from "../../../expect/vehicle.js";
import { type AdmittedBy, checkFields, type FieldArguments } from "../rules.js";
import { type MessageDefinitions, NOTICES, type ServiceNotice } from "./service.js";

/** One end of a service. */
export interface Endpoint<Sent, Heard> {
  /** Whether there is another end: for a server, at least one client. */
  readonly connected: boolean;
  /** Whether that end is at work too. A supervisor's ends are while it runs. */
  readonly active: boolean;
  /**
   * Nothing confirms that it arrives. A client throws `disconnected` or `unmet` unless its server is active, and a
   * server's event goes to whichever clients there are.
   */
  send<Name extends keyof Sent & string>(name: Name, ...args: FieldArguments<Sent[Name]>): void;
  /** Returns the function that unsubscribes. */
  on<Name extends keyof Heard & string>(name: Name, listener: (args: AdmittedBy<Heard[Name]>) => unknown): () => void;
  on(notice: ServiceNotice, listener: () => unknown): () => void;
  /** Resolves once it is `active`. Throws `timeout`, with the reason, after `timeout` (10 s). */
  ready(timeout?: Duration): Promise<void>;
  /** Safe to call twice. */
  close(): Promise<void>;
}

/** What a port needs of its message centre. */
export interface Hub {
  readonly listeners: Listeners;
  readonly logger: Logger;
  readonly hasSupervisor: boolean;
  isActive(): boolean;
  deliver(port: Port, name: string, args: Args): void;
  detach(port: Port): void;
}

/** Carries a port's messages to its other end. */
export interface Carrier {
  send(name: string, args: Args): void;
  /** This end has become active, or has ceased to be. */
  announce(): void;
  close(): Promise<void>;
}

export interface PortOptions {
  readonly service: string;
  readonly sent: MessageDefinitions;
  readonly heard: MessageDefinitions;
  readonly forwards: boolean;
}

/** What all three kinds of endpoint do alike. */
export class Port {
  readonly hub: Hub;
  readonly options: PortOptions;
  carrier: Carrier | undefined;
  connected = false;
  active = false;
  /** Why it is not connected. */
  problem = "nothing has connected";
  readonly #subscriptions = new Set<() => void>();
  readonly #waiters = new Set<(error?: VoltigeError) => void>();
  #closed: Promise<void> | undefined;

  constructor(hub: Hub, options: PortOptions) {
    this.hub = hub;
    this.options = options;
  }

  get isClosed(): boolean {
    return this.#closed !== undefined;
  }

  /** Why it is not active. */
  get obstacle(): string {
    return this.connected ? "the other end is not active" : this.problem;
  }

  send(name: string, args: Args = {}): void {
    checkArity("send", arguments, 2);
    this.#check("send()'s message", name, args, this.options.sent);
    if (this.#closed)
      throw new VoltigeError("disconnected", `${this.options.service}.${name} was not sent: it is closed.`);
    this.carrier!.send(name, args);
  }

  /** Throws, and delivers nothing, unless the service has such a message. */
  receive(name: unknown, args: unknown): void {
    this.hub.deliver(this, this.#check("A message's name", name, args, this.options.heard), isObject(args) ? args : {});
  }

  on(name: string, listener: () => unknown): () => void {
    checkArity("on", arguments, 2);
    checkChoice("on()'s message", name, [...Object.keys(this.options.heard), ...NOTICES]);
    checkListener(listener);
    const unsubscribe = this.hub.listeners.add(`${this.options.service}.${name}`, listener);
    this.#subscriptions.add(unsubscribe);
    return () => void (this.#subscriptions.delete(unsubscribe) && unsubscribe());
  }

  async ready(timeout: Duration = "10s"): Promise<void> {
    checkArity("ready", arguments, 1);
    const limitMs = toMilliseconds(timeout, "ready()'s timeout");
    if (this.#closed) throw this.#closedError();
    if (this.active) return;
    await new Promise<void>((resolve, reject) => {
      const settle = (error?: VoltigeError) => {
        timer.cancel();
        this.#waiters.delete(settle);
        if (error) reject(error);
        else resolve();
      };
      const late = () => `${this.options.service} is not ready after ${formatDuration(limitMs)}: ${this.obstacle}.`;
      const timer = systemClock.after(limitMs, () => settle(new VoltigeError("timeout", late())));
      this.#waiters.add(settle);
    });
  }

  update(connected: boolean, active: boolean): void {
    if (this.#closed) return;
    const notices = [
      connected && !this.connected && "connected",
      active !== this.active && (active ? "active" : "inactive"),
      !connected && this.connected && "disconnected",
    ];
    [this.connected, this.active] = [connected, active];
    if (active) for (const settle of this.#waiters) settle();
    for (const notice of notices) if (notice) this.hub.deliver(this, notice, {});
  }

  close(): Promise<void> {
    if (this.#closed) return this.#closed;
    this.#closed = this.carrier?.close() ?? Promise.resolve();
    this.connected = this.active = false;
    this.hub.detach(this);
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    for (const settle of this.#waiters) settle(this.#closedError());
    return this.#closed;
  }

  #closedError(): VoltigeError {
    return new VoltigeError("disconnected", `${this.options.service} has been closed.`);
  }

  #check(what: string, name: unknown, args: unknown, definitions: MessageDefinitions): string {
    const known = checkChoice(what, name, Object.keys(definitions));
    checkFields(`${this.options.service}.${known}`, args, definitions[known]!);
    return known;
  }
}
