// The camera's keys. They go past `Gimbal` and `Camera`, which are the script's and are locked out with it.
import { Velocity } from "../../../generated/ardrone3/Camera.js";
import { PictureV2, VideoV2 } from "../../../generated/ardrone3/MediaRecord.js";
import { PictureEventChanged, VideoEventChanged } from "../../../generated/ardrone3/MediaRecordEvent.js";
import { PictureStateChangedV2 } from "../../../generated/ardrone3/MediaRecordState.js";
import { set_target } from "../../../generated/gimbal.js";
import { Drone } from "../../drone/drone.js";
import { atItsTurn } from "../../maneuvers/maneuver.js";
import type { Session } from "../../drone/session.js";
import type { Timer } from "../../base/clock.js";
import type { Expression } from "../../expect/expression.js";
import { takePhoto } from "../../peripherals/camera/take-photo.js";
import { messageCommandOf } from "../../messages/message-class.js";
import { CaptureRequest, trackerOf } from "../../peripherals/camera/capture/request.js";
import type { Tracker } from "../../peripherals/camera/capture/tracker.js";
import { locateCamera } from "../../peripherals/camera/locate.js";

/** Of the gimbal's greatest speed, which is too fast to aim with. */
const TILT_SHARE = 0.3;
/** A speed is not acknowledged. */
const TILT_STOPS = 5;
const TILT_STOP_GAP_MS = 50;
const BEBOP_SAVING = "20s";

/** Each expression ends once the drone has confirmed it: a photo or a video, once it is saved. */
export interface Shutter {
  readonly isRecording: boolean;
  photo(): Expression;
  startRecording(): Expression;
  stopRecording(): Expression;
}

function anafiShutter(camera: Tracker): Shutter {
  const record = (label: string, goal: "begin" | "end") => {
    const request = new CaptureRequest(camera, label, "recording", goal);
    return atItsTurn(label, (situation) => request.plan(situation), { isFlight: false });
  };
  return {
    isRecording: camera.recording.channel.status() === "active",
    photo: () => takePhoto(),
    startRecording: () => record("startRecording()", "begin"),
    stopRecording: () => record("stopRecording()", "end"),
  };
}

function bebopShutter(isRecording: boolean): Shutter {
  const named = (label: string, steps: Expression) => atItsTurn(label, () => steps, { isFlight: false });
  return {
    isRecording,
    photo() {
      // While it is busy, the photo before would confirm this one.
      const isReady = PictureStateChangedV2({ state: "ready" }).policy("check");
      const saved = PictureEventChanged({ event: "taken" }).unless(PictureEventChanged({ event: "failed" }));
      return named("takePhoto()", isReady.then(PictureV2()).then(saved.timeout(BEBOP_SAVING)));
    },
    startRecording: () => named("startRecording()", VideoV2("start")),
    stopRecording() {
      const saved = VideoEventChanged({ event: "stop" }).unless(VideoEventChanged({ event: "failed" }));
      return named("stopRecording()", VideoV2("stop").then(saved.timeout(BEBOP_SAVING)));
    },
  };
}

export function shutterOf(drone: Drone): Shutter | undefined {
  try {
    return anafiShutter(trackerOf(drone, locateCamera(drone)));
  } catch {
    const recorder = Drone.sessionOf(drone).engine.state.latest("ardrone3.MediaRecordState.VideoStateChangedV2");
    return recorder && bebopShutter(recorder.state === "started");
  }
}

/** An ANAFI's gimbal, or a Bebop's picture. */
export class Tilter {
  readonly #session: Session;
  #isTilting = false;
  #timer: Timer | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  get isPresent(): boolean {
    const { state } = this.#session.engine;
    return (
      state.items("gimbal.attitude").length > 0 || state.latest("ardrone3.CameraState.VelocityRange") !== undefined
    );
  }

  /** @param share From -1 to 1. Positive is up. */
  tilt(share: number): void {
    if (share === 0) return this.stop();
    this.#timer?.cancel();
    this.#isTilting = true;
    this.#send(share * TILT_SHARE);
  }

  stop(): void {
    if (!this.#isTilting) return;
    this.#isTilting = false;
    const stop = (left: number) => {
      this.#send(0);
      if (left > 1) this.#timer = this.#session.linkClock.after(TILT_STOP_GAP_MS, () => stop(left - 1));
    };
    stop(TILT_STOPS);
  }

  #commandFor(share: number) {
    const { state } = this.#session.engine;
    const [gimbal] = state.items("gimbal.attitude");
    if (!gimbal) return Velocity(share * state.latest("ardrone3.CameraState.VelocityRange")!.max_tilt, 0);
    const frame = gimbal.pitch_frame_of_reference === "relative" ? "relative" : "absolute";
    return set_target(gimbal.gimbal_id, "velocity", "none", 0, frame, share, "none", 0);
  }

  #send(share: number): void {
    if (!this.isPresent || !this.#session.isInTouch) return;
    try {
      this.#session.send(messageCommandOf(this.#commandFor(share)));
    } catch {
      // The link is full, and the next speed follows in a moment.
    }
  }
}
