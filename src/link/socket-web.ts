import { request as httpRequest } from "node:http";
import { pipeline } from "node:stream/promises";
import { type FeedListener, headersOf, MAX_FEED_MESSAGE_BYTES, type WebClient } from "./web.js";

const FEED_HANDSHAKE_MS = 10_000;

export interface WebAddress {
  readonly host: string;
  readonly port: number;
  readonly localAddress?: string;
}

/** Each request has a connection of its own, so that none outlives its use or a reboot of the device. */
export function socketWebClient(address: WebAddress): WebClient {
  return {
    request: ({ method, path, headers, body, signal }) =>
      new Promise((resolve, reject) => {
        const request = httpRequest({ ...address, method, path, headers, signal, agent: false }, (reply) => {
          // Whoever reads the body gets its error too. Without a reader it would end the process.
          reply.on("error", () => {});
          resolve({ status: reply.statusCode ?? 0, headers: headersOf(reply.headers), body: reply });
        });
        request.on("error", reject);
        // Node tells of no error when it hangs up on an upgrade that nobody asked for.
        request.on("close", () => reject(new Error("the connection ended with no reply")));
        if (body === undefined || body instanceof Uint8Array) request.end(body);
        else pipeline(body, request).catch(reject);
      }),
    follow(path, listener) {
      const closing = new AbortController();
      follow(address, path, listener, closing.signal).catch((error: Error) => {
        if (!closing.signal.aborted) listener.closed(error);
      });
      return () => closing.abort();
    },
  };
}

async function follow({ host, port, localAddress }: WebAddress, path: string, to: FeedListener, signal: AbortSignal) {
  const { WebSocket } = await import("ws");
  if (signal.aborted) return;
  const options = { localAddress, maxPayload: MAX_FEED_MESSAGE_BYTES, handshakeTimeout: FEED_HANDSHAKE_MS };
  const socket = new WebSocket(`ws://${host}:${port}${path}`, { ...options, perMessageDeflate: false });
  let failure: Error | undefined;
  socket.on("error", (error) => (failure = error));
  socket.on("open", () => signal.aborted || to.opened());
  socket.on("message", (data: Buffer) => signal.aborted || to.message(data.toString()));
  socket.on("close", () => signal.aborted || to.closed(failure));
  signal.addEventListener("abort", () => socket.terminate());
}
