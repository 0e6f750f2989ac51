import { barometer, gps, type gpsArgs } from "../../../generated/controller_info.js";
import * as followMe from "../../../generated/follow_me.js";
import { radians } from "../../base/angles.js";
import { clamp } from "../../base/numbers.js";
import type { Airframe, Velocity } from "../flight/airframe.js";
import { type Point, pointAt, START } from "../flight/geometry.js";
import { Setting } from "../setting.js";
import type { Vehicle } from "../vehicle.js";

const READING_LASTS_MS = 2000;
/** A controller sends by its own clock, which `speed` does not hurry. */
const READING_LASTS_AT_LEAST_REAL_MS = 1500;
const MAX_INACCURACY_M = 10;
/** Out of 255. */
const MIN_CONFIDENCE = 64;
/** A picture gives no distance. The target is taken to be on the ground, and no further away than this. */
const MAX_SEEN_DISTANCE_M = 50;
const PICTURE_RAD = { width: radians(69), height: radians(42) };

export interface Sighting extends Point, Velocity {
  readonly upMps: number;
}

type Reading = Sighting & { readonly atMs: number };

/** All that the drone knows of its target, which is what the controller has told it lately. */
export class Target {
  readonly #vehicle: Vehicle;
  readonly #body: Airframe;
  readonly #lastsMs: number;
  readonly #isController: Setting<boolean>;
  readonly #framing: Setting<followMe.target_framing_positionArgs>;
  readonly #fixListeners: ((place: Point) => void)[] = [];
  #fix: Reading | undefined;
  #detection: Reading | undefined;
  #barometerAtMs = -Infinity;
  /** Whether the controller has ever said anything about a target. */
  hasBeenHeardOf = false;

  constructor(vehicle: Vehicle, body: Airframe) {
    const { settings, states } = vehicle;
    this.#vehicle = vehicle;
    this.#body = body;
    this.#lastsMs = Math.max(READING_LASTS_MS, READING_LASTS_AT_LEAST_REAL_MS * vehicle.speed);

    // A drone that cannot be told always takes the controller for its target.
    this.#isController = new Setting(vehicle, !vehicle.has(followMe.set_target_is_controller), (isOn) =>
      settings.announce(followMe.target_is_controller, { state: Number(isOn) }),
    ).setBy(followMe.set_target_is_controller, (args) => args.target_is_controller !== 0);
    this.#framing = new Setting(vehicle, { horizontal: 50, vertical: 50 }, (position) =>
      settings.announce(followMe.target_framing_position_changed, position),
    ).setBy(followMe.target_framing_position, ({ horizontal, vertical }) => ({
      horizontal: clamp(horizontal, 0, 100),
      vertical: clamp(vertical, 0, 100),
    }));
    states.update(followMe.target_image_detection_state, { state: "none" });

    vehicle.handle(gps, { isExempt: true, run: (args) => this.#receiveFix(args) });
    vehicle.handle(barometer, { isExempt: true, run: () => (this.#barometerAtMs = this.#hear()) });
    vehicle.handle(followMe.target_image_detection, { isExempt: true, run: (args) => this.#receiveDetection(args) });
  }

  get isController(): boolean {
    return this.#isController.value;
  }

  get hasBarometer(): boolean {
    return this.#isFresh(this.#barometerAtMs);
  }

  /** How far from the middle of the picture the target is to be held. */
  get framingRad(): { readonly left: number; readonly down: number } {
    const { horizontal, vertical } = this.#framing.value;
    return { left: (0.5 - horizontal / 100) * PICTURE_RAD.width, down: (0.5 - vertical / 100) * PICTURE_RAD.height };
  }

  /** Where the controller is by now, going by its latest fix. */
  get controller(): Sighting | undefined {
    const fix = this.#fix;
    if (!fix || !this.#isFresh(fix.atMs)) return undefined;
    const ageS = (this.#vehicle.time.now() - fix.atMs) / 1000;
    return {
      ...fix,
      northM: fix.northM + fix.northMps * ageS,
      eastM: fix.eastM + fix.eastMps * ageS,
      altitudeM: fix.altitudeM + fix.upMps * ageS,
    };
  }

  get byGps(): Sighting | undefined {
    return this.isController ? this.controller : undefined;
  }

  get byImage(): Sighting | undefined {
    return this.#detection && this.#isFresh(this.#detection.atMs) ? this.#detection : undefined;
  }

  onControllerFix(listener: (place: Point) => void): void {
    this.#fixListeners.push(listener);
  }

  #isFresh(atMs: number): boolean {
    return this.#vehicle.time.now() - atMs <= this.#lastsMs;
  }

  #hear(): number {
    this.hasBeenHeardOf = true;
    return this.#vehicle.time.now();
  }

  #receiveFix(args: gpsArgs): void {
    const atMs = this.#hear();
    const place = pointAt({ ...args, altitude: args.altitude - START.elevationM });
    this.#fix = undefined;
    if (!place || args.horizontal_accuracy < 0 || args.horizontal_accuracy > MAX_INACCURACY_M) return;
    this.#fix = { ...place, northMps: args.north_speed, eastMps: args.east_speed, upMps: 0 - args.down_speed, atMs };
    for (const listener of this.#fixListeners) listener(place);
  }

  #receiveDetection({ target_azimuth, target_elevation, confidence_index }: followMe.target_image_detectionArgs): void {
    const atMs = this.#hear();
    const isTrusted = confidence_index >= MIN_CONFIDENCE;
    this.#vehicle.states.update(followMe.target_image_detection_state, { state: isTrusted ? "ok" : "lost" });
    this.#detection = undefined;
    if (!isTrusted) return;
    const body = this.#body;
    const sinkRate = Math.sin(-target_elevation);
    const distanceM = sinkRate > 0 ? Math.min(body.altitudeM / sinkRate, MAX_SEEN_DISTANCE_M) : MAX_SEEN_DISTANCE_M;
    const groundM = distanceM * Math.cos(target_elevation);
    this.#detection = {
      northM: body.northM + groundM * Math.cos(target_azimuth),
      eastM: body.eastM + groundM * Math.sin(target_azimuth),
      altitudeM: body.altitudeM - distanceM * sinkRate,
      northMps: 0,
      eastMps: 0,
      upMps: 0,
      atMs,
    };
  }
}
