import type { Services } from "../../drone/services.js";
import type { Clock } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { sleep, stoppedAfter } from "../../base/waiting.js";
import { readBody, type WebReply } from "../../link/web.js";
import { type Listed, type ListedItem, type ListedResource, md5In, Reader, unreadable } from "./reading.js";

export const API_PATH = "/api/v1/media";

const NOT_INDEXED = 541;
const NOT_FOUND = 404;
const POLL_MS = 250;
/** A server that moves no byte for this long is given up. */
const SILENCE_MS = 30_000;
/** The drone reads a whole file for its md5, and a slow card gives this much. */
const MD5_BYTES_PER_MS = 5000;
/** The camera can report a capture before the server lists it. */
const LISTING_LAG_MS = 3000;
/** How long a 541 is waited out: longer while the drone says that it is at work, than when it may have no card. */
const INDEX_WAIT_MS = { indexing: 600_000, otherwise: 60_000 };
const MAX_JSON_BYTES = 64 * 1024 * 1024;
const MAX_THUMBNAIL_BYTES = 16 * 1024 * 1024;
const JPEG = { start: Buffer.of(0xff, 0xd8), end: Buffer.of(0xff, 0xd9) };

export interface Target {
  readonly mediaId: string;
  readonly resourceId: string | undefined;
}

export interface ServerOptions {
  readonly services: Services;
  readonly clock: Clock;
  /** Aborts when the action ends, which closes whatever is still open. */
  readonly signal: AbortSignal;
  isIndexing(): boolean;
  /** Ends the action. */
  fail(error: VoltigeError): void;
}

export const readerFor = ({ host, ports }: Services) => new Reader(host && `rtsp://${host}:${ports.rtsp}`);

/** The drone's media server, for the length of one action. */
export class MediaServer {
  /** How it stands, for the action's explanation. */
  detail = "";
  readonly #options: ServerOptions;
  readonly #reader: Reader;

  constructor(options: ServerOptions) {
    this.#options = options;
    this.#reader = readerFor(options.services);
  }

  get signal(): AbortSignal {
    return this.#options.signal;
  }

  async list(): Promise<ListedItem[]> {
    const json = await this.#json(await this.#ask("GET", `${API_PATH}/medias`), "list of media");
    if (!Array.isArray(json)) throw unreadable("something else than a list of media");
    return json.map((item) => this.#reader.item(item));
  }

  async item(mediaId: string): Promise<ListedItem> {
    const what = `media ${formatValue(mediaId)}`;
    const reply = await this.#askForListed("GET", `${API_PATH}/medias/${encodeURIComponent(mediaId)}`);
    const item = this.#reader.item(await this.#json(reply, what));
    if (item.value.mediaId !== mediaId) throw unreadable(`another media than the ${what}`);
    return item;
  }

  /** A whole media, or one of its files. */
  async find({ mediaId, resourceId }: Target): Promise<Listed<unknown> & Pick<ListedItem, "resources">> {
    const item = await this.item(mediaId);
    if (resourceId === undefined) return item;
    const resource = item.resources.find(({ value }) => value.resourceId === resourceId);
    if (!resource) throw new VoltigeError("unmet", `The drone has no file ${formatValue(resourceId)}.`);
    return { ...resource, resources: [resource] };
  }

  async thumbnail(target: Target): Promise<Uint8Array> {
    const what = `thumbnail of ${formatValue(target.resourceId ?? target.mediaId)}`;
    const { thumbnailPath } = await this.find(target);
    const reply = thumbnailPath ? await this.#ask("GET", thumbnailPath) : undefined;
    const bytes = reply && (await readBody(this.#bodyOf(reply, what), MAX_THUMBNAIL_BYTES, `The ${what}`));
    if (!bytes?.length) throw new VoltigeError("unmet", `The drone has no ${what}.`);
    // It has no md5, and a reply with no length can be cut off unnoticed.
    const isWhole = bytes.indexOf(JPEG.start) === 0 && bytes.includes(JPEG.end);
    if (!isWhole) throw unreadable(`no whole JPEG as the ${what}`);
    return bytes;
  }

  /** Without a target, everything. */
  async delete(target: Target | undefined): Promise<void> {
    const id = target?.resourceId ?? target?.mediaId;
    const path = `${target?.resourceId ? "resources" : "medias"}${id === undefined ? "" : `/${encodeURIComponent(id)}`}`;
    const reply = await this.#askForListed("DELETE", `${API_PATH}/${path}`);
    checkStatus(reply, `${id === undefined ? "media" : formatValue(id)} to delete`);
  }

  async md5({ md5, value }: ListedResource): Promise<string> {
    if (md5) return md5;
    const what = `md5 of ${formatValue(value.resourceId)}`;
    const patienceMs = SILENCE_MS + value.sizeBytes / MD5_BYTES_PER_MS;
    const reply = await this.#ask("GET", `${API_PATH}/md5/${encodeURIComponent(value.resourceId)}`, patienceMs);
    const told = md5In(await this.#json(reply, what));
    if (!told) throw unreadable(`no valid ${what}`);
    return told;
  }

  async *read({ path, value }: ListedResource): AsyncGenerator<Uint8Array> {
    yield* this.#bodyOf(await this.#ask("GET", path), `file ${formatValue(value.resourceId)}`);
  }

  /** Waits for a capture that is not listed yet. */
  async #askForListed(method: string, path: string): Promise<WebReply> {
    for (let waitedMs = 0; ; waitedMs += POLL_MS) {
      const reply = await this.#ask(method, path);
      if (reply.status !== NOT_FOUND || waitedMs >= LISTING_LAG_MS) return reply;
      await this.#discard(reply);
      await sleep(POLL_MS, this.#options.clock, this.signal);
    }
  }

  /** Waits out the indexing. */
  async #ask(method: string, path: string, patienceMs = SILENCE_MS): Promise<WebReply> {
    const { services, clock, signal } = this.#options;
    const web = await services.web();
    let limitMs = INDEX_WAIT_MS.otherwise;
    for (let waitedMs = 0; ; waitedMs += POLL_MS) {
      signal.throwIfAborted();
      const reply = await this.#hear(web.request({ method, path, signal }), patienceMs);
      if (reply.status !== NOT_INDEXED) {
        if (waitedMs > 0) this.detail = "";
        return reply;
      }
      await this.#discard(reply);
      this.detail = "the drone is indexing its media";
      if (this.#options.isIndexing()) limitMs = INDEX_WAIT_MS.indexing;
      if (waitedMs >= limitMs) {
        const wait = formatDuration(limitMs);
        throw new VoltigeError("timeout", `The drone has not indexed its media within ${wait}. Has it a memory card?`);
      }
      await sleep(POLL_MS, clock, signal);
    }
  }

  async #discard({ body }: WebReply): Promise<void> {
    await readBody(this.#chunksOf(body), MAX_THUMBNAIL_BYTES, "A refusal of the media server");
  }

  async #json(reply: WebReply, what: string): Promise<unknown> {
    const text = (await readBody(this.#bodyOf(reply, what), MAX_JSON_BYTES, `The ${what}`)).toString();
    try {
      return JSON.parse(text);
    } catch {
      throw unreadable(`no JSON as the ${what}`);
    }
  }

  #bodyOf(reply: WebReply, what: string): AsyncIterable<Uint8Array> {
    checkStatus(reply, what);
    return this.#chunksOf(reply.body);
  }

  async *#chunksOf(body: WebReply["body"]): AsyncGenerator<Uint8Array> {
    const chunks = body[Symbol.asyncIterator]();
    for (let next; !(next = await this.#hear(chunks.next(), SILENCE_MS)).done;) yield next.value;
  }

  /** Only the wait for the network has a deadline, so a slow disk is never taken for a silent drone. */
  async #hear<Value>(answer: Promise<Value>, patienceMs: number): Promise<Value> {
    const { services, clock } = this.#options;
    const server = `The drone's media server${services.host ? ` at ${services.host}:${services.ports.http}` : ""}`;
    const giveUp = () =>
      this.#options.fail(new VoltigeError("timeout", `${server} was silent for ${formatDuration(patienceMs)}.`));
    // A simulator in memory cannot fall silent, and virtual time does not wait while it loads or draws.
    const limitMs = services.host === undefined ? Infinity : patienceMs;
    try {
      return await stoppedAfter(answer, limitMs, clock, giveUp);
    } catch (cause) {
      throw new VoltigeError("disconnected", `${server} could not be reached, or broke off: ${messageOf(cause)}.`, {
        cause,
      });
    }
  }
}

function checkStatus({ status }: WebReply, what: string): void {
  if (status === NOT_FOUND) throw new VoltigeError("unmet", `The drone has no ${what}.`);
  if (status === 200 || status === 204) return;
  throw new VoltigeError("refused", `The drone's media server answered with status ${status} for the ${what}.`);
}
