import { checkArity } from "../../../base/arguments.js";
import * as camera from "../../../../generated/camera.js";
import type { Drone } from "../../../drone/drone.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import { checkChoice } from "../../../base/options.js";
import type { Received } from "../../../messages/types.js";
import { act } from "../../part.js";
import type { Range, Setting } from "../../setting.js";
import { CameraBase, type CaptureEnding, findCamera, lastEndingOf } from "../base.js";
import { trackerOf } from "../capture/request.js";
import type { ExposureLock, ExposureLockChoices, ExposureRegion } from "../exposure-lock.js";
import type { CameraPlace } from "../locate.js";
import { type PhotoProgress, photoProgressOf } from "../photo-progress.js";
import { type Reading, readingOf } from "../reading.js";
import { Zoom } from "../zoom.js";
import type { GroupSetting } from "./group.js";
import * as groups from "./groups.js";
import { type CameraAxes, Camera1Settings, type ChoiceSetting, regionOf } from "./settings.js";
import { StyleGroup, type StyleSettings } from "./style.js";

export interface Camera1Capture {
  readonly state: "unavailable" | "inactive" | "active";
  readonly last: CaptureEnding | undefined;
}

/** The camera of an ANAFI 4K, Thermal or USA. A change is sent at once. */
export class Camera1 extends CameraBase {
  /** Changing it ends a recording or a capture. */
  readonly mode: ChoiceSetting<camera.camera_modeEnum>;
  readonly photo: GroupSetting<groups.PhotoSettings>;
  readonly recording: GroupSetting<groups.RecordingSettings>;
  readonly exposure: GroupSetting<groups.ExposureSettings>;
  readonly whiteBalance: GroupSetting<groups.WhiteBalanceSettings>;
  readonly style: GroupSetting<StyleSettings>;
  readonly exposureLock: Setting<ExposureLock, ExposureLockChoices>;
  /** It cannot be on with a custom white balance. */
  readonly whiteBalanceLock: Setting<boolean>;
  /** It cannot be set while the exposure is manual or locked. */
  readonly evCompensation: ChoiceSetting<camera.ev_compensationEnum>;
  /** Whether to use HDR wherever the other settings allow it. `hdrState` says whether they do. */
  readonly hdr: Setting<boolean>;
  /** Whether to record from take-off to landing, in recording mode. */
  readonly autoRecord: Setting<boolean>;
  readonly antiflicker: ChoiceSetting<camera.antiflicker_modeEnum>;
  readonly zoom: Zoom;
  /** What a zoom velocity of 1 stands for, in tan(degrees) a second. */
  readonly maxZoomSpeed: Setting<number, Range>;
  /** Whether a zoom velocity goes on past `maxLosslessLevel`. */
  readonly zoomQualityDegradation: Setting<boolean>;
  /** In degrees. Only an ANAFI Thermal has it. */
  readonly alignment: Setting<CameraAxes<number>, CameraAxes<Range>, Partial<CameraAxes<number>>>;

  readonly photoState: Reading<Camera1Capture & { readonly photoCount: number }>;
  readonly recordingState: Reading<
    Camera1Capture & {
      /** By the drone's clock, in milliseconds since 1970. */
      readonly startedAtMs: number | undefined;
      readonly bitsPerSecond: number | undefined;
    }
  >;
  /** There while a time-lapse or GPS-lapse runs. */
  readonly photoProgress: Reading<PhotoProgress>;
  readonly hdrState: Reading<{ readonly available: boolean; readonly active: boolean }>;
  /** The exposure in use, whether it was set by hand or automatically. */
  readonly exposureIndicator: Reading<{
    readonly shutter_speed: Received<camera.shutter_speed>;
    readonly iso_sensitivity: Received<camera.iso_sensitivity>;
    readonly lockRegion: ExposureRegion | undefined;
  }>;
  readonly #drone: Drone;
  readonly #id: number;

  /** @internal */
  constructor(drone: Drone, place: CameraPlace) {
    const tracker = trackerOf(drone, place);
    super(tracker);
    const id = (this.#id = Number(place.id));
    this.#drone = drone;
    this.photo = groups.photoGroup(drone, id, tracker);
    this.recording = groups.recordingGroup(drone, id, tracker);
    this.exposure = groups.exposureGroup(drone, id);
    this.whiteBalance = groups.whiteBalanceGroup(drone, id);
    this.style = new StyleGroup(drone, id);

    const settings = new Camera1Settings(drone, id, tracker);
    this.mode = settings.mode();
    this.exposureLock = settings.exposureLock();
    this.whiteBalanceLock = settings.whiteBalanceLock();
    this.evCompensation = settings.evCompensation();
    this.hdr = settings.hdr();
    this.autoRecord = settings.autoRecord();
    this.antiflicker = settings.antiflicker();
    this.maxZoomSpeed = settings.maxZoomSpeed();
    this.zoomQualityDegradation = settings.zoomQualityDegradation();
    this.alignment = settings.alignment();

    this.zoom = tracker.restarts.zoom = new Zoom(drone, {
      events: [camera.zoom_info, camera.zoom_level, camera.camera_states],
      read: () => {
        const info = drone.getState(camera.zoom_info, id);
        if (info?.available !== "available" || !this.active) return undefined;
        const level = drone.getState(camera.zoom_level, id)?.level;
        return { level, maxLevel: info.maximum_level, maxLosslessLevel: info.high_quality_maximum_level };
      },
      reset: camera.reset_zoom(id),
      target: (mode, value) => camera.set_zoom_target(id, mode, value),
    });

    const photoEvents = [camera.photo_state, camera.photo_progress, camera.camera_states];
    this.photoState = readingOf(drone, "camera.photoState", photoEvents, () => {
      const state = tracker.protocol.photo.status();
      return state && { state, photoCount: tracker.photo.photoCount, last: lastEndingOf(tracker.photo) };
    });
    const videoEvents = [
      camera.recording_state,
      camera.recording_progress,
      camera.recording_mode,
      camera.camera_states,
    ];
    this.recordingState = readingOf(drone, "camera.recordingState", videoEvents, () => {
      const state = tracker.protocol.recording.status();
      const startedAtMs =
        state === "active" ? Number(drone.getState(camera.recording_state, id)?.start_timestamp) : undefined;
      const bitsPerSecond = drone.getState(camera.recording_mode, id)?.bitrate || undefined;
      return state && { state, startedAtMs, bitsPerSecond, last: lastEndingOf(tracker.recording) };
    });
    const countdown = () => drone.getState(camera.next_photo_delay);
    this.photoProgress = photoProgressOf(tracker, camera.next_photo_delay, countdown, ({ remaining }) => remaining);
    this.hdrState = readingOf(drone, "camera.hdrState", [camera.hdr], () => {
      const hdr = drone.getState(camera.hdr, id);
      return hdr && { available: hdr.available === "available", active: hdr.state === "active" };
    });
    this.exposureIndicator = readingOf(drone, "camera.exposureIndicator", [camera.exposure], () => {
      const exposure = drone.getState(camera.exposure, id);
      if (!exposure) return undefined;
      const { shutter_speed, iso_sensitivity } = exposure;
      return { shutter_speed, iso_sensitivity, lockRegion: regionOf(exposure) };
    });
  }

  /**
   * Throws `unsupported` if the drone has no such camera.
   * @example
   * ```ts
   * await Camera1.of(drone).photo.set({ mode: "burst", burst: "burst_4_over_1s" });
   * ```
   */
  static of(drone: Drone, model: camera.model = "main"): Camera1 {
    checkArity("Camera1.of", arguments, 2);
    checkChoice("Camera1.of()'s model", model, Object.values(camera.model));
    return findCamera(drone, { generation: 1, model }, (own, place) => new Camera1(own, place));
  }

  /** Goes back to the factory's alignment. */
  resetAlignment(): Action<void> {
    checkArity("resetAlignment", arguments, 0);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return act(this.#drone, Camera1.prototype.resetAlignment, "resetAlignment()", () => {
      if (this.alignment.value) return camera.reset_alignment_offsets(this.#id);
      throw new VoltigeError("unsupported", "The drone has not reported camera.alignment.");
    });
  }
}
