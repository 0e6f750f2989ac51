/* eslint-disable @typescript-eslint/unbound-method -- a method is passed only to mark where a failure's stack starts */
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import type { Situation } from "../../maneuvers/maneuver.js";
import type { Action } from "../../expect/action.js";
import { act, onePerDrone } from "../part.js";
import { presentDroneOf } from "../present-drone.js";
import type { Goal } from "./capture/exchange.js";
import type { Kind } from "./capture/protocol.js";
import { CaptureRequest } from "./capture/request.js";
import type { Tracker } from "./capture/tracker.js";
import { type CameraPlace, locateCamera } from "./locate.js";
import type { SavedMedia } from "./media.js";
import { ownDroneOf, partOf } from "../../maneuvers/loan.js";

/** How the latest photo capture or recording ended, whoever asked for it. */
export interface CaptureEnding {
  /** It is `undefined` if nothing was saved. */
  readonly mediaId: string | undefined;
  /** The drone's reason, where it did not end normally. */
  readonly problem: string | number | undefined;
}

/** @internal */
export function lastEndingOf({ lastEnding }: Tracker[Kind]): CaptureEnding | undefined {
  return lastEnding && { mediaId: lastEnding.mediaId, problem: lastEnding.problem };
}

const camerasOf = onePerDrone(() => new Map<unknown, CameraBase>());

/** @internal Gives each camera one object. While the link is down, a question gets the answer that it had last. */
export function findCamera<Found extends CameraBase>(
  drone: Drone,
  wanted: Parameters<typeof locateCamera>[1],
  create: (drone: Drone, place: CameraPlace) => Found,
): Found {
  if (drone !== ownDroneOf(drone)) return partOf(drone, (own) => findCamera(own, wanted, create));
  const cameras = camerasOf(drone);
  const question = `${wanted?.generation} ${wanted?.model}`;
  let camera = drone.connected ? undefined : cameras.get(question);
  if (!camera) {
    const place = locateCamera(drone, wanted);
    camera = cameras.get(place.id) ?? create(presentDroneOf(drone), place);
    cameras.set(place.id, camera).set(question, camera);
  }
  return camera as Found;
}

/** What both generations of camera do alike. */
export abstract class CameraBase {
  readonly #tracker: Tracker;

  /** @internal */
  protected constructor(tracker: Tracker) {
    this.#tracker = tracker;
  }

  /** Whether it is the camera in use. Only that one captures. */
  get active(): boolean {
    return this.#tracker.drone.connected && this.#tracker.protocol.isActive() === true;
  }

  /**
   * Takes a photo, a burst or a bracketed series, and resolves once that is saved. It switches to photo mode if need
   * be, but never ends a recording for it. Calls take turns.
   */
  takePhoto(): Action<SavedMedia> {
    checkArity("takePhoto", arguments, 0);
    return this.#request(CameraBase.prototype.takePhoto, "photo", "whole");
  }

  /** Resolves once the camera is recording. It switches to recording mode if need be. */
  startRecording(): Action<void> {
    checkArity("startRecording", arguments, 0);
    return this.#request(CameraBase.prototype.startRecording, "recording", "begin");
  }

  /** Resolves once the video is saved. */
  stopRecording(): Action<SavedMedia> {
    warnOfOptions("stopRecording", arguments);
    return this.#request(CameraBase.prototype.stopRecording, "recording", "end");
  }

  /** As `takePhoto()`, but it resolves once the capture has begun. This is how a time-lapse or GPS-lapse is started. */
  startPhotoCapture(): Action<void> {
    checkArity("startPhotoCapture", arguments, 0);
    return this.#request(CameraBase.prototype.startPhotoCapture, "photo", "begin");
  }

  /** Ends a time-lapse or GPS-lapse, and resolves once its pictures are saved. */
  stopPhotoCapture(): Action<SavedMedia> {
    warnOfOptions("stopPhotoCapture", arguments);
    return this.#request(CameraBase.prototype.stopPhotoCapture, "photo", "end");
  }

  #request<Value>(method: () => Action<Value>, kind: Kind, goal: Goal): Action<Value> {
    const label = `${method.name}()`;
    const decide = (situation: Situation) => new CaptureRequest(this.#tracker, label, kind, goal).plan(situation);
    return act(this.#tracker.drone, method, label, decide, { result: (value) => value as Value });
  }
}
