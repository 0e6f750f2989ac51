import type { Timer } from "../../base/clock.js";
import type { Flight } from "../flight/flight.js";
import type { Vehicle } from "../vehicle.js";
import type { Film } from "./film.js";
import type { Storage } from "./storage.js";
import type { SimulatedMedia } from "./truth.js";

const SHUTTER_LAG_MS = 200;
const BRACKETING_PERIOD_MS = 300;
const SAVE_MS = 600;
const LAPSE_TICK_MS = 100;
const COUNTDOWN_PERIOD_MS = 500;

export type PhotoMode = NonNullable<SimulatedMedia["photoMode"]>;

/** The photo settings, in either protocol's words. */
export interface Shoot {
  readonly mode: PhotoMode;
  /** Ends like `14_over_4s`. */
  readonly burst: string;
  /** Ends like `1ev_2ev`. */
  readonly bracketing: string;
  /** Seconds in a time-lapse, metres in a GPS-lapse. */
  readonly interval: number;
  readonly pictureBytes: number;
}

export type ShootEnding = "done" | "stopped" | "full" | "reconfigured";

export interface ShutterReports {
  began(): void;
  took(count: number): void;
  nextPictureIn(remaining: number, mode: PhotoMode): void;
  /** `mediaId` is empty if no picture was taken. */
  ended(ending: ShootEnding, mediaId: string): void;
}

function seriesOf({ mode, burst, bracketing }: Shoot): { pictures: number; periodMs: number } {
  if (mode === "bracketing") return { pictures: bracketing.split("ev").length * 2 - 1, periodMs: BRACKETING_PERIOD_MS };
  if (mode !== "burst") return { pictures: 1, periodMs: 0 };
  const [pictures = 1, seconds = 0] = burst.match(/\d+/g)?.map(Number) ?? [];
  return { pictures, periodMs: (seconds * 1000) / pictures };
}

/** Takes photos. It knows no message, and has a timer only while it works. */
export class Shutter {
  /** The pictures of the present capture, or else of the last. */
  count = 0;
  readonly #vehicle: Vehicle;
  readonly #flight: Flight;
  readonly #storage: Storage;
  readonly #film: Film;
  readonly #reports: ShutterReports;
  #shoot: Shoot | undefined;
  #startMs = 0;
  #isSaving = false;
  #timer: Timer | undefined;

  constructor(vehicle: Vehicle, flight: Flight, storage: Storage, film: Film, reports: ShutterReports) {
    this.#vehicle = vehicle;
    this.#flight = flight;
    this.#storage = storage;
    this.#film = film;
    this.#reports = reports;
  }

  get isActive(): boolean {
    return this.#shoot !== undefined;
  }

  /** Only a lapse can be stopped. */
  get isLapsing(): boolean {
    return !this.#isSaving && this.#shoot?.mode.endsWith("lapse") === true;
  }

  start(shoot: Shoot): void {
    this.#shoot = shoot;
    this.#startMs = this.#vehicle.time.now();
    this.count = 0;
    this.#reports.began();
    this.#after(SHUTTER_LAG_MS, () => (this.isLapsing ? this.#lapse(shoot) : this.#series(shoot)));
  }

  stop(): void {
    this.#finish("stopped");
  }

  /** Ends a capture at once, and keeps the pictures that it has. */
  cutShort(): void {
    if (this.#shoot) this.#save(this.#shoot, "reconfigured");
  }

  /** What was not saved is lost, as when the power goes. */
  drop(): void {
    this.#timer?.cancel();
    this.#shoot = undefined;
    this.#isSaving = false;
    this.#film.unload();
  }

  #series(shoot: Shoot): void {
    const { pictures, periodMs } = seriesOf(shoot);
    if (!this.#takePicture(shoot)) return;
    if (this.count === pictures) this.#finish("done");
    else this.#after(periodMs, () => this.#series(shoot));
  }

  #lapse(shoot: Shoot): void {
    if (!this.#takePicture(shoot)) return;
    const { time } = this.#vehicle;
    const { body } = this.#flight;
    const [lastMs, northM, eastM] = [time.now(), body.northM, body.eastM];
    const travelledM = () => (this.#flight.hasFix ? Math.hypot(body.northM - northM, body.eastM - eastM) : 0);
    const tick = () => {
      const elapsedMs = time.now() - lastMs;
      const remaining = shoot.interval - (shoot.mode === "time_lapse" ? elapsedMs / 1000 : travelledM());
      if (remaining <= 0) return this.#lapse(shoot);
      if (elapsedMs % COUNTDOWN_PERIOD_MS === 0) this.#reports.nextPictureIn(remaining, shoot.mode);
      this.#after(LAPSE_TICK_MS, tick);
    };
    this.#after(LAPSE_TICK_MS, tick);
  }

  #takePicture({ pictureBytes }: Shoot): boolean {
    const fits = (this.count + 1) * pictureBytes <= this.#storage.freeBytes;
    if (fits) this.#film.expose();
    if (fits) this.#reports.took(++this.count);
    else this.#finish("full");
    return fits;
  }

  #finish(ending: ShootEnding): void {
    this.#isSaving = true;
    this.#after(SAVE_MS, () => this.#save(this.#shoot!, ending));
  }

  #save({ mode, pictureBytes }: Shoot, ending: ShootEnding): void {
    const moments = this.#film.unload();
    this.drop();
    const [pictures, startMs] = [this.count, this.#startMs];
    const size = { durationMs: this.#vehicle.time.now() - startMs, sizeBytes: pictures * pictureBytes };
    const mediaId =
      pictures && this.#storage.save({ type: "photo", photoMode: mode, pictures, startMs, ...size }, moments);
    this.#reports.ended(ending, mediaId || "");
  }

  #after(delayMs: number, callback: () => void): void {
    this.#timer?.cancel();
    this.#timer = this.#vehicle.time.after(delayMs, callback);
  }
}
