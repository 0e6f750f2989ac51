import { once } from "node:events";
import { createServer, type Server, type Socket } from "node:net";
import { messageOf, VoltigeError } from "../base/errors.js";
import { codeOf } from "../base/thrown.js";
import { checkLocalPort, listeningPortOf } from "./address.js";
import type { Device } from "./device.js";
import { connectionOf, listenTo } from "./sockets.js";
import type { Connection, ConnectionListener } from "./transport.js";

export interface ServeOptions {
  readonly host: string;
  /** For the handshake. Here and for `discoveryPort`, 0 takes a free one. */
  readonly port: number;
  readonly discoveryPort: number;
}

export interface DeviceServer {
  readonly port: number;
  readonly discoveryPort: number;
  /** Ends the session, and leaves no socket. Safe to call twice. */
  close(): Promise<void>;
}

const MAX_CONNECTIONS_PER_PORT = 64;
const MAX_IDLE_MS = 60_000;

/** Puts a device on real sockets. If a port cannot be had, the error's `cause` is the system's. */
export async function serveDevice(device: Device, options: ServeOptions): Promise<DeviceServer> {
  checkLocalPort("port", options.port);
  checkLocalPort("discoveryPort", options.discoveryPort);
  const connections = new Set<Connection>();
  const ports = { port: options.port, discoveryPort: options.discoveryPort };

  function serve(socket: Socket, answer: (connection: Connection) => ConnectionListener) {
    const connection = connectionOf(socket, 0);
    connections.add(connection);
    socket.once("close", () => connections.delete(connection));
    listenTo(socket, answer(connection));
  }
  const handshakes = createServer((socket) => {
    socket.setTimeout(MAX_IDLE_MS, () => socket.destroy());
    serve(socket, (connection) => device.shakeHands(connection, ports.discoveryPort));
  });
  // Keep-alive frees the place of a controller that vanished without closing.
  const announcements = createServer({ keepAlive: true, keepAliveInitialDelay: MAX_IDLE_MS }, (socket) =>
    serve(socket, (connection) => device.announce(connection, ports.port)),
  );

  const closeSockets = async () => {
    const servers = [handshakes, announcements].map((server) => new Promise((resolve) => server.close(resolve)));
    await Promise.all([...servers, ...[...connections].map((connection) => connection.close())]);
  };
  try {
    const host = await ipv4Of(options.host);
    ports.port = await listen(handshakes, host, options.port, "handshakes");
    ports.discoveryPort = await listen(announcements, host, options.discoveryPort, "announcements");
  } catch (error) {
    await closeSockets();
    throw error;
  }

  let closed: Promise<void> | undefined;
  const close = async () => {
    device.drop("the device was shut down");
    await closeSockets();
    // A handshake that was under way may have been let in meanwhile.
    device.drop("the device was shut down");
  };
  return { ...ports, close: () => (closed ??= close()) };
}

/** Left to itself, Node may take "localhost" for ::1, where no controller looks. */
export async function ipv4Of(host: string): Promise<string> {
  const { lookup } = await import("node:dns/promises");
  const found = await lookup(host, { family: 4 }).catch((cause: unknown) => {
    throw new VoltigeError("invalid-argument", `Cannot listen on "${host}": it has no IPv4 address.`, { cause });
  });
  if (found.family !== 4 || !found.address) {
    throw new VoltigeError("invalid-argument", `Cannot listen on "${host}": it is not an IPv4 address.`);
  }
  return found.address;
}

export async function listen(server: Server, host: string, port: number, purpose: string): Promise<number> {
  server.maxConnections = MAX_CONNECTIONS_PER_PORT;
  try {
    await once(server.listen({ host, port, exclusive: true }), "listening");
  } catch (cause) {
    const why =
      codeOf(cause) === "EADDRINUSE"
        ? "the port is in use, perhaps by another simulator. Choose another, or 0 for a free one"
        : messageOf(cause);
    throw new VoltigeError("invalid-argument", `Cannot listen for ${purpose} on ${host}:${port}: ${why}.`, { cause });
  }
  // A failure to accept one connection must not end the process.
  server.on("error", () => {});
  return listeningPortOf(server);
}
