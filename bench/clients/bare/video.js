// Writes the packets to a file as they are, twice a second.
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { openSync, writevSync } from "node:fs";
import { connect } from "node:net";
import { finish, peakMemoryBytes, settings } from "../talk.js";
import { tallyFrames } from "../video-tally.js";

const file = openSync(settings.path, "w");
const socket = createSocket({ type: "udp4", recvBufferSize: 4 * 1024 * 1024 }).bind(0, "127.0.0.1");
await once(socket, "listening");
const packets = [];
const tally = tallyFrames((cpuPercent) => finish({ cpuPercent, peakBytes: peakMemoryBytes() }));
socket.on("message", (packet) => {
  packets.push(packet);
  if (packet[1] >= 0x80) tally();
});
setInterval(() => writevSync(file, packets.splice(0)), 500);
connect(settings.port, "127.0.0.1").write(
  `PLAY * RTSP/1.0\r\nCSeq: 1\r\nTransport: client_port=${socket.address().port}\r\n\r\n`,
);
