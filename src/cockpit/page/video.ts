import type { PictureHeader } from "../protocol.js";
import { openSocket } from "./server-link.js";

const RETRY_MS = 2000;
const STALE_MS = 1000;
/** A picture that is partly grey or damaged is held back for this long, in the hope of a whole one. */
const MAX_HOLD_BACK_MS = 800;
/** So many fresh starts or errors within the window, and this browser is better off with JPEG. */
const MAX_SETBACKS = 4;
const SETBACK_WINDOW_MS = 15_000;
const ASKED_FORMAT = new URLSearchParams(location.search).get("video");
const NO_DECODER = "This browser cannot decode H.264, and the fallback has failed: ";

/** Shows the vehicle's video, or a pipeline's image channel. */
export class Video {
  channel: string | undefined;
  readonly #canvas: HTMLCanvasElement;
  readonly #context: CanvasRenderingContext2D;
  /** Of the frames that are in the decoder, by timestamp. */
  readonly #decoding = new Map<number, PictureHeader>();
  #socket: WebSocket | undefined;
  #retry: number | undefined;
  #decoder: VideoDecoder | undefined;
  #configuration = "";
  #receivedCount = 0;
  #canDecode = typeof VideoDecoder === "function";
  #prefersJpeg = ASKED_FORMAT === "jpeg";
  #hasJpegFailed = false;
  #setbacksMs: number[] = [];
  #drawnMs: number[] = [];
  #cleanMs = 0;
  #latest: PictureHeader | undefined;
  #waiting: { readonly image: VideoFrame | ImageBitmap; readonly header: PictureHeader } | undefined;
  #problem: string | undefined;
  #isWanted = false;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
    this.#context = canvas.getContext("2d", { alpha: false })!;
  }

  get hasPicture(): boolean {
    return this.#latest !== undefined;
  }

  get isStale(): boolean {
    return this.hasPicture && this.#ageMs > STALE_MS;
  }

  get caption(): string {
    const latest = this.#latest;
    if (!latest) return this.#problem ? `No video. ${this.#problem}` : "Waiting for video…";
    const source = this.channel ?? (latest.format === "h264" ? "H.264" : "JPEG");
    if (this.isStale) return `${source} · ${Math.floor(this.#ageMs / 1000)} s old. ${this.#problem ?? ""}`.trim();
    const perS = this.#drawnMs.filter((timeMs) => performance.now() - timeMs < 2000).length / 2;
    return `${source} · ${latest.width} × ${latest.height} · ${Math.round(perS)} fps`;
  }

  /** Without a channel, it is the camera. */
  show(isWanted: boolean, channel: string | undefined): void {
    if (isWanted === this.#isWanted && channel === this.channel) return;
    if (channel !== this.channel) this.#latest = this.#problem = undefined;
    this.#isWanted = isWanted;
    this.channel = channel;
    this.#restart(0);
  }

  get #ageMs(): number {
    return Date.now() - (this.#latest?.sentMs ?? 0);
  }

  #restart(delayMs: number): void {
    clearTimeout(this.#retry);
    if (this.#socket) this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket?.close();
    if (this.#decoder?.state === "configured") this.#decoder.close();
    this.#waiting?.image.close();
    this.#socket = this.#decoder = this.#waiting = undefined;
    this.#decoding.clear();
    this.#configuration = "";
    this.#receivedCount = 0;
    if (this.#isWanted) this.#retry = setTimeout(() => this.#open(), delayMs);
  }

  #open(): void {
    const isJpeg = !this.#canDecode || (this.#prefersJpeg && !this.#hasJpegFailed);
    const { channel } = this;
    const socket = openSocket("/pictures", channel === undefined ? { format: isJpeg ? "jpeg" : "h264" } : { channel });
    this.#socket = socket;
    this.#cleanMs = performance.now();
    socket.binaryType = "arraybuffer";
    socket.onclose = () => this.#restart(RETRY_MS);
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
      if (typeof data !== "string") return this.#receive(data);
      const isFfmpegs = isJpeg && /ffmpeg/i.test(data);
      this.#hasJpegFailed ||= isFfmpegs;
      this.#problem = isFfmpegs && !this.#canDecode ? `${NO_DECODER}${data}` : data;
    };
  }

  #receive(message: ArrayBuffer): void {
    const length = new DataView(message).getUint16(0);
    const header = JSON.parse(new TextDecoder().decode(new Uint8Array(message, 2, length))) as PictureHeader;
    const data = new Uint8ClampedArray(message, 2 + length);
    if (header.format === "h264") return this.#decode(header, data);
    const socket = this.#socket;
    const image = header.format === "jpeg" ? new Blob([data]) : new ImageData(data, header.width, header.height);
    const offer = (bitmap: ImageBitmap) => (socket === this.#socket ? this.#offer(bitmap, header) : bitmap.close());
    void createImageBitmap(image)
      .then(offer, () => {})
      .then(() => socket === this.#socket && (this.#receivedCount++, this.#answer()));
  }

  #answer(): void {
    if (this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#socket.send(String(this.#receivedCount - (this.#decoder?.decodeQueueSize ?? 0)));
  }

  #decode(header: PictureHeader, data: Uint8ClampedArray): void {
    const { codec = "", width, height, isKey, isHidden } = header;
    if (isHidden && this.#receivedCount > 0 && this.#noteSetback() && !this.#hasJpegFailed) return this.#restart(0);
    const timestamp = ++this.#receivedCount;
    try {
      const decoder = (this.#decoder ??= this.#newDecoder());
      const configuration = `${codec} ${width} ${height}`;
      if (configuration !== this.#configuration) decoder.configure({ codec, optimizeForLatency: true });
      this.#configuration = configuration;
      this.#decoding.set(timestamp, header);
      // A decoder need not give every frame back.
      this.#decoding.delete(timestamp - 64);
      decoder.decode(new EncodedVideoChunk({ type: isKey ? "key" : "delta", timestamp, data }));
      this.#answer();
    } catch (problem) {
      this.#fail(problem instanceof Error ? problem : new Error(String(problem)));
    }
  }

  #newDecoder(): VideoDecoder {
    const decoder = new VideoDecoder({
      output: (frame) => {
        const header = this.#decoding.get(frame.timestamp);
        const nowMs = performance.now();
        if (header?.isClean) this.#cleanMs = nowMs;
        const isFit = header && !header.isHidden && (header.isClean || nowMs - this.#cleanMs > MAX_HOLD_BACK_MS);
        if (isFit) this.#offer(frame, header);
        else frame.close();
      },
      error: (problem) => decoder === this.#decoder && this.#fail(problem),
    });
    decoder.ondequeue = () => this.#answer();
    return decoder;
  }

  #fail(problem: Error): void {
    if (problem.name === "NotSupportedError") this.#canDecode = false;
    this.#problem = `The browser's decoder failed: ${problem.message}`;
    this.#noteSetback();
    this.#restart(100);
  }

  /** Returns whether it was one too many. */
  #noteSetback(): boolean {
    const nowMs = performance.now();
    this.#setbacksMs = [...this.#setbacksMs.filter((timeMs) => nowMs - timeMs < SETBACK_WINDOW_MS), nowMs];
    return (this.#prefersJpeg ||= ASKED_FORMAT !== "h264" && this.#setbacksMs.length >= MAX_SETBACKS);
  }

  #offer(image: VideoFrame | ImageBitmap, header: PictureHeader): void {
    this.#waiting?.image.close();
    this.#waiting = { image, header };
  }

  /** Draws the newest picture. Those that came since the last call, and before that one, are never drawn. */
  draw(): void {
    if (!this.#waiting) return;
    const { image, header } = this.#waiting;
    this.#waiting = undefined;
    const [canvas, { width, height }] = [this.#canvas, header];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#context.drawImage(image, 0, 0, width, height);
    image.close();
    this.#latest = header;
    this.#problem = undefined;
    this.#drawnMs = [...this.#drawnMs.slice(-127), performance.now()];
    canvas.dispatchEvent(new CustomEvent("picture", { detail: header }));
  }
}
