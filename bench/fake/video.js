// An RTSP server that sends 1080p at 30 frames a second. The headers are real, and the pictures' bits are noise.
import { randomBytes } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

const HOST = "127.0.0.1";
const FPS = 30;
const SLICES = 17;
const MACROBLOCKS = 120 * 68;
const PAYLOAD_BYTES = 1400;
const SDP = "v=0\r\nm=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=control:front\r\n";
/** Main profile with 4 bits of frame number, its PPS, and a recovery point. */
const START = ["674d4028da01e0089f95", "68ee3c80", "0606020f1080"].map((hex) => Buffer.from(hex, "hex"));
const METADATA = Buffer.concat([Buffer.from("50330011", "hex")], 72);

function expGolomb(value) {
  const bits = (value + 1).toString(2);
  return bits.padStart(2 * bits.length - 1, "0");
}

function sliceOf(frame, index, noise) {
  const frameNumber = (frame % 16).toString(2).padStart(4, "0");
  const bits = `${expGolomb((index * MACROBLOCKS) / SLICES)}11${frameNumber}`.padEnd(40, "1");
  return Buffer.concat([Buffer.of(0x41, ...bits.match(/.{8}/g).map((byte) => parseInt(byte, 2))), noise]);
}

function payloadsOf(unit) {
  if (unit.length <= PAYLOAD_BYTES) return [unit];
  const count = Math.ceil((unit.length - 1) / PAYLOAD_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const flags = (index === 0 ? 0x80 : 0) | (index === count - 1 ? 0x40 : 0) | 1;
    return Buffer.concat([Buffer.of(0x5c, flags), unit.subarray(1 + index * PAYLOAD_BYTES).subarray(0, PAYLOAD_BYTES)]);
  });
}

/** Returns the function that stops it. */
function stream(port, bitsPerS) {
  const socket = createSocket("udp4").bind(0, HOST);
  const noise = randomBytes(Math.round(bitsPerS / 8 / FPS / SLICES)).map((byte) => byte || 1);
  const startMs = performance.now();
  let [frame, sequence, timer] = [0, 0, undefined];
  const send = () => {
    const slices = Array.from({ length: SLICES }, (_, index) => sliceOf(frame, index, noise));
    const payloads = [...(frame % FPS === 0 ? START : []), ...slices].flatMap(payloadsOf);
    payloads.forEach((payload, index) => {
      const header = Buffer.concat(
        [Buffer.of(index === 0 ? 0x90 : 0x80, index === payloads.length - 1 ? 224 : 96)],
        12,
      );
      header.writeUInt16BE(sequence++ % 2 ** 16, 2);
      header.writeUInt32BE(frame * 3000, 4);
      socket.send(index === 0 ? [header, METADATA, payload] : [header, payload], port, HOST);
    });
    timer = setTimeout(send, startMs + (++frame * 1000) / FPS - performance.now());
  };
  send();
  return () => (clearTimeout(timer), socket.close());
}

/** It answers everything with success, and streams to the port of the last SETUP from PLAY until the client hangs up. */
export async function serveVideo(bitsPerS) {
  const server = createServer((socket) => {
    let port;
    socket.on("error", () => {});
    socket.on("data", (bytes) => {
      const request = String(bytes);
      port = Number(/client_port=(\d+)/.exec(request)?.[1] ?? port);
      const body = request.startsWith("DESCRIBE") ? SDP : "";
      const headers = [
        /CSeq: \d+/.exec(request),
        "Session: 1;timeout=60",
        `Transport: RTP/AVP;server_port=${reportPort - 1}-${reportPort}`,
      ];
      socket.write(["RTSP/1.0 200 OK", ...headers, `Content-Length: ${body.length}`, "", body].join("\r\n"));
      if (request.startsWith("PLAY")) socket.once("close", stream(port, bitsPerS));
    });
  }).listen(0, HOST);
  const reports = createSocket("udp4").bind(0, HOST);
  await Promise.all([once(server, "listening"), once(reports, "listening")]);
  const reportPort = reports.address().port;
  return { port: server.address().port, close: () => (server.close(), reports.close()) };
}
