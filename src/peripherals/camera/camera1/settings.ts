// The settings of one value each, and the locks.
import * as camera from "../../../../generated/camera.js";
import type { Drone } from "../../../drone/drone.js";
import { VoltigeError } from "../../../base/errors.js";
import type { EventClass, EventMatch } from "../../../messages/types.js";
import { createSetting, type SettingSource } from "../../drone-setting.js";
import type { Range, Setting } from "../../setting.js";
import { checkAllowed } from "../../setting-values.js";
import {
  checkExposureLock,
  type ExposureLock,
  type ExposureLockChoices,
  type ExposureRegion,
  isOnSpot,
  lockChoices,
} from "../exposure-lock.js";
import { named } from "../messages.js";
import { supportsHdr } from "./groups.js";
import type { Tracker } from "../capture/tracker.js";

/** A value that is newer than the definitions is read as its number. */
export type ChoiceSetting<Name extends string> = Setting<Name | number, readonly Name[], Name>;

export type CameraAxes<Item> = { readonly [Axis in "yaw" | "pitch" | "roll"]: Item };

const EITHER = [false, true];
const stateOf = (isOn: boolean) => (isOn ? "active" : "inactive");

/** @internal */
export function regionOf(exposure: camera.exposureArgs | undefined): ExposureRegion | undefined {
  if (exposure?.lock !== "active" || exposure.lock_roi_x < 0 || exposure.lock_roi_y < 0) return undefined;
  const { lock_roi_x: x, lock_roi_y: y, lock_roi_width: width, lock_roi_height: height } = exposure;
  return { x, y, width, height };
}

/** @internal */
export class Camera1Settings {
  readonly #drone: Drone;
  readonly #id: number;
  readonly #tracker: Tracker;

  constructor(drone: Drone, cam_id: number, tracker: Tracker) {
    this.#tracker = tracker;
    this.#drone = drone;
    this.#id = cam_id;
  }

  mode(): ChoiceSetting<camera.camera_modeEnum> {
    return this.#setting("mode", camera.camera_mode, {
      read: ({ mode }) => mode,
      allowed: () => named(this.#capabilities?.camera_modes),
      command: (mode) => {
        if (mode !== this.#tracker.protocol.mode()) this.#tracker.restarts.warnOf("camera.mode");
        return camera.set_camera_mode(this.#id, mode as camera.camera_modeEnum);
      },
    });
  }

  evCompensation(): ChoiceSetting<camera.ev_compensationEnum> {
    const isFixed = () => this.#isManual || this.#drone.getState(camera.exposure, this.#id)?.lock === "active";
    const allowed = () => (isFixed() ? [] : named(this.#capabilities?.ev_compensations));
    return this.#setting("evCompensation", camera.ev_compensation, {
      alsoChangedBy: [camera.exposure, camera.exposure_settings],
      read: ({ value }) => value,
      allowed,
      resolve(change) {
        const reason = "it shifts an automatic exposure, and the exposure is manual or locked.";
        if (isFixed()) throw new VoltigeError("unsupported", `camera.evCompensation cannot be set: ${reason}`);
        checkAllowed("camera.evCompensation", change, allowed());
        return change;
      },
      command: (value) => camera.set_ev_compensation(this.#id, value as camera.ev_compensationEnum),
    });
  }

  exposureLock(): Setting<ExposureLock, ExposureLockChoices> {
    const cam_id = this.#id;
    const modes = (): ExposureLock["mode"][] => {
      const { exposure_lock_supported: full, exposure_roi_lock_supported: roi } = this.#capabilities ?? {};
      const locks = [full === "supported" && "full_lock", roi === "supported" && "roi_lock"] as const;
      return ["unlocked", ...(this.#isManual ? [] : locks.filter((lock) => lock !== false))];
    };
    const latest = () => this.#drone.getState(camera.exposure, cam_id);
    return createSetting<ExposureLock, ExposureLockChoices>(this.#drone, {
      name: "camera.exposureLock",
      report: camera.exposure({ cam_id }),
      alsoChangedBy: [camera.exposure_settings],
      // The event is not acknowledged. If the first was lost, a lock can still be asked for.
      read() {
        const region = regionOf(latest());
        if (region) return { mode: "roi_lock", x: region.x, y: region.y };
        return { mode: latest()?.lock === "active" ? "full_lock" : "unlocked" };
      },
      allowed: () => lockChoices(modes()),
      resolve: (change) => checkExposureLock(change, modes()),
      matches(wanted, { mode, x = NaN, y = NaN }) {
        const exposure = latest();
        const { width = 0, height = 0 } = regionOf(exposure) ?? {};
        return (
          exposure !== undefined &&
          wanted.mode === mode &&
          (mode !== "roi_lock" || isOnSpot(wanted, { x, y, width, height }))
        );
      },
      command({ mode, x = 0, y = 0 }) {
        if (mode === "roi_lock") return camera.lock_exposure_on_roi(cam_id, x, y);
        return mode === "full_lock" ? camera.lock_exposure(cam_id) : camera.unlock_exposure(cam_id);
      },
    });
  }

  whiteBalanceLock(): Setting<boolean> {
    const isSupported = () => this.#capabilities?.white_balance_lock_supported === "supported";
    return this.#setting("whiteBalanceLock", camera.white_balance, {
      read: ({ lock }) => lock === "active",
      allowed: ({ mode }) => (isSupported() && mode !== "custom" ? EITHER : [false]),
      command: (isOn) => camera.set_white_balance_lock(this.#id, stateOf(isOn)),
    });
  }

  hdr(): Setting<boolean> {
    return this.#setting("hdr", camera.hdr_setting, {
      read: ({ value }) => value === "active",
      allowed: () => (supportsHdr(this.#drone, this.#id) ? EITHER : [false]),
      command: (isOn) => {
        const state = this.#drone.getState(camera.hdr, this.#id);
        if (state?.available === "available" && state.state !== stateOf(isOn))
          // eslint-disable-next-line facts/message-names -- a setting, which is spelt like a message
          this.#tracker.restarts.warnOf("camera.hdr");
        return camera.set_hdr_setting(this.#id, stateOf(isOn));
      },
    });
  }

  autoRecord(): Setting<boolean> {
    return this.#setting("autoRecord", camera.autorecord, {
      read: ({ state }) => state === "active",
      allowed: () => EITHER,
      command: (isOn) => camera.set_autorecord(this.#id, stateOf(isOn)),
    });
  }

  maxZoomSpeed(): Setting<number, Range> {
    return this.#setting("maxZoomSpeed", camera.max_zoom_speed, {
      read: ({ current }) => current,
      allowed: ({ min, max }) => ({ min, max }),
      command: (speed) => camera.set_max_zoom_speed(this.#id, speed),
    });
  }

  zoomQualityDegradation(): Setting<boolean> {
    return this.#setting("zoomQualityDegradation", camera.zoom_velocity_quality_degradation, {
      read: ({ allowed }) => allowed !== 0,
      allowed: () => EITHER,
      command: (isOn) => camera.set_zoom_velocity_quality_degradation(this.#id, Number(isOn)),
    });
  }

  alignment(): Setting<CameraAxes<number>, CameraAxes<Range>, Partial<CameraAxes<number>>> {
    const each = <Item>(read: (axis: keyof CameraAxes<Item>) => Item) => ({
      yaw: read("yaw"),
      pitch: read("pitch"),
      roll: read("roll"),
    });
    return this.#setting("alignment", camera.alignment_offsets, {
      read: (offsets) => each((axis) => offsets[`current_${axis}`]),
      allowed: (offsets) => each((axis) => ({ min: offsets[`min_bound_${axis}`], max: offsets[`max_bound_${axis}`] })),
      command: (offsets) => camera.set_alignment_offsets({ cam_id: this.#id, ...offsets }),
    });
  }

  antiflicker(): ChoiceSetting<camera.antiflicker_modeEnum> {
    const drone = this.#drone;
    return createSetting<camera.antiflicker_modeArgs["mode"], camera.antiflicker_modeEnum[]>(drone, {
      name: "camera.antiflicker",
      report: camera.antiflicker_mode(),
      read: () => drone.getState(camera.antiflicker_mode)?.mode,
      allowed: () => named(drone.getState(camera.antiflicker_capabilities)?.supported_modes),
      command: (mode) => camera.set_antiflicker_mode(mode as camera.antiflicker_modeEnum),
    });
  }

  get #capabilities(): camera.camera_capabilitiesArgs | undefined {
    return this.#drone.getState(camera.camera_capabilities, this.#id);
  }

  get #isManual(): boolean {
    return this.#drone.getState(camera.exposure_settings, this.#id)?.mode === "manual";
  }

  /** A setting that one event of this camera reports. */
  #setting<Args extends { readonly cam_id: number }, Value, Allowed, Change = Value>(
    name: string,
    event: EventClass<Args, ReadonlyMap<number, Args>>,
    source: Omit<SettingSource<Value, Allowed, Change>, "name" | "report" | "read" | "allowed"> & {
      read(args: Args): Value;
      allowed(args: Args): Allowed;
    },
  ): Setting<Value, Allowed, Change> {
    const from = <Item>(read: (args: Args) => Item) => {
      const args = this.#drone.getState(event, this.#id);
      return args && read(args);
    };
    return createSetting(this.#drone, {
      ...source,
      name: `camera.${name}`,
      report: event({ cam_id: this.#id } as EventMatch<Args>),
      read: () => from((args) => source.read(args)),
      allowed: () => from((args) => source.allowed(args)),
    });
  }
}
