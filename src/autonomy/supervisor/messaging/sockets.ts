import { once } from "node:events";
import { chmodSync, lstatSync, rmSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { systemClock, type Timer } from "../../../base/clock.js";
import { invalidArgument, messageOf, VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkInteger } from "../../../base/options.js";
import { codeOf } from "../../../base/thrown.js";
import { listeningPortOf } from "../../../link/address.js";
import { lineOf, Peer } from "./peer.js";
import type { Carrier, Port } from "./port.js";

/** The path of a Unix socket or a Windows pipe, or a TCP port on 127.0.0.1. */
export type ServiceAddress = { readonly path: string } | { readonly port: number };

const MAX_CLIENTS = 64;
const RETRY_MS = 500;
/** Some systems cut a longer path short, without a word. */
const MAX_PATH_BYTES = 103;

export function checkAddress(
  taker: string,
  given: { path?: unknown; port?: unknown },
  minPort: number,
): ServiceAddress {
  const { path, port } = given;
  if ((path === undefined) === (port === undefined)) throw invalidArgument(`${taker} takes either a path or a port.`);
  if (port !== undefined) return { port: checkInteger(`${taker}: port`, port, minPort, 65_535) };
  if (typeof path === "string" && path !== "" && Buffer.byteLength(path) <= MAX_PATH_BYTES) return { path };
  throw invalidArgument(`${taker}: path must be a text of 1 to ${MAX_PATH_BYTES} bytes; got ${formatValue(path)}.`);
}

const optionsOf = (address: ServiceAddress) => ("path" in address ? address : { ...address, host: "127.0.0.1" });

const announcement = (port: Port) => lineOf({ active: port.hub.isActive() });

/** A server that was killed leaves its socket behind. Any other file is not ours to remove. */
async function isAbandoned(path: string): Promise<boolean> {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return false;
  const probe = connect({ path });
  const problem = await once(probe, "connect").then(() => undefined, codeOf);
  probe.destroy();
  return problem === "ECONNREFUSED";
}

async function listen(server: Server, address: ServiceAddress): Promise<ServiceAddress> {
  const isFile = "path" in address && process.platform !== "win32";
  if (isFile && (await isAbandoned(address.path))) rmSync(address.path, { force: true });
  await once(server.listen(optionsOf(address)), "listening");
  if (isFile) chmodSync(address.path, 0o600);
  return "path" in address ? address : { port: listeningPortOf(server) };
}

/** Makes the port a server, and gives the address that it has got. */
export async function serve(port: Port, address: ServiceAddress): Promise<ServiceAddress> {
  const peers = new Set<Peer>();
  const review = () =>
    port.update(
      [...peers].some(({ connected }) => connected),
      [...peers].some(({ active }) => active),
    );
  const server = createServer((socket) => {
    const peer = new Peer(socket, port, review);
    peers.add(peer);
    void peer.closed.then(() => peers.delete(peer));
    if (port.isClosed) void peer.close();
  });
  server.maxConnections = MAX_CLIENTS;
  // The drone keeps such a program alive. A rehearsal starts a new process after each scenario that a server has held up.
  if (port.hub.hasSupervisor) server.unref();
  const listening = listen(server, address);
  const broadcast = (line: string) => peers.forEach((peer) => peer.write(line));
  port.carrier = {
    send: (name, args) => broadcast(lineOf({ name, args })),
    announce: () => broadcast(announcement(port)),
    async close() {
      const ended = [...peers].map((peer) => peer.close());
      await listening.catch(() => {});
      await Promise.all([...ended, new Promise((resolve) => server.close(resolve))]);
    },
  };
  try {
    const bound = await listening;
    server.on("error", (error) => port.hub.logger.warn?.(`Service ${port.options.service}: ${error.message}`));
    if (port.isClosed) throw new Error("it was closed meanwhile");
    return bound;
  } catch (problem) {
    await port.close();
    const reason = codeOf(problem) === "EADDRINUSE" ? "something else is there" : messageOf(problem);
    throw new VoltigeError(
      "connect-failed",
      `Cannot serve ${port.options.service} at ${formatValue(address)}: ${reason}.`,
      {
        cause: problem,
      },
    );
  }
}

/** Connects, and does so again whenever the server is gone. */
export function clientCarrier(port: Port, address: ServiceAddress): Carrier {
  let peer: Peer;
  let retry: Timer | undefined;
  function dial() {
    peer = new Peer(connect(optionsOf(address)), port, () => {
      if (!peer.connected) port.problem = peer.problem;
      port.update(peer.connected, peer.active);
    });
    void peer.closed.then(() => (retry = port.isClosed ? undefined : systemClock.after(RETRY_MS, dial)));
  }
  port.problem = "the server has not answered yet";
  dial();
  return {
    send(name, args) {
      const line = lineOf({ name, args });
      if (port.active && peer.write(line)) return;
      const isIdle = port.connected && !port.active;
      const reason = isIdle || !port.connected ? port.obstacle : peer.problem;
      throw new VoltigeError(
        isIdle ? "unmet" : "disconnected",
        `${port.options.service}.${name} was not sent: ${reason}.`,
      );
    },
    announce: () => void peer.write(announcement(port)),
    close() {
      retry?.cancel();
      return peer.close();
    },
  };
}
