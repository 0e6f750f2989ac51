// An empty media store. Without one Olympe keeps trying to reach it, and that would count against its CPU time.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { LOOPBACK } from "./device.js";

/** From RFC 6455. */
const WEBSOCKET_GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

function answer(request, response) {
  const isListing = request.url.startsWith("/api/v1/media/medias");
  response.writeHead(isListing ? 200 : 404, { "Content-Type": "application/json", "Content-Length": 2 }).end("[]");
}

function acceptWebSocket(request, socket) {
  const accept = createHash("sha1").update(`${request.headers["sec-websocket-key"]}${WEBSOCKET_GUID}`).digest("base64");
  const headers = ["Upgrade: websocket", "Connection: Upgrade", `Sec-WebSocket-Accept: ${accept}`];
  socket.on("error", () => {}).on("end", () => socket.end());
  socket.resume().write(`HTTP/1.1 101 Switching Protocols\r\n${headers.join("\r\n")}\r\n\r\n`);
}

/** Resolves to its port. */
export async function serveMedia() {
  const server = createServer({ keepAliveTimeout: 0 }, answer).on("upgrade", acceptWebSocket);
  await once(server.listen(0, LOOPBACK), "listening");
  return server.address().port;
}
