import { messageOf, VoltigeError } from "../../base/errors.js";
import { checkChoice, checkInteger, checkKeys } from "../../base/options.js";
import type { Feed } from "../feed.js";
import { FrameQueue, type Supply } from "../frame-queue.js";
import type { Sps } from "../h264/parameter-sets.js";
import type { Picture } from "../hub.js";
import { checkText } from "../options.js";
import type { DecodedFrame, DecodeOptions, PixelFormat } from "../types.js";
import { Timeline, type View, Viewer } from "../viewer.js";
import { Ffmpeg } from "./ffmpeg.js";
import { greyPicture, type Shape } from "./pictures.js";

/** Frames that wait for FFmpeg, which takes a moment to start. */
const INPUT_KEEP = 90;
const MAX_KEEP = 1000;
const MAX_SIDE = 8192;
/** Pictures that are still partly grey are not shown, unless the stream takes longer than this to renew them. */
const MAX_HIDDEN_MS = 3000;

/** One reader's pictures. A slow reader misses pictures and never frames, so it sees no damage. */
export class Decoding implements Supply<DecodedFrame> {
  readonly #feed: Feed;
  readonly #format: PixelFormat;
  readonly #size: Pick<DecodeOptions, "width" | "height">;
  readonly #program: string;
  readonly #input: FrameQueue<Picture>;
  readonly #output: FrameQueue<{ run: number; frame: DecodedFrame }>;
  readonly #running: Promise<void>;
  #ffmpeg: Ffmpeg | undefined;
  #hiddenUntilMs = -Infinity;

  constructor(feed: Feed, options: DecodeOptions) {
    checkKeys("decode()", options, ["format", "width", "height", "keep", "ffmpeg"]);
    const { format = "rgb", width, height, keep = 1, ffmpeg = process.env.VOLTIGE_FFMPEG || "ffmpeg" } = options;
    for (const [name, side] of Object.entries((this.#size = { width, height }))) {
      if (side !== undefined) checkInteger(`decode(): ${name}`, side, 2, MAX_SIDE);
    }
    this.#format = checkChoice("decode(): format", format, ["rgb", "yuv", "jpeg"]);
    this.#program = checkText("decode(): ffmpeg", ffmpeg);
    this.#feed = feed;
    const onDropped = feed.hub.countDropped;
    this.#output = new FrameQueue({ keep: checkInteger("decode(): keep", keep, 1, MAX_KEEP), onDropped });
    this.#input = feed.hub.subscribe(INPUT_KEEP, true);
    this.#running = this.#run();
  }

  get dropped(): number {
    return this.#input.dropped + this.#output.dropped;
  }

  async take(): Promise<DecodedFrame | undefined> {
    for (;;) {
      const item = await this.#output.take();
      if (!item || item.run === this.#feed.hub.run) return item?.frame;
    }
  }

  async stop(): Promise<void> {
    this.#feed.hub.unsubscribe(this.#input);
    this.#output.abandon();
    await this.#ffmpeg?.kill();
    await this.#running;
  }

  async #run(): Promise<void> {
    let error: VoltigeError | undefined;
    try {
      await (this.#feed.source.isStandIn ? this.#standIn() : this.#decode());
    } catch (problem) {
      const message = `The decoder cannot be run: ${messageOf(problem)}.`;
      error = problem instanceof VoltigeError ? problem : new VoltigeError("unsupported", message);
    }
    this.#feed.hub.unsubscribe(this.#input);
    error = (await this.#ffmpeg?.finish()) ?? error;
    this.#output.end(error);
  }

  async #decode(): Promise<void> {
    const viewer = new Viewer(true);
    let timeline = new Timeline();
    let sps: Sps | undefined;
    for (let picture = await this.#input.take(); picture; picture = await this.#input.take()) {
      if (picture.sps !== sps) {
        const error = await this.#ffmpeg?.finish();
        if (error) throw error;
        if (this.#output.hasEnded) return;
        [sps, timeline] = [picture.sps, new Timeline()];
        const shape = this.#shapeOf(sps);
        this.#ffmpeg = new Ffmpeg(this.#program, shape, (view, data) => this.#deliver(view, shape, data));
        void this.#ffmpeg.ended.then((death) => death && this.#input.abandon());
      }
      for (const view of viewer.see(picture)) await this.#ffmpeg!.write(view, timeline.place(view));
      if (!picture.endsRun) continue;
      // FFmpeg gives up its last pictures only at the end of its input, so the next run gets another.
      void this.#ffmpeg!.finish();
      sps = undefined;
    }
  }

  async #standIn(): Promise<void> {
    const viewer = new Viewer(false);
    const shape = this.#shapeOf(this.#feed.format!);
    const grey = await greyPicture(shape);
    for (let picture = await this.#input.take(); picture; picture = await this.#input.take()) {
      await this.#deliver(viewer.see(picture)[0]!, shape, Buffer.from(grey));
    }
  }

  async #deliver({ picture, timeMs, isGrey, isClean }: View, shape: Shape, data: Uint8Array): Promise<void> {
    const { run, isLeadIn, metadata } = picture;
    if (isGrey) this.#hiddenUntilMs = timeMs + MAX_HIDDEN_MS;
    else if (isClean) this.#hiddenUntilMs = -Infinity;
    // While paused, no better picture is coming.
    const isStill = !isGrey && this.#feed.isPaused && timeMs === this.#feed.positionMs;
    if (isLeadIn || (timeMs < this.#hiddenUntilMs && !isStill) || run !== this.#feed.hub.run) return;
    if (this.#feed.source.isLossless) await this.#output.whenRoom();
    this.#output.push({ run, frame: { data, ...shape, timeMs, isClean, metadata } });
  }

  #shapeOf(source: { width: number; height: number }): Shape {
    const { width, height } = this.#size;
    const scale = width ? width / source.width : height ? height / source.height : undefined;
    const scaled = (side: number) => (scale ? Math.min(MAX_SIDE, 2 * Math.ceil((side * scale - 1) / 2) || 2) : side);
    return { format: this.#format, width: width ?? scaled(source.width), height: height ?? scaled(source.height) };
  }
}
