import { describe, expect, test } from "@jest/globals";
import { socketDialer } from "../../src/link/socket-dialer.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { dial, HOST, refusingPort, tcpServer, udpSocket, until } from "./loopback.js";
import { ACK, bytes, dataFrame, frame, parse } from "./support.js";

/** A drone made of bare sockets. `answer` writes the handshake reply. */
async function fakeDrone(answer = (socket, reply) => socket.write(JSON.stringify(reply))) {
  const udp = await udpSocket();
  const requests = [];
  const { port, sockets } = await tcpServer((socket) =>
    socket.once("data", (data) => {
      requests.push(JSON.parse(data));
      answer(socket, { status: 0, c2d_port: udp.port, proto_v: 3 }, requests.at(-1));
    }),
  );
  return { udp, port, sockets, requests, address: `${HOST}:${port}` };
}
const replying = (keys) => fakeDrone((socket, reply) => socket.write(JSON.stringify({ ...reply, ...keys })));
const announcer = (port, model = "0x0914") =>
  tcpServer((socket) => socket.write(`{ "model.id": "${model}","serial": "PI0", "port": ${port},"name": "Café"}\0`));
const failure = (pattern, code = "connect-failed") => ({ code, message: expect.stringMatching(pattern) });

describe("addresses", () => {
  test.each([
    ["127.0.0.1", "127.0.0.1:44444"],
    [" localhost:5\n", "localhost:5"],
  ])("%j is taken", (address, shown) => expect(socketDialer(address).address).toBe(shown));

  test.each([
    ["", "no host"],
    [":44444", "no host"],
    ["127.0.1", "neither"],
    ["127.0.0.256", "neither"],
    ["127.0.0.01", "neither"],
    ["my drone", "neither"],
    ["::1", "IPv6"],
    ["http://localhost", "URL"],
    ["localhost:", "port"],
    ["localhost:0", "port"],
    ["localhost:65536", "port"],
    [undefined, "not a string"],
  ])("%j is refused", (address, why) => {
    expect(() => socketDialer(address)).toThrow(expect.objectContaining(failure(why, "invalid-argument")));
  });

  test("so are bad local ones", () => {
    expect(() => socketDialer(HOST, { localPort: 1.5 })).toThrow("localPort must be");
    expect(() => socketDialer(HOST, { localAddress: "eth0" })).toThrow("localAddress must be");
  });
});

describe("the handshake", () => {
  test("offers versions 1 to 3 and a free port, then hangs up and carries frames", async () => {
    const drone = await fakeDrone();
    const { channel } = await dial(`localhost:${drone.port}`);
    expect(drone.requests).toMatchObject([{ d2c_port: channel.localPort, proto_v_min: 1, proto_v_max: 3 }]);
    expect(channel.peer).toEqual({ protocolVersion: 3 });
    channel.send(bytes("aa"), ACK);
    await until(() => drone.udp.received.length > 0 && drone.sockets[0].destroyed);
    expect(drone.udp.received[0]).toEqual(dataFrame(3, 4, 11, 0, "aa"));
  });

  test("takes a Bebop's reply, in pieces and with a NUL", async () => {
    const drone = await fakeDrone(async (socket, { c2d_port }) => {
      for (const piece of ['{ "note": "}\\', '"", "status": 0,', ` "c2d_port": "${c2d_port}" }\0`]) {
        await new Promise((done) => socket.write(piece, () => setImmediate(done)));
      }
    });
    expect((await dial(drone.address)).channel.peer.protocolVersion).toBe(1);
  });

  test("keeps the first 64 frames that come before the reply", async () => {
    const drone = await fakeDrone(async (socket, reply, { d2c_port }) => {
      for (let sequence = 0; sequence < 100; sequence++) {
        await drone.udp.send(dataFrame(3, 2, 127, sequence, "aa"), d2c_port);
        await new Promise(setImmediate);
      }
      socket.write(JSON.stringify(reply));
    });
    expect((await dial(drone.address)).messages).toEqual(Array(64).fill("aa"));
  });

  test.each([
    ['{"status":-1,"c2d_port":0}', "refused with status -1. Another controller may be connected"],
    ["HTTP/1.1 400 Bad Request\r\n", "reply is not a JSON object. Check that this is the address"],
    ["{status}", "reply is not valid JSON"],
    ["{}", "reply has no status"],
    ['{"status":0,"c2d_port":70000}', "reply names no valid c2d_port"],
    ['{"status":0,"c2d_port":1,"proto_v":4}', "version that was not offered"],
    ['{"status":0,', "closed the connection while waiting for the handshake reply"],
  ])("fails clearly on %j", async (text, explanation) => {
    const { address } = await fakeDrone((socket) => socket.end(text));
    await expect(dial(address)).rejects.toMatchObject(failure(`${address}: .*${explanation}`));
  });

  test.each(['{"a":"', " "])("cuts off an endless reply that begins with %j", async (start) => {
    const drone = await fakeDrone((socket) => {
      const pour = (error?) => error || socket.write(" ".repeat(4096), pour);
      socket.write(start, pour);
    });
    await expect(dial(drone.address)).rejects.toMatchObject(failure("longer than 16384 bytes"));
    await until(() => drone.sockets[0].destroyed);
  });

  test("aborted in silence names the host, port and step, and frees its sockets", async () => {
    const abort = new AbortController();
    const drone = await fakeDrone(() => abort.abort("200 ms passed"));
    await expect(dial(drone.address, { abort })).rejects.toMatchObject(
      failure(
        `^Could not connect to ${drone.address}: 200 ms passed while waiting for the handshake reply. The drone may`,
      ),
    );
    await udpSocket(HOST, drone.requests[0].d2c_port);
    await until(() => drone.sockets[0].destroyed);
  });

  test("aborted beforehand dials nothing", async () => {
    const abort = new AbortController();
    abort.abort();
    const drone = await fakeDrone();
    await expect(dial(drone.address, { abort })).rejects.toMatchObject(failure("the attempt was aborted"));
    expect(drone.sockets).toEqual([]);
  });

  test("fails when the connection is refused", async () => {
    const address = `${HOST}:${await refusingPort()}`;
    await expect(dial(address)).rejects.toMatchObject({
      ...failure(`${address}: the connection was refused while opening the TCP connection.*Nothing listens`),
      cause: { code: "ECONNREFUSED" },
    });
  });

  test("fails when the local port is taken, and can use it again once it is closed", async () => {
    const drone = await fakeDrone();
    const { channel } = await dial(drone.address);
    const { localPort } = channel;
    await expect(dial(drone.address, { localPort })).rejects.toMatchObject(
      failure(`EADDRINUSE.*${localPort}.*localPort`),
    );
    await channel.close();
    expect((await dial(drone.address, { localPort })).channel.localPort).toBe(localPort);
  });

  test("fails, with no `down`, if the link is lost before it ends", async () => {
    const drone = await fakeDrone(async (socket, reply, { d2c_port }) => {
      const frames = [57, 0, 0, 0, 0, 0, 0].map((sequence) => dataFrame(3, 4, 126, sequence, "aa"));
      await drone.udp.send(Buffer.concat(frames), d2c_port);
      await new Promise(setImmediate);
      socket.write(JSON.stringify(reply));
    });
    await expect(dial(drone.address)).rejects.toMatchObject(failure("out of step"));
  });
});

describe("the announcement", () => {
  const announced = { protocolVersion: 3, modelId: 0x0914, serial: "PI0", name: "Café" };

  test("names the handshake port when the address has none", async () => {
    const { port, sockets } = await announcer((await fakeDrone()).port);
    const { channel } = await dial(HOST, { ports: { announcement: port } });
    expect([channel.peer, sockets.map(({ destroyed }) => destroyed)]).toEqual([announced, [false]]);
    await channel.close();
    await until(() => sockets[0].destroyed);
  });

  test.each([
    ["is silent", () => {}],
    ["hangs up", (socket) => socket.end()],
    ["lacks a key", (socket) => socket.write('{"model.id":"0x0914","port":1}')],
    ["is endless", (socket) => socket.write("{".repeat(100_000))],
  ])("is done without when it %s", async (_, onConnection) => {
    const { port, sockets } = await tcpServer(onConnection);
    const { channel } = await dial(HOST, { ports: { announcement: port, handshake: (await fakeDrone()).port } });
    expect(channel.peer).toEqual({ protocolVersion: 3 });
    await until(() => sockets.every(({ destroyed }) => destroyed));
  });

  test("is sought where the reply says", async () => {
    const drone = await replying({ discovery_port: (await announcer(1)).port });
    expect((await dial(drone.address)).channel.peer).toEqual(announced);
  });

  test.each([true, false])("on the standard port is believed only if it names our port: %s", async (isOurs) => {
    const drone = await fakeDrone();
    const { port } = await announcer(isOurs ? drone.port : 1);
    const { channel } = await dial(drone.address, { ports: { announcement: port } });
    expect(channel.peer).toEqual(isOurs ? announced : { protocolVersion: 3 });
  });

  test.each([true, false])("closing spares the link only if pings are answered: %s", async (answers) => {
    const { port, sockets } = await announcer(1);
    const drone = await replying({ discovery_port: port });
    const clock = new VirtualClock();
    const { channel, downs } = await dial(drone.address, { clock });
    sockets[0].destroy();
    await until(() => drone.udp.received.length > 0);
    if (answers) {
      await drone.udp.send(frame(3, 2, 1, 0, parse(3, drone.udp.received[0])[0].payload), channel.localPort);
      await until(() => channel.stats.framesReceived > 0);
    }
    await clock.advance(1001);
    expect(downs).toHaveLength(answers ? 0 : 1);
  });

  test("of a controller that speaks only mux is unsupported, by name", async () => {
    const drone = await fakeDrone();
    const { port } = await announcer(drone.port, "0x091d");
    await expect(dial(HOST, { ports: { announcement: port } })).rejects.toMatchObject(
      failure('it is a SkyController 4, which speaks only Parrot\'s "mux"', "unsupported"),
    );
    expect(drone.sockets).toEqual([]);
  });

  test("is not needed to tell that a host listens only for mux", async () => {
    const { port, sockets } = await tcpServer();
    await expect(dial(HOST, { ports: { mux: port } })).rejects.toMatchObject(failure("SkyController 4", "unsupported"));
    await until(() => sockets[0]?.destroyed);
  });
});

// Other systems have only one loopback address.
(process.platform === "linux" ? test : test.skip)(
  "datagrams count from any port of the drone, and no other host",
  async () => {
    const { channel, messages } = await dial((await fakeDrone()).address);
    await (await udpSocket("127.0.0.2")).send(dataFrame(3, 2, 127, 0, "bb"), channel.localPort);
    await (await udpSocket()).send(dataFrame(3, 2, 127, 1, "aa"), channel.localPort);
    await until(() => messages.length > 0);
    expect(messages).toEqual(["aa"]);
  },
);
