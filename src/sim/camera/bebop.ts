import { Orientation as Aim, OrientationV2 as AimV2, Velocity } from "../../../generated/ardrone3/Camera.js";
import { OrientationV2, VelocityRange } from "../../../generated/ardrone3/CameraState.js";
import { PictureV2, VideoV2 } from "../../../generated/ardrone3/MediaRecord.js";
import { PictureEventChanged, VideoEventChanged } from "../../../generated/ardrone3/MediaRecordEvent.js";
import { PictureStateChangedV2, VideoStateChangedV2 } from "../../../generated/ardrone3/MediaRecordState.js";
import type { Timer } from "../../base/clock.js";
import { clamp } from "../../base/numbers.js";
import { STEP_S } from "../flight/airframe.js";
import type { Gimbal } from "../parts/gimbal.js";
import { within } from "../setting.js";
import type { Vehicle } from "../vehicle.js";

const TILT_DEG = { min: -80, max: 20 };
const MAX_SPEED_DEGPS = 60;
const REPORT_MS = 200;
const PHOTO_MS = 1500;

/** A Bebop's camera tilts, and goes through the steps of a photo and a recording. It keeps no files, and does not pan. */
export function addBebopCamera(vehicle: Vehicle, gimbal: Gimbal): void {
  addTilt(vehicle, gimbal);
  addPhotos(vehicle);
  addRecording(vehicle);
}

function addTilt(vehicle: Vehicle, gimbal: Gimbal): void {
  const { states, time } = vehicle;
  let [speedDegps, goalDeg] = [0, 0];
  const report = () => states.update(OrientationV2, { tilt: gimbal.pitchDeg, pan: 0 });
  states.update(VelocityRange, { max_tilt: MAX_SPEED_DEGPS, max_pan: 0 });
  report();
  const swing = (degps: number) => {
    speedDegps = clamp(degps, -MAX_SPEED_DEGPS, MAX_SPEED_DEGPS) || 0;
    goalDeg = speedDegps < 0 ? TILT_DEG.min : TILT_DEG.max;
  };
  const aim = ({ tilt }: { tilt: number }) => {
    speedDegps = Number.isNaN(tilt) ? 0 : MAX_SPEED_DEGPS;
    goalDeg = within(tilt, TILT_DEG);
  };
  vehicle.answer(Velocity, ({ tilt }) => swing(tilt));
  vehicle.answer(Aim, aim);
  vehicle.answer(AimV2, aim);
  time.onStep(() => {
    const reachDeg = Math.abs(speedDegps) * STEP_S;
    if (reachDeg > 0) gimbal.cropTiltDeg = clamp(goalDeg, gimbal.cropTiltDeg - reachDeg, gimbal.cropTiltDeg + reachDeg);
  });
  time.onLatest(REPORT_MS, report);
  vehicle.on("disconnected", () => (speedDegps = 0));
  vehicle.on("reboot", () => (gimbal.cropTiltDeg = speedDegps = 0));
}

function addPhotos(vehicle: Vehicle): void {
  const { states, send, time } = vehicle;
  let saving: Timer | undefined;
  const beReady = () => {
    saving?.cancel();
    saving = undefined;
    states.update(PictureStateChangedV2, { state: "ready", error: "ok" });
  };
  beReady();
  vehicle.on("reboot", beReady);
  vehicle.handle(PictureV2, {
    run() {
      if (saving) return send(PictureEventChanged, { event: "failed", error: "busy" });
      states.announce(PictureStateChangedV2, { state: "busy", error: "ok" });
      saving = time.after(PHOTO_MS, () => {
        send(PictureEventChanged, { event: "taken", error: "ok" });
        beReady();
      });
    },
    refuse: () => send(PictureEventChanged, { event: "failed", error: "notAvailable" }),
  });
}

function addRecording(vehicle: Vehicle): void {
  const { states, send } = vehicle;
  const beIdle = () => states.update(VideoStateChangedV2, { state: "stopped", error: "ok" });
  beIdle();
  vehicle.on("reboot", beIdle);
  vehicle.handle(VideoV2, {
    run({ record }) {
      const [state, event] = record === "start" ? (["started", "start"] as const) : (["stopped", "stop"] as const);
      const isChange = states.get(VideoStateChangedV2)?.state !== state;
      states.announce(VideoStateChangedV2, { state, error: "ok" });
      if (isChange) send(VideoEventChanged, { event, error: "ok" });
    },
    refuse: () => send(VideoEventChanged, { event: "failed", error: "notAvailable" }),
  });
}
