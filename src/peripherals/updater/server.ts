import type { IncomingMessage } from "node:http";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { codeOf } from "../../base/thrown.js";
import { readBody } from "../../link/web.js";
import { hexOf } from "../../models/models.js";
import { printable } from "../../record/text.js";
import { type Firmware, type Manifest, MAX_MANIFEST_BYTES, parseJson, readManifest } from "./manifest.js";

const IDLE_MS = 30_000;
const MAX_REDIRECTIONS = 5;
const REDIRECTIONS = [301, 302, 303, 307, 308];

/** A query can hold a token. */
const shown = ({ origin, pathname }: URL) => origin + pathname;

/** The user's update server, on the internet. */
export class UpdateServer {
  /** The latest request did not get through. */
  isUnreachable = false;
  readonly #url: URL;
  readonly #key: string | undefined;

  constructor(url: URL, key: string | undefined) {
    this.#url = url;
    this.#key = key;
  }

  async fetchManifest(modelId: number, signal: AbortSignal): Promise<Manifest> {
    const url = new URL(this.#url);
    url.searchParams.set("product", hexOf(modelId));
    return readManifest(parseJson(await readBody(this.#get(url, signal), MAX_MANIFEST_BYTES, "The manifest")), modelId);
  }

  fetchFirmware({ url }: Firmware, signal: AbortSignal): AsyncIterable<Uint8Array> {
    return this.#get(new URL(url), signal);
  }

  async *#get(first: URL, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    let url = first;
    let reply: IncomingMessage | undefined;
    try {
      for (let hops = 0; ; hops++) {
        reply = await this.#request(url, signal);
        this.isUnreachable = false;
        const { statusCode = 0, headers } = reply;
        if (statusCode === 200) break;
        reply.destroy();
        if (!REDIRECTIONS.includes(statusCode) || headers.location === undefined) throw this.#refusal(url, statusCode);
        url = redirection(url, headers.location, hops);
      }
      for await (const chunk of reply) yield chunk as Buffer;
    } catch (cause) {
      if (cause instanceof VoltigeError || signal.aborted) throw cause;
      this.isUnreachable = true;
      const what = reply?.statusCode === 200 ? `The download of ${shown(url)} broke off` : `Cannot reach ${url.origin}`;
      const why = messageOf(cause) || codeOf(cause);
      throw new VoltigeError("disconnected", `${what}: ${printable(why ?? "no reason was given")}`);
    } finally {
      reply?.destroy();
    }
  }

  async #request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
    const { get } = await (url.protocol === "https:" ? import("node:https") : import("node:http"));
    const headers = this.#key !== undefined && url.origin === this.#url.origin ? { "x-api-key": this.#key } : {};
    return new Promise((resolve, reject) => {
      const request = get(url, { headers, signal, agent: false, timeout: IDLE_MS }, (reply) =>
        resolve(reply.on("error", () => {})),
      );
      request.on("error", reject).on("timeout", () => request.destroy(new Error("nothing came for 30 s")));
    });
  }

  #refusal(url: URL, status: number): VoltigeError {
    const isAboutKey = (status === 401 || status === 403) && url.origin === this.#url.origin;
    const hint = !isAboutKey ? "" : this.#key === undefined ? ". It may need a key" : ". Check the key";
    return new VoltigeError("refused", `${shown(url)} answered with status ${status}${hint}`);
  }
}

function redirection(from: URL, location: string, hops: number): URL {
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (hops >= MAX_REDIRECTIONS) throw new VoltigeError("limit", `${shown(from)} redirects too often`);
  if (to?.protocol === "https:" || (to?.protocol === "http:" && from.protocol === "http:")) return to;
  throw new VoltigeError("refused", `${shown(from)} redirects to an address that is invalid or less safe`);
}
