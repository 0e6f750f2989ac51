import * as camera from "../../../../generated/camera.js";
import { Drone } from "../../../drone/drone.js";
import { named } from "../messages.js";
import { type GroupSetting, groupOf, productOf } from "./group.js";
import type { Tracker } from "../capture/tracker.js";

export interface PhotoSettings {
  mode: camera.photo_modeEnum;
  format: camera.photo_format;
  file_format: camera.photo_file_format;
  burst?: camera.burst_value;
  bracketing?: camera.bracketing_preset;
  /** Seconds in a time-lapse, metres in a GPS-lapse. */
  capture_interval?: number;
}

export interface RecordingSettings {
  mode: camera.recording_modeEnum;
  resolution: camera.resolution;
  framerate: camera.framerate;
  hyperlapse?: camera.hyperlapse_value;
}

export interface ExposureSettings {
  mode: camera.exposure_mode;
  shutter_speed?: camera.shutter_speed;
  iso_sensitivity?: camera.iso_sensitivity;
  max_iso_sensitivity?: camera.iso_sensitivity;
  metering_mode?: camera.auto_exposure_metering_mode;
}

export interface WhiteBalanceSettings {
  mode: camera.white_balance_mode;
  temperature?: camera.white_balance_temperature;
}

/** The drone states only the least interval. This is a day, or some tens of kilometres. */
const MAX_INTERVAL = 86_400;
const AUTOMATIC = ["automatic", "automatic_prefer_iso_sensitivity", "automatic_prefer_shutter_speed"];

/** In the two lists of capabilities, an entry's camera is the upper byte of its id. */
function entriesFor<Entry extends { id: number }>(cam_id: number, entries: ReadonlyMap<number, Entry> | undefined) {
  return [...(entries?.values() ?? [])].filter(({ id }) => id >> 8 === cam_id);
}

function warnOfLock(drone: Drone, group: string, lock: unknown): void {
  const { logger } = Drone.sessionOf(drone).engine;
  if (lock === "active") logger.warn?.(`A new mode of camera.${group} ends camera.${group}Lock.`);
}

/** @internal */
export function supportsHdr(drone: Drone, cam_id: number): boolean {
  const photo = entriesFor(cam_id, drone.getState(camera.photo_capabilities));
  const recording = entriesFor(cam_id, drone.getState(camera.recording_capabilities));
  return [...photo, ...recording].some(({ hdr }) => hdr === "supported");
}

/** @internal */
export function photoGroup(drone: Drone, cam_id: number, tracker: Tracker): GroupSetting<PhotoSettings> {
  const capabilities = () => drone.getState(camera.camera_capabilities, cam_id);
  return groupOf<PhotoSettings>(drone, {
    name: "camera.photo",
    report: camera.photo_mode({ cam_id }),
    mains: ["mode", "format", "file_format"],
    combinations: () =>
      entriesFor(cam_id, drone.getState(camera.photo_capabilities)).flatMap((entry) =>
        productOf(entry.photo_modes, entry.photo_formats, entry.photo_file_formats),
      ),
    details: {
      burst: { modes: ["burst"], allowed: () => named(capabilities()?.burst_values) },
      bracketing: { modes: ["bracketing"], allowed: () => named(capabilities()?.bracketing_presets) },
      capture_interval: {
        modes: ["time_lapse", "gps_lapse"],
        allowed(mode) {
          const min = capabilities()?.[mode === "gps_lapse" ? "gpslapse_interval_min" : "timelapse_interval_min"];
          return { min: min ?? 0, max: MAX_INTERVAL };
        },
      },
    },
    read() {
      const state = drone.getState(camera.photo_mode, cam_id);
      if (!state) return undefined;
      const { mode, format, file_format, burst, bracketing, capture_interval } = state;
      return { mode, format, file_format, burst, bracketing, capture_interval };
    },
    fillers: { burst: "burst_14_over_4s", bracketing: "preset_1ev", capture_interval: 0 },
    beforeChange: () => tracker.protocol.mode() === "photo" && tracker.restarts.warnOf("camera.photo"),
    command: (values) => camera.set_photo_mode({ cam_id, ...values }),
  });
}

/** @internal */
export function recordingGroup(drone: Drone, cam_id: number, tracker: Tracker): GroupSetting<RecordingSettings> {
  const ratios = () => named(drone.getState(camera.camera_capabilities, cam_id)?.hyperlapse_values);
  return groupOf<RecordingSettings>(drone, {
    name: "camera.recording",
    report: camera.recording_mode({ cam_id }),
    mains: ["mode", "resolution", "framerate"],
    combinations: () =>
      entriesFor(cam_id, drone.getState(camera.recording_capabilities)).flatMap((entry) =>
        productOf(entry.recording_modes, entry.resolutions, entry.framerates),
      ),
    details: { hyperlapse: { modes: ["hyperlapse"], allowed: ratios } },
    read() {
      const state = drone.getState(camera.recording_mode, cam_id);
      if (!state) return undefined;
      const { mode, resolution, framerate, hyperlapse } = state;
      return { mode, resolution, framerate, hyperlapse };
    },
    fillers: { hyperlapse: "ratio_15" },
    beforeChange: () => tracker.protocol.mode() === "recording" && tracker.restarts.warnOf("camera.recording"),
    command: (values) => camera.set_recording_mode({ cam_id, ...values }),
  });
}

/** @internal */
export function exposureGroup(drone: Drone, cam_id: number): GroupSetting<ExposureSettings> {
  const capabilities = () => drone.getState(camera.camera_capabilities, cam_id);
  const settings = () => drone.getState(camera.exposure_settings, cam_id);
  return groupOf<ExposureSettings>(drone, {
    // eslint-disable-next-line facts/message-names -- a setting, which is spelt like a message
    name: "camera.exposure",
    report: camera.exposure_settings({ cam_id }),
    mains: ["mode"],
    combinations: () => productOf(capabilities()?.exposure_modes ?? []),
    details: {
      shutter_speed: {
        modes: ["manual", "manual_shutter_speed"],
        allowed: () => named(settings()?.manual_shutter_speed_capabilities),
      },
      iso_sensitivity: {
        modes: ["manual", "manual_iso_sensitivity"],
        allowed: () => named(settings()?.manual_iso_sensitivity_capabilities),
      },
      max_iso_sensitivity: { modes: AUTOMATIC, allowed: () => named(settings()?.max_iso_sensitivities_capabilities) },
      metering_mode: {
        modes: [...AUTOMATIC, "manual_iso_sensitivity", "manual_shutter_speed"],
        allowed: () => named(capabilities()?.auto_exposure_metering_modes),
      },
    },
    read() {
      const state = settings();
      if (!state) return undefined;
      const { mode, max_iso_sensitivity, metering_mode } = state;
      const manual = { shutter_speed: state.manual_shutter_speed, iso_sensitivity: state.manual_iso_sensitivity };
      return { mode, ...manual, max_iso_sensitivity, metering_mode };
    },
    fillers: {
      shutter_speed: "shutter_1_over_240",
      iso_sensitivity: "iso_100",
      max_iso_sensitivity: "iso_3200",
      metering_mode: "standard",
    },
    beforeChange: (isNewMode) =>
      isNewMode && warnOfLock(drone, "exposure", drone.getState(camera.exposure, cam_id)?.lock),
    command: (values) => camera.set_exposure_settings({ cam_id, ...values }),
  });
}

/** @internal */
export function whiteBalanceGroup(drone: Drone, cam_id: number): GroupSetting<WhiteBalanceSettings> {
  const capabilities = () => drone.getState(camera.camera_capabilities, cam_id);
  return groupOf<WhiteBalanceSettings>(drone, {
    name: "camera.whiteBalance",
    report: camera.white_balance({ cam_id }),
    mains: ["mode"],
    combinations: () => productOf(capabilities()?.white_balance_modes ?? []),
    details: {
      temperature: { modes: ["custom"], allowed: () => named(capabilities()?.custom_white_balance_temperatures) },
    },
    read() {
      const state = drone.getState(camera.white_balance, cam_id);
      return state && { mode: state.mode, temperature: state.temperature };
    },
    fillers: { temperature: "t_5000" },
    beforeChange: (isNewMode) =>
      isNewMode && warnOfLock(drone, "whiteBalance", drone.getState(camera.white_balance, cam_id)?.lock),
    command: (values) => camera.set_white_balance({ cam_id, ...values }),
  });
}
