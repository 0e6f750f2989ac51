// The simulator's video servers, spoken to by hand. FFmpeg judges the pictures, in tests/interop.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterEach, expect, test } from "@jest/globals";
import { takePhoto } from "voltige/maneuvers";
import { Camera } from "voltige/peripherals";
import { parseFrameMetadata } from "voltige/video";
import { connectThrough } from "../../src/drone/drone.js";
import { memoryDialer } from "../../src/link/memory-dialer.js";
import { Simulation } from "../../src/sim/simulation.js";
import { packetize } from "../../src/sim/video/rtp/packetize.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { udpPort, until } from "./video-support.js";

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

/** A drone in virtual time, with its RTSP service on a real socket, and a viewer connected to that. */
async function rig(options = {}) {
  const clock = new VirtualClock();
  const simulation = new Simulation(options, clock);
  simulation.start();
  const drone = await clock.until(connectThrough(memoryDialer(simulation.device), {}, simulation.clocks));
  const server = createServer({ pauseOnConnect: true }, (socket) => simulation.vehicle.services.take("rtsp", socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const socket = connect(server.address().port, "127.0.0.1").setEncoding("latin1");
  closers.push(() => (socket.destroy(), server.close(), simulation.vehicle.services.close()));
  const [rtp, rtcp] = [await udpPort(), await udpPort()];
  closers.push(rtp.close, rtcp.close);

  const heard = { text: "", session: undefined };
  socket.on("data", (text) => (heard.text += text));
  async function next() {
    const length = () => heard.text.indexOf("\r\n\r\n") + 4 + Number(/Content-Length: (\d+)\r/.exec(heard.text)?.[1]);
    await until(() => heard.text.includes("\r\n\r\n") && heard.text.length >= length());
    const message = heard.text.slice(0, length());
    heard.text = heard.text.slice(message.length);
    return message;
  }
  async function ask(method, path, ...headers) {
    const session = heard.session ? [`Session: ${heard.session}`] : [];
    socket.write([`${method} rtsp://drone${path} RTSP/1.0`, "CSeq: 7", ...session, ...headers, "\r\n"].join("\r\n"));
    return next();
  }
  async function setUp(path) {
    const control = /a=control:(\S+)/.exec(await ask("DESCRIBE", path))[1];
    const reply = await ask(
      "SETUP",
      `${path}/${control}`,
      `Transport: RTP/AVP/UDP;unicast;client_port=${rtp.port}-${rtcp.port}`,
    );
    heard.session = /Session: (\w+)/.exec(reply)[1];
    return reply;
  }
  const play = async () => (await setUp("/live"), ask("PLAY", "/live", "Range: npt=now-"));
  const watch = async (durationMs) => (await clock.advance(durationMs), framesOf(await rtp.take()));
  return { clock, simulation, drone, socket, heard, rtp, rtcp, next, ask, setUp, play, watch };
}

const statusOf = (reply) => Number(reply.split(" ")[1]);

/** Of whole frames, in order: the time, the header extensions and the types of the NAL units. */
function framesOf(packets) {
  const frames = [];
  for (const packet of packets) {
    const time = packet.readUInt32BE(4);
    if (frames.at(-1)?.time !== time)
      frames.push({ time, sequence: packet.readUInt16BE(2), extensions: [], types: [], marks: [] });
    const frame = frames.at(-1);
    let at = 12;
    if (packet[0] & 0x10) frame.extensions.push(packet.subarray(at, (at += 4 + 4 * packet.readUInt16BE(14))));
    frame.marks.push(packet[1] >> 7);
    if (packet[at] === 0x18)
      for (at++; at < packet.length; at += 2 + packet.readUInt16BE(at)) frame.types.push(packet[at + 2] & 31);
    else if ((packet[at] & 31) !== 28) frame.types.push(packet[at] & 31);
    else if (packet[at + 1] & 0x80) frame.types.push(packet[at + 1] & 31);
  }
  return frames;
}

test("each NAL unit travels in the kind of packet that its size calls for", () => {
  const unit = (size) => new Uint8Array(size).fill(0x41);
  const packets = packetize([10, 20, 1300, 1100, 3000, 5].map(unit), [new Uint8Array(84)]);
  const shapes = packets
    .map(({ parts }) => Buffer.concat(parts))
    .map((bytes) => [bytes.toString("hex", 0, 2), bytes.length]);
  expect(shapes).toEqual([
    ["1800", 35],
    ["4141", 1300],
    ["4141", 1100],
    ["5c81", 1388],
    ["5c01", 1388],
    ["5c41", 229],
    ["1800", 8],
  ]);
});

test("the live stream has 30 frames a second, metadata and reports, and never an IDR frame", async () => {
  const { ask, setUp, watch, rtcp, simulation } = await rig({ faults: { batteryPercent: 42 } });
  expect(await ask("OPTIONS", "/live")).toMatch(
    /CSeq: 7\r.*1970.*Public: DESCRIBE,SETUP,PLAY,PAUSE,TEARDOWN,GET_PARAMETER\r/s,
  );
  const [, serverPort, ssrc] = /server_port=\d+-(\d+);ssrc=([\dA-F]{8})\r/.exec(await setUp("/live"));
  const [, sequence, time] = /seq=(\d+);rtptime=(\d+)/.exec(await ask("PLAY", "/live", "Range: npt=now-")).map(Number);
  rtcp.socket.send(
    Buffer.from(`81cc00080000000141525354${"0".repeat(32)}0123456789abcdef`, "hex"),
    serverPort,
    "127.0.0.1",
  );

  const frames = await watch(990);
  expect(frames.map((frame) => frame.time - time)).toEqual(Array.from({ length: 30 }, (_, index) => 3000 * index));
  expect(frames[0].sequence).toBe(sequence);
  for (const [index, { types, marks }] of frames.entries()) {
    expect(types).toEqual([...(index % 15 === 0 ? [7, 8, 6, 6] : []), ...Array(23).fill(1)]);
    expect(marks.indexOf(1)).toBe(marks.length - 1);
  }
  expect(parseFrameMetadata(frames[0].extensions[0])).toMatchObject({
    form: "v3",
    position: { latitude: expect.closeTo(48.8789, 5), longitude: expect.closeTo(2.3678, 5), altitudeAmslM: 60 },
    batteryPercent: 42,
    flyingState: "landed",
    camera: { fieldOfView: { horizontalDeg: expect.closeTo(69, 1), verticalDeg: expect.closeTo(42.3, 1) } },
  });
  const reports = await rtcp.take();
  expect(reports.map((report) => report.toString("hex", 0, 8))).toEqual(
    Array(10).fill(`80c80006${ssrc.toLowerCase()}`),
  );
  expect(reports[0].toString()).toContain(simulation.vehicle.serial);
  expect(reports[5].toString("hex")).toContain("415253540123456789abcdef");

  await ask("PAUSE", "/live");
  expect(await watch(500)).toEqual([]);
});

test("an ANAFI Ai's metadata is protobuf, in pieces", async () => {
  const { play, watch } = await rig({ model: "anafi-ai" });
  await play();
  for (const { extensions } of await watch(90)) {
    expect(
      extensions.map((bytes) => [bytes.readUInt16BE(0), bytes.readUInt16BE(4) >> 2, bytes.readUInt16BE(6)]),
    ).toEqual([
      [0x5062, 128, 0],
      [0x5062, 129, 300],
    ]);
    const message = Buffer.concat(extensions.map((bytes) => bytes.subarray(8, bytes.length - (bytes[5] & 3))));
    expect(parseFrameMetadata(message)).toMatchObject({
      position: { latitude: 48.8789, altitudeAmslM: 60 },
      batteryPercent: 100,
      camera: { zoom: 1, fieldOfView: { horizontalDeg: expect.closeTo(69) } },
      links: [{ rssiDbm: -30 }],
    });
  }
  expect.assertions(6);
});

test("what a drone would refuse is refused, and a session ends after a minute without a request", async () => {
  const { ask, setUp, clock, socket, next } = await rig();
  const transport = (text) => ask("SETUP", "/live/front", `Transport: ${text}`);
  const udp = "RTP/AVP;unicast;client_port=";
  const replies = [
    await ask("DESCRIBE", "/replay/none"),
    await ask("RECORD", "/live"),
    await ask("PLAY", "/live", "Range: npt=now-"),
    await transport("RTP/AVP/TCP;unicast;interleaved=0-1"),
    await transport(`${udp}99999`),
    await transport(`${udp}2-3,${udp}4-5`),
    await setUp("/live"),
    await ask("PLAY", "/live"),
  ];
  for (const waitMs of [59_000, 59_000, 61_000])
    replies.push(await clock.advance(waitMs).then(() => ask("GET_PARAMETER", "/live")));
  socket.write("GET / HTTP/1.1\r\n\r\n");
  replies.push(await next());
  expect(replies.map(statusOf)).toEqual([404, 501, 454, 461, 461, 461, 200, 400, 200, 200, 454, 400]);
  await until(() => socket.destroyed);
});

test("a change of the camera's mode pauses the stream, and announces another size", async () => {
  const { play, watch, drone, rtcp, next } = await rig();
  await play();
  await watch(100);
  void drone(takePhoto());
  await watch(100);
  expect(await next()).toMatch(/^ANNOUNCE \/live RTSP\/1.0\r.*picture-fov:69.00,54.5/s);
  expect(Buffer.concat(await rtcp.take()).toString("latin1")).toMatch(/ARST\x01\x02.*configuration change/s); // eslint-disable-line no-control-regex
  expect(await watch(600)).toEqual([]);
  const [first] = await watch(250);
  expect(first.types.slice(0, 3)).toEqual([7, 8, 6]);
  expect(parseFrameMetadata(first.extensions[0]).camera.fieldOfView.verticalDeg).toBeCloseTo(54.5, 0);
});

test("faults lose and reorder packets, an outage silences all, and the encoder stops with its last viewer", async () => {
  const { play, ask, watch, clock, simulation, rtp, rtcp, socket, heard } = await rig();
  await play();
  async function gapsUnder(faults) {
    simulation.setFaults(faults);
    await clock.advance(400);
    const numbers = (await rtp.take()).map((packet) => packet.readUInt16BE(2));
    return numbers.slice(1).map((number, index) => ((number - numbers[index]) << 16) >> 16);
  }
  const lossy = await gapsUnder({ loss: 0.4 });
  expect([Math.min(...lossy) >= 1, Math.max(...lossy) > 1]).toEqual([true, true]);
  expect(Math.min(...(await gapsUnder({ loss: 0, reordering: 0.4 })))).toBeLessThan(0);

  simulation.setFaults({ reordering: 0, outage: true });
  await rtcp.take();
  const reply = ask("GET_PARAMETER", "/live");
  let isAnswered = false;
  void reply.then(() => (isAnswered = true));
  expect([await watch(300), await rtcp.take(), isAnswered, heard.text]).toEqual([[], [], false, ""]);
  simulation.setFaults({ outage: false });
  expect(statusOf(await reply)).toBe(200);
  expect(await watch(100)).not.toEqual([]);

  await once(socket.end(), "close");
  while ((await watch(100)).length > 0);
  expect(await watch(300)).toEqual([]);
});

test("a recording is replayed, with pause, seek and speed, and ends with a goodbye", async () => {
  const { drone, clock, ask, setUp, watch, rtcp, simulation } = await rig({ faults: { batteryPercent: 90 } });
  await clock.until(Camera.of(drone).startRecording());
  await clock.advance(2000);
  simulation.setFaults({ batteryPercent: 50 });
  await clock.advance(2000);
  const { mediaId } = await clock.until(Camera.of(drone).stopRecording());
  const path = `/replay/${mediaId}0001.MP4`;
  expect(await ask("DESCRIBE", path)).toMatch(/a=range:npt=0-4\.0\d\d\r/);
  await setUp(path);
  const shown = async (durationMs) =>
    (await watch(durationMs)).map(({ types, extensions }) => [
      types.includes(5),
      parseFrameMetadata(extensions[0]).batteryPercent,
    ]);

  await ask("PLAY", path, "Range: npt=0-");
  expect(await shown(90)).toEqual([
    [true, 90],
    [false, 90],
    [false, 90],
  ]);
  expect(await ask("PAUSE", path)).toContain("Range: npt=0.067-");
  expect(await shown(500)).toEqual([]);
  await ask("PLAY", path, "Range: npt=3-3.001");
  expect(await shown(500)).toEqual([[true, 50]]);
  expect(statusOf(await ask("PLAY", path, "Range: npt=5-"))).toBe(457);
  expect(Buffer.concat(await rtcp.take()).toString()).not.toContain("end of stream");
  await ask("PLAY", path, "Range: npt=3.5-", "Scale: -30");
  expect((await shown(500)).map(([, percent]) => percent)).toEqual([50, 50, 90, 90]);
  expect(Buffer.concat(await rtcp.take()).toString()).toContain("end of stream");
});
