import type { Clock, Timer } from "../../base/clock.js";
import type { StoredFile } from "../camera/storage.js";
import { Footage } from "./footage.js";
import { eachFrame, type Frame, unitsToSend } from "./frames.js";
import { VIDEO_SIZE } from "./view.js";

/** The goodbye travels apart from the last frames, and must not overtake them. */
const LINGER_MS = 300;

export interface Stretch {
  readonly fromMs: number;
  /** Without it the replay goes on to the end of the recording, or back to its start. */
  readonly toMs: number | undefined;
  /** The speed. A negative one plays backwards. */
  readonly scale: number;
}

/** A recording that is being played to one viewer. */
export class Replay {
  readonly durationMs: number;
  /** Of the latest frame. */
  positionMs = 0;
  readonly #footage: Footage;
  readonly #clock: Clock;

  constructor(file: StoredFile, clock: Clock) {
    this.durationMs = file.durationMs;
    this.#footage = new Footage(file);
    this.#clock = clock;
  }

  /** The first frame is an IDR frame, and has the time `firstMs`. `ended` is called when the recording runs out. */
  play({ fromMs, toMs, scale }: Stretch, firstMs: number, show: (frame: Frame) => void, ended: () => void): Timer {
    const footage = this.#footage;
    footage.encoder.restart();
    this.positionMs = fromMs;
    let timer: Timer = eachFrame(this.#clock, firstMs, Infinity, (atMs) => {
      // Rounded, so that a recording of whole frames does not gain one from the sum of fractions.
      const positionMs = Math.round(fromMs + (atMs - firstMs) * scale);
      const isPastStretch = atMs > firstMs && toMs !== undefined && (positionMs - toMs) * scale >= 0;
      const isPastRecording = atMs > firstMs && (positionMs < 0 || positionMs >= this.durationMs);
      if (isPastStretch || isPastRecording) {
        timer.cancel();
        if (isPastRecording && (toMs === undefined || Math.abs(toMs - fromMs) > 1))
          timer = this.#clock.after(LINGER_MS, ended);
        return;
      }
      this.positionMs = positionMs;
      const frame = footage.frameAt(positionMs);
      show({ units: unitsToSend(footage.encoder, frame), size: VIDEO_SIZE, moment: frame.moment, atMs });
    });
    return { cancel: () => timer.cancel() };
  }
}
