import type { Clock, Timer } from "../base/clock.js";
import type { VoltigeError } from "../base/errors.js";
import { FrameQueue } from "./frame-queue.js";
import type { Analysis } from "./h264/analyser.js";
import type { FrameMetadata } from "./metadata/types.js";

/** A frame as every reader gets it. */
export interface Picture extends Analysis {
  /** Counts frames, so that a reader knows when it has missed one. */
  readonly index: number;
  /** Rises with each seek. */
  readonly run: number;
  readonly timeMs: number;
  readonly isComplete: boolean;
  readonly followsLoss: boolean;
  readonly isLeadIn: boolean;
  readonly endsRun: boolean;
  readonly metadata: FrameMetadata | undefined;
  readonly metadataBytes: Uint8Array | undefined;
}

/** What is kept for the first readers: the last half second of a live stream, or the start of a recording. */
const EARLY_FRAMES = { live: 15, playback: 300 };
const MAX_LEAD_IN_FRAMES = 1000;

/** Hands each frame to every reader's queue. */
export class Hub {
  run = 0;
  framesDropped = 0;
  isPlayback = false;
  /** Resolves once the first readers have what came before them. */
  readonly whenFlowing: Promise<void>;
  readonly #clock: Clock;
  /** With whether each feeds a decoder. */
  readonly #queues = new Map<FrameQueue<Picture>, boolean>();
  #early: Picture[] | undefined = [];
  #leadIns = 0;
  #flowTimer: Timer | undefined;
  #markFlowing!: () => void;
  #wake = () => {};
  #ending: { error: VoltigeError | undefined } | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.whenFlowing = new Promise((resolve) => (this.#markFlowing = resolve));
  }

  /** So many frames wait for a first reader that a recording had better pause. */
  get isBackedUp(): boolean {
    return this.#early?.length === EARLY_FRAMES.live;
  }

  readonly countDropped = (count: number): void => void (this.framesDropped += count);

  subscribe(keep: number, feedsDecoder: boolean): FrameQueue<Picture> {
    const queue = new FrameQueue<Picture>({ keep, dropsAll: feedsDecoder, onDropped: this.countDropped });
    this.#queues.set(queue, feedsDecoder);
    this.#wake();
    // Not at once, so that readers who are added together all get the first frame.
    if (this.#early) this.#flowTimer ??= this.#clock.after(0, () => this.#flow());
    else if (this.#ending) queue.end(this.#ending.error);
    return queue;
  }

  unsubscribe(queue: FrameQueue<Picture>): void {
    queue.abandon();
    this.#queues.delete(queue);
  }

  push(picture: Picture): void {
    if (!this.#early) return this.#deliver(picture);
    if (this.#early.push(picture) > EARLY_FRAMES[this.isPlayback ? "playback" : "live"]) this.#early.shift();
  }

  jump(): void {
    this.run++;
    this.#leadIns = 0;
    this.#early &&= [];
    for (const queue of this.#queues.keys()) queue.clear();
  }

  /** Between one reader and the next there is no room either, or a file would rush to its end unseen. */
  async whenRoom(): Promise<void> {
    while (!this.#ending) {
      for (const queue of this.#queues.keys()) await queue.whenRoom();
      if (this.#ending || [...this.#queues.keys()].some((queue) => !queue.hasEnded)) return;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  /** A short clip can end before anyone reads it, so what came early is kept unless `isFinal`. */
  end(error: VoltigeError | undefined, isFinal: boolean): void {
    this.#ending ??= { error };
    this.#wake();
    if (isFinal || !this.#early) this.#flow();
  }

  #flow(): void {
    this.#flowTimer?.cancel();
    const early = this.#early ?? [];
    this.#early = undefined;
    for (const picture of early) this.#deliver(picture, this.isPlayback);
    if (this.#ending) for (const queue of this.#queues.keys()) queue.end(this.#ending.error);
    this.#markFlowing();
  }

  /** Frames that come in a burst through no fault of the reader's get room of their own. */
  #deliver(picture: Picture, isBurst = picture.isLeadIn && this.#leadIns++ < MAX_LEAD_IN_FRAMES): void {
    for (const [queue, feedsDecoder] of this.#queues) {
      if (queue.hasEnded) this.#queues.delete(queue);
      if (picture.isLeadIn && !feedsDecoder) continue;
      if (isBurst) queue.widen();
      queue.push(picture);
    }
  }
}
