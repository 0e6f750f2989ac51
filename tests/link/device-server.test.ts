import { expect, test } from "@jest/globals";
import { systemClock } from "../../src/base/clock.js";
import { serveDevice } from "../../src/link/device-server.js";
import { Device } from "../../src/link/device.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { afterTest, dial, HOST, tcpClient, tcpServer, udpSocket, until } from "./loopback.js";
import { ACK, dataFrame, filled, frame, hex, parse } from "./support.js";

const FREE_PORTS = { host: HOST, port: 0, discoveryPort: 0 };

function echoDevice(options = {}) {
  const downs = [];
  const device = new Device({
    clock: systemClock,
    identity: { modelId: 0x090c, serial: "PI0", name: "Bebop-test" },
    maxVersion: 3,
    accept: (channel) => ({ message: (message) => channel.send(message, ACK), down: (reason) => downs.push(reason) }),
    ...options,
  });
  return { device, downs };
}

async function serve(options = {}) {
  const { device, downs } = echoDevice(options);
  const server = await serveDevice(device, FREE_PORTS);
  afterTest(() => server.close());
  return { ...server, downs, address: `${HOST}:${server.port}` };
}

/** A handshake from bare sockets, as other clients make it. */
async function shakeHands(port, request) {
  const client = await tcpClient(port);
  client.socket.write(JSON.stringify(request));
  await until(() => client.text.includes("}"));
  return { text: client.text, reply: JSON.parse(client.text.replace(/\0$/, "")) };
}

test("the announcement has its four keys and a NUL", async () => {
  const { port, discoveryPort } = await serve();
  const client = await tcpClient(discoveryPort);
  await until(() => client.text.endsWith("\0"));
  expect(JSON.parse(client.text.slice(0, -1))).toEqual({
    "model.id": "0x090c",
    serial: "PI0",
    name: "Bebop-test",
    port,
  });
});

test("a Bebop's reply names no version, and its frames are version 1's", async () => {
  const { port, discoveryPort } = await serve({ maxVersion: 1, replyEndsWithNul: true });
  const [listening, sending] = [await udpSocket(), await udpSocket()];
  const { text, reply } = await shakeHands(port, { d2c_port: String(listening.port), proto_v_max: 3 });
  expect(text.at(-1)).toBe("\0");
  expect(reply).toEqual({ status: 0, c2d_port: expect.any(Number), discovery_port: discoveryPort });
  await sending.send(dataFrame(1, 4, 11, 1, "aa"), reply.c2d_port);
  await until(() => listening.received.length >= 2);
  expect(listening.received.slice(0, 2).map(hex)).toEqual(["018b000800000001", "047e0008000000aa"]);
});

test("requests that cannot be served get silence, and do not stand in the way", async () => {
  const { port } = await serve();
  const udp = await udpSocket();
  const clients = [];
  for (const text of ["{}", "hello", "{".repeat(100_000), `{"d2c_port":${udp.port},"proto_v_min":4,"proto_v_max":5}`]) {
    clients.push(await tcpClient(port));
    await new Promise((done) => clients.at(-1).socket.write(text, done));
  }
  const { text, reply } = await shakeHands(port, { d2c_port: udp.port });
  expect([text.at(-1), reply]).toMatchObject(["}", { status: 0, proto_v: 1, qos_mode: 0 }]);
  expect(clients.map((client) => client.text)).toEqual(["", "", "", ""]);
});

test("a client that answers pings keeps its place, except against its own address and port", async () => {
  const { port, downs } = await serve({ clock: new VirtualClock() });
  const [udp, rival] = [await udpSocket(), await udpSocket()];
  udp.socket.on("message", (ping, from) => udp.send(frame(1, 2, 1, 0, parse(1, ping)[0].payload), from.port));
  await shakeHands(port, { d2c_port: udp.port });
  expect((await shakeHands(port, { d2c_port: rival.port })).reply).toMatchObject({ status: -1, c2d_port: 0 });
  expect(downs).toEqual([]);
  expect((await shakeHands(port, { d2c_port: udp.port })).reply.status).toBe(0);
  expect(downs).toHaveLength(1);
});

test("our controller reconnects at once, again and again", async () => {
  const { address, downs } = await serve();
  for (let count = 0; count < 10; count++) {
    const { channel, messages } = await dial(address);
    channel.send(filled(5000), ACK);
    await until(() => messages.length > 0);
    expect([messages, downs.length]).toEqual([[hex(filled(5000))], count]);
    await channel.close();
  }
});

test("two drones in one process keep to themselves", async () => {
  const [one, two] = [await dial((await serve()).address), await dial((await serve()).address)];
  one.channel.send(filled(1), ACK);
  two.channel.send(filled(2), ACK);
  await until(() => one.messages.length > 0 && two.messages.length > 0);
  expect([one.messages, two.messages]).toEqual([[hex(filled(1))], [hex(filled(2))]]);
});

test("closing ends the session and frees the ports", async () => {
  const { address, port, discoveryPort, close, downs } = await serve();
  await dial(address);
  await Promise.all([close(), close()]);
  expect(downs).toEqual(["the device was shut down"]);
  await (await serveDevice(echoDevice().device, { host: "localhost", port, discoveryPort })).close();
});

test.each(["port", "discoveryPort"])("a %s in use is named, with the system's error as the cause", async (key) => {
  const { port } = await tcpServer();
  await expect(serveDevice(echoDevice().device, { ...FREE_PORTS, [key]: port })).rejects.toMatchObject({
    name: "VoltigeError",
    message: expect.stringContaining(`${HOST}:${port}: the port is in use`),
    cause: { code: "EADDRINUSE" },
  });
});
