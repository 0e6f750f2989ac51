import type { VoltigeError } from "../../base/errors.js";
import type { Camera1 } from "../../peripherals/camera/camera1/camera1.js";
import type { Camera2 } from "../../peripherals/camera/camera2/camera2.js";
import type { Gimbal } from "../../peripherals/gimbal/gimbal.js";
import type { Manual } from "../../peripherals/piloting/manual.js";
import type { ReturnHome } from "../../peripherals/piloting/return-home.js";
import type { SkyController } from "../skycontroller/index.js";

export type PresetsOfPart<Prefix extends string, Part, Member extends keyof Part & string> = {
  readonly [Name in Member as `${Prefix}.${Name}`]: Part[Name] extends { set(change: infer Change): unknown }
    ? Change
    : never;
};

/** The settings that can have a preset, each with what its `set` takes. */
export type PresetValues = PresetsOfPart<
  "manual",
  Manual,
  "maxTiltDeg" | "maxTiltSpeedDegPerS" | "maxVerticalSpeedMps" | "maxTurnSpeedDegPerS" | "bankedTurn"
> &
  PresetsOfPart<
    "returnHome",
    ReturnHome,
    "preferredHomeType" | "delayS" | "minAltitudeM" | "autoTrigger" | "endingBehavior" | "endingHoveringAltitudeM"
  > &
  PresetsOfPart<"gimbal", Gimbal, "maxSpeedDegPerS" | "stabilisation"> &
  PresetsOfPart<
    "camera",
    Camera1,
    | "hdr"
    | "recording"
    | "mode"
    | "photo"
    | "exposure"
    | "evCompensation"
    | "whiteBalance"
    | "style"
    | "autoRecord"
    | "antiflicker"
    | "maxZoomSpeed"
    | "zoomQualityDegradation"
  > &
  PresetsOfPart<"camera", Camera2, "config"> &
  PresetsOfPart<"controller", SkyController, "pilotingSource">;

export type PresetName = keyof PresetValues;

/** The values that a device's settings are to have. They are stored, and sent at each connection where they differ. */
export interface Presets {
  readonly values: Partial<PresetValues>;
  /** Why each preset that could not be put in force at the latest connection could not. */
  readonly failures: ReadonlyMap<string, VoltigeError>;
  /**
   * While the device is away it is only `"stored"`. A connected one has to confirm it first, and then it is
   * `"confirmed"`.
   */
  set<Name extends PresetName>(name: Name, value: PresetValues[Name]): Promise<"stored" | "confirmed">;
  /** The device keeps the value that it has. */
  delete(name: PresetName): Promise<void>;
}
