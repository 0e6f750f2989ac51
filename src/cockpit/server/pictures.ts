import type { WebSocket } from "ws";
import type { Craft } from "../../craft/craft.js";
import { systemClock } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { sleep } from "../../base/waiting.js";
import type { FrameReader } from "../../video/types.js";
import type { VideoStream } from "../../video/video-stream.js";
import { nextImageOf } from "../panel/exhibits.js";
import type { PictureHeader } from "../protocol.js";

/** A third of a second. A tab that is further behind misses frames until it has caught up. */
const MAX_UNUSED_FRAMES = 10;
const MAX_UNUSED_PICTURES = 2;
const IMAGE_PERIOD_MS = 66;

/** One tab's pictures. A browser takes in all that it is sent, so only its answers tell how far behind it is. */
class Outlet {
  readonly #socket: WebSocket;
  readonly #closing = new AbortController();
  #sentCount = 0;
  #usedCount = 0;
  #onChange = (): void => {};

  constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.on("message", (data: Buffer) => {
      this.#usedCount = Math.min(this.#sentCount, Number(data.toString()) || 0);
      this.#onChange();
    });
    socket.on("close", () => (this.#closing.abort(), this.#onChange()));
  }

  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  get unusedCount(): number {
    return this.#sentCount - this.#usedCount;
  }

  send(header: Omit<PictureHeader, "sentMs">, data: Uint8Array | Uint8ClampedArray): void {
    const json = Buffer.from(JSON.stringify({ ...header, sentMs: Date.now() }));
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
    this.#sentCount++;
    this.#socket.send(Buffer.concat([Uint8Array.of(json.length >> 8, json.length & 0xff), json, bytes]));
  }

  async untilFewerThan(count: number): Promise<void> {
    while (this.unusedCount >= count && !this.signal.aborted) await new Promise<void>((go) => (this.#onChange = go));
  }

  /** Reads until `take` gives false, or the tab or the stream has gone. Returns whether it was the first. */
  async read<Frame>(reader: FrameReader<Frame>, take: (frame: Frame) => boolean | Promise<boolean>): Promise<boolean> {
    const stop = () => void reader.return().catch(() => {});
    if (this.signal.aborted) stop();
    this.signal.addEventListener("abort", stop);
    try {
      for await (const frame of reader) if (!(await take(frame))) return true;
      return false;
    } finally {
      this.signal.removeEventListener("abort", stop);
    }
  }
}

async function sendH264(video: VideoStream, outlet: Outlet): Promise<void> {
  // Each frame builds on the last, so a slow tab misses a run of them, and a new reader starts it afresh.
  while (
    await outlet.read(video.frames({ decodable: true }), ({ data, width, height, codec, isKey, isHidden, isClean }) => {
      outlet.send({ format: "h264", width, height, codec, isKey, isHidden, isClean }, data);
      return outlet.unusedCount < MAX_UNUSED_FRAMES;
    })
  )
    await outlet.untilFewerThan(1);
}

async function sendJpeg(video: VideoStream, outlet: Outlet): Promise<void> {
  await outlet.read(video.decode({ format: "jpeg" }), async ({ data, width, height }) => {
    outlet.send({ format: "jpeg", width, height }, data);
    await outlet.untilFewerThan(MAX_UNUSED_PICTURES);
    return true;
  });
}

async function sendChannel(craft: Craft, name: string, outlet: Outlet): Promise<void> {
  for (let seen: number | undefined; !outlet.signal.aborted;) {
    const image = nextImageOf(craft, name, seen);
    if (image) outlet.send({ format: "rgba", width: image.width, height: image.height }, image.data);
    seen = image?.observation ?? seen;
    await sleep(IMAGE_PERIOD_MS, systemClock, outlet.signal);
    await outlet.untilFewerThan(MAX_UNUSED_PICTURES);
  }
}

/** The vehicle's video, which is open while any tab watches it, and a pipeline's images. */
export class Pictures {
  readonly #craft: Craft;
  readonly #serving = new Set<Promise<void>>();
  #shared: { readonly video: Promise<VideoStream>; readonly opening: AbortController; watchers: number } | undefined;
  #closed: Promise<unknown> = Promise.resolve();

  constructor(craft: Craft) {
    this.#craft = craft;
  }

  /** When no more pictures can come, the tab gets the reason as text, and the socket is closed. */
  serve(socket: WebSocket, query: URLSearchParams): void {
    const outlet = new Outlet(socket);
    const channel = query.get("channel");
    const send = query.get("format") === "jpeg" ? sendJpeg : sendH264;
    const serving = (channel === null ? this.#watch(outlet, send) : sendChannel(this.#craft, channel, outlet))
      .then(() => "The video has ended.", messageOf)
      .then((reason) => {
        socket.send(reason);
        socket.close();
        this.#serving.delete(serving);
      });
    this.#serving.add(serving);
  }

  /** Once the sockets are closed. */
  async ended(): Promise<void> {
    await Promise.all(this.#serving);
    await this.#closed;
  }

  async #watch(outlet: Outlet, send: typeof sendJpeg): Promise<void> {
    const shared = (this.#shared ??= this.#open());
    shared.watchers++;
    const leave = () => {
      outlet.signal.removeEventListener("abort", leave);
      if (--shared.watchers > 0) return;
      this.#shared = undefined;
      shared.opening.abort();
      this.#closed = shared.video.then((video) => video.close()).catch(() => {});
    };
    outlet.signal.addEventListener("abort", leave);
    try {
      await send(await shared.video, outlet);
    } finally {
      if (!outlet.signal.aborted) leave();
    }
  }

  #open() {
    const opening = new AbortController();
    // An AR.Drone or a Bebop has one stream to give, so the earlier one goes first.
    const video = this.#closed.then(async () => {
      const { VideoStream } = await import("../../video/video-stream.js");
      const stream = await VideoStream.open(this.#craft, { signal: opening.signal });
      // The tabs are told of a failure, which would otherwise be a warning in the terminal at each try.
      stream.on("end", () => {});
      return stream;
    });
    return { video, opening, watchers: 0 };
  }
}
