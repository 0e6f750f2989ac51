/* eslint-disable @typescript-eslint/unbound-method -- methods are passed only to mark where a stack starts */
import { checkArity } from "../../base/arguments.js";
import { barometer, gps } from "../../../generated/controller_info.js";
import * as followMe from "../../../generated/follow_me.js";
import { placeOf } from "../../base/places.js";
import type { Drone } from "../../drone/drone.js";
import type { Action } from "../../expect/action.js";
import { radians } from "../../base/angles.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import type { CommandExpression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkKeys, checkRange } from "../../base/options.js";
import { messageCommandOf } from "../../messages/message-class.js";
import { DroneSetting } from "../drone-setting.js";
import { onePerDrone } from "../part.js";
import { isPresent } from "../presence.js";
import type { Range, Setting } from "../setting.js";
import { atOnce } from "./at-once.js";
import { Board } from "./board.js";
import type { Entry } from "./handover.js";
import { choiceSetting, ON_OR_OFF } from "./settings.js";

/** A place on WGS 84, in degrees, and a velocity. */
export interface Trajectory {
  readonly latitude: number;
  readonly longitude: number;
  /** Above the sea, and not above the take-off point. */
  readonly altitudeAboveSeaM: number;
  readonly northMps: number;
  readonly eastMps: number;
  readonly downMps: number;
}

/** A fix of the controller's GPS. An omitted speed is 0. */
export interface ControllerPosition extends Partial<Trajectory> {
  readonly latitude: number;
  readonly longitude: number;
  readonly altitudeAboveSeaM: number;
  readonly horizontalAccuracyM: number;
  readonly verticalAccuracyM: number;
  /** When it was measured, on any steady clock. The default is now; give it every time or never. */
  readonly timestampMs?: number;
}

/** Where your own vision code sees the target. */
export interface Detection {
  /** From the drone, clockwise from north: not from the camera's axis. */
  readonly azimuthDeg: number;
  /** From the horizon. Below it is negative. */
  readonly elevationDeg: number;
  /** From 0 to 1. */
  readonly confidence: number;
  /** How fast the gap to the target changes, as a share of that gap. The default is 0. */
  readonly changeOfScalePerS?: number;
  /** It is another target than before. */
  readonly isNewTarget?: boolean;
  /** When the frame was captured, on the video's clock. */
  readonly timestampMs: number;
}

/** From 0 to 1: from the picture's left edge, and from its bottom. */
export interface Framing {
  readonly horizontal: number;
  readonly vertical: number;
}

type Limits = Readonly<Record<string, readonly [min: number, max: number, fallback?: number]>>;

const SHARE: Range = { min: 0, max: 1 };
const SPEED = [-1000, 1000, 0] as const;
const MAX_TIME_MS = Number.MAX_SAFE_INTEGER;

function checked<Given extends Limits>(label: string, given: unknown, limits: Given, others: string[] = []) {
  const values = checkKeys(label, given, [...Object.keys(limits), ...others]);
  const entries = Object.entries(limits).map(([key, [min, max, fallback]]) => {
    const value = values[key];
    return [key, checkRange(`${label}: ${key}`, value === undefined ? fallback : value, min, max)];
  });
  return Object.fromEntries(entries) as Record<keyof Given, number>;
}

/**
 * Tells the drone where the target of `LookAt` and `FollowMe` is. Nothing is repeated: keep sending, at least once a
 * second. The drone acknowledges no reading, so an action's success says only that it has left.
 */
export class TargetTracker {
  static readonly #of = onePerDrone((drone) => new TargetTracker(drone));

  /** Whether the controller's position and barometer are the target's. A Bebop always takes them so, and has no such setting. */
  readonly targetIsController: Setting<boolean>;
  /** Where in the picture the drone holds the target. It goes in steps of 0.01. */
  readonly framing: Setting<Framing, Readonly<Record<keyof Framing, Range>>, Partial<Framing>>;
  readonly #board: Board;
  /** The last of an earlier tracking, which says nothing about this one. */
  #staleTrajectory: unknown;

  /**
   * What tells this drone where a target is. Throws `unsupported` if it cannot track one.
   * @example
   * ```ts
   * await TargetTracker.of(drone).sendPosition({
   *   latitude: 48.879,
   *   longitude: 2.3678,
   *   altitudeAboveSeaM: 60,
   *   horizontalAccuracyM: 2,
   *   verticalAccuracyM: 3,
   * });
   * ```
   */
  static of(drone: Drone): TargetTracker {
    checkArity("TargetTracker.of", arguments, 1);
    return TargetTracker.#of(drone);
  }

  private constructor(drone: Drone) {
    const board = (this.#board = Board.of(drone));
    if (board.roles.lookAt.supportedModes.length + board.roles.followMe.supportedModes.length === 0) {
      throw new VoltigeError("unsupported", "The drone has reported no way of tracking a target.");
    }
    const { target_is_controller, target_framing_position_changed: framingChanged } = followMe;
    this.targetIsController = choiceSetting(drone, "tracker.targetIsController", target_is_controller, ON_OR_OFF, {
      read: ({ state }) => state !== 0,
      command: (isOn) => followMe.set_target_is_controller(Number(isOn)),
    });
    const inPercent = ({ horizontal, vertical }: Framing) =>
      [Math.round(horizontal * 100), Math.round(vertical * 100)] as const;
    this.framing = new DroneSetting<Framing, Record<keyof Framing, Range>, Partial<Framing>>(drone, {
      name: "tracker.framing",
      report: framingChanged(),
      read() {
        // A drone centres its target until it is told otherwise.
        const { horizontal = 50, vertical = 50 } = drone.getState(framingChanged) ?? {};
        return { horizontal: horizontal / 100, vertical: vertical / 100 };
      },
      allowed: () => ({ horizontal: SHARE, vertical: SHARE }),
      matches: (wanted, reported) => String(inPercent(wanted)) === String(inPercent(reported)),
      command: (wanted) => followMe.target_framing_position(...inPercent(wanted)),
    });

    const forgetUnlessTracking = () => {
      if (!this.#isTracking) this.#staleTrajectory = drone.getState(followMe.target_trajectory);
    };
    forgetUnlessTracking();
    board.onRefresh(forgetUnlessTracking);
    board.refreshAfter([followMe.target_trajectory.name]);
  }

  /** Where the drone believes its target to be, while it is looking at it or following it. */
  get trajectory(): Trajectory | undefined {
    const report = this.#board.drone.getState(followMe.target_trajectory);
    const place = placeOf(report);
    if (!report || !place || !this.#isTracking || report === this.#staleTrajectory) return undefined;
    const { altitude: altitudeAboveSeaM, north_speed: northMps, east_speed: eastMps, down_speed: downMps } = report;
    return { ...place, altitudeAboveSeaM, northMps, eastMps, downMps };
  }

  /** Calls `listener` when the trajectory changes. Returns the function that unsubscribes. */
  onChange(listener: (trajectory: Trajectory | undefined) => unknown): () => void {
    checkArity("onChange", arguments, 1);
    const read = () => JSON.stringify(this.trajectory);
    return this.#board.onChange(read, listener, () => listener(this.trajectory));
  }

  /** The drone also takes it for the home type `pilot`. */
  sendPosition(position: ControllerPosition): Action<void> {
    checkArity("sendPosition", arguments, 1);
    return this.#send(TargetTracker.prototype.sendPosition, "tracker.sendPosition()", (label, nowMs) => {
      const fix = checked(label, position, {
        latitude: [-90, 90],
        longitude: [-180, 180],
        altitudeAboveSeaM: [-1000, 20_000],
        horizontalAccuracyM: [0, 100_000],
        verticalAccuracyM: [0, 100_000],
        northMps: SPEED,
        eastMps: SPEED,
        downMps: SPEED,
        timestampMs: [0, MAX_TIME_MS, nowMs],
      });
      return gps({
        latitude: fix.latitude,
        longitude: fix.longitude,
        altitude: fix.altitudeAboveSeaM,
        horizontal_accuracy: fix.horizontalAccuracyM,
        vertical_accuracy: fix.verticalAccuracyM,
        north_speed: fix.northMps,
        east_speed: fix.eastMps,
        down_speed: fix.downMps,
        timestamp: fix.timestampMs,
      });
    });
  }

  /** The air pressure at the controller, in pascals: about 101,325 at sea level. */
  sendBarometer(reading: { readonly pressurePa: number; readonly timestampMs?: number }): Action<void> {
    checkArity("sendBarometer", arguments, 1);
    return this.#send(TargetTracker.prototype.sendBarometer, "tracker.sendBarometer()", (label, nowMs) => {
      const limits = { pressurePa: [10_000, 120_000], timestampMs: [0, MAX_TIME_MS, nowMs] } as const;
      const { pressurePa, timestampMs } = checked(label, reading, limits);
      return barometer(pressurePa, timestampMs);
    });
  }

  sendDetection(detection: Detection): Action<void> {
    checkArity("sendDetection", arguments, 1);
    return this.#send(TargetTracker.prototype.sendDetection, "tracker.sendDetection()", (label) => {
      const limits = {
        azimuthDeg: [-360, 360],
        elevationDeg: [-90, 90],
        confidence: [0, 1],
        changeOfScalePerS: [-1000, 1000, 0],
        timestampMs: [0, MAX_TIME_MS],
      } as const;
      const seen = checked(label, detection, limits, ["isNewTarget"]);
      const { isNewTarget = false } = detection;
      if (typeof isNewTarget !== "boolean") {
        throw invalidArgument(`${label}: isNewTarget must be true or false; got ${formatValue(isNewTarget)}.`);
      }
      return followMe.target_image_detection({
        target_azimuth: radians(seen.azimuthDeg),
        target_elevation: radians(seen.elevationDeg),
        change_of_scale: seen.changeOfScalePerS,
        confidence_index: Math.round(seen.confidence * 255),
        is_new_selection: Number(isNewTarget),
        timestamp: Math.round(seen.timestampMs),
      });
    });
  }

  get #isTracking(): boolean {
    const { active, roles } = this.#board;
    return active === roles.lookAt || active === roles.followMe;
  }

  /** Past the engine, as sticks go: a command of an action would make every notice old news, many times a second. */
  #send(entry: Entry, label: string, build: (label: string, nowMs: number) => CommandExpression): Action<void> {
    const { drone, session } = this.#board;
    return atOnce(drone, entry, label, () => {
      const command = messageCommandOf(build(label, session.engine.clock.now()));
      if (!isPresent(drone)) throw new VoltigeError("disconnected", `${label} was not sent: there is no drone`);
      session.send(command);
    });
  }
}
