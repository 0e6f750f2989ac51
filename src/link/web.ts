// A device's web server, as both ends see it, over sockets or in memory.
import { VoltigeError } from "../base/errors.js";

export type WebBody = Uint8Array | AsyncIterable<Uint8Array>;
/** With the names in lower case. */
export type WebHeaders = Readonly<Record<string, string | undefined>>;

/** Node gives a list for `set-cookie`, and a text for every other header. */
export function headersOf(given: Readonly<Record<string, string | string[] | undefined>>): WebHeaders {
  return Object.fromEntries(Object.entries(given).map(([name, value]) => [name, value?.toString()]));
}

export interface WebRequest {
  readonly method: string;
  /** From the server's root, with its query. */
  readonly path: string;
  /** A body that is not in one piece needs its `content-length` here. */
  readonly headers?: WebHeaders;
  /** Is read no faster than the server takes it. */
  readonly body?: WebBody;
  /** Ends the exchange at any stage, the reading of the reply included. */
  readonly signal: AbortSignal;
}

export interface WebReply {
  readonly status: number;
  readonly headers: WebHeaders;
  /** Throws if the connection ends early. Read it to its end, or abort the request. */
  readonly body: AsyncIterable<Uint8Array>;
}

export interface FeedListener {
  opened(): void;
  message(text: string): void;
  /** Called once, also if it never opened, and not after the listener's own end has closed it. */
  closed(error?: Error): void;
}

/** Has no deadline of its own, and follows no redirection. */
export interface WebClient {
  request(request: WebRequest): Promise<WebReply>;
  /** Opens a WebSocket on which only the device speaks. Returns the function that closes it. */
  follow(path: string, listener: FeedListener): () => void;
}

export const MAX_FEED_MESSAGE_BYTES = 4 * 1024 * 1024;

/** @internal Throws `limit`, naming `what`, for a body that is larger. */
export async function readBody(body: WebBody, maxBytes: number, what: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let sizeBytes = 0;
  for await (const chunk of body instanceof Uint8Array ? [body] : body) {
    sizeBytes += chunk.length;
    if (sizeBytes > maxBytes) throw new VoltigeError("limit", `${what} is larger than the limit of ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
