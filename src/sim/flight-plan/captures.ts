import type { CameraBody } from "../camera/body.js";
import type { PhotoMode } from "../camera/shutter.js";
import { COMMAND, type PlanLine } from "./file.js";

const PICTURE_BYTES = 5e6;
const MIN_INTERVAL = 0.5;

/** A plan's photos and videos. What the camera is too busy for is left out, and the plan goes on. */
export class Captures {
  readonly #camera: CameraBody | undefined;
  #wantedPictures = Infinity;
  #isShooting = false;

  constructor(camera: CameraBody | undefined) {
    this.#camera = camera;
  }

  carryOut({ command, p }: PlanLine, isStandard: boolean): void {
    if (command === COMMAND.startVideo) this.#camera?.startRecording();
    else if (command === COMMAND.stopVideo) this.#camera?.stopRecording();
    else if (command === COMMAND.stopPhotos) this.stopPhotos();
    else if (command === COMMAND.photosByDistance) this.#lapse("gps_lapse", p[1]!);
    else if (command === COMMAND.photosByTime) this.#lapse("time_lapse", p[1]! / 1000);
    else if (command === COMMAND.startPhotos) {
      const [intervalS = 0, count = 0] = p.slice(isStandard ? 2 : 1);
      this.#shoot(count === 1 ? "single" : "time_lapse", intervalS, count || Infinity);
    }
  }

  review(): void {
    if (this.#isShooting && this.#camera!.shutter.count >= this.#wantedPictures) this.stopPhotos();
  }

  stopPhotos(): void {
    if (this.#isShooting) this.#camera!.stopPhoto();
    this.#isShooting = false;
  }

  #lapse(mode: PhotoMode, interval: number): void {
    if (interval > 0) this.#shoot(mode, interval, Infinity);
    else this.stopPhotos();
  }

  #shoot(mode: PhotoMode, wantedInterval: number, pictures: number): void {
    const camera = this.#camera;
    if (!camera || camera.shutter.isActive || camera.recorder.phase !== "idle") return;
    const interval = Math.max(MIN_INTERVAL, wantedInterval || 0);
    camera.shutter.start({ mode, interval, burst: "", bracketing: "", pictureBytes: PICTURE_BYTES });
    this.#wantedPictures = pictures;
    this.#isShooting = true;
  }
}
