// What a camera has only while it is active, and once its data has come.
import { Command, Event } from "../../../../generated/camera2.js";
import type * as camera2 from "../../../../generated/camera2.js";
import type { Drone } from "../../../drone/drone.js";
import { atItsTurn } from "../../../maneuvers/maneuver.js";
import { invalidArgument } from "../../../base/errors.js";
import type { Expression } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys } from "../../../base/options.js";
import { createSetting, DroneSetting } from "../../drone-setting.js";
import { CONFIRMATION_MS } from "../../setting-change.js";
import { withChange } from "../../setting-values.js";
import {
  checkExposureLock,
  type ExposureLock,
  type ExposureLockChoices,
  type ExposureRegion,
  isOnSpot,
  lockChoices,
} from "../exposure-lock.js";
import { named } from "../messages.js";
import { Zoom } from "../zoom.js";
import { type Setting } from "../../setting.js";

export type MediaMetadata = Required<camera2.MediaMetadata>;

const MAX_TEXT_BYTES = 91;
const UNSTORABLE = /[\p{Cc}"/\\*:<>?|]/u;

/** @internal */
export function activeStateOf(drone: Drone, camera_id: bigint): camera2.Event_State | undefined {
  const state = drone.getState(Event.State, camera_id);
  return state?.active ? state : undefined;
}

/** @internal */
export function regionOf(region: camera2.ExposureRoi | undefined): ExposureRegion | undefined {
  return region?.center && { ...region.center, width: region.width, height: region.height };
}

/** The part of a setting's source that is alike for each field of the state. */
function reportOf(camera_id: bigint, field: keyof camera2.Event_State) {
  return { report: Event.State({ camera_id }), isReport: (args: camera2.Event_State) => args[field] !== undefined };
}

/** @internal The state confirms the mode. Only the live exposure tells the spot, so a lock on one waits for both. */
export class ExposureLockSetting extends DroneSetting<ExposureLock, ExposureLockChoices> {
  readonly #id: bigint;

  constructor(drone: Drone, camera_id: bigint) {
    const lock = () => activeStateOf(drone, camera_id)?.exposure_lock;
    let sent: ExposureLock | undefined;
    super(drone, {
      name: "camera.exposureLock",
      ...reportOf(camera_id, "exposure_lock"),
      alsoChangedBy: [Event.Exposure],
      read() {
        const mode = lock()?.mode;
        if (mode === "roi_lock")
          return { mode, ...drone.getState(Event.Exposure, camera_id)?.exposure_lock_region?.center };
        return typeof mode === "string" ? { mode } : undefined;
      },
      allowed: () => lock() && lockChoices(named(lock()?.supported_modes)),
      resolve: (change) => checkExposureLock(change, ["unlocked", ...named(lock()?.supported_modes)]),
      matches: (wanted, { mode }) => wanted.mode === mode && (mode !== "roi_lock" || wanted === sent),
      command(wanted) {
        const { mode, x, y } = (sent = wanted);
        return Command.LockExposure({ camera_id, mode, ...(mode === "roi_lock" && { roi: { x, y } }) });
      },
    });
    this.#id = camera_id;
  }

  override expression(change: ExposureLock): Expression<ExposureLock> {
    const locking = super.expression(change);
    if (change?.mode !== "roi_lock") return locking;
    const isWanted = (region: camera2.ExposureRoi) => isOnSpot(change, regionOf(region));
    const exposure_lock_region = Object.assign(isWanted, { toString: () => `around ${change.x}, ${change.y}` });
    const onSpot = Event.Exposure({ camera_id: this.#id, exposure_lock_region }).timeout(CONFIRMATION_MS);
    return atItsTurn("the exposure is locked on a spot", () => locking.then(onSpot), {
      isFlight: false,
      result: () => this.value!,
    });
  }
}

/** @internal */
export function whiteBalanceLockOf(drone: Drone, camera_id: bigint): Setting<boolean> {
  const lock = () => activeStateOf(drone, camera_id)?.white_balance_lock;
  return createSetting(drone, {
    name: "camera.whiteBalanceLock",
    ...reportOf(camera_id, "white_balance_lock"),
    read: () => lock() && lock()?.mode === "locked",
    allowed: () => lock() && (lock()?.supported_modes.includes("locked") ? [false, true] : [false]),
    command: (isLocked) => Command.LockWhiteBalance({ camera_id, mode: isLocked ? "locked" : "unlocked" }),
  });
}

/** The drone would cut the text short, or put underscores in it, and say nothing. */
function checkText(what: string, text: unknown): void {
  if (typeof text !== "string") throw invalidArgument(`${what} must be a string; got ${formatValue(text)}.`);
  const [character] = UNSTORABLE.exec(text) ?? [];
  if (character) throw invalidArgument(`${what} cannot hold ${formatValue(character)}; got ${formatValue(text)}.`);
  const { length } = new TextEncoder().encode(text);
  if (length > MAX_TEXT_BYTES) throw invalidArgument(`${what} holds ${MAX_TEXT_BYTES} bytes of UTF-8; got ${length}.`);
}

/** @internal */
export function mediaMetadataOf(drone: Drone, camera_id: bigint) {
  const name = "camera.mediaMetadata";
  const texts = () => activeStateOf(drone, camera_id)?.media_metadata;
  return createSetting<MediaMetadata, { readonly maxBytes: number }, camera2.MediaMetadata>(drone, {
    name,
    ...reportOf(camera_id, "media_metadata"),
    read: () => texts() && { copyright: "", custom_id: "", custom_title: "", ...texts() },
    allowed: () => texts() && { maxBytes: MAX_TEXT_BYTES },
    resolve(change, base) {
      checkKeys(name, change, Object.keys(base));
      for (const [member, text] of Object.entries(change)) if (text !== undefined) checkText(`${name}.${member}`, text);
      return withChange(base, change);
    },
    command: (metadata) => Command.SetMediaMetadata({ camera_id, metadata }),
  });
}

/** @internal */
export function zoomOf(drone: Drone, camera_id: bigint): Zoom {
  return new Zoom(drone, {
    events: [Event.State, Event.ZoomLevel],
    read() {
      const zoom = activeStateOf(drone, camera_id)?.zoom;
      const level = drone.getState(Event.ZoomLevel, camera_id)?.level;
      return zoom && { level, maxLevel: zoom.zoom_level_max, maxLosslessLevel: zoom.zoom_high_quality_level_max };
    },
    isLocked: () => activeStateOf(drone, camera_id)?.zoom_is_locked === true,
    reset: Command.ResetZoom({ camera_id }),
    target: (control_mode, target) => Command.SetZoomTarget({ camera_id, control_mode, target }),
  });
}
