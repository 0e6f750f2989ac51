import type { Timer } from "../../base/clock.js";
import type { Flight } from "../flight/flight.js";
import type { Vehicle } from "../vehicle.js";
import { Film } from "./film.js";
import { Lens, type ZoomLimits } from "./lens.js";
import { Recorder, type RecorderReports } from "./recorder.js";
import { type Shoot, Shutter, type ShutterReports } from "./shutter.js";
import { Storage } from "./storage.js";
import type { SimulatedCameraMode, SimulatedCamera } from "./truth.js";

const RECONFIGURE_MS = 800;

/** What a protocol adds to the body: its settings and its words. */
export interface Firmware {
  readonly shutter: ShutterReports;
  readonly recorder: RecorderReports;
  mode(): SimulatedCameraMode;
  bitsPerSecond(): number;
  recordsEachFlight(): boolean;
  photosInterruptStream?(): boolean;
  zoomLimits(): ZoomLimits;
  zoomed(level: number): void;
  /** Photos or recording may have become possible, or ceased to be. */
  availabilityChanged(): void;
}

/** What both generations of camera have in common. */
export class CameraBody {
  readonly shutter: Shutter;
  readonly recorder: Recorder;
  readonly lens: Lens;
  readonly film: Film;
  readonly storage = new Storage();
  /** How often it has been reconfigured. */
  reconfigurations = 0;
  readonly #vehicle: Vehicle;
  readonly #firmware: Firmware;
  #reconfiguring: Timer | undefined;

  constructor(vehicle: Vehicle, flight: Flight, firmware: Firmware) {
    this.#vehicle = vehicle;
    this.#firmware = firmware;
    this.film = new Film(vehicle.time);
    this.shutter = new Shutter(vehicle, flight, this.storage, this.film, firmware.shutter);
    this.recorder = new Recorder(vehicle, this.storage, this.film, firmware.recorder);
    this.lens = new Lens(
      vehicle,
      () => firmware.zoomLimits(),
      (level) => firmware.zoomed(level),
    );
    flight.onState((state) => {
      if (!firmware.recordsEachFlight()) return;
      if (state === "takingoff") this.startRecording();
      else if (state === "landed") this.stopRecording();
    });
    vehicle.on("reboot", () => {
      this.shutter.drop();
      this.recorder.drop();
      this.reconfigure();
    });
  }

  get truth(): SimulatedCamera {
    const { recorder, lens } = this;
    const isRecording = recorder.phase === "recording";
    return { mode: this.#firmware.mode(), isRecording, zoomLevel: lens.level, media: this.storage.media };
  }

  get isReconfiguring(): boolean {
    return this.#reconfiguring !== undefined;
  }

  /** A photo is being taken, and the live stream has to wait for it. */
  get isBusyWithPhoto(): boolean {
    return this.shutter.isActive && this.#firmware.photosInterruptStream?.() === true;
  }

  isReadyFor(mode: SimulatedCameraMode): boolean {
    return !this.#reconfiguring && this.#firmware.mode() === mode;
  }

  /** Like the next three, it returns whether the camera was in a state to. */
  startPhoto(shoot: Shoot): boolean {
    const can = this.isReadyFor("photo") && !this.shutter.isActive;
    if (can) this.shutter.start(shoot);
    return can;
  }

  stopPhoto(): boolean {
    const can = this.shutter.isLapsing;
    if (can) this.shutter.stop();
    return can;
  }

  startRecording(): boolean {
    const can = this.isReadyFor("recording") && this.recorder.phase === "idle";
    if (can) this.recorder.start(this.#firmware.bitsPerSecond());
    return can;
  }

  stopRecording(): boolean {
    const can = this.recorder.phase === "recording";
    if (can) this.recorder.stop();
    return can;
  }

  /** A new mode or format ends what is under way, resets the zoom, and leaves the camera of no use for a moment. */
  reconfigure(): void {
    this.reconfigurations++;
    this.#reconfiguring?.cancel();
    this.#reconfiguring = this.#vehicle.time.after(RECONFIGURE_MS, () => {
      this.#reconfiguring = undefined;
      this.#firmware.availabilityChanged();
    });
    this.shutter.cutShort();
    this.recorder.cutShort();
    this.lens.reset();
    this.#firmware.availabilityChanged();
  }

  /** A drone does not promise the order of a notice and the state that goes with it. */
  inAnyOrder(first: () => void, second: () => void): void {
    for (const send of this.#vehicle.random("camera")() < 0.5 ? [first, second] : [second, first]) send();
  }
}
