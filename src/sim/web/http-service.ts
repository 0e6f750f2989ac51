import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { pipeline } from "node:stream/promises";
import { WebSocketServer } from "ws";
import { headersOf } from "../../link/web.js";
import type { TcpService } from "../services.js";
import type { Site } from "./site.js";

/** A follower that is this far behind is cut off. */
const MAX_UNSENT_FEED_BYTES = 16 * 1024 * 1024;
const MAX_INCOMING_MESSAGE_BYTES = 4096;

/** Serves a site by HTTP and WebSocket. */
export function httpService(site: Site): TcpService {
  const feeds = new WebSocketServer({ noServer: true, maxPayload: MAX_INCOMING_MESSAGE_BYTES });
  const server = createServer((request, response) => {
    answer(site, request, response).catch(() => response.destroy());
  });
  server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const path = request.url ?? "";
    if (!site.hasFeed(path)) return void socket.end("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n");
    feeds.handleUpgrade(request, socket, head, (feed) => {
      const leave = site.follow(path, {
        opened() {},
        message: (text) => (feed.bufferedAmount > MAX_UNSENT_FEED_BYTES ? feed.terminate() : feed.send(text)),
        closed: () => feed.terminate(),
      });
      feed.on("error", () => {}).on("close", leave);
    });
  });
  return {
    accept(socket) {
      server.emit("connection", socket);
      socket.resume();
    },
    close: () => feeds.close(),
  };
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const gone = new AbortController();
  response.once("close", () => gone.abort());
  const { status, headers, body } = await site.request({
    method: request.method ?? "GET",
    path: request.url ?? "/",
    headers: headersOf(request.headers),
    // A route that refuses before the end of an upload must still be able to say so.
    body: request.iterator({ destroyOnReturn: false }),
    signal: gone.signal,
  });
  request.resume();
  response.writeHead(status, headers);
  await pipeline(body, response);
}
