import { createSocket } from "node:dgram";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { afterEach } from "@jest/globals";
import { VideoStream } from "voltige/video";
import { systemClock } from "../../src/base/clock.js";

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});
export const afterTest = (cleanUp) => void cleanUps.push(cleanUp);

export async function open(from, options?) {
  const video = await VideoStream.open(from, options);
  afterTest(() => video.close());
  return video;
}

export const unitsIn = (bytes) =>
  Buffer.from(bytes)
    .toString("latin1")
    // eslint-disable-next-line no-control-regex
    .split(/\0+\0\x01/)
    .slice(1)
    .map((text) => Buffer.from(text, "latin1"));

export const typesIn = (bytes) => unitsIn(bytes).map((unit) => unit[0] & 0x1f);

/** The NAL units of each frame of a stream that has delimiters. */
export function framesIn(bytes) {
  const frames = [];
  for (const unit of unitsIn(bytes)) {
    if ((unit[0] & 0x1f) === 9) frames.push([]);
    else frames.at(-1).push(unit);
  }
  return frames;
}

/**
 * By x264: High profile, CABAC, 120 by 90, two slices a frame, and no IDR. Every eighth frame, from the first, has the
 * parameter sets and a recovery point, and the picture is whole six frames later.
 */
export const FRAMES = framesIn(readFileSync(fixture("intra-refresh.h264"))).slice(7);

/** Written by hand: v2, at 45° N 90° W and 10.5 m below sea level. */
export const metadataWith = (batteryPercent) =>
  Buffer.from(
    `5032000d000180000b400000e9800000fff58009${"00".repeat(35)}${(256 + batteryPercent).toString(16).slice(1)}`,
    "hex",
  );

export async function take(frames, count = Infinity) {
  const taken = [];
  while (taken.length < count) {
    const { done, value } = await frames.next();
    if (done) break;
    taken.push(value);
  }
  return taken;
}

export async function readUntil(frames, isWanted) {
  for (let next = await frames.next(); !next.done; next = await frames.next()) {
    if (isWanted(next.value)) return next.value;
  }
  throw new Error("The video ended first.");
}

export async function until(isSo) {
  while (!isSo()) await new Promise((resolve) => setTimeout(resolve, 2).unref());
}

/** A stream whose frames the test gives by hand, from the first, which is given at once. */
export async function openByHand({ frames = FRAMES, first = 0, clock = systemClock, ...rest } = {}) {
  const warnings = [];
  let sink;
  const send = (index, more = {}) =>
    sink.frame({ data: frames[index], timeMs: index * 40, metadataBytes: metadataWith(index), ...more });
  const start = async (given) => ((sink = given), send(first));
  const logger = { warn: (text) => warnings.push(text) };
  const source = { name: "the test", clock, logger, start, close: async () => {}, ...rest };
  const video = await open({ [Symbol.for("voltige.videoSource")]: () => source });
  const sendRange = (from, to) => range(from, to).forEach((index) => send(index));
  return { video, sink, send, sendRange, warnings };
}

export const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

const u16 = (value) => Buffer.of(value >> 8, value);

export function rtp({ sequence, timestamp, payload, isLast = false, extension = undefined, padding = 0, ssrc = 7 }) {
  const header = Buffer.alloc(12);
  header[0] = 0x80 | (extension ? 0x10 : 0) | (padding ? 0x20 : 0);
  header[1] = (isLast ? 0x80 : 0) | 96;
  header.writeUInt16BE(sequence % 2 ** 16, 2);
  header.writeUInt32BE(timestamp % 2 ** 32, 4);
  header.writeUInt32BE(ssrc, 8);
  return Buffer.concat([header, extension ?? Buffer.of(), payload, Buffer.alloc(padding, padding)]);
}

/** The packets of each frame: the first slice in three fragments, the rest in aggregates. Both counts soon wrap. */
export function packetsOf(frames, { sequence = 65_530, timestamp = 2 ** 32 - 7000, ssrc = 7 } = {}) {
  const aggregate = (units) => Buffer.concat([Buffer.of(24), ...units.flatMap((unit) => [u16(unit.length), unit])]);
  return frames.map((units, index) => {
    const [first, second] = units.slice(-2);
    const pieces = [first.subarray(1, 3), first.subarray(3, 5), first.subarray(5)];
    const payloads = [
      ...(units.length > 2 ? [aggregate(units.slice(0, -2))] : []),
      ...pieces.map((piece, at) => Buffer.concat([Buffer.of((first[0] & 0xe0) | 28, [0x81, 1, 0x41][at]), piece])),
      index % 2 ? second : aggregate([second]),
    ];
    return payloads.map((payload, at) => {
      const place = { sequence: sequence++, timestamp: timestamp + 3000 * index, ssrc, padding: at };
      const extension = at === 0 ? metadataWith(index) : undefined;
      return rtp({ ...place, payload, extension, isLast: at === payloads.length - 1 });
    });
  });
}

export const bye = (reason) => {
  const words = Math.ceil((1 + reason.length) / 4) + 1;
  return Buffer.concat([Buffer.of(0x81, 203, 0, words, 0, 0, 0, 7, reason.length), Buffer.from(reason)], 4 + 4 * words);
};

export const SDP =
  "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=x\r\nm=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=control:front\r\n";

/** An RTSP server that says what it is told. A reply of `null` is silence. */
export async function rtspServer({ sdp = SDP, replies = {}, onPlay = undefined, numbersReplies = true } = {}) {
  const udp = createSocket("udp4").bind(0, "127.0.0.1");
  await once(udp, "listening");
  const self = Object.assign(new EventEmitter(), {
    heard: [],
    reports: [],
    url: "",
    socket: undefined,
    clientPort: 0,
    send: (packets) => packets.flat().forEach((packet) => udp.send(packet, self.clientPort, "127.0.0.1")),
    sendControl: (packet) => udp.send(packet, self.clientPort + 1, "127.0.0.1"),
  });
  udp.on("message", (report) => self.reports.push(report));
  const answer = (text) => {
    self.heard.push(text);
    const [method, uri] = text.split(" ");
    if (method === "RTSP/1.0") return;
    self.clientPort = Number(/client_port=(\d+)/.exec(text)?.[1] ?? self.clientPort);
    const usual = {
      DESCRIBE: `200 OK\r\nContent-Base: ${uri}/\r\nContent-Length: ${Buffer.byteLength(sdp)}`,
      SETUP: `200 OK\r\nSession: abc;timeout=10\r\nTransport: RTP/AVP;server_port=1-${udp.address().port}`,
    };
    const told = method in replies ? replies[method] : (usual[method] ?? "200 OK");
    const reply = typeof told === "function" ? told(text) : told;
    const body = method === "DESCRIBE" && !(method in replies) ? sdp : "";
    if (method === "PLAY" && reply?.startsWith("200")) (onPlay ?? (() => self.send(packetsOf(FRAMES)[0])))(self);
    const sequence = numbersReplies ? `${/CSeq: \d+/.exec(text)[0]}\r\n` : "";
    if (reply !== null) self.socket.write(`RTSP/1.0 ${reply}\r\n${sequence}\r\n${body}`);
  };
  const server = createServer((socket) => {
    let unread = "";
    self.socket = socket.setNoDelay().on("error", () => {});
    socket.on("data", (bytes) => {
      const texts = (unread + bytes).split("\r\n\r\n");
      unread = texts.pop();
      texts.forEach(answer);
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  self.url = `rtsp://127.0.0.1:${server.address().port}/live`;
  afterTest(() => (self.socket?.destroy(), server.close(), udp.close()));
  return self;
}
