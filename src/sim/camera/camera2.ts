import { Command, Event } from "../../../generated/camera2.js";
import type * as camera2 from "../../../generated/camera2.js";
import type { Flight } from "../flight/flight.js";
import type { CommandOf, Vehicle } from "../vehicle.js";
import { CameraBody } from "./body.js";
import { DEFAULT_RULES } from "./camera2-rules.js";
import { Camera2Settings, camera_id, capabilitiesOf, isOurs } from "./camera2-settings.js";
import type { SimulatedCameraMode } from "./truth.js";

const STOP_REASONS = {
  done: "capture_done",
  stopped: "user_request",
  full: "insufficient_storage_space",
  reconfigured: "configuration_change",
} as const;

type Refusal = "already" | "arbitration" | "internal_error";

/** The ANAFI Ai's camera, which speaks `camera2`. */
export function addCamera2(vehicle: Vehicle, flight: Flight): CameraBody {
  const settings = new Camera2Settings(vehicle, () => body.reconfigure());

  const stateOf = (mode: SimulatedCameraMode, isActive: boolean) =>
    isActive ? "active" : body.isReadyFor(mode) ? "inactive" : "unavailable";
  const photoState = (): camera2.Event_State => ({
    photo: { state: stateOf("photo", body.shutter.isActive), photo_count: body.shutter.count, storage: "removable" },
  });
  const recordingState = (): camera2.Event_State => ({
    recording: {
      state: stateOf("recording", body.recorder.isActive),
      video_bitrate: settings.config.video_recording_bitrate,
      storage: "removable",
      duration: BigInt(body.recorder.durationMs),
    },
  });
  const tellPhoto = (type: camera2.PhotoEvent, stop_reason: camera2.PhotoStopReason = "user_request", media_id = "") =>
    vehicle.send(Event.Photo, { camera_id, type, stop_reason, media_id, resource_id: "" });
  const tellRecording = (
    type: camera2.RecordingEvent,
    stop_reason: camera2.RecordingStopReason = "user_request",
    media_id = "",
  ) => vehicle.send(Event.Recording, { camera_id, type, stop_reason, media_id });
  const withState = (state: () => camera2.Event_State, tell: () => void) =>
    body.inAnyOrder(() => settings.send(state()), tell);
  const zoomed = (level: number) => vehicle.send(Event.ZoomLevel, { camera_id, level });

  const body: CameraBody = new CameraBody(vehicle, flight, {
    shutter: {
      began: () => withState(photoState, () => tellPhoto("start")),
      took: () => withState(photoState, () => tellPhoto("taking_photo")),
      nextPictureIn: (interval, mode) => vehicle.send(Event.NextPhotoInterval, { camera_id, mode, interval }),
      ended: (ending, mediaId) => withState(photoState, () => tellPhoto("stop", STOP_REASONS[ending], mediaId)),
    },
    recorder: {
      began: () => withState(recordingState, () => tellRecording("start")),
      closing: (ending) => tellRecording("stopping", STOP_REASONS[ending]),
      ended: (ending, mediaId) => withState(recordingState, () => tellRecording("stop", STOP_REASONS[ending], mediaId)),
    },
    mode: () => settings.config.camera_mode,
    bitsPerSecond: () => settings.config.video_recording_bitrate,
    recordsEachFlight: () => settings.config.auto_record_mode === "flight",
    photosInterruptStream: () => settings.config.photo_streaming_mode === "interrupt",
    zoomLimits: () => settings.zoomLimits,
    zoomed,
    availabilityChanged: () => settings.send({ ...photoState(), ...recordingState() }),
  });

  vehicle.answer(Command.ListCameras, ({ model_filter = [] }) => {
    const isWanted = model_filter.length === 0 || model_filter.includes("main");
    vehicle.send(Event.CameraList, { cameras: isWanted ? { [String(camera_id)]: "main" } : {} });
  });
  vehicle.answer(Command.GetState, (args) => {
    if (!isOurs(args)) return;
    const defaults = args.include_default_capabilities && { default_capabilities: capabilitiesOf(DEFAULT_RULES) };
    settings.send({ active: true, ...defaults, ...settings.state, ...photoState(), ...recordingState() });
    settings.sendExposure();
    zoomed(body.lens.level);
  });

  const onCapture = (
    message: CommandOf<{ camera_id?: bigint | number }>,
    tell: (type: "stop", reason: Refusal) => void,
    attempt: () => boolean,
    isAlreadySo: () => boolean,
  ) =>
    vehicle.handle(message, {
      run: (args) => isOurs(args) && !attempt() && tell("stop", isAlreadySo() ? "already" : "arbitration"),
      refuse: (args) => isOurs(args) && tell("stop", "internal_error"),
    });
  const { shutter, recorder, lens } = body;
  const [isShooting, isRecording] = [() => shutter.isActive, () => recorder.phase !== "idle"];
  const not = (test: () => boolean) => () => !test();
  onCapture(Command.StartPhoto, tellPhoto, () => body.startPhoto(settings.shoot), isShooting);
  onCapture(Command.StopPhoto, tellPhoto, () => body.stopPhoto(), not(isShooting));
  onCapture(Command.StartRecording, tellRecording, () => body.startRecording(), isRecording);
  onCapture(Command.StopRecording, tellRecording, () => body.stopRecording(), not(isRecording));

  // Like the sticks, a zoom target is repeated, so no fault is spent on one.
  vehicle.answer(Command.SetZoomTarget, ({ control_mode: mode, target = 0, ...args }) => {
    if (isOurs(args) && (mode === "level" || mode === "velocity")) lens.aim(mode, target);
  });
  vehicle.handle(Command.ResetZoom, { run: (args) => isOurs(args) && lens.reset() });
  return body;
}
