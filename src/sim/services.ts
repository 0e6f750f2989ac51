import { createServer, type Server, type Socket } from "node:net";
import { SERVICE_PORTS } from "../drone/services.js";
import { warnOfThrow } from "../link/callbacks.js";
import { listen } from "../link/device-server.js";
import { Site } from "./web/site.js";

/** What answers on one TCP port. */
export interface TcpService {
  /** The socket is paused, and is destroyed for the service when the device reboots or stops. */
  accept(socket: Socket): void;
  close(): void | Promise<void>;
}

/** Each service's key in the handshake reply, which real controllers ignore. */
const HANDSHAKE_KEYS = {
  http: "http_port",
  rtsp: "rtsp_port",
  updateFtp: "c2d_update_port",
  planFtp: "plan_ftp_port",
};

export type ServiceName = keyof typeof HANDSHAKE_KEYS;
export type ServicePorts = Partial<Record<ServiceName, number>>;

/** A device's servers beside its command link. Each is loaded at its first caller, which most flights never bring. */
export class Services {
  /** Of those that listen. */
  readonly ports: ServicePorts = {};
  /** What stands in for a service where there is no socket. */
  readonly inMemory = new Map<ServiceName, Site>();
  readonly #isReachable: () => boolean;
  readonly #loaders = new Map<ServiceName, () => Promise<TcpService>>();
  readonly #loaded = new Map<ServiceName, Promise<TcpService>>();
  readonly #servers: Server[] = [];
  readonly #openers: ((host: string) => Promise<() => Promise<void>>)[] = [];
  readonly #closers: (() => Promise<void>)[] = [];
  readonly #sockets = new Set<Socket>();

  constructor(isReachable: () => boolean) {
    this.#isReachable = isReachable;
  }

  get handshakeReply(): Record<string, number> {
    const keys: Readonly<Record<string, string>> = HANDSHAKE_KEYS;
    return Object.fromEntries(Object.entries(this.ports).map(([name, port]) => [keys[name] ?? name, port]));
  }

  offer(name: ServiceName, load: () => Promise<TcpService>): void {
    this.#loaders.set(name, load);
  }

  /** For what listens on UDP. `open` is called by `listen`, and gives the function that `close` calls. */
  offerDatagrams(open: (host: string) => Promise<() => Promise<void>>): void {
    this.#openers.push(open);
  }

  /** A service that `wanted` does not name takes a free port. */
  async listen(host: string, wanted: ServicePorts): Promise<void> {
    for (const name of this.#loaders.keys()) {
      const server = createServer({ pauseOnConnect: true }, (socket) => this.take(name, socket));
      this.#servers.push(server);
      this.ports[name] = await listen(server, host, wanted[name] ?? 0, name.replace(/.*Ftp/, "ftp").toUpperCase());
    }
    for (const open of this.#openers) this.#closers.push(await open(host));
  }

  /** @param port A standard one. */
  inMemoryAt(port: number): Site {
    return [...this.inMemory].find(([name]) => SERVICE_PORTS[name] === port)?.[1] ?? new Site(() => false);
  }

  dropConnections(): void {
    for (const socket of this.#sockets) socket.destroy();
    for (const site of this.inMemory.values()) site.dropConnections();
  }

  async close(): Promise<void> {
    const closings = this.#servers.splice(0).map((server) => new Promise((resolve) => server.close(resolve)));
    closings.push(...this.#closers.splice(0).map((close) => close()));
    this.dropConnections();
    await Promise.allSettled([...closings, ...[...this.#loaded.values()].map(async (one) => (await one).close())]);
  }

  /** Serves a paused connection, which may have come to a controller's port. */
  take(name: ServiceName, socket: Socket): void {
    const load = this.#loaders.get(name);
    socket.on("error", () => {}).once("close", () => this.#sockets.delete(socket));
    if (!load || !this.#isReachable()) return void socket.destroy();
    this.#sockets.add(socket);
    if (!this.#loaded.has(name)) this.#loaded.set(name, load());
    this.#loaded
      .get(name)!
      .then((service) => socket.destroyed || service.accept(socket))
      .catch((thrown: unknown) => {
        socket.destroy();
        warnOfThrow(thrown);
      });
  }
}
