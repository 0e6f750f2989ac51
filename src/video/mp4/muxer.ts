import { sized } from "../h264/nal.js";
import { Timeline, USUAL_FRAME_MS, type View } from "../viewer.js";
import { TICKS_PER_S, writeFragment, writeHeader } from "./boxes.js";
import { SIDECAR_HEADER, sidecarLine } from "./sidecar.js";

const TICKS_PER_MS = TICKS_PER_S / 1000;
const MAX_SAMPLE_TICKS = 2 ** 31 - 1;

/** Turns frames into the bytes of an MP4 file and the lines beside it. */
export class Muxer {
  /** Of the camera's frames, as far as they have been taken. */
  frames = 0;
  readonly #timeline = new Timeline();
  #first: View | undefined;
  #pending: { view: View; ticks: number }[] = [];
  #fragments = 0;
  #endTicks = 0;
  #lastStartTicks = -1;
  #frameTicks = Math.round(USUAL_FRAME_MS * TICKS_PER_MS);

  get durationMs(): number {
    return this.#endTicks / TICKS_PER_MS;
  }

  get pendingFrames(): number {
    return this.#pending.length;
  }

  add(view: View): void {
    this.#first ??= view;
    this.#pending.push({ view, ticks: Math.round(this.#timeline.place(view) * TICKS_PER_MS) });
  }

  /** @param keepsLast A frame's duration is known only from the next. Without that, it is guessed. */
  take(keepsLast: boolean): { video: Buffer; metadata: string } | undefined {
    const count = this.#pending.length - (keepsLast ? 1 : 0);
    if (count <= 0) return undefined;
    // Frames that are shown out of order are still decoded at a steady pace.
    const starts = this.#pending.map(({ ticks }) => ticks).sort((a, b) => a - b);
    starts.forEach(
      (ticks, index) => (starts[index] = Math.max(ticks, (starts[index - 1] ?? this.#lastStartTicks) + 1)),
    );
    const taken = this.#pending.splice(0, count);
    const samples = taken.map(({ view: { units, isGrey, picture }, ticks }, index) => {
      const start = starts[index]!;
      const durationTicks = Math.min(MAX_SAMPLE_TICKS, (starts[index + 1] ?? start + this.#frameTicks) - start);
      if (durationTicks < TICKS_PER_S / 4) this.#frameTicks = durationTicks;
      this.#lastStartTicks = start;
      this.#endTicks = start + durationTicks;
      const isSync = isGrey || (picture.isComplete && (picture.isIdr || picture.recoveryFrames !== undefined));
      return { parts: sized(units), durationTicks, delayTicks: Math.max(-MAX_SAMPLE_TICKS, ticks - start), isSync };
    });
    const lines = taken.flatMap(({ view, ticks }) => (view.isGrey ? [] : sidecarLine(view, ticks / TICKS_PER_MS)));
    this.frames += lines.length;
    const fragment = writeFragment(++this.#fragments, starts[0]!, samples);
    if (this.#fragments > 1) return { video: fragment, metadata: lines.join("") };
    return { video: Buffer.concat([this.header(false), fragment]), metadata: SIDECAR_HEADER + lines.join("") };
  }

  header(isFinal: boolean): Buffer {
    const { picture, units } = this.#first!;
    return writeHeader(picture.sps, units, isFinal ? this.#endTicks : undefined);
  }
}
