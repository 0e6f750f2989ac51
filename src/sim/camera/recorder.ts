import type { Timer } from "../../base/clock.js";
import type { Vehicle } from "../vehicle.js";
import type { Film } from "./film.js";
import type { Storage } from "./storage.js";

const OPEN_MS = 400;
const CLOSE_MS = 600;
/** With room for less than this, a recording does not begin. */
const SHORTEST_MS = 1000;
/** A video that is stopped at once still holds a frame. */
const FIRST_FRAME_MS = 40;

export type RecordingEnding = "stopped" | "full" | "reconfigured";

export interface RecorderReports {
  began(): void;
  closing(ending: RecordingEnding): void;
  /** `mediaId` is empty if the recording never began. */
  ended(ending: RecordingEnding, mediaId: string): void;
}

/** Records videos. It knows no message. */
export class Recorder {
  phase: "idle" | "opening" | "recording" | "closing" = "idle";
  startMs = 0;
  readonly #vehicle: Vehicle;
  readonly #storage: Storage;
  readonly #film: Film;
  readonly #reports: RecorderReports;
  #bytesPerMs = 0;
  #endMs: number | undefined;
  #timer: Timer | undefined;

  constructor(vehicle: Vehicle, storage: Storage, film: Film, reports: RecorderReports) {
    this.#vehicle = vehicle;
    this.#storage = storage;
    this.#film = film;
    this.#reports = reports;
  }

  /** A file is open. */
  get isActive(): boolean {
    return this.phase === "recording" || this.phase === "closing";
  }

  get durationMs(): number {
    return this.isActive ? (this.#endMs ?? this.#vehicle.time.now()) - this.startMs : 0;
  }

  start(bitsPerSecond: number): void {
    this.phase = "opening";
    this.#bytesPerMs = bitsPerSecond / 8000;
    this.#after(OPEN_MS, () => {
      const roomMs = this.#storage.freeBytes / this.#bytesPerMs;
      if (roomMs < SHORTEST_MS) return this.#save("full");
      this.phase = "recording";
      this.startMs = this.#vehicle.time.now();
      this.#film.roll();
      this.#after(roomMs, () => this.stop("full"));
      this.#reports.began();
    });
  }

  stop(ending: RecordingEnding = "stopped"): void {
    this.phase = "closing";
    this.#endMs = this.#vehicle.time.now();
    this.#after(CLOSE_MS, () => this.#save(ending));
    this.#reports.closing(ending);
  }

  /** Ends a recording at once, and keeps the video so far. */
  cutShort(): void {
    if (this.phase !== "idle") this.#save("reconfigured");
  }

  /** What was not saved is lost, as when the power goes. */
  drop(): void {
    this.#timer?.cancel();
    this.phase = "idle";
    this.#endMs = undefined;
    this.#film.unload();
  }

  #save(ending: RecordingEnding): void {
    const { isActive, startMs, durationMs } = this;
    const sizeBytes = Math.ceil(Math.max(durationMs, FIRST_FRAME_MS) * this.#bytesPerMs);
    const moments = this.#film.unload();
    this.drop();
    const mediaId = isActive
      ? this.#storage.save({ type: "video", pictures: 0, startMs, durationMs, sizeBytes }, moments)
      : "";
    this.#reports.ended(ending, mediaId);
  }

  #after(delayMs: number, callback: () => void): void {
    this.#timer?.cancel();
    this.#timer = this.#vehicle.time.after(delayMs, callback);
  }
}
