import { Command, type Capabilities_Rule, Event, type Event_State } from "../../../generated/camera2.js";
import type * as camera2 from "../../../generated/camera2.js";
import type { CommandOf, Vehicle } from "../vehicle.js";
import { type Config, DEFAULT_RULES, frozenCompensation, INITIAL_CONFIG, isPossible } from "./camera2-rules.js";
import { hasManualIso, hasManualShutter, isInPicture, LOCK_REGION_SIZE } from "./exposure.js";
import type { ZoomLimits } from "./lens.js";
import type { Shoot } from "./shutter.js";

export const camera_id = 0n;
const MAX_ZOOM = 6;
const MAX_TEXT_BYTES = 91;
const EXPOSURE_LOCKS = ["unlocked", "full_lock", "roi_lock"] as const;
const WHITE_BALANCE_LOCKS = ["unlocked", "locked"] as const;

export const isOurs = (args: { camera_id?: bigint | number }) => !args.camera_id;
export const capabilitiesOf = (rules: readonly Capabilities_Rule[]) => ({ rules, thermal_mixing_modes: [] });

/** As a file's metadata can hold it. */
function storable(text: string): string {
  const safe = text.replace(/[\p{Cc}"/\\*:<>?|]/gu, "_");
  return safe.slice(0, new TextEncoder().encodeInto(safe, new Uint8Array(MAX_TEXT_BYTES)).read);
}

/** The ANAFI Ai camera's configuration, locks and metadata. Each answer holds only its share of the state. */
export class Camera2Settings {
  config = INITIAL_CONFIG;
  #exposureLock: { mode: camera2.ExposureLockMode; center?: camera2.ExposureRoi_Center } = { mode: "unlocked" };
  #whiteBalanceLock: camera2.WhiteBalanceLockMode = "unlocked";
  #metadata = { copyright: "", custom_id: "", custom_title: "" };
  readonly #vehicle: Vehicle;
  readonly #reconfigure: () => void;

  /** @param reconfigure Called after a change to what is captured in the present mode has been confirmed. */
  constructor(vehicle: Vehicle, reconfigure: () => void) {
    this.#vehicle = vehicle;
    this.#reconfigure = reconfigure;
    this.#onSetting(Command.Configure, ({ config = {} }, mayObey) => this.#configure(config, mayObey));
    this.#onSetting(Command.LockExposure, (args, mayObey) => this.#lockExposure(args, mayObey));
    this.#onSetting(Command.LockWhiteBalance, (args, mayObey) => {
      const mode = mayObey
        ? this.#locks.white_balance_lock.supported_modes.find((had) => had === args.mode)
        : undefined;
      this.#whiteBalanceLock = mode ?? this.#whiteBalanceLock;
      this.send({ white_balance_lock: this.#locks.white_balance_lock });
      return mode !== undefined;
    });
    this.#onSetting(Command.SetMediaMetadata, ({ metadata = {} }, mayObey) => {
      const texts = Object.entries(mayObey ? metadata : {}).map(([name, text]) => [name, storable(text)] as const);
      this.#metadata = { ...this.#metadata, ...Object.fromEntries(texts) };
      this.send({ media_metadata: this.#metadata });
      return mayObey;
    });
  }

  get state(): Event_State {
    return { config: this.config, ...this.#locks, zoom: this.#zoom, media_metadata: this.#metadata };
  }

  get shoot(): Shoot {
    const { config } = this;
    const jpegBytes = config.photo_resolution === "48_mega_pixels" ? 16e6 : 4e6;
    return {
      mode: config.photo_mode,
      burst: config.photo_burst_value,
      bracketing: config.photo_bracketing_preset,
      interval: config.photo_mode === "gps_lapse" ? config.photo_gps_lapse_interval : config.photo_time_lapse_interval,
      pictureBytes: config.photo_file_format === "jpeg" ? jpegBytes : 7 * jpegBytes,
    };
  }

  get zoomLimits(): ZoomLimits {
    const { camera_mode, video_recording_resolution, zoom_max_speed, zoom_velocity_control_quality_mode } = this.config;
    return {
      maxLevel: MAX_ZOOM,
      maxLosslessLevel: camera_mode === "photo" ? 1 : video_recording_resolution === "2160p" ? 2 : 4,
      speed: zoom_max_speed,
      mayDegrade: zoom_velocity_control_quality_mode === "allow_degradation",
    };
  }

  get #zoom(): camera2.Event_State_Zoom {
    const { maxLevel, maxLosslessLevel } = this.zoomLimits;
    return { zoom_level_max: maxLevel, zoom_high_quality_level_max: maxLosslessLevel, presets: [], cam_ranges: [] };
  }

  get #currentRules(): Capabilities_Rule[] {
    return this.#exposureLock.mode === "unlocked" ? [] : [frozenCompensation(this.config)];
  }

  /** There is nothing to lock where nothing is automatic. */
  get #locks() {
    const { exposure_mode, white_balance_mode } = this.config;
    const exposureModes = EXPOSURE_LOCKS.slice(0, exposure_mode === "manual" ? 1 : undefined);
    const balanceModes = WHITE_BALANCE_LOCKS.slice(0, white_balance_mode === "automatic" ? undefined : 1);
    return {
      exposure_lock: { mode: this.#exposureLock.mode, supported_modes: exposureModes },
      white_balance_lock: { mode: this.#whiteBalanceLock, supported_modes: balanceModes },
      current_capabilities: capabilitiesOf(this.#currentRules),
    };
  }

  send(share: Event_State): void {
    this.#vehicle.send(Event.State, { camera_id, ...share });
  }

  sendExposure(): void {
    const { exposure_mode: mode, exposure_manual_shutter_speed, exposure_manual_iso_sensitivity } = this.config;
    const { center } = this.#exposureLock;
    this.#vehicle.send(Event.Exposure, {
      camera_id,
      shutter_speed: hasManualShutter(mode) ? exposure_manual_shutter_speed : "1_over_500",
      iso_sensitivity: hasManualIso(mode) ? exposure_manual_iso_sensitivity : "100",
      ...(center && { exposure_lock_region: { center, width: LOCK_REGION_SIZE, height: LOCK_REGION_SIZE } }),
    });
  }

  /** All of a change is taken, or none of it. */
  #configure(changes: camera2.ConfigInput, mayObey: boolean): boolean {
    const before = this.config;
    const rules = DEFAULT_RULES.map((rule) => this.#currentRules.find(({ index }) => index === rule.index) ?? rule);
    const obeys = mayObey && isPossible({ ...before, ...changes }, rules);
    if (obeys) this.config = { ...before, ...changes } as Config;
    const names = (Object.keys(changes) as (keyof Config)[]).filter((name) => name in before);
    this.send({ config: Object.fromEntries(names.map((name) => [name, this.config[name]])) });
    this.#follow(names.filter((name) => this.config[name] !== before[name]));
    return obeys;
  }

  #follow(changed: readonly (keyof Config)[]): void {
    if (changed.includes("exposure_mode")) this.#exposureLock = { mode: "unlocked" };
    if (changed.includes("white_balance_mode")) this.#whiteBalanceLock = "unlocked";
    if (changed.includes("exposure_mode") || changed.includes("white_balance_mode")) this.send(this.#locks);
    if (changed.some((name) => name.startsWith("exposure_"))) this.sendExposure();
    const prefix = this.config.camera_mode === "photo" ? "photo_" : "video_";
    if (!changed.some((name) => name === "camera_mode" || name.startsWith(prefix))) return;
    this.#reconfigure();
    this.send({ zoom: this.#zoom });
  }

  #lockExposure({ mode: asked, roi }: camera2.Command_LockExposureInput, mayObey: boolean): boolean {
    const mode = this.#locks.exposure_lock.supported_modes.find((had) => had === asked);
    const { x = NaN, y = NaN } = roi ?? {};
    const obeys = mayObey && mode !== undefined && (mode !== "roi_lock" || isInPicture(x, y));
    if (obeys) this.#exposureLock = { mode, ...(mode === "roi_lock" && { center: { x, y } }) };
    const { exposure_lock, current_capabilities } = this.#locks;
    this.send({ exposure_lock, current_capabilities });
    this.sendExposure();
    return obeys;
  }

  /** `answer` tells how things stand whether it obeys or not, and returns whether it did. */
  #onSetting<Args extends { camera_id?: bigint | number }>(
    message: CommandOf<Args>,
    answer: (args: NoInfer<Args>, mayObey: boolean) => boolean,
  ): void {
    this.#vehicle.handle(message, {
      run: (args, command) => isOurs(args) && answer(args, true) && this.#vehicle.did("applied-setting", command),
      refuse: (args) => isOurs(args) && answer(args, false),
    });
  }
}
