import { checkArity } from "../../../base/arguments.js";
import { Event } from "../../../../generated/camera2.js";
import type * as camera2 from "../../../../generated/camera2.js";
import type { Drone } from "../../../drone/drone.js";
import type { Action } from "../../../expect/action.js";
import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkChoice, checkKeys } from "../../../base/options.js";
import type { Received } from "../../../messages/types.js";
import { act } from "../../part.js";
import type { Setting } from "../../setting.js";
import { CameraBase, type CaptureEnding, findCamera, lastEndingOf } from "../base.js";
import { trackerOf } from "../capture/request.js";
import type { ExposureLock, ExposureLockChoices, ExposureRegion } from "../exposure-lock.js";
import type { CameraPlace } from "../locate.js";
import { type PhotoProgress, photoProgressOf } from "../photo-progress.js";
import { type Reading, readingOf } from "../reading.js";
import type { Zoom } from "../zoom.js";
import * as components from "./components.js";
import { type Camera2ConfigChange, type Camera2ConfigChoices, Configuration } from "./configuration.js";
import { ConfigEditor } from "./editor.js";

export interface Camera2Capture {
  readonly state: "inactive" | "active";
  readonly storage: Received<camera2.StorageType>;
  /** How long it had been running when the drone last said. */
  readonly durationMs: number | undefined;
  readonly last: CaptureEnding | undefined;
}

/** The camera of an ANAFI Ai. Its parts come and go: the `value` of one that is not there is `undefined`. */
export class Camera2 extends CameraBase {
  /** `set` changes the given parameters, and whatever has to change with them. `edit()` goes step by step. */
  readonly config: Setting<camera2.Config, Camera2ConfigChoices, Camera2ConfigChange>;
  /** There while the camera can take photos. */
  readonly photoCapture: Reading<Camera2Capture & { readonly photoCount: number }>;
  /** There while a time-lapse or GPS-lapse runs. */
  readonly photoProgress: Reading<PhotoProgress>;
  /** There while the camera can record. */
  readonly recording: Reading<Camera2Capture & { readonly bitsPerSecond: number }>;
  readonly exposureLock: Setting<ExposureLock, ExposureLockChoices>;
  /** The exposure in use, whether it was set by hand or automatically. */
  readonly exposureIndicator: Reading<{
    readonly shutter_speed: Received<camera2.ShutterSpeed>;
    readonly iso_sensitivity: Received<camera2.IsoSensitivity>;
    readonly lockRegion: ExposureRegion | undefined;
  }>;
  readonly whiteBalanceLock: Setting<boolean>;
  readonly zoom: Zoom;
  /** The texts that go into the photos and videos made from now on. */
  readonly mediaMetadata: Setting<components.MediaMetadata, { readonly maxBytes: number }, camera2.MediaMetadata>;
  readonly #drone: Drone;
  readonly #id: bigint;
  readonly #configuration: Configuration;

  /** @internal */
  constructor(drone: Drone, place: CameraPlace) {
    const tracker = trackerOf(drone, place);
    super(tracker);
    const id = (this.#id = BigInt(place.id));
    this.#drone = drone;
    this.#configuration = new Configuration(drone, id, tracker);
    this.config = this.#configuration.setting;
    this.exposureLock = new components.ExposureLockSetting(drone, id);
    this.whiteBalanceLock = components.whiteBalanceLockOf(drone, id);
    this.mediaMetadata = components.mediaMetadataOf(drone, id);
    this.zoom = tracker.restarts.zoom = components.zoomOf(drone, id);

    const activeState = () => components.activeStateOf(drone, id);
    const captureOf = (kind: "photo" | "recording"): Camera2Capture | undefined => {
      const { state, storage = "none", duration } = activeState()?.[kind] ?? {};
      if (state !== "inactive" && state !== "active") return undefined;
      const durationMs = duration === undefined ? undefined : Number(duration);
      return { state, storage, durationMs, last: lastEndingOf(tracker[kind]) };
    };
    this.photoCapture = readingOf(drone, "camera.photoCapture", [Event.State, Event.Photo], () => {
      const capture = captureOf("photo");
      return capture && { ...capture, photoCount: activeState()!.photo!.photo_count };
    });
    this.recording = readingOf(drone, "camera.recording", [Event.State, Event.Recording], () => {
      const capture = captureOf("recording");
      return capture && { ...capture, bitsPerSecond: activeState()!.recording!.video_bitrate };
    });
    const countdown = () => drone.getState(Event.NextPhotoInterval, id);
    this.photoProgress = photoProgressOf(tracker, Event.NextPhotoInterval, countdown, ({ interval }) => interval);
    this.exposureIndicator = readingOf(drone, "camera.exposureIndicator", [Event.State, Event.Exposure], () => {
      const exposure = activeState() && drone.getState(Event.Exposure, id);
      if (!exposure) return undefined;
      const { shutter_speed, iso_sensitivity, exposure_lock_region } = exposure;
      return { shutter_speed, iso_sensitivity, lockRegion: components.regionOf(exposure_lock_region) };
    });
  }

  /**
   * Throws `unsupported` if the drone has no such camera.
   * @example
   * ```ts
   * const camera = Camera2.of(drone);
   * await camera.ready();
   * await camera.config.set({ photo_mode: "burst" });
   * ```
   */
  static of(drone: Drone, model: camera2.CameraModel = "main"): Camera2 {
    checkArity("Camera2.of", arguments, 2);
    checkChoice("Camera2.of()'s model", model, ["main", "thermal_blended"]);
    return findCamera(drone, { generation: 2, model }, (own, place) => new Camera2(own, place));
  }

  /** Resolves once the camera has reported its configuration. On a poor link that can be after connecting. */
  ready(): Action<void> {
    checkArity("ready", arguments, 0);
    const config = Object.assign(() => true, { toString: () => "any" });
    const reported = Event.State({ camera_id: this.#id, config }).timeout("10s");
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return act(this.#drone, Camera2.prototype.ready, "camera.ready()", () => reported);
  }

  /** Starts from the present configuration, or with `fromScratch` from one that has no value at all. */
  edit(options: { readonly fromScratch?: boolean } = {}): ConfigEditor {
    checkArity("edit", arguments, 1);
    checkKeys("edit()", options, ["fromScratch"]);
    const { fromScratch = false } = options;
    if (typeof fromScratch !== "boolean") {
      throw invalidArgument(`edit(): fromScratch must be true or false; got ${formatValue(fromScratch)}.`);
    }
    if (!this.#drone.connected)
      throw new VoltigeError("disconnected", "edit() needs the drone, which is not connected.");
    const config = this.config.value;
    if (config) return new ConfigEditor(this.#configuration, config, fromScratch);
    throw new VoltigeError("unmet", "The camera has not reported its configuration yet. Await camera.ready() first.");
  }
}
