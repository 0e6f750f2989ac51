import * as camera from "../../../generated/camera.js";
import { within } from "../setting.js";
import type { CommandOf, Vehicle } from "../vehicle.js";
import { BRACKETINGS, BURSTS, LAPSE_MIN, photoEntry, recordingEntry } from "./camera1-capabilities.js";
import { availabilityOf, onSetting, stateOf } from "./camera1-setting.js";
import { ZOOM_SPEED, type ZoomLimits } from "./lens.js";
import type { Shoot } from "./shutter.js";
import type { SimulatedCameraMode } from "./truth.js";

const cam_id = 0;
const MAX_ZOOM = 3;
const PICTURE_BYTES = { jpeg: 5e6, dng: 40e6, dng_jpeg: 45e6 };

/** The ANAFI camera's settings that decide what it captures. */
export class Camera1Modes {
  mode: SimulatedCameraMode = "recording";
  recordsEachFlight = false;
  #photo: camera.set_photo_modeArgs = {
    cam_id,
    mode: "single",
    format: "rectilinear",
    file_format: "jpeg",
    burst: "burst_10_over_1s",
    bracketing: "preset_1ev",
    capture_interval: LAPSE_MIN.time_lapse,
  };
  #recording: camera.set_recording_modeArgs = {
    cam_id,
    mode: "standard",
    resolution: "res_uhd_4k",
    framerate: "fps_30",
    hyperlapse: "ratio_30",
  };
  #wantsHdr = false;
  #zoomSpeed = ZOOM_SPEED.initial;
  #mayDegrade = true;
  readonly #vehicle: Vehicle;
  readonly #reconfigure: () => void;

  /** @param reconfigure Called after a change to what is captured in the present mode has been confirmed. */
  constructor(vehicle: Vehicle, reconfigure: () => void) {
    this.#vehicle = vehicle;
    this.#reconfigure = reconfigure;
    this.#addFormats();
    this.#addOthers();
    this.#announceConsequences();
  }

  get shoot(): Shoot {
    const { mode, burst, bracketing, capture_interval: interval, file_format } = this.#photo;
    return { mode, burst, bracketing, interval, pictureBytes: PICTURE_BYTES[file_format] };
  }

  get bitsPerSecond(): number {
    return this.#recording.resolution.endsWith("4k") ? 100e6 : 60e6;
  }

  get framesPerSecond(): number {
    return this.mode === "photo" ? 1 : Number(this.#recording.framerate.slice("fps_".length));
  }

  /** A photo of the whole sensor leaves nothing to zoom with. */
  get zoomLimits(): ZoomLimits {
    const isPhoto = this.mode === "photo";
    const maxLevel = isPhoto && this.#photo.format === "full_frame" ? 1 : MAX_ZOOM;
    const maxLosslessLevel = isPhoto ? 1 : this.#recording.resolution.endsWith("4k") ? 1.4 : 2.8;
    return { maxLevel, maxLosslessLevel, speed: this.#zoomSpeed, mayDegrade: this.#mayDegrade };
  }

  get #hasHdr(): boolean {
    return (this.mode === "photo" ? photoEntry(this.#photo) : recordingEntry(this.#recording))?.hdr === "supported";
  }

  #addFormats(): void {
    const { settings } = this.#vehicle;
    this.#onSetting(
      camera.set_camera_mode,
      () => settings.announce(camera.camera_mode, { cam_id, mode: this.mode }),
      ({ value }) => (this.mode = value),
    );
    this.#onSetting(
      camera.set_photo_mode,
      () => settings.announce(camera.photo_mode, this.#photo),
      (args) => this.#setPhoto(args),
    );
    this.#onSetting(
      camera.set_recording_mode,
      () => settings.announce(camera.recording_mode, { ...this.#recording, bitrate: this.bitsPerSecond }),
      (args) => {
        const { hyperlapse } = args.mode === "hyperlapse" ? args : this.#recording;
        return recordingEntry(args) !== undefined && (this.#recording = { ...args, hyperlapse });
      },
    );
    this.#onSetting(
      camera.set_hdr_setting,
      () => settings.announce(camera.hdr_setting, { cam_id, value: stateOf(this.#wantsHdr) }),
      ({ value }) => void (this.#wantsHdr = value === "active"),
    );
  }

  #addOthers(): void {
    const { settings } = this.#vehicle;
    const { min, max } = ZOOM_SPEED;
    this.#onSetting(
      camera.set_autorecord,
      () => settings.announce(camera.autorecord, { cam_id, state: stateOf(this.recordsEachFlight) }),
      ({ state }) => void (this.recordsEachFlight = state === "active"),
    );
    this.#onSetting(
      camera.set_max_zoom_speed,
      () => settings.announce(camera.max_zoom_speed, { cam_id, min, max, current: this.#zoomSpeed }),
      (args) => (this.#zoomSpeed = within(args.max, ZOOM_SPEED)),
    );
    this.#onSetting(
      camera.set_zoom_velocity_quality_degradation,
      () => settings.announce(camera.zoom_velocity_quality_degradation, { cam_id, allowed: Number(this.#mayDegrade) }),
      ({ allow }) => void (this.#mayDegrade = allow !== 0),
    );
  }

  #setPhoto(args: camera.set_photo_modeArgs): boolean {
    const { mode } = args;
    const leastInterval = mode === "time_lapse" || mode === "gps_lapse" ? LAPSE_MIN[mode] : undefined;
    const next = {
      ...args,
      burst: (mode === "burst" ? args : this.#photo).burst,
      bracketing: (mode === "bracketing" ? args : this.#photo).bracketing,
      capture_interval: leastInterval ? Math.max(leastInterval, args.capture_interval) : this.#photo.capture_interval,
    };
    const isHad = BURSTS.some((burst) => burst === next.burst) && BRACKETINGS.some((set) => set === next.bracketing);
    if (!isHad || !photoEntry(next)) return false;
    this.#photo = next;
    return true;
  }

  #onSetting<Args extends { cam_id: number }>(
    message: CommandOf<Args>,
    announce: () => void,
    apply: (args: NoInfer<Args>) => unknown,
  ): void {
    const describe = () =>
      JSON.stringify([this.mode === "photo" ? this.#photo : this.#recording, this.#wantsHdr && this.#hasHdr]);
    let before: string | undefined;
    const answer = () => {
      announce();
      if (before !== undefined && before !== describe()) {
        this.#reconfigure();
        this.#announceConsequences();
      }
      before = undefined;
    };
    onSetting(this.#vehicle, message, answer, (args) => {
      before = describe();
      return apply(args);
    });
    announce();
  }

  #announceConsequences(): void {
    const { states } = this.#vehicle;
    const { maxLevel, maxLosslessLevel } = this.zoomLimits;
    const isOn = this.#wantsHdr && this.#hasHdr;
    states.update(camera.hdr, { cam_id, available: availabilityOf(this.#hasHdr), state: stateOf(isOn) });
    states.update(camera.zoom_info, {
      cam_id,
      available: availabilityOf(maxLevel > 1),
      high_quality_maximum_level: maxLosslessLevel,
      maximum_level: maxLevel,
    });
  }
}
