// What the simulated ANAFI's camera can do.
import * as camera from "../../../generated/camera.js";
import type { Vehicle } from "../vehicle.js";

const { enums } = camera;
const SLOW = ["fps_24", "fps_25", "fps_30"] as const;
const FAST = ["fps_48", "fps_50", "fps_60"] as const;
const FORMATS = ["full_frame", "rectilinear"] as const;

export const LAPSE_MIN = { time_lapse: 2, gps_lapse: 1 };
export const BRACKETINGS = ["preset_1ev", "preset_1ev_2ev", "preset_1ev_2ev_3ev"] as const;
export const BURSTS = ["burst_14_over_4s", "burst_10_over_2s", "burst_10_over_1s", "burst_4_over_1s"] as const;
export const ISO_SENSITIVITIES = Object.values(enums.iso_sensitivity).filter((iso) => Number(iso.slice(4)) >= 100);

type Entry<Args> = Omit<Args, "id" | "list_flags">;

const video = (
  mode: camera.recording_modeEnum,
  resolutions: readonly camera.resolution[],
  framerates: readonly camera.framerate[],
  hdr: camera.supported = "not_supported",
): Entry<camera.recording_capabilitiesArgs> => ({ recording_modes: [mode], resolutions, framerates, hdr });

const RECORDING = [
  video("standard", ["res_dci_4k"], ["fps_24"], "supported"),
  video("standard", ["res_uhd_4k", "res_2_7k", "res_1080p"], SLOW, "supported"),
  video("standard", ["res_2_7k", "res_1080p"], FAST),
  video("hyperlapse", ["res_uhd_4k", "res_2_7k", "res_1080p"], SLOW),
  video("slow_motion", ["res_1080p", "res_720p"], SLOW),
  video("high_framerate", ["res_1080p"], FAST),
  video("high_framerate", ["res_720p"], ["fps_96", "fps_100", "fps_120"]),
];

const still = (
  photo_modes: readonly camera.photo_modeEnum[],
  fileFormat: camera.photo_file_format,
  photo_formats: readonly camera.photo_format[],
  hdr: camera.supported = "not_supported",
): Entry<camera.photo_capabilitiesArgs> => ({ photo_modes, photo_formats, photo_file_formats: [fileFormat], hdr });

const PHOTO = [
  still(["single", "time_lapse", "gps_lapse"], "jpeg", FORMATS, "supported"),
  still(["bracketing", "burst"], "jpeg", FORMATS),
  still(["single", "bracketing", "time_lapse", "gps_lapse"], "dng_jpeg", ["full_frame"]),
];

export function recordingEntry(wanted: Pick<camera.recording_modeArgs, "mode" | "resolution" | "framerate">) {
  return RECORDING.find(
    ({ recording_modes, resolutions, framerates }) =>
      recording_modes.includes(wanted.mode) &&
      resolutions.includes(wanted.resolution) &&
      framerates.includes(wanted.framerate),
  );
}

export function photoEntry(wanted: Pick<camera.photo_modeArgs, "mode" | "format" | "file_format">) {
  return PHOTO.find(
    ({ photo_modes, photo_formats, photo_file_formats }) =>
      photo_modes.includes(wanted.mode) &&
      photo_formats.includes(wanted.format) &&
      photo_file_formats.includes(wanted.file_format),
  );
}

export function announceCapabilities({ states }: Vehicle): void {
  states.announce(camera.camera_capabilities, {
    cam_id: 0,
    model: "main",
    exposure_modes: Object.values(enums.exposure_mode),
    exposure_lock_supported: "supported",
    exposure_roi_lock_supported: "supported",
    ev_compensations: Object.values(enums.ev_compensation),
    white_balance_modes: Object.values(enums.white_balance_mode),
    custom_white_balance_temperatures: Object.values(enums.white_balance_temperature),
    white_balance_lock_supported: "supported",
    styles: Object.values(enums.style),
    camera_modes: Object.values(enums.camera_mode),
    hyperlapse_values: Object.values(enums.hyperlapse_value),
    bracketing_presets: BRACKETINGS,
    burst_values: BURSTS,
    streaming_modes: Object.values(enums.streaming_mode),
    timelapse_interval_min: LAPSE_MIN.time_lapse,
    gpslapse_interval_min: LAPSE_MIN.gps_lapse,
    auto_exposure_metering_modes: Object.values(enums.auto_exposure_metering_mode),
  });
  const numbered = <Item>(entries: readonly Item[]) => entries.map((entry, id) => ({ id, ...entry }));
  states.announceList(camera.recording_capabilities, numbered(RECORDING));
  states.announceList(camera.photo_capabilities, numbered(PHOTO));
  states.announce(camera.antiflicker_capabilities, { supported_modes: Object.values(enums.antiflicker_mode) });
  states.announce(camera.camera_states, { active_cameras: 1 });
}
