// What the simulated ANAFI Ai's camera can do. It judges a configuration by itself, without the client's editor.
import * as camera2 from "../../../generated/camera2.js";
import { shutterSpeedsWithin } from "./exposure.js";
import { ZOOM_SPEED } from "./lens.js";

type Rule = camera2.Capabilities_Rule;
type Known<Value> = Value extends string ? Value : never;
type Missing = "spectrum" | "low_light_mode" | "low_light_mode_selection";

export type Config = {
  readonly [Name in Exclude<keyof camera2.Config, Missing>]-?: Known<camera2.Config[Name]> extends never
    ? number
    : Known<camera2.Config[Name]>;
};

export const INITIAL_CONFIG: Config = {
  camera_mode: "recording",
  photo_mode: "single",
  photo_dynamic_range: "standard",
  photo_resolution: "48_mega_pixels",
  photo_format: "rectilinear",
  photo_file_format: "jpeg",
  photo_burst_value: "10_over_1s",
  photo_bracketing_preset: "1ev",
  photo_time_lapse_interval: 2,
  photo_gps_lapse_interval: 10,
  photo_streaming_mode: "continuous",
  photo_signature: "none",
  video_recording_mode: "standard",
  video_recording_dynamic_range: "standard",
  video_recording_codec: "h264",
  video_recording_resolution: "2160p",
  video_recording_framerate: "30",
  video_recording_bitrate: 100e6,
  audio_recording_mode: "mute",
  auto_record_mode: "disabled",
  exposure_mode: "automatic",
  exposure_manual_shutter_speed: "1_over_240",
  exposure_manual_iso_sensitivity: "100",
  exposure_maximum_iso_sensitivity: "3200",
  exposure_metering: "standard",
  ev_compensation: "0_00",
  white_balance_mode: "automatic",
  white_balance_temperature: "5000",
  image_style: "standard",
  image_contrast: 0,
  image_saturation: 0,
  image_sharpness: 0,
  zoom_max_speed: ZOOM_SPEED.initial,
  zoom_velocity_control_quality_mode: "allow_degradation",
  storage_policy: "priority_removable",
};

const SHUTTER_SPEEDS = Object.values(camera2.ShutterSpeed);
const ISO_SENSITIVITIES = ["50", "100", "200", "400", "800", "1600", "3200", "6400"] as const;
const UNIT_RANGE = { min: -1, max: 1 };

const independent: Rule = {
  photo_burst_values: ["14_over_4s", "10_over_2s", "10_over_1s", "4_over_1s"],
  photo_bracketing_presets: ["1ev", "1ev_2ev", "1ev_2ev_3ev"],
  photo_gps_lapse_interval_range: { min: 1, max: 200 },
  photo_streaming_modes: ["interrupt", "continuous"],
  photo_signatures: ["none", "drone"],
  video_recording_modes: ["standard"],
  audio_recording_modes: ["mute", "drone"],
  auto_record_modes: ["disabled", "flight"],
  exposure_modes: Object.values(camera2.ExposureMode),
  exposure_manual_iso_sensitivities: ISO_SENSITIVITIES,
  exposure_maximum_iso_sensitivities: ISO_SENSITIVITIES,
  exposure_meterings: ["standard", "center_top"],
  white_balance_modes: Object.values(camera2.WhiteBalanceMode),
  white_balance_temperatures: Object.values(camera2.WhiteBalanceTemperature),
  image_styles: Object.values(camera2.ImageStyle),
  image_contrast_range: UNIT_RANGE,
  image_saturation_range: UNIT_RANGE,
  image_sharpness_range: UNIT_RANGE,
  zoom_max_speed_range: { min: ZOOM_SPEED.min, max: ZOOM_SPEED.max },
  zoom_velocity_control_quality_modes: ["allow_degradation", "stop_before_degradation"],
  storage_policies: ["priority_removable", "removable"],
};

const photos: Rule[] = [
  {
    photo_modes: ["single", "bracketing", "time_lapse", "gps_lapse"],
    photo_resolutions: ["48_mega_pixels", "12_mega_pixels"],
    photo_dynamic_ranges: ["standard"],
    photo_formats: ["full_frame"],
    photo_file_formats: ["jpeg", "dng_jpeg"],
    photo_time_lapse_interval_range: { min: 2, max: 240 },
  },
  {
    photo_modes: ["single", "bracketing", "time_lapse", "gps_lapse"],
    photo_resolutions: ["48_mega_pixels"],
    photo_dynamic_ranges: ["standard"],
    photo_formats: ["rectilinear"],
    photo_file_formats: ["jpeg"],
    photo_time_lapse_interval_range: { min: 1, max: 240 },
  },
  ...(["standard", "hdr8"] as const).map((range): Rule => ({
    photo_modes: range === "hdr8" ? ["single", "time_lapse", "gps_lapse"] : Object.values(camera2.PhotoMode),
    photo_resolutions: ["12_mega_pixels"],
    photo_dynamic_ranges: [range],
    photo_formats: ["full_frame", "rectilinear"],
    photo_file_formats: ["jpeg"],
    photo_time_lapse_interval_range: { min: 0.5, max: 240 },
  })),
];

/** One rule for each camera mode: a shutter cannot stay open for longer than a video's frame. */
function video(
  resolutions: readonly camera2.VideoResolution[],
  framerates: readonly camera2.Framerate[],
  ranges: readonly camera2.DynamicRange[],
  codecs: readonly camera2.VideoCodec[] = ["h264", "h265"],
): Rule[] {
  const format: Rule = {
    video_recording_resolutions: resolutions,
    video_recording_framerates: framerates,
    video_recording_dynamic_ranges: ranges,
    video_recording_codecs: codecs,
    video_recording_bitrates: resolutions.includes("2160p") ? [60e6, 100e6] : [30e6, 60e6],
  };
  const withinFrame = shutterSpeedsWithin(SHUTTER_SPEEDS, Number(framerates.at(-1)));
  return [
    { ...format, camera_modes: ["recording"], exposure_manual_shutter_speeds: withinFrame },
    { ...format, camera_modes: ["photo"], exposure_manual_shutter_speeds: SHUTTER_SPEEDS },
  ];
}

const videos = (["2160p", "1080p"] as const).flatMap((resolution) => [
  ...video([resolution], ["24", "25", "30"], ["standard", "hdr8"]),
  ...video([resolution], ["24", "25", "30"], ["hdr10"], ["h265"]),
  ...video([resolution], ["48", "50", "60"], ["standard"]),
  ...(resolution === "1080p" ? video([resolution], ["96", "100", "120"], ["standard"]) : []),
]);

const compensation: Rule = { ev_compensations: Object.values(camera2.EvCompensation) };

export const DEFAULT_RULES = [compensation, independent, ...photos, ...videos].map((rule, index): Rule => ({
  index: BigInt(index),
  ...rule,
}));

/** What replaces the first default rule while the exposure is locked. */
export const frozenCompensation = (config: Config): Rule => ({ index: 0n, ev_compensations: [config.ev_compensation] });

/** What a rule says about a parameter. Its field is the parameter's name in the plural, or with `_range`. */
function allowedBy(rule: Rule, name: string): readonly unknown[] | camera2.DoubleRange | undefined {
  const fields = rule as Record<string, readonly unknown[] | camera2.DoubleRange | undefined>;
  return fields[`${name}s`] ?? fields[name.replace(/y$/, "ies")] ?? fields[`${name}_range`];
}

/** Each parameter has to be named by a rule that has nothing against any of them. */
export function isPossible(config: camera2.ConfigInput, rules: readonly Rule[]): boolean {
  const entries = Object.entries(config);
  const accepting = rules.filter((rule) =>
    entries.every(([name, value]) => {
      const allowed = allowedBy(rule, name);
      if (!allowed) return true;
      return "min" in allowed ? Number(value) >= allowed.min && Number(value) <= allowed.max : allowed.includes(value);
    }),
  );
  return entries.every(([name]) => accepting.some((rule) => allowedBy(rule, name)));
}
