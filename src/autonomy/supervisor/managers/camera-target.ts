import { Command } from "../../../../generated/camera2.js";
import { isOneOf } from "../../../base/unknowns.js";
import type { Drone } from "../../../drone/drone.js";
import { schemaOf } from "../../../messages/catalog.js";
import type { Field } from "../../../messages/struct.js";
import { Camera1 } from "../../../peripherals/camera/camera1/camera1.js";
import { Camera } from "../../../peripherals/camera/camera.js";
import { fieldOf, PARAMETERS } from "../../../peripherals/camera/camera2/rules.js";
import { locateCamera } from "../../../peripherals/camera/locate.js";
import { message1 } from "../../../peripherals/camera/messages.js";
import type { DroneSetting } from "../../../peripherals/drone-setting.js";
import type { Target, Values } from "./overrides.js";
import { flatten, settingsTarget } from "./settings-target.js";

/** A camera of either generation, as one flat record. */
export interface CameraTarget extends Target {
  parameters(): readonly string[];
  /** A list or a range for each parameter, given the others. */
  allowed(): Values;
  /** Every value that the protocol has a name for. A quantity has none. */
  names(parameter: string): readonly unknown[] | undefined;
}

const COMMANDS_1 = {
  mode: "set_camera_mode",
  evCompensation: "set_ev_compensation",
  photo: "set_photo_mode",
  recording: "set_recording_mode",
  exposure: "set_exposure_settings",
  whiteBalance: "set_white_balance",
} as const;

const namesIn = (field: Field | undefined) => (field?.type === "enum" ? [...field.enum.numbers.keys()] : undefined);

function namesOf1(parameter: string): readonly unknown[] | undefined {
  if (parameter === "hdr") return [false, true];
  const [setting, member = "value"] = parameter.split(".");
  const command = Object.entries(COMMANDS_1).find(([name]) => name === setting)?.[1];
  return command && namesIn(schemaOf(message1(command)).args.field(member));
}

function targetOf1({ mode, photo, recording, hdr, exposure, evCompensation, whiteBalance }: Camera1): CameraTarget {
  const settings = { mode, photo, recording, hdr, exposure, evCompensation, whiteBalance };
  const allowed = () =>
    flatten(Object.fromEntries(Object.entries(settings).map(([name, { allowed }]) => [name, allowed])));
  return {
    ...settingsTarget("camera", settings, true),
    allowed,
    names: namesOf1,
    parameters: () => Object.keys(allowed()),
  };
}

export function cameraTargetOf(drone: Drone): CameraTarget {
  const camera = Camera.of(drone);
  if (camera instanceof Camera1) return targetOf1(camera);
  const camera_id = BigInt(locateCamera(drone).id);
  const config = camera.config as unknown as DroneSetting<Values, Values>;
  return {
    name: "camera",
    isEnforced: true,
    parameters: () => PARAMETERS,
    names: (parameter) => namesIn(isOneOf(parameter, PARAMETERS) ? fieldOf(parameter) : undefined),
    allowed: () => config.allowed ?? {},
    isUpdating: () => config.updating,
    read: () => config.value,
    apply: (change) => config.expression(change),
    commands: (change) => [Command.Configure({ camera_id, config: change })],
    onChange: (listener) => config.onChange(listener),
  };
}
