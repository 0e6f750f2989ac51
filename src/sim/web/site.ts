import type { FeedListener, WebBody, WebClient, WebHeaders, WebReply, WebRequest } from "../../link/web.js";

export interface SiteRequest {
  readonly method: string;
  readonly url: URL;
  readonly headers: WebHeaders;
  /** Throws if the client gives up. */
  readonly body: AsyncIterable<Uint8Array>;
}

export interface SiteReply {
  readonly status: number;
  /** A body that is not in one piece needs its `content-length` here. */
  readonly headers?: WebHeaders;
  readonly body?: WebBody;
}

export type Route = (request: SiteRequest) => SiteReply | Promise<SiteReply>;

export function jsonReply(value: unknown, status = 200): SiteReply {
  return { status, headers: { "content-type": "application/json" }, body: Buffer.from(JSON.stringify(value)) };
}

/** A simulated device's web server, with no socket. It is its own client, for a simulator in memory. */
export class Site implements WebClient {
  readonly #isReachable: () => boolean;
  readonly #routes: [prefix: string, route: Route][] = [];
  readonly #feeds = new Map<string, Set<FeedListener>>();
  #connections = new AbortController();

  constructor(isReachable: () => boolean) {
    this.#isReachable = isReachable;
  }

  get isEmpty(): boolean {
    return this.#routes.length === 0;
  }

  /** Serves every path that starts with `prefix`. */
  mount(prefix: string, route: Route): void {
    this.#routes.push([prefix, route]);
  }

  /** Offers a WebSocket, and returns the function that sends to all who follow it. */
  feed(path: string): (text: string) => void {
    const followers = new Set<FeedListener>();
    this.#feeds.set(path, followers);
    return (text) => followers.forEach((follower) => follower.message(text));
  }

  hasFeed(path: string): boolean {
    return this.#feeds.has(path.split("?")[0]!);
  }

  /** Breaks every exchange and every feed, as a reboot does. */
  dropConnections(): void {
    this.#connections.abort(new Error("the connection was reset"));
    this.#connections = new AbortController();
    for (const followers of this.#feeds.values()) {
      for (const follower of [...followers]) if (followers.delete(follower)) follower.closed();
    }
  }

  async request({ method, path, headers = {}, body, signal }: WebRequest): Promise<WebReply> {
    const signals = [signal, this.#connections.signal];
    const check = () => {
      for (const each of signals) each.throwIfAborted();
      if (!this.#isReachable()) throw new Error("the device is out of reach");
    };
    check();
    const url = new URL(`http://device${path.startsWith("/") ? "" : "/"}${path}`);
    const route = this.#routes.find(([prefix]) => url.pathname.startsWith(prefix))?.[1];
    const request = { method, url, headers: withLength(headers, body), body: chunksOf(body, check) };
    const reply = (await route?.(request)) ?? { status: 404 };
    check();
    return { status: reply.status, headers: withLength(reply.headers, reply.body), body: chunksOf(reply.body, check) };
  }

  follow(path: string, listener: FeedListener): () => void {
    const followers = this.#feeds.get(path.split("?")[0]!);
    let isClosed = false;
    queueMicrotask(() => {
      if (isClosed) return;
      if (!followers || !this.#isReachable()) return listener.closed(new Error(`nothing answers at ${path}`));
      followers.add(listener);
      listener.opened();
    });
    return () => {
      isClosed = true;
      followers?.delete(listener);
    };
  }
}

function withLength(headers: WebHeaders = {}, body: WebBody = new Uint8Array()): WebHeaders {
  return body instanceof Uint8Array ? { "content-length": String(body.length), ...headers } : headers;
}

async function* chunksOf(body: WebBody | undefined, check: () => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of body instanceof Uint8Array ? [body] : (body ?? [])) {
    check();
    yield chunk;
  }
  check();
}
