// The settings that can have a preset.
import { memberOf } from "../../base/unknowns.js";
import type { Drone } from "../../drone/drone.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, isPlainObject } from "../../base/options.js";
import { Camera } from "../../peripherals/camera/camera.js";
import { Gimbal } from "../../peripherals/gimbal/gimbal.js";
import { Manual } from "../../peripherals/piloting/manual.js";
import { ReturnHome } from "../../peripherals/piloting/return-home.js";
import type { Setting } from "../../peripherals/setting.js";
import { checkAllowed } from "../../peripherals/setting-values.js";
import { isStorable, type KnownDevice } from "../known/format.js";
import { SkyController } from "../skycontroller/index.js";
import type { PresetName } from "./presets.js";

export type AnySetting = Setting<unknown, unknown, unknown>;

const PARTS: Readonly<Record<string, { of(drone: Drone): object }>> = {
  manual: Manual,
  returnHome: ReturnHome,
  gimbal: Gimbal,
  camera: Camera,
  controller: SkyController,
};

/** In the order in which they are sent. */
/* eslint-disable facts/message-names -- settings, of which some are spelt like messages */
const TYPES: Readonly<Record<PresetName, "number" | "boolean" | "string" | "object">> = {
  "manual.maxTiltDeg": "number",
  "manual.maxTiltSpeedDegPerS": "number",
  "manual.maxVerticalSpeedMps": "number",
  "manual.maxTurnSpeedDegPerS": "number",
  "manual.bankedTurn": "boolean",
  "returnHome.preferredHomeType": "string",
  "returnHome.delayS": "number",
  "returnHome.minAltitudeM": "number",
  "returnHome.autoTrigger": "boolean",
  "returnHome.endingBehavior": "string",
  "returnHome.endingHoveringAltitudeM": "number",
  "gimbal.maxSpeedDegPerS": "object",
  "gimbal.stabilisation": "object",
  "camera.hdr": "boolean",
  "camera.recording": "object",
  "camera.mode": "string",
  "camera.photo": "object",
  "camera.exposure": "object",
  "camera.evCompensation": "string",
  "camera.whiteBalance": "object",
  "camera.style": "object",
  "camera.autoRecord": "boolean",
  "camera.antiflicker": "string",
  "camera.maxZoomSpeed": "number",
  "camera.zoomQualityDegradation": "boolean",
  "camera.config": "object",
  "controller.pilotingSource": "string",
};
/* eslint-enable facts/message-names */

export function presetNamesOf(isController: boolean): PresetName[] {
  return (Object.keys(TYPES) as PresetName[]).filter((name) => name.startsWith("controller.") === isController);
}

/** What a camera allows depends on its other settings, so it says nothing of another day. */
export function hasFixedLimits(name: PresetName): boolean {
  return !name.startsWith("camera.") && name !== "gimbal.stabilisation";
}

export function checkPresetName(name: unknown, isController: boolean): PresetName {
  return checkChoice("A preset's name", name, presetNamesOf(isController));
}

/** As far as it can be checked without the device. */
export function checkPreset(name: PresetName, value: unknown, known?: KnownDevice): void {
  const type = TYPES[name];
  if (!(type === "object" ? isPlainObject(value) : typeof value === type) || !isStorable(value))
    throw invalidArgument(`${name} must be ${type === "object" ? "an" : "a"} ${type}; got ${formatValue(value)}.`);
  const allowed = known?.allowed?.[name];
  if (allowed !== undefined) checkAllowed(name, value, allowed);
}

/** Throws `unsupported` where the device has none. */
export function settingOf(drone: Drone, name: PresetName): AnySetting {
  const [part = "", member = ""] = name.split(".");
  const setting = memberOf(PARTS[part]!.of(drone), member);
  if (memberOf(setting, "set")) return setting as AnySetting;
  throw new VoltigeError("unsupported", `This device has no setting ${name}.`);
}

/** The settings of the mode that a camera is not in go before its mode, and the other mode's after it. */
export function inSendingOrder(names: readonly PresetName[], cameraMode: unknown): PresetName[] {
  const swapped: Partial<Record<PresetName, PresetName>> =
    cameraMode === "recording" ? { "camera.recording": "camera.photo", "camera.photo": "camera.recording" } : {};
  return names.map((name) => swapped[name] ?? name);
}
