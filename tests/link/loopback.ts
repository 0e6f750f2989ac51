import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterEach } from "@jest/globals";
import { systemClock } from "../../src/base/clock.js";
import { socketDialer } from "../../src/link/socket-dialer.js";
import { hex } from "./support.js";

export const HOST = "127.0.0.1";

const cleanUps: (() => unknown)[] = [];
export const afterTest = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export async function until(condition: () => unknown) {
  const deadline = Date.now() + 20_000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Still waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

export async function tcpServer(onConnection: (socket) => void = () => {}) {
  const sockets = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket);
    socket.on("error", () => {}).resume();
    onConnection(socket);
  });
  await once(server.listen(0, HOST), "listening");
  afterTest(() => (sockets.forEach((socket) => socket.destroy()), new Promise((done) => server.close(done))));
  return { port: server.address().port, sockets };
}

export async function tcpClient(port: number) {
  const socket = connect(port, HOST);
  const client = { socket, text: "" };
  socket.on("data", (data) => (client.text += data));
  afterTest(() => socket.destroy());
  await once(socket, "connect");
  return client;
}

/** A port that is ours and refuses: the local end of a connection, on which nothing can listen meanwhile. */
export const refusingPort = async () => (await tcpClient((await tcpServer()).port)).socket.localPort;

export async function udpSocket(host = HOST, port = 0) {
  const socket = createSocket("udp4");
  const received: Buffer[] = [];
  socket.on("message", (datagram) => received.push(datagram));
  afterTest(() => socket.close());
  await once(socket.bind(port, host), "listening");
  const send = (datagram, to) => new Promise((done) => socket.send(datagram, to, HOST, done));
  return { port: socket.address().port, received, send, socket };
}

/** Dials with ports of the test's own in place of the standard ones. */
export async function dial(
  address: string,
  { ports = {}, abort = new AbortController(), clock = systemClock, ...options } = {},
) {
  const closed = await refusingPort();
  const standardPorts = { handshake: closed, announcement: closed, mux: closed, ...ports };
  const [messages, downs] = [[], []];
  const listener = { message: (message) => messages.push(hex(message)), down: (reason) => downs.push(reason) };
  const dialer = socketDialer(address, { ...options, standardPorts });
  const channel = await dialer.dial(listener, { clock, signal: abort.signal });
  afterTest(() => channel.close());
  return { channel, messages, downs };
}
