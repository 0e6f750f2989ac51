import { checkArity, warnOfOptions } from "../../../base/arguments.js";
import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { Listeners } from "../../../base/listeners.js";
import { createLogger, type Logger } from "../../../base/logger.js";
import { checkKeys } from "../../../base/options.js";
import type { Args } from "../../../expect/vehicle.js";
import { checkValue } from "../rules.js";
import { type Endpoint, type Hub, Port } from "./port.js";
import { definitionsOf, type MessageDefinitions, type Service } from "./service.js";
import { checkAddress, clientCarrier, serve, type ServiceAddress } from "./sockets.js";

export interface AttachOptions {
  /** Whether its messages and notices go to the supervisor's table and steps. True by default. */
  readonly forward?: boolean;
}

/**
 * The services of a supervisor, or of a program that talks to one.
 * @example
 * ```ts
 * const operator = defineService("operator", { commands: { recall: { reason: "string" } } });
 * const center = new MessageCenter();
 * const client = center.connect(operator, { port: 7000 });
 * await client.ready();
 * client.send("recall", { reason: "rain" });
 * ```
 */
export class MessageCenter implements AsyncDisposable {
  /** @internal By full name, forwarded or not. */
  readonly listeners: Listeners;
  readonly #ports = new Map<string, Port>();
  readonly #hub: Hub;
  #isActive: boolean;
  #closed: Promise<void> | undefined;

  /** One that belongs to no supervisor is always active. */
  constructor();
  /** @internal */
  constructor(logger: Logger, forward: (name: string, args: Args) => void);
  constructor(logger = createLogger(), forward?: (name: string, args: Args) => void) {
    checkArity("new MessageCenter", arguments, 2);
    if (!forward) checkArity("new MessageCenter", arguments, 0);
    this.listeners = new Listeners(logger);
    this.#isActive = !forward;
    this.#hub = {
      listeners: this.listeners,
      logger,
      hasSupervisor: forward !== undefined,
      isActive: () => this.#isActive,
      deliver: ({ options: { service, forwards } }, name, args) => {
        this.listeners.emit(`${service}.${name}`, args);
        if (forwards) forward?.(`${service}.${name}`, args);
      },
      detach: (port) => void this.#ports.delete(port.options.service),
    };
  }

  /** A service within this program: its one endpoint sends and hears both commands and events. */
  internal<Commands, Events>(
    service: Service<Commands, Events>,
    options: AttachOptions = {},
  ): Endpoint<Commands & Events, Commands & Events> {
    checkArity("internal", arguments, 2);
    checkKeys("internal()", options, ["forward"]);
    const { commands, events } = definitionsOf(service);
    const port = this.#attach(service.name, { ...commands, ...events }, { ...commands, ...events }, options);
    port.carrier = {
      send(name, args) {
        if (port.active) return port.receive(name, args);
        throw new VoltigeError("unmet", `${service.name}.${name} was not sent: the supervisor is not running.`);
      },
      announce: () => port.update(true, this.#isActive),
      close: () => Promise.resolve(),
    };
    port.carrier.announce();
    return port as never;
  }

  /** Listens for clients. Port 0 takes a free one, which `address` gives. Throws `connect-failed` if it cannot. */
  async serve<Commands, Events>(
    service: Service<Commands, Events>,
    options: ServiceAddress & AttachOptions,
  ): Promise<Endpoint<Events, Commands> & { readonly address: ServiceAddress }> {
    checkArity("serve", arguments, 2);
    checkKeys("serve()", options, ["path", "port", "forward"]);
    const address = checkAddress("serve()", options, 0);
    const { commands, events } = definitionsOf(service);
    const port = this.#attach(service.name, events, commands, options);
    return Object.assign(port, { address: await serve(port, address) }) as never;
  }

  /** Keeps connecting to a server, which may start later or come back. Await `ready()` before the first `send`. */
  connect<Commands, Events>(
    service: Service<Commands, Events>,
    options: ServiceAddress & AttachOptions,
  ): Endpoint<Commands, Events> {
    checkArity("connect", arguments, 2);
    checkKeys("connect()", options, ["path", "port", "forward"]);
    const address = checkAddress("connect()", options, 1);
    const { commands, events } = definitionsOf(service);
    const port = this.#attach(service.name, commands, events, options);
    port.carrier = clientCarrier(port, address);
    return port as never;
  }

  /** Closes every endpoint. A supervisor does so as it ends. Safe to call twice. */
  close(): Promise<void> {
    warnOfOptions("close", arguments);
    return (this.#closed ??= Promise.all([...this.#ports.values()].map((port) => port.close())).then(() => {}));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  activate(): void {
    this.#isActive = true;
    for (const port of this.#ports.values()) port.carrier?.announce();
  }

  /** @internal Whether a forwarded `connected` or `active` notice, given by its full name, is how things stand. */
  holds(fullName: string): boolean {
    const [service = "", notice] = fullName.split(".");
    const port = this.#ports.get(service);
    return (notice === "connected" || notice === "active") && port?.options.forwards === true && port[notice];
  }

  #attach(service: string, sent: MessageDefinitions, heard: MessageDefinitions, options: AttachOptions): Port {
    const { forward: forwards = true } = options;
    checkValue("forward", forwards, "boolean");
    if (this.#closed)
      throw new VoltigeError("disconnected", `${service} cannot be attached: the message centre is closed.`);
    if (this.#ports.has(service)) throw invalidArgument(`This message centre has a service "${service}" already.`);
    const port = new Port(this.#hub, { service, sent, heard, forwards });
    this.#ports.set(service, port);
    return port;
  }
}
