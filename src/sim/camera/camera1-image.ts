// The ANAFI's exposure, white balance and style. None of them interrupts a capture.
import * as camera from "../../../generated/camera.js";
import { Setting, within } from "../setting.js";
import type { Vehicle } from "../vehicle.js";
import { ISO_SENSITIVITIES } from "./camera1-capabilities.js";
import { onSetting, stateOf } from "./camera1-setting.js";
import { hasManualIso, hasManualShutter, isInPicture, LOCK_REGION_SIZE, shutterSpeedsWithin } from "./exposure.js";

const cam_id = 0;

/** Returns the function to call when the frame rate has changed, since a shutter cannot stay open for longer. */
export function addExposure(vehicle: Vehicle, framesPerSecond: () => number): () => void {
  const shutterSpeeds = () => shutterSpeedsWithin(Object.values(camera.shutter_speed), framesPerSecond());
  const chosen: Omit<camera.set_exposure_settingsArgs, "cam_id"> = {
    mode: "automatic",
    shutter_speed: "shutter_1_over_240",
    iso_sensitivity: "iso_100",
    max_iso_sensitivity: "iso_3200",
    metering_mode: "standard",
  };
  let lock: { x?: number; y?: number } | undefined;
  let compensation: camera.ev_compensationEnum = "ev_0_00";

  const inUse = (): camera.exposureArgs => {
    const size = lock?.x === undefined ? -1 : LOCK_REGION_SIZE;
    return {
      cam_id,
      shutter_speed: hasManualShutter(chosen.mode) ? chosen.shutter_speed : "shutter_1_over_500",
      iso_sensitivity: hasManualIso(chosen.mode) ? chosen.iso_sensitivity : "iso_100",
      lock: stateOf(lock !== undefined),
      lock_roi_x: lock?.x ?? -1,
      lock_roi_y: lock?.y ?? -1,
      lock_roi_width: size,
      lock_roi_height: size,
    };
  };
  const announceSettings = () => {
    vehicle.settings.announce(camera.exposure_settings, {
      cam_id,
      mode: chosen.mode,
      manual_shutter_speed: chosen.shutter_speed,
      manual_shutter_speed_capabilities: shutterSpeeds(),
      manual_iso_sensitivity: chosen.iso_sensitivity,
      manual_iso_sensitivity_capabilities: ISO_SENSITIVITIES,
      max_iso_sensitivity: chosen.max_iso_sensitivity,
      max_iso_sensitivities_capabilities: ISO_SENSITIVITIES,
      metering_mode: chosen.metering_mode,
    });
    vehicle.states.update(camera.exposure, inUse());
  };
  onSetting(vehicle, camera.set_exposure_settings, announceSettings, (args) => {
    const { mode, shutter_speed, iso_sensitivity, max_iso_sensitivity, metering_mode } = args;
    const next = {
      ...chosen,
      mode,
      ...(hasManualShutter(mode) && { shutter_speed }),
      ...(hasManualIso(mode) && { iso_sensitivity }),
      ...(mode.startsWith("automatic") && { max_iso_sensitivity }),
      ...(mode !== "manual" && { metering_mode }),
    };
    const areIsosHad = [next.iso_sensitivity, next.max_iso_sensitivity].every((iso) => ISO_SENSITIVITIES.includes(iso));
    if (!areIsosHad || !shutterSpeeds().includes(next.shutter_speed)) return false;
    if (mode !== chosen.mode) lock = undefined;
    return Object.assign(chosen, next);
  });

  const announceLock = () => vehicle.states.announce(camera.exposure, inUse());
  const canLock = () => chosen.mode !== "manual";
  onSetting(vehicle, camera.lock_exposure, announceLock, () => canLock() && (lock = {}));
  onSetting(vehicle, camera.unlock_exposure, announceLock, () => (lock = undefined));
  onSetting(vehicle, camera.lock_exposure_on_roi, announceLock, ({ roi_center_x: x, roi_center_y: y }) => {
    return canLock() && isInPicture(x, y) && (lock = { x, y });
  });

  const announceCompensation = () => vehicle.settings.announce(camera.ev_compensation, { cam_id, value: compensation });
  onSetting(vehicle, camera.set_ev_compensation, announceCompensation, ({ value }) => {
    return chosen.mode !== "manual" && !lock && (compensation = value);
  });

  announceSettings();
  announceCompensation();
  return () => {
    const speeds = shutterSpeeds();
    if (!speeds.includes(chosen.shutter_speed)) chosen.shutter_speed = speeds.at(-1)!;
    announceSettings();
  };
}

export function addWhiteBalance(vehicle: Vehicle): void {
  let balance: camera.white_balanceArgs = { cam_id, mode: "automatic", temperature: "t_5000", lock: "inactive" };
  const announce = () => vehicle.settings.announce(camera.white_balance, balance);
  onSetting(vehicle, camera.set_white_balance, announce, ({ mode, temperature }) => {
    const lock = mode === balance.mode ? balance.lock : "inactive";
    balance = { ...balance, mode, lock, ...(mode === "custom" && { temperature }) };
  });
  onSetting(vehicle, camera.set_white_balance_lock, announce, ({ state: lock }) => {
    return balance.mode !== "custom" && (balance = { ...balance, lock });
  });
  announce();
}

export function addStyle(vehicle: Vehicle): void {
  const neutral = { saturation: 0, contrast: 0, sharpness: 0 };
  const parameters = { standard: neutral, plog: neutral, intense: { ...neutral, saturation: 1 }, pastel: neutral };
  let style: camera.styleEnum = "standard";
  // The log profile cannot be tuned.
  const range = () => (style === "plog" ? { min: 0, max: 0 } : { min: -2, max: 2 });
  const announce = () => {
    const { min, max } = range();
    vehicle.settings.announce(camera.style, {
      cam_id,
      style,
      ...parameters[style],
      ...{ saturation_min: min, contrast_min: min, sharpness_min: min },
      ...{ saturation_max: max, contrast_max: max, sharpness_max: max },
    });
  };
  onSetting(vehicle, camera.set_style, announce, (args) => (style = args.style));
  onSetting(vehicle, camera.set_style_params, announce, ({ saturation, contrast, sharpness }) => {
    const kept = (value: number) => within(value, range());
    parameters[style] = { saturation: kept(saturation), contrast: kept(contrast), sharpness: kept(sharpness) };
  });
  announce();
}

export function addAntiflicker(vehicle: Vehicle): void {
  new Setting<camera.antiflicker_modeEnum>(vehicle, "auto", (mode) =>
    vehicle.settings.announce(camera.antiflicker_mode, { mode, value: mode === "auto" ? "mode_50hz" : mode }),
  ).setBy(camera.set_antiflicker_mode, ({ mode }) => mode);
}
