// Sockets, as far as these vehicles and their simulators need them. Tests put a network in memory in its place.
import { connect, createServer, isIPv4, type Socket } from "node:net";
import { once } from "node:events";
import { listeningPortOf } from "../link/address.js";
import { bindSocket } from "../link/sockets.js";

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export interface Bound {
  readonly port: number;
  close(): Promise<void>;
}

export interface UdpPort extends Bound {
  send(datagram: Uint8Array, to: Endpoint): void;
}

export interface TcpLink {
  /** Written, and not yet taken by the other end. */
  readonly backlogBytes: number;
  write(bytes: Uint8Array): void;
  close(): void;
}

export interface TcpListener {
  opened?(): void;
  data?(bytes: Uint8Array): void;
  /** Called once, also if it never opened. */
  closed(error?: Error): void;
}

export interface Network {
  lookUp(host: string): Promise<string>;
  bind(at: Endpoint, receive: (datagram: Uint8Array, from: Endpoint) => void): Promise<UdpPort>;
  connect(to: Endpoint, listener: TcpListener, localAddress?: string): TcpLink;
  listen(at: Endpoint, accept: (link: TcpLink) => TcpListener): Promise<Bound>;
}

export const LOOPBACK = "127.0.0.1";
const MAX_CONNECTIONS = 16;

/** Where to listen for a vehicle. One on this computer opens no port to the network. */
export function localAddressFor(host: string, localAddress: string | undefined): string {
  return localAddress ?? (host.startsWith("127.") ? LOOPBACK : "0.0.0.0");
}

function linkOf(socket: Socket, listen: (link: TcpLink) => TcpListener): TcpLink {
  const link = {
    get backlogBytes() {
      return socket.writableLength;
    },
    write: (bytes: Uint8Array) => void socket.write(bytes),
    close: () => void socket.destroy(),
  };
  const listener = listen(link);
  let failure: Error | undefined;
  socket.setNoDelay(true);
  socket.on("connect", () => listener.opened?.());
  socket.on("data", (bytes) => listener.data?.(bytes));
  socket.on("error", (error) => (failure = error));
  socket.on("close", () => listener.closed(failure));
  return link;
}

export const systemNetwork: Network = {
  async lookUp(host) {
    return isIPv4(host) ? host : (await (await import("node:dns/promises")).lookup(host, { family: 4 })).address;
  },

  async bind({ host, port }, receive) {
    const { socket, number, send, close } = await bindSocket(host, port);
    socket.on("message", (datagram, sender) => receive(datagram, { host: sender.address, port: sender.port }));
    return { port: number, send: (datagram, to) => send(datagram, to.port, to.host), close };
  },

  connect: (to, listener, localAddress) => linkOf(connect({ ...to, localAddress }), () => listener),

  async listen(at, accept) {
    const sockets = new Set<Socket>();
    const server = createServer((socket) => {
      sockets.add(socket.once("close", () => sockets.delete(socket)));
      linkOf(socket, accept);
    });
    server.maxConnections = MAX_CONNECTIONS;
    await once(server.listen({ ...at, exclusive: true }), "listening");
    server.on("error", () => {});
    const close = () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      });
    return { port: listeningPortOf(server), close };
  },
};
